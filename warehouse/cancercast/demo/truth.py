"""The true rates behind the demo's counts, past and future."""

import numpy as np
import polars as pl

from cancercast.demo.country import LAST_OBSERVED_YEAR, MID_AGES, YEARS, Floats, as_rows
from cancercast.demo.effects import relative_rates
from cancercast.demo.population import population
from cancercast.demo.sites import OTHER, SITES, AgeCurve, Site

MEASURES = ("incidence", "mortality")
_REFERENCE_AGE = 65.0
_REFERENCE_YEAR = 2015
_DRIFT_FADES_IN_YEARS = 25
_COHORT_WIDTH_IN_YEARS = 18
_WAVE_HEIGHT, _WAVE_YEARS = 0.015, 22
_FATALITY_LOG_ODDS_PER_YEAR_OF_AGE = 0.035


def true_rates() -> pl.DataFrame:
    """One row per measure, site, sex, year (1985 to 2050) and age_group, whatever the seed.

    `site` is an id of the standard scheme, `other` and `all_cancers` included; a one-sex site has rows for
    that sex only. `rate` is per 100,000, and `expected` is the mean count in that `population`.
    """
    people = as_rows(population(), "population")
    tables = []
    for measure in MEASURES:
        rates = {name: site_rates(site, measure) for name, site in (SITES | {"other": OTHER}).items()}
        rates["all_cancers"] = np.sum(list(rates.values()), axis=0)
        tables += [
            people.select(
                pl.lit(measure).alias("measure"), pl.lit(name).alias("site"), pl.all()
            ).with_columns(rate=rate.ravel())
            for name, rate in rates.items()
        ]
    table = pl.concat(tables).filter(pl.col("rate") > 0)
    return table.with_columns(expected=pl.col("rate") * pl.col("population") / 1e5)


def site_rates(site: Site, measure: str) -> Floats:
    """Rates per 100,000, shape (sexes, years, age groups): level x A(age) x P(year) x C(year - age).

    log P is a drift, which fades after the last observed year, plus a slight wave. log C is a bell around the
    birth year at highest risk. Mortality is incidence times a fatality that rises with age and drifts.
    Lung, breast and prostate rates follow covariates as well.
    """
    future = np.maximum(YEARS - LAST_OBSERVED_YEAR, 0)
    faded = _DRIFT_FADES_IN_YEARS * (1 - np.exp(-future / _DRIFT_FADES_IN_YEARS))
    time = (YEARS - future + faded - _REFERENCE_YEAR)[:, None]
    wave = _WAVE_HEIGHT * np.sin(2 * np.pi * (YEARS[:, None] - _REFERENCE_YEAR) / _WAVE_YEARS)
    period = _by_sex(site.drift) / 100 * time + wave
    from_peak = (YEARS[:, None] - MID_AGES - _by_sex(site.cohort_peak)) / _COHORT_WIDTH_IN_YEARS
    cohort = site.cohort_height * np.exp(-0.5 * from_peak**2)
    age = _age_curve(site.age, MID_AGES) / _age_curve(site.age, np.array([_REFERENCE_AGE]))
    rates: Floats = _by_sex(site.rate) * age * np.exp(period + cohort)
    if measure == "mortality":
        by_age = np.exp(_FATALITY_LOG_ODDS_PER_YEAR_OF_AGE * (MID_AGES - _REFERENCE_AGE))
        odds = site.fatality / (1 - site.fatality) * by_age
        rates = rates * odds / (1 + odds) * np.exp(site.fatality_drift / 100 * time)
    return rates * relative_rates(site.label, measure)


def _by_sex(pair: tuple[float, float]) -> Floats:
    return np.array(pair, dtype=np.float64)[:, None, None]


def _age_curve(curve: AgeCurve, ages: Floats) -> Floats:
    rise = (ages / curve.half_age) ** curve.power
    centre, width, height = curve.young
    return np.asarray(rise / (1 + rise) + height * np.exp(-0.5 * ((ages - centre) / width) ** 2))
