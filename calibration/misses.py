"""How far back-tested projections missed, and how much of that the known sources of error explain."""

import numpy as np
import polars as pl

from calibration.cases import Case
from cancercast_models.arrays import Floats
from cancercast_models.numerics.normal import Z95

# A 95% interval's score is its width plus this times the distance by which it misses.
MISS_PENALTY = 2 / 0.05
# First and last year ahead: five-year periods, and single years.
_SPANS = (
    *((first, first + 4) for first in range(1, 25, 5)),
    *((year, year) for year in (1, 2, 5, 10, 15, 20, 25)),
)
# With fewer expected cases, Poisson noise is too far from normal on the log scale.
_FEWEST_EXPECTED = 20


def misses(case: Case, rate: Floats, loadings: dict[str, Floats], by_year: dict[str, Floats]) -> pl.DataFrame:
    """A row for each span and target: the standardised rate, and the cases of each age band.

    `error` is ln(observed/projected) and `noise` its Poisson variance. Each of `loadings` (H, A, K) gives a
    column of the variance that it causes, and each of `by_year` (H,) a column of its value in mid-span.
    """
    block, exposure = case.task.block, case.task.future_exposure
    horizon, ages = exposure.shape
    first, last = np.array([span for span in _SPANS if span[1] <= horizon]).T
    ahead = np.arange(1, horizon + 1)
    spans = ((ahead >= first[:, None]) & (ahead <= last[:, None])).astype(float)
    middle = (first + last) // 2 - 1
    expected, observed = spans @ (rate[:horizon] * exposure), spans @ case.outcome
    bands = np.array([np.isin(range(ages), band.ages) for band in block.bands], dtype=float)
    weights = np.concatenate(
        [(block.standard / (spans @ exposure))[:, None], np.broadcast_to(bands, (len(spans), *bands.shape))],
        axis=1,
    )
    with np.errstate(divide="ignore", invalid="ignore"):
        total = np.matvec(weights, expected)
        noise = np.matvec(weights**2, expected) / total**2
        shares = weights * expected[:, None] / total[:, :, None]
        # Half a case stands in for none.
        error = np.log(np.maximum(np.matvec(weights, observed) / total, noise / 2))
    targets = ["rate", *(band.label for band in block.bands)]
    by_span = {"ahead": middle + 1, "years": last - first + 1} | {
        name: row[middle] for name, row in by_year.items()
    }
    region, _, site, sex = case.task.key
    frame = pl.DataFrame(
        {
            "target": targets * len(spans),
            "error": error.ravel(),
            "noise": noise.ravel(),
            **{name: ((shares @ cells[middle]) ** 2).sum(axis=2).ravel() for name, cells in loadings.items()},
            **{name: np.repeat(row, len(targets)) for name, row in by_span.items()},
            **{"region": region, "site": site, "sex": sex, "origin": case.origin},
            "recent_cases": case.evidence.recent_cases,
        }
    )
    return frame.filter(pl.col("noise") < 1 / _FEWEST_EXPECTED)


def interval_score(error: Floats, variance: Floats) -> Floats:
    """Of a normal 95% interval (Gneiting and Raftery 2007). Lower is better."""
    half_width = Z95 * np.sqrt(variance)
    return np.asarray(2 * half_width + MISS_PENALTY * np.maximum(np.abs(error) - half_width, 0))
