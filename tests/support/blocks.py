"""Simulated series with known true rates, as blocks for the runner and histories for methods."""

import numpy as np

from cancercast_models.block import Band, Block, Choice, Output, Series
from cancercast_models.interface import History
from cancercast_models.methods.registry import METHODS

YEARS = np.arange(1990, 2045)
AGE_FROM = np.arange(18) * 5
AGE_MID = AGE_FROM + 2.5
STANDARD = np.exp(-((AGE_MID / 55) ** 2))
BANDS = (Band("all", range(18)), Band("under 50", range(10)), Band("50 up", range(10, 18)))


def people(scale=1.0):
    """(Y, A) an ageing population."""
    return (
        scale * 1.5e5 * np.exp(-((AGE_MID / 75) ** 3)) * (1.002 + AGE_MID / 6000) ** (YEARS[:, None] - 1990)
    )


POPULATION = {"male": people(), "female": people(1.2)[::-1], "persons": people() + people(1.2)[::-1]}


def true_rates(level=2e-3, drift=0.0, period=0.0, cohort=0.0):
    """(Y, A) a power of age, with a drift and waves of the given sizes by period and by cohort."""
    year = YEARS[:, None]
    trend = drift * (year - 2005) + period * np.sin(year / 6) + cohort * np.sin((year - AGE_MID) / 14)
    return level * (AGE_MID / 70) ** 4 * np.exp(trend)


def make_series(site="lung", sex="male", rates=None, last=2019, missing=(), ages=range(18), seed=0):
    """Poisson counts of every year but the missing ones, fitted up to `last`."""
    rates = true_rates() if rates is None else rates
    counts = np.random.default_rng(seed).poisson(rates * POPULATION[sex]).astype(float)
    counts[:, ~np.isin(np.arange(18), ages)] = 0
    counts[np.isin(YEARS, missing)] = np.nan
    fitted = (last >= YEARS) & ~np.isin(YEARS, missing)
    return Series(site, sex, counts, fitted, ages, np.zeros(len(YEARS), dtype=np.int64))


def make_block(series, region="Testland", bands=BANDS):
    """Outputs are each series, and persons for each site."""
    outputs = [Output(one.site, one.sex, (at,)) for at, one in enumerate(series)]
    for site in dict.fromkeys(one.site for one in series):
        outputs.append(
            Output(site, "persons", tuple(at for at, one in enumerate(series) if one.site == site))
        )
    return Block(
        region=region,
        measure="incidence",
        years=YEARS,
        age_from=AGE_FROM,
        age_mid=AGE_MID,
        standard=STANDARD,
        population=POPULATION,
        series=tuple(series),
        outputs=tuple(outputs),
        bands=bands,
        period_start=2020,
        total_from=2020,
    )


def choose(blocks, method, **options):
    """The same choice for every series."""
    return [[Choice(method, METHODS[method].options(**options))] * len(block.series) for block in blocks]


def make_history(series, horizon=25):
    """Series that share their last fitted year."""
    end = np.flatnonzero(series[0].fitted)[-1] + 1
    return History(
        age_from=AGE_FROM,
        age_mid=AGE_MID,
        years=YEARS[:end],
        counts=np.array([np.where(one.fitted[:, None], one.counts, 0)[:end] for one in series]),
        exposure=np.array([(one.fitted[:, None] * POPULATION[one.sex])[:end] for one in series]),
        future_exposure=np.array([POPULATION[one.sex][end : end + horizon] for one in series]),
        period_start=2020,
    )
