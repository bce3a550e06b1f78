"""Natural cubic splines: cubic between their knots, and straight beyond the outer two."""

import numpy as np

from cancercast_models.arrays import Floats


def natural_spline(x: Floats, knots: Floats) -> Floats:
    """The curved columns of a natural spline, one for each interior knot. Add 1 and x for the whole basis.

    x is (..., N) and knots (..., K + 2), with the boundary knots first and last. Returns (..., N, K).
    With x and the knots scaled so that the boundaries are 0 and 1, the column of knot k is
    (x - k)+^3 - (1 - k) x+^3 - k (x - 1)+^3.
    """
    low, span = knots[..., :1], knots[..., -1:] - knots[..., :1]
    at = ((x - low) / span)[..., None, :]
    inner = ((knots[..., 1:-1] - low) / span)[..., :, None]
    return (_cube(at - inner) - (1 - inner) * _cube(at) - inner * _cube(at - 1)).mT


def _cube(x: Floats) -> Floats:
    positive = np.maximum(x, 0.0)
    return positive * positive * positive
