"""Histories with any ages and years, and the same cells as statsmodels takes them."""

from dataclasses import replace

import numpy as np
import pandas as pd

from cancercast_models.interface import Forecast, History
from cancercast_models.methods.registry import METHODS

LAST_YEAR = 2019
FIVE_YEAR_AGES = np.arange(0, 90, 5)
OLDER_AGES = np.arange(45, 90, 5)


def steady(age, year):
    return 2e-3 * (age / 70) ** 4 * 0.985 ** (year - LAST_YEAR)


def simulate(rate=steady, age_from=OLDER_AGES, years=30, horizon=25, missing=(), series=1, seed=0):
    """Poisson counts with the true rate `rate(age, year)`; with no seed, the expected counts themselves."""
    age = age_from + np.diff(age_from, append=age_from[-1] + 5) / 2
    year = np.arange(LAST_YEAR + 1 - years, LAST_YEAR + 1 + horizon)
    people = np.tile(2e5 * np.exp(-((age / 75) ** 3)) * 1.01 ** (year[:, None] - LAST_YEAR), (series, 1, 1))
    exposure = people[:, :years] * ~np.isin(year[:years, None], missing)
    counts = exposure * rate(age, year[:years, None])
    if seed is not None:
        counts = np.random.default_rng(seed).poisson(counts).astype(float)
    return History(age_from, age, year[:years], counts, exposure, people[:, years:], 2020)


def future_rates(rate, history):
    return rate(history.age_mid, LAST_YEAR + np.arange(1, history.future_exposure.shape[1] + 1)[:, None])


def run(method, history, **options):
    return METHODS[method].forecast(history, METHODS[method].options(**options))


def cells(history, years, width=1):
    """The first series' last years, in periods of `width`. `time` is in years from the last one."""
    counts, exposure = (
        values[0, -years:].reshape(years // width, width, -1).sum(axis=1)
        for values in (history.counts, history.exposure)
    )
    times = np.arange(1 - years, 1).reshape(-1, width).mean(axis=1)
    return grid(history, times).assign(cases=counts.ravel(), people=exposure.ravel()).query("people > 0")


def grid(history, times):
    time, age = np.meshgrid(times, history.age_mid, indexing="ij")
    return pd.DataFrame({"time": time.ravel(), "age": age.ravel(), "born": (time - age).ravel()})


def log_errors(forecast):
    return np.linalg.norm(forecast.loadings, axis=2)


def assert_usable(forecast, history):
    assert forecast.rate.shape == forecast.loadings.shape[:2] == history.future_exposure.shape[1:]
    assert np.isfinite(forecast.loadings).all()
    assert (forecast.rate >= 0).all()
    assert np.isfinite(forecast.rate).all()


def assert_copes_with_odd_series(method, drivers=None, **options):
    """Thin, short and odd series, all with these drivers, each get a forecast or a reason."""
    histories = [
        simulate(lambda age, year, scale=scale: scale * steady(age, year), FIVE_YEAR_AGES, series=4)
        for scale in (0.001, 0.005, 0.03)
    ]
    histories += [simulate(years=years) for years in (1, 2, 5, 6, 10, 11)]
    histories += [simulate(age_from=np.array(ages)) for ages in ([60], [0, 65], [0, 50, 70])]
    histories += [
        simulate(missing=range(2001, 2018)),
        simulate(lambda age, year: steady(age, year) * (year < 2012)),
        simulate(lambda age, year: steady(age, year) * (year == 2019)),
        simulate(lambda age, year: steady(age, year) * (age < 70)),
        simulate(),
    ]
    histories[-1].counts[:, :25, -1] = histories[-1].exposure[:, :25, -1] = 0
    for history in histories:
        given = (drivers,) * len(history.counts) if drivers else ()
        for result in run(method, replace(history, drivers=given), **options):
            if isinstance(result, Forecast):
                assert_usable(result, history)
            else:
                assert result.reason
