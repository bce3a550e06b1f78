"""The batched knot search beside a loop of statsmodels fits, and what each method costs. All on one core."""

import sys
import time

import numpy as np
import statsmodels.api as sm
from threadpoolctl import threadpool_limits

from benchmarks.synthetic import AGE_FROM, AGE_MID, OBSERVED, YEARS, cases, people
from benchmarks.tables import heading, row
from cancercast_models.arrays import Floats, Ints
from cancercast_models.interface import History
from cancercast_models.methods.apc_spline.options import ApcSplineOptions
from cancercast_models.methods.apc_spline.stratum import Solved, solve
from cancercast_models.methods.apc_spline.table import table_of
from cancercast_models.methods.registry import METHODS

_BATCH, _BATCHES = 32, 4
_LARGEST_BIC_GAP = 1e-4


def measure_fits() -> None:
    random = np.random.default_rng(1)
    histories = [_history(random) for _ in range(_BATCHES)]
    with threadpool_limits(1):
        _knot_search(histories)
        _methods(histories)


def _history(random: np.random.Generator) -> History:
    populations = np.array([people(random) for _ in range(_BATCH)])
    return History(
        age_from=AGE_FROM,
        age_mid=AGE_MID,
        years=YEARS[:OBSERVED],
        counts=np.array([cases(random, population) for population in populations]),
        exposure=populations[:, :OBSERVED],
        future_exposure=populations[:, OBSERVED:],
        period_start=int(YEARS[OBSERVED]),
    )


def _knot_search(histories: list[History]) -> None:
    options, series = ApcSplineOptions.model_validate({"form": "apc"}), _BATCH * len(histories)
    start = time.perf_counter()
    batches = [solve(table_of(history, slice(None), options), options) for history in histories]
    ours = time.perf_counter() - start
    chosen, bic, seconds = zip(*map(_by_statsmodels, batches), strict=True)
    same = sum(
        int((one.selection.candidate == best).sum()) for one, best in zip(batches, chosen, strict=True)
    )
    gap = np.abs(np.concatenate([one.bic for one in batches]) - np.concatenate(bic)).max()

    heading(
        "The knot search", "Series", "Batched, ms", "statsmodels, ms", "Speed-up", "Same knots", "BIC gap"
    )
    each = (f"{1e3 * taken / series:.2f}" for taken in (ours, sum(seconds)))
    row(str(series), *each, f"{sum(seconds) / ours:.0f}", str(same), f"{gap:.0e}")
    if same < series or gap > _LARGEST_BIC_GAP:
        sys.exit("The batched search and statsmodels disagree.")


def _by_statsmodels(solved: Solved) -> tuple[Ints, Floats, float]:
    """Each series' best candidate and its BIC. Only the fits are timed, not the making of their columns."""
    table, candidates = solved.table, solved.candidates
    with_all_curves = np.flatnonzero((candidates.knots > 0).all(axis=1))
    bic, seconds = np.full((len(table.counts), len(candidates.knots)), np.inf), 0.0
    for series, columns in enumerate(solved.design.columns(table.midpoints)):
        used = table.used[series].ravel()
        counts, exposure = table.counts[series].ravel()[used], table.exposure[series].ravel()[used]
        for candidate in with_all_curves:
            own = candidates.columns[candidate]
            design = columns[own[solved.design.present[series, own]]].T[used]
            start = time.perf_counter()
            deviance = sm.GLM(counts, design, sm.families.Poisson(), exposure=exposure).fit().deviance
            seconds += time.perf_counter() - start
            bic[series, candidate] = deviance + design.shape[1] * np.log(len(counts))
    return bic.argmin(axis=1), bic.min(axis=1), seconds


def _methods(histories: list[History]) -> None:
    heading("Fitting and forecasting, before intervals are drawn", "Method", "ms a series")
    for name, method in METHODS.items():
        options = method.options()
        if method.drivers and method.drivers(options):
            continue
        start = time.perf_counter()
        for history in histories:
            method.forecast(history, options)
        row(f"`{name}`", f"{1e3 * (time.perf_counter() - start) / (_BATCH * len(histories)):.2f}")
