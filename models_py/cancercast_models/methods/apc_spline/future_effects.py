"""Future cohort or period effects that follow a covariate, by a regression of the fitted effects on it.

Fitted effects are linear in the coefficients, and so is their regression, so each rule rewrites the future
rows (H, A, U) in place and their parameter error follows. Each starts from the last fitted effect, with no step.
Both return the slope's weights (U,) on the coefficients, or None if the covariate varies too little.
"""

import numpy as np

from cancercast_models.arrays import Floats
from cancercast_models.methods.apc_spline.design import DRIFT, damped_time
from cancercast_models.methods.apc_spline.stratum import Solved
from cancercast_models.risk_factors.covariate import Covariate

_FEWEST_LEVELS = 4


def follow_in_cohorts(
    solved: Solved, series: int, rows: Floats, years: Floats, covariate: Covariate
) -> Floats | None:
    """Cohorts born after the last fitted one. Cells count by their cases.

    The regression has a line in the year of birth too, because the curve is only known up to a line. The drift
    holds the opposite of that line, which so proves to be a cohort effect, and is spared the drift's damping.
    """
    table, design = solved.table, solved.design
    used, columns = table.used[series], design.cohort_columns
    born = (table.midpoints[series][:, None] - table.age_mid)[used]
    future_born = years[:, None] - table.age_mid
    curve = design.columns(table.midpoints)[series, columns].T[used.ravel()]
    births = np.arange(np.floor(born.min()), max(future_born.max(), born.max()) + 2).astype(np.int64)
    baseline = np.interp(born, births, covariate.baseline.of_cohorts(births))
    known, last = ~np.isnan(baseline), born.argmax()
    slopes = _slopes(
        np.column_stack([born, baseline])[known], curve[known], table.counts[series][used][known]
    )
    if slopes is None or not known[last] or not design.cohort.kept[series].any():
        return None
    steps = np.dstack(
        [
            future_born - born[last],
            np.interp(future_born, births, covariate.of_cohorts(births)) - baseline[last],
        ]
    )
    new = future_born > born[last]
    rows[new, columns] = curve[last] + steps[new] @ slopes
    lost_to_damping = (
        years - damped_time(years[None], design.last_period[[series]], design.options.damping)[0]
    )
    rows[:, :, columns] -= lost_to_damping[:, None, None] * slopes[0]
    weights = np.zeros(rows.shape[2])
    weights[columns] = slopes[1]
    return weights


def follow_in_periods(
    solved: Solved, series: int, rows: Floats, past: Floats, future: Floats
) -> Floats | None:
    """The drift and the period curve, on the mean over fixed age weights of `past` (Q, A) and `future` (H, A)."""
    table, design = solved.table, solved.design
    periods, people = table.used[series].any(axis=1), table.exposure[series].sum(axis=0)
    level, future_level = (values @ people / people.sum() for values in (past[periods], future))
    columns = np.r_[DRIFT, design.period_columns]
    effect = design.columns(table.midpoints)[series, columns, :: len(table.age_mid)].T[periods]
    slopes = _slopes(level[:, None], effect, np.ones(len(level)))
    if slopes is None:
        return None
    rows[:, :, columns] = (effect[-1] + (future_level - level[-1])[:, None] * slopes)[:, None, :]
    weights = np.zeros(rows.shape[2])
    weights[columns] = slopes[0]
    return weights


def _slopes(predictors: Floats, columns: Floats, weights: Floats) -> Floats | None:
    """(R, U) weighted least-squares slopes of each of the columns (N, U) on predictors (N, R)."""
    if len(np.unique(predictors[weights > 0], axis=0)) < _FEWEST_LEVELS:
        return None
    root = np.sqrt(weights / weights.sum())[:, None]
    centred = (predictors - np.average(predictors, axis=0, weights=weights)) * root
    spread = np.linalg.norm(centred, axis=0)
    if (spread <= 1e-9 * np.abs(predictors).max(axis=0)).any():
        return None
    slopes, _, rank, _ = np.linalg.lstsq(centred / spread, columns * root, rcond=1e-6)
    return np.asarray(slopes / spread[:, None]) if rank == len(spread) else None
