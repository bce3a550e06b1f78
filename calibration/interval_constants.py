"""Learns the variances of trend errors by the interval score, and their correlations by moments."""

from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np
import polars as pl

from calibration.cases import Case, pooled_signals, signals_of
from calibration.fitting import ConstantsT, fit_constants, rounded
from calibration.misses import interval_score, misses
from cancercast_models.arrays import Floats
from cancercast_models.block import Choice
from cancercast_models.learned import AutoError, Correlation, DefaultError, Pooling, Prior
from cancercast_models.methods.auto.averaging import average_trend, candidates
from cancercast_models.methods.auto.borrowing import borrowed_trend
from cancercast_models.methods.auto.errors import (
    age_pattern_loadings,
    sampling_error,
    trend_drivers,
    trend_variance,
)
from cancercast_models.methods.registry import METHODS
from cancercast_models.numerics.normal import Z95
from cancercast_models.runner.fallbacks import forecast_all
from cancercast_models.runner.trend_error import unforeseen_variance

_START_AUTO = AutoError(
    base=0.01, steps=1.0, small_series=1.0, shift=0.3, borrowing_gain=1.0, age_pattern=0.2
)
_START_DEFAULT = DefaultError(base=0.03, power=1.3, small_series=0.3)
# Named, so that adding a method changes no constant.
_DEFAULT_METHODS = ("constant_rate", "nordpred", "apc_spline")
# Other methods are slower to fit than auto, and three constants need fewer cases.
_DEFAULT_EVERY = 3
_DRIVERS = [f"driver_{at}" for at in range(5)]
_AHEAD = tuple(range(1, 26))
# Standardised errors are cut here, so that a few breaks in registration do not decide the correlations.
_MOST_STANDARD_ERRORS = 2.5


def auto_misses(cases: Sequence[Case], prior: Prior, pooling: Pooling) -> pl.DataFrame:
    """Of auto, with two fifths of the series left to themselves, as in a project with one region."""
    priors, ahead = candidates(prior), np.array(_AHEAD, dtype=float)
    frames = []
    for case, pooled in zip(
        cases, pooled_signals(cases, signals_of(cases, prior), pooling, (1, 2, 1000, 1, 4)), strict=True
    ):
        evidence = case.evidence
        trend = average_trend(evidence, priors, _AHEAD)
        borrowed = borrowed_trend(pooled, evidence, trend, ahead, pooling)
        loadings = {
            "sampling": sampling_error(evidence, trend, borrowed, _AHEAD)[0],
            "pattern": age_pattern_loadings(evidence, ahead),
        }
        drivers = dict(zip(_DRIVERS, trend_drivers(evidence, trend, borrowed, ahead), strict=True))
        frames.append(misses(case, np.exp(trend.level + trend.change + borrowed.shift), loadings, drivers))
    return pl.concat(frames, rechunk=True)


def learn_auto_error(rows: pl.DataFrame) -> tuple[AutoError, str]:
    drivers, pattern = rows[_DRIVERS].to_numpy().T, rows["pattern"].to_numpy()
    return _fit(
        _START_AUTO, rows, lambda error: trend_variance(drivers, error) + error.age_pattern**2 * pattern
    )


def learn_default_error(cases: Sequence[Case]) -> tuple[DefaultError, str]:
    """From all ages together: the error is common to all ages, so it cannot be fitted to single bands."""
    frames = []
    for name in _DEFAULT_METHODS:
        choice = Choice(name, METHODS[name].options())
        for case in cases[::_DEFAULT_EVERY]:
            (outcome,) = forecast_all([replace(case.task, choice=choice)], {}).values()
            frames.append(misses(case, outcome.forecast.rate, {"sampling": outcome.forecast.loadings}, {}))
    rows = pl.concat(frames).filter(pl.col("target").is_in(["rate", "all"]))
    ahead, recent_cases = rows["ahead"].to_numpy().astype(float), rows["recent_cases"].to_numpy()
    return _fit(_START_DEFAULT, rows, lambda error: unforeseen_variance(ahead, recent_cases, error))


def learn_correlation(rows: pl.DataFrame, error: AutoError) -> tuple[Correlation, str]:
    """From the errors of auto's five-year standardised rates.

    If a share s^2 of each error's variance is trend error, two standardised errors have E[z z'] = rho s s'.
    """
    rows = rows.filter(target="rate", years=5)
    trend = pl.Series(trend_variance(rows[_DRIVERS].to_numpy().T, error))
    lasting = pl.col("sampling") + error.age_pattern**2 * pl.col("pattern")
    total = trend + lasting + pl.col("noise")
    z = (pl.col("error") / total.sqrt()).clip(-_MOST_STANDARD_ERRORS, _MOST_STANDARD_ERRORS)
    rows = rows.select(
        "region",
        "origin",
        "site",
        "sex",
        "ahead",
        z=z / (z**2).mean().sqrt(),
        trend=(trend / total).sqrt(),
        lasting=(lasting / total).sqrt(),
    )
    correlation = _correlation(rows)
    without = [_correlation(rows.filter(pl.col("region") != region)) for region in rows["region"].unique()]
    ranges = (
        f"{name} {min(vars(one)[name] for one in without)} to {max(vars(one)[name] for one in without)}"
        for name in vars(correlation)
    )
    return correlation, f"leaving out each registry: {', '.join(ranges)}"


def _correlation(rows: pl.DataFrame) -> Correlation:
    product, shared = pl.col("z") * pl.col("z_right"), pl.col("trend") * pl.col("trend_right")
    pairs = rows.join(rows, on=["region", "origin", "ahead"])
    same_site = pl.col("site") == pl.col("site_right")
    sites, sexes = (
        pairs.filter(chosen).select(product.sum() / shared.sum()).item()
        for chosen in (~same_site, same_site & (pl.col("sex") != pl.col("sex_right")))
    )
    # A series' other lasting errors are much the same at every horizon, and are taken off first.
    over_time = (
        rows.join(rows, on=["region", "origin", "site", "sex"])
        .filter(pl.col("ahead") < pl.col("ahead_right"))
        .group_by("ahead", "ahead_right")
        .agg(pl.len(), rho=(product - pl.col("lasting") * pl.col("lasting_right")).sum() / shared.sum())
    )
    distance = (pl.col("ahead") / pl.col("ahead_right")).log()
    decay = over_time.select(
        (pl.col("len") * distance * pl.col("rho").log()).sum() / (pl.col("len") * distance**2).sum()
    )
    return Correlation(rounded(sites), rounded(sexes - sites), rounded(decay.item()))


def _fit(
    start: ConstantsT, rows: pl.DataFrame, variance: Callable[[ConstantsT], Floats]
) -> tuple[ConstantsT, str]:
    error, known = rows["error"].to_numpy(), (rows["sampling"] + rows["noise"]).to_numpy()
    # Errors grow with the horizon. This weight stops the longest from deciding everything.
    importance = rows["ahead"].to_numpy() ** -0.5
    fitted = fit_constants(
        start,
        lambda constants: np.log(known + variance(constants)),
        lambda logs: importance * interval_score(error, np.exp(logs)),
        rows["region"].to_numpy().astype(str),
    )
    inside, outside = (
        f"cover {np.mean(np.abs(error) <= Z95 * np.sqrt(total)):.1%}, "
        f"score {interval_score(error, total).mean():.3f}"
        for total in (known + variance(fitted.constants), np.exp(fitted.held_out))
    )
    return fitted.constants, f"{len(rows)} intervals {inside}; leaving out each registry they {outside}"
