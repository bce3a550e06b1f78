"""Counts as they would have been without their passing shocks."""

import numpy as np

from cancercast_models.arrays import Floats

# At a shock of this size on the log scale, half of a year's age pattern is its neighbours'.
_HALVING_SHOCK = 0.05
_NEIGHBOUR_YEARS = 2.0


def discounted(counts: Floats, exposure: Floats, passing: Floats) -> Floats:
    """From counts and person-years (S, T, A), and each year's log shock (S, T).

    A shock need not strike all ages alike: in 2020, screening stopped. So the larger it is, the more a year's cases are
    shared among ages as they were in the years around it.
    """
    own = 1 / (1 + (passing[:, :, None] / _HALVING_SHOCK) ** 2)
    years = np.arange(counts.shape[1])
    nearness = np.exp(-np.abs(years[:, None] - years) / _NEIGHBOUR_YEARS)
    calm = counts * np.exp(-passing)[:, :, None]
    usual = exposure * _ratio(nearness @ (own * calm), nearness @ (own * exposure))
    usual *= _ratio(calm.sum(axis=2, keepdims=True), usual.sum(axis=2, keepdims=True))
    return np.asarray(own * calm + (1 - own) * usual)


def _ratio(top: Floats, bottom: Floats) -> Floats:
    return np.asarray(top / np.where(bottom > 0, bottom, 1))
