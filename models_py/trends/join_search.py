"""Where to put the joins of a continuous broken line, by dynamic programming.

Given the joins before it, the least weighted sum of squares up to a join is a quadratic
a v^2 - 2 b v + c in the line's height v there, and one more segment turns it into another quadratic.
At each point only the paths that are best at one of a few plausible heights are carried on. That makes
the cost quadratic in the number of points, where trying every set of joins is exponential. Up to two
joins nothing has been dropped, so the search is exhaustive.
"""

from typing import NamedTuple

import numpy as np

from cancercast.models_py.arrays import Floats, Ints

MIN_STEPS = 3  # from one join to the next, which leaves two points between them
MIN_STEPS_AT_END = 2  # from the first or last point to a join
HEIGHTS_IN_ERRORS = np.linspace(-2.4, 2.4, 7)


class Joins(NamedTuple):
    positions: Ints
    residual_squares: float


class _Segments(NamedTuple):
    """Sums over the points after s up to t, each (t, s, 1), of w times products of u, v and y.

    A line with heights U at s and V at t is U u + V v, with v rising from 0 to 1 and u = 1 - v.
    """

    uu: Floats
    uv: Floats
    vv: Floats
    uy: Floats
    vy: Floats
    yy: Floats


def best_joins(x: Floats, y: Floats, weights: Floats, most: int) -> list[Joins]:
    """The best joins among the points x (n,), for each number of joins from 0 to `most`."""
    n = len(x)
    y = y - np.average(y, weights=weights)
    segments = _segments(x - x.mean(), y, weights)
    point = np.arange(n)
    too_close = (point[:, None] - point < np.where(point == 0, MIN_STEPS_AT_END, MIN_STEPS))[..., None]
    to_end = _Segments(*(sums[-1, :, None] for sums in segments))

    a, b, c = weights[0] * y[0] ** np.arange(3)
    a, b, c = _extend(a, b, c, _Segments(*(sums[:, :1] for sums in segments)))
    found = [Joins(point[:0], float((c - b**2 / a)[-1, 0, 0]))]
    c[too_close[:, :1]] = np.inf
    # a, b and c are (join, previous join, path to the previous join); `paths` lists the earlier joins.
    paths = np.zeros((1, 1, 0), dtype=np.int64)
    for count in range(1, most + 1):
        end_a, end_b, end_c = _extend(a, b, c, to_end)
        totals = (end_c - end_b**2 / end_a)[: n - MIN_STEPS_AT_END]
        join, previous, path = np.unravel_index(totals.argmin(), totals.shape)
        found.append(Joins(np.append(paths[previous, path], join), float(totals[join, previous, path])))
        if count == most:
            break
        error = np.sqrt(max(found[-1].residual_squares, 0) / n / weights)
        heights = y[:, None] + error[:, None] * HEIGHTS_IN_ERRORS
        costs = np.stack([heights**2, -2 * heights], axis=2) @ np.stack([a, b], axis=1).reshape(n, 2, -1)
        costs += c.reshape(n, 1, -1)
        kept = (point[:, None], *np.unravel_index(costs.argmin(axis=2), a.shape[1:]))
        paths = np.dstack([paths[kept[1:]], np.broadcast_to(point[:, None], heights.shape)])
        a, b, c = _extend(a[kept], b[kept], c[kept], segments)
        c = np.where(too_close, np.inf, c)
    return found


def _extend(a: Floats, b: Floats, c: Floats, segment: _Segments) -> tuple[Floats, Floats, Floats]:
    """Add a segment's squares to a quadratic in the height at its start, and minimise over that height."""
    curvature, pull = a + segment.uu, b + segment.uy
    height = pull / curvature
    return (
        segment.vv - segment.uv**2 / curvature,
        segment.vy - segment.uv * height,
        c + segment.yy - pull * height,
    )


def _segments(x: Floats, y: Floats, weights: Floats) -> _Segments:
    running = np.cumsum(weights * np.array([np.ones_like(x), x, x**2, y, x * y, y**2]), axis=1)
    forwards = x[:, None] > x
    w, wx, wxx, wy, wxy, wyy = running[:, :, None] - running[:, None, :]
    length = np.where(forwards, x[:, None] - x, 1)
    v = (wx - x * w) / length
    vv = (wxx - 2 * x * wx + x**2 * w) / length**2
    vy = (wxy - x * wy) / length
    # Segments that run backwards are never chosen; they get harmless values so that nothing divides by zero.
    sums = (w - 2 * v + vv, v - vv, vv, wy - vy, vy, wyy)
    unused = (1, 0, 1, 0, 0, 0)
    return _Segments(*(np.where(forwards, s, u)[..., None] for s, u in zip(sums, unused, strict=True)))
