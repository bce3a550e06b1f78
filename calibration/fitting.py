"""Fits a group of constants to back-tests, and again without each registry."""

from collections.abc import Callable
from dataclasses import astuple, dataclass
from typing import TYPE_CHECKING, Generic, TypeVar

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import minimize

from cancercast_models.arrays import Floats

if TYPE_CHECKING:
    from _typeshed import DataclassInstance

ConstantsT = TypeVar("ConstantsT", bound="DataclassInstance")
Labels = NDArray[np.str_]

_ROUNDS = 5
_NUDGE = 1e-4
# In one round a constant may at most double or halve, so that the linear approximation holds.
_MOST_STEP = np.log(2)
# A slight pull towards the starting values settles constants that the back-tests hardly decide.
_PULL = 3e-4
_DIGITS = 2


@dataclass(frozen=True)
class Fitted(Generic[ConstantsT]):
    constants: ConstantsT  # rounded
    held_out: Floats  # (N,) each value, under the constants that were fitted without its registry


def fit_constants(
    start: ConstantsT,
    values: Callable[[ConstantsT], Floats],
    loss: Callable[[Floats], Floats],
    registries: Labels,
) -> Fitted[ConstantsT]:
    """Positive constants that minimise the sum of loss(values(constants)), each (N,).

    Values are costly, so each round takes them as linear in the constants' logs and minimises the loss of
    that. The fits that leave out a registry use the last round's linear form.
    """

    def values_at(logs: Floats) -> Floats:
        return values(type(start)(*np.exp(logs).tolist()))

    first = np.log(astuple(start))
    logs, step = first, np.zeros(len(first))
    for _ in range(_ROUNDS):
        logs = logs + step
        here = values_at(logs)
        slopes = (
            np.column_stack([values_at(logs + _NUDGE * unit) - here for unit in np.eye(len(logs))]) / _NUDGE
        )
        linear = _Linear(here, slopes, loss, logs - first)
        step = linear.best_step(np.ones(len(here)))
    held_out = np.empty(len(here))
    for registry in np.unique(registries):
        own = registries == registry
        held_out[own] = here[own] + slopes[own] @ linear.best_step(1.0 - own)
    return Fitted(type(start)(*map(rounded, np.exp(logs + step))), held_out)


def rounded(value: float) -> float:
    """Back-tests decide no constant to more than two figures."""
    return float(f"{value:.{_DIGITS}g}")


@dataclass(frozen=True)
class _Linear:
    values: Floats  # (N,)
    slopes: Floats  # (N, K)
    loss: Callable[[Floats], Floats]
    from_start: Floats  # (K,)

    def best_step(self, weights: Floats) -> Floats:
        weights = weights / (weights @ self.loss(self.values))

        def objective(step: Floats) -> tuple[float, Floats]:
            values, distance = self.values + self.slopes @ step, self.from_start + step
            gradient = (self.loss(values + _NUDGE) - self.loss(values - _NUDGE)) / (2 * _NUDGE)
            total = weights @ self.loss(values) + _PULL * distance @ distance
            return float(total), (weights * gradient) @ self.slopes + 2 * _PULL * distance

        bounds = [(-_MOST_STEP, _MOST_STEP)] * len(self.from_start)
        start = np.zeros(len(bounds))
        return np.asarray(minimize(objective, start, jac=True, bounds=bounds, method="L-BFGS-B", tol=1e-9).x)
