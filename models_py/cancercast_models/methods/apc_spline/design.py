"""The model's columns: g(r) = b0 + b1 a + d t + S_A(a) + S_P(t) + S_C(c*).

Axes: S series, Q periods, A ages, U the columns of all candidate models side by side.
"""

from dataclasses import dataclass

import numpy as np

from cancercast_models.arrays import Flags, Floats
from cancercast_models.methods.apc_spline.curves import Curve, curve_of, span
from cancercast_models.methods.apc_spline.options import ApcSplineOptions
from cancercast_models.methods.apc_spline.table import AgePeriodTable

# Columns 1 to 3 are in every model: the intercept, age and drift. Column 0 is zero, and pads smaller models.
PADDING = 0
SHARED_COLUMNS = (1, 2, 3)
DRIFT = 3
_FEWEST_LEVELS_FOR_COHORTS = 3


@dataclass(frozen=True)
class Design:
    age_mid: Floats  # (A,)
    age_offset: Floats  # (S, A) the linear age column
    last_period: Floats  # (S,) T
    late_cohort: Floats  # (S,) q99
    last_cohort: Floats  # (S,) the greatest fitted c*
    age: Curve
    period: Curve
    cohort: Curve
    options: ApcSplineOptions

    @property
    def present(self) -> Flags:
        """(S, U) the columns that are not zero throughout."""
        always = np.ones((len(self.last_period), 1), dtype=bool)
        several_ages = self.age_offset.any(axis=1)
        return np.column_stack(
            [~always, always, several_ages, always, self.age.kept, self.period.kept, self.cohort.kept]
        )

    @property
    def period_columns(self) -> slice:
        first = DRIFT + 1 + self.age.kept.shape[1]
        return slice(first, first + self.period.kept.shape[1])

    @property
    def cohort_columns(self) -> slice:
        return slice(self.period_columns.stop, self.period_columns.stop + self.cohort.kept.shape[1])

    def columns(self, periods: Floats) -> Floats:
        """(S, U, Q x A) for period midpoints (S, Q), past or future."""
        size, ages = self.age_offset.shape
        time = damped_time(periods, self.last_period, self.options.damping)
        if self.options.period_coefficient is not None:
            time = np.minimum(periods, self.last_period[:, None])
        curve_time, cohort = time, slowed_cohort(_cohorts(periods, self.age_mid), self.late_cohort)
        if self.options.future_effects == "held":
            curve_time = np.minimum(time, self.last_period[:, None])
            cohort = np.minimum(cohort, self.last_cohort[:, None])
        parts = [
            np.array([0.0, 1.0])[None, :, None, None],
            self.age_offset[:, None, None, :],
            (time - self.last_period[:, None])[:, None, :, None],
            self.age.columns(np.broadcast_to(self.age_mid, (size, ages)))[:, :, None, :],
            self.period.columns(curve_time)[:, :, :, None],
            self.cohort.columns(cohort).reshape(size, -1, periods.shape[1], ages),
        ]
        whole = [np.broadcast_to(part, (size, part.shape[1], periods.shape[1], ages)) for part in parts]
        return np.concatenate(whole, axis=1).reshape(size, -1, periods.shape[1] * ages)


def damped_time(periods: Floats, last: Floats, damping: float) -> Floats:
    """t = p up to a year past T, then T + D (1 - D^h)/(1 - D) with h = p - T; it never runs backwards."""
    if damping == 1:
        return periods
    ahead = periods - last[:, None]
    damped = damping * (1 - damping ** np.maximum(ahead, 1)) / (1 - damping)
    return np.where(ahead <= 1, periods, last[:, None] + np.maximum(damped, 1))


def slowed_cohort(cohorts: Floats, late: Floats) -> Floats:
    """c* = c up to q99, and q99 + ln(1 + c - q99) beyond."""
    return np.minimum(cohorts, late[:, None]) + np.log1p(np.maximum(cohorts - late[:, None], 0))


def design_of(table: AgePeriodTable, options: ApcSplineOptions) -> Design:
    size = len(table.counts)
    age_rows, period_rows = np.asarray(table.used.any(axis=1)), np.asarray(table.used.any(axis=2))
    ages, periods = age_rows.sum(axis=1), period_rows.sum(axis=1)

    age_mid = np.broadcast_to(table.age_mid, age_rows.shape)
    age_span, period_span = span(age_mid, age_rows), span(table.midpoints, period_rows)
    age = curve_of(age_mid, age_rows, options.age_knots, ages - 2, age_span, age_span)
    period = curve_of(
        table.midpoints, period_rows, options.period_knots, (periods - 1) // 2, period_span, period_span
    )

    cells, cohorts = table.used.reshape(size, -1), _cohorts(table.midpoints, table.age_mid)
    q1, q5, q95, q99 = _percentiles(cohorts, table.counts.reshape(size, -1), (0.01, 0.05, 0.95, 0.99))
    slowed = slowed_cohort(cohorts, q99)
    most = np.where(np.minimum(ages, periods) >= _FEWEST_LEVELS_FOR_COHORTS, (ages + periods - 2) // 2, 0)
    boundaries = (q1 + 2 * q5) / 3, (2 * q95 + q99) / 3
    cohort = curve_of(slowed, cells, options.cohort_knots, most, (q5, q95), boundaries)

    # The cohort curve's straight line is fitted over future rows too. The age curve's would change nothing.
    future = _cohorts(np.tile(table.future_midpoints, (size, 1)), table.age_mid)
    all_cohorts = np.hstack([slowed, slowed_cohort(future, q99)])
    all_cells = np.hstack([cells, np.tile(age_rows, len(table.future_midpoints))])
    return Design(
        age_mid=table.age_mid,
        age_offset=(age_mid - (age_span[0] + age_span[1])[:, None] / 2) * (ages > 1)[:, None],
        last_period=period_span[1],
        late_cohort=q99,
        last_cohort=span(slowed, cells)[1],
        age=age,
        period=period.detrended(table.midpoints, period_rows),
        cohort=cohort.detrended(all_cohorts, all_cells),
        options=options,
    )


def _cohorts(periods: Floats, age_mid: Floats) -> Floats:
    """(S, Q x A) c = p - a."""
    return (periods[:, :, None] - age_mid).reshape(len(periods), -1)


def _percentiles(values: Floats, weights: Floats, shares: tuple[float, ...]) -> list[Floats]:
    """For each share, the least of a series' values (S, N) with that share of the weight at or below it."""
    order = np.argsort(values, axis=1, kind="stable")
    running = np.cumsum(np.take_along_axis(weights, order, axis=1), axis=1)
    series = np.arange(len(values))
    return [
        values[series, order[series, (running < share * running[:, -1:]).sum(axis=1)]] for share in shares
    ]
