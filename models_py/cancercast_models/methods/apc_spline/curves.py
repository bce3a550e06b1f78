"""One effect's spline columns, for every candidate number of knots at once.

Axes: S series, U the knots of all candidates side by side, N values of the effect's variable.
"""

from dataclasses import dataclass, replace

import numpy as np

from cancercast_models.arrays import Flags, Floats, Ints
from cancercast_models.numerics.splines import natural_spline

# Values within this many years of a knot are on it, whatever the rounding.
_SAME = 1e-9


@dataclass(frozen=True)
class Curve:
    knots: Floats  # (S, U + 2) with the boundary knots first and last
    kept: Flags  # (S, U) the columns of other knots are zero
    intercept: Floats  # (S, U) of the straight line taken out of each column
    slope: Floats  # (S, U)

    def columns(self, x: Floats) -> Floats:
        """(S, U, N) at x (S, N)."""
        line = self.intercept[:, :, None] + self.slope[:, :, None] * x[:, None, :]
        return (natural_spline(x, self.knots).mT - line) * self.kept[:, :, None]

    def detrended(self, x: Floats, rows: Flags) -> "Curve":
        """Less each column's unweighted line over the rows (S, N) strictly between the boundaries."""
        inside = rows & (x > self.knots[:, :1] + _SAME) & (x < self.knots[:, -1:] - _SAME)
        # A line needs two distinct values, so a very short span uses its boundaries as well.
        low, high = span(x, inside)
        inside = np.where((high > low)[:, None], inside, rows)
        share = inside / inside.sum(axis=1, keepdims=True)
        mean = np.vecdot(share, x)
        offset = x - mean[:, None]
        spread = np.maximum(np.vecdot(share, offset**2), _SAME)
        columns = natural_spline(x, self.knots).mT
        slope = np.matvec(columns, share * offset) / spread[:, None]
        return replace(self, intercept=np.matvec(columns, share) - slope * mean[:, None], slope=slope)


def span(x: Floats, rows: Flags) -> tuple[Floats, Floats]:
    """The least and greatest x (S, N) in each series' rows."""
    return np.where(rows, x, np.inf).min(axis=1), np.where(rows, x, -np.inf).max(axis=1)


def curve_of(
    x: Floats,
    rows: Flags,
    candidates: tuple[int, ...],
    most: Ints,
    knot_span: tuple[Floats, Floats],
    boundaries: tuple[Floats, Floats],
) -> Curve:
    """Knots at u + i (v - u)/(K + 1) on the span u to v, for each candidate K, cut to `most` (S,).

    A knot is dropped if no fitted row's x (S, N) lies between it and the knot before.
    """
    (start, end), (low, high) = knot_span, boundaries
    most = np.where(end > start, most, 0)
    data = np.where(rows, x, np.inf)[:, None, :]
    knots, kept = [], []
    for candidate in candidates:
        count, order = np.clip(most, 0, candidate)[:, None], np.arange(1, candidate + 1)
        interior = start[:, None] + order * (end - start)[:, None] / (count + 1)
        rows_below = (data <= np.column_stack([low, interior])[:, :, None] + _SAME).sum(axis=2)
        knots.append(interior)
        kept.append((order <= count) & (np.diff(rows_below, axis=1) > 0))
    usable = np.hstack(kept)
    no_line = np.zeros(usable.shape)
    return Curve(
        np.column_stack([low, *knots, np.where(high > low, high, low + 1)]), usable, no_line, no_line
    )
