"""Where to put the joins of a continuous broken line, by dynamic programming.

Given the joins before it, the least weighted sum of squares up to a join is a quadratic
a v^2 - 2 b v + c in the line's height v there, and one more segment turns it into another quadratic.
At each point only the paths that are best at one of a few plausible heights are carried on. That makes
the cost quadratic in the number of points, where trying every set of joins is exponential. Up to two
joins nothing has been dropped, so the search is exhaustive.
"""

from typing import NamedTuple

import numpy as np

from cancercast_models.arrays import Floats, Ints

MIN_STEPS = 3  # from one join to the next, which leaves two points between them
MIN_STEPS_AT_END = 2  # from the first or last point to a join
HEIGHTS_IN_ERRORS = np.linspace(-2.4, 2.4, 7)


class Joins(NamedTuple):
    positions: Ints
    residual_squares: float


def best_joins(x: Floats, y: Floats, weights: Floats, most: int) -> list[Joins]:
    """The best joins among the points x (n,), for each number of joins from 0 to `most`."""
    n = len(x)
    y = y - np.average(y, weights=weights)
    segments = _segments(x - x.mean(), y, weights)
    a, b, c = weights[0] * y[0] ** np.arange(3)
    from_start = _extend(a, b, c, segments[:, :, :1])
    a, b, c = (values[-1, 0] for values in from_start)
    found = [Joins(np.arange(0), float(c - b**2 / a))]

    # a, b and c are (latest join, path to it), for the joins in `places`. `paths` lists each one's earlier joins.
    places = np.arange(MIN_STEPS_AT_END, n - MIN_STEPS_AT_END)
    a, b, c = (values[places] for values in from_start)
    paths = np.zeros((1, 0), dtype=np.int64)
    for count in range(1, most + 1):
        end_a, end_b, end_c = _extend(a, b, c, segments[:, -1, places, None])
        totals = end_c - end_b**2 / end_a
        join, path = divmod(int(totals.argmin()), len(paths))
        found.append(Joins(np.append(paths[path], places[join]), float(totals[join, path])))
        if count == most:
            break
        earlier, places = places[:-MIN_STEPS], places[MIN_STEPS:]
        error = np.sqrt(max(found[-1].residual_squares, 0) / n / weights[earlier])
        heights = y[earlier, None] + error[:, None] * HEIGHTS_IN_ERRORS
        a, b, c = (values[:-MIN_STEPS] for values in (a, b, c))
        costs = np.stack([heights**2, -2 * heights], axis=2) @ np.stack([a, b], axis=1)
        kept = (costs + c[:, None]).argmin(axis=2).ravel()
        rows = np.arange(len(earlier)).repeat(len(HEIGHTS_IN_ERRORS))
        paths = np.column_stack([paths[kept], earlier[rows]])
        onwards = segments[:, places[0] : places[-1] + 1].take(earlier[rows], axis=2)
        a, b, c = _extend(a[rows, kept], b[rows, kept], c[rows, kept], onwards)
        c[places[:, None] - earlier[rows] < MIN_STEPS] = np.inf
    return found


def _extend(a: Floats, b: Floats, c: Floats, segment: Floats) -> tuple[Floats, Floats, Floats]:
    """Add a segment's squares to a quadratic in the height at its start, and minimise over that height."""
    uu, uv, vv, uy, vy, yy = segment
    curvature, pull = a + uu, b + uy
    height = pull / curvature
    return vv - uv**2 / curvature, vy - uv * height, c + yy - pull * height


def _segments(x: Floats, y: Floats, weights: Floats) -> Floats:
    """(6, t, s) sums over the points after s up to t, of w times uu, uv, vv, uy, vy and yy.

    A line with heights U at s and V at t is U u + V v, with v rising from 0 to 1 and u = 1 - v.
    """
    running = np.cumsum(weights * np.array([np.ones_like(x), x, x**2, y, x * y, y**2]), axis=1)
    forwards = x[:, None] > x
    w, wx, wxx, wy, wxy, wyy = running[:, :, None] - running[:, None, :]
    length = np.where(forwards, x[:, None] - x, 1)
    v = (wx - x * w) / length
    vv = (wxx - 2 * x * wx + x**2 * w) / length**2
    vy = (wxy - x * wy) / length
    # Segments that run backwards are never chosen; they get harmless values so that nothing divides by zero.
    unused = np.array([1.0, 0, 1, 0, 0, 0])[:, None, None]
    return np.where(forwards, [w - 2 * v + vv, v - vv, vv, wy - vy, vy, wyy], unused)
