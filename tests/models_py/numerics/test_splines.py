import numpy as np
from scipy.interpolate import CubicSpline

from cancercast_models.numerics.splines import natural_spline


def test_spans_scipys_natural_spline_and_is_straight_beyond_the_boundaries():
    knots = np.array([1950.0, 1957, 1970, 1974, 2000])
    heights = np.array([0.3, -1.0, 2.0, 0.5, 1.0])
    other = CubicSpline(knots, heights, bc_type="natural")

    def basis(x):
        return np.column_stack([np.ones_like(x), x - 1975, natural_spline(x, knots)])

    x = np.linspace(1920, 2040, 200)
    nearest = np.clip(x, knots[0], knots[-1])
    expected = other(nearest) + other(nearest, 1) * (x - nearest)
    np.testing.assert_allclose(basis(x) @ np.linalg.solve(basis(knots), heights), expected, atol=1e-9)
