from dataclasses import dataclass

import numpy as np
import polars as pl
import pytest

from calibration.fitting import fit_constants
from calibration.interval_constants import learn_auto_error, learn_correlation
from cancercast_models.learned import AutoError


@dataclass(frozen=True)
class Curve:
    scale: float
    power: float


def test_constants_are_recovered_from_far_away():
    x = np.linspace(0.5, 3, 90)
    truth = 2.4 * x**0.7 + np.random.default_rng(0).normal(0, 0.02, 90)
    fitted = fit_constants(
        Curve(0.5, 1.5),
        lambda curve: curve.scale * x**curve.power - truth,
        np.square,
        np.tile(list("abc"), 30),
    )
    assert (fitted.constants.scale, fitted.constants.power) == pytest.approx((2.4, 0.7), rel=0.02)


def test_held_out_values_equal_refits_without_their_registry():
    x, registries = np.linspace(0.5, 3, 90), np.tile(list("abc"), 30)
    truth = np.where(registries == "c", 3.0, 2.0) * x**0.7

    def errors(curve):
        return np.log(curve.scale * x**curve.power / truth)

    held_out = fit_constants(Curve(2.0, 1.0), errors, np.square, registries).held_out
    np.testing.assert_allclose(held_out[registries == "c"], np.log(2 / 3), atol=0.01)
    np.testing.assert_allclose(held_out[registries == "a"], np.log(3 / 2) / 2, atol=0.02)


def test_variances_are_recovered_from_simulated_errors():
    random, size = np.random.default_rng(0), 30_000
    # Each row is driven mostly by one term, so that the terms can be told apart.
    terms = np.eye(5)[random.integers(5, size=size)].T + 0.001
    borrowed = random.integers(2, size=size)
    variance = [0.02, 0.5, 2.0] @ terms[:3] / (1 + 1.5 * borrowed) + 0.2 * terms[3] + 0.3**2 * terms[4]
    rows = pl.DataFrame(
        {f"driver_{at}": row for at, row in enumerate([*terms[:4], 1.0 * borrowed])}
    ).with_columns(
        pattern=terms[4],
        error=random.normal(0, variance**0.5),
        region=np.tile(["a", "b"], size // 2),
        sampling=0.0,
        noise=0.0,
        ahead=10,
    )
    truth = AutoError(base=0.02, small_series=0.5, steps=2.0, shift=0.2, borrowing_gain=1.5, age_pattern=0.3)
    assert vars(learn_auto_error(rows)[0]) == pytest.approx(vars(truth), rel=0.2)


def test_correlations_are_recovered_from_simulated_errors():
    random, shape, ahead = np.random.default_rng(0), (4, 150, 5, 2), np.array([3, 8, 18])
    over_time = (np.minimum.outer(ahead, ahead) / np.maximum.outer(ahead, ahead)) ** 0.3
    errors = sum(
        share**0.5 * random.multivariate_normal(np.zeros(3), over_time, size)
        for share, size in ((0.2, (*shape[:2], 1, 1)), (0.4, (*shape[:3], 1)), (0.4, shape))
    )
    keys = dict(zip(("region", "origin", "site", "sex", "ahead"), np.indices(errors.shape), strict=True))
    keys["ahead"] = ahead[keys["ahead"]]
    zeros = dict.fromkeys(["sampling", "pattern", "noise", *(f"driver_{at}" for at in range(1, 5))], 0.0)
    rows = pl.DataFrame({name: key.ravel() for name, key in keys.items()}).with_columns(
        error=errors.ravel(), target=pl.lit("rate"), years=5, driver_0=1.0, **zeros
    )
    found = learn_correlation(rows, AutoError(*[1.0] * 6))[0]
    assert vars(found) == pytest.approx({"region": 0.2, "site": 0.4, "horizon_decay": 0.3}, abs=0.04)
