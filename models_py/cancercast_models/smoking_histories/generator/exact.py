"""The generator as a sum over every starting age, quitting age and band."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from cancercast_models.arrays import Floats
from cancercast_models.smoking_histories.generator.rates import (
    AGES,
    DOSES,
    EXCESS_KEPT,
    NEVER,
    SmokingRates,
    reaching,
)
from cancercast_models.smoking_histories.generator.tally import Tally


@dataclass(frozen=True)
class MeanHistories:
    """Means over the living, each (2, C, X): current, then former smokers. Zero where there are none."""

    start_age: Floats
    quit_age: Floats  # NEVER for current smokers
    dose: Floats


def exact_tally(rates: SmokingRates, risks: Floats | None = None) -> Tally:
    """`risks` is (K, starting age, quitting age, X), each of those ages running to NEVER."""
    alive, risk = np.zeros((2, 3, *rates.initiation.shape))
    alive[0] = _reaching_unstarted(rates) * (1 - rates.initiation)
    if risks is not None:
        risk[0] = alive[0] * risks[0, NEVER, NEVER]
    for band, age, smokers, quitters, surviving in _walk(rates):
        later = slice(age, None)
        alive[1, :, age] += smokers.sum(axis=1)
        alive[2, :, later] += quitters.sum(axis=1, keepdims=True) * surviving
        if risks is not None:
            risk[1, :, age] += smokers @ risks[band, : age + 1, NEVER, age]
            risk[2, :, later] += (quitters @ risks[band, : age + 1, age, later]) * surviving
    return Tally(alive, risk)


def mean_histories(rates: SmokingRates) -> MeanHistories:
    sums = np.zeros((4, 2, *rates.initiation.shape))
    for band, age, smokers, quitters, surviving in _walk(rates):
        sums[:, 0, :, age] += _totals(smokers, NEVER, DOSES[band])
        sums[:, 1, :, age:] += _totals(quitters, age, DOSES[band])[:, :, None] * surviving
    return MeanHistories(*np.divide(sums[1:], sums[0], out=np.zeros_like(sums[1:]), where=sums[0] > 0))


def _totals(by_start: Floats, quit_age: int, dose: float) -> Floats:
    people = by_start.sum(axis=1)
    return np.array([people, by_start @ AGES[: by_start.shape[1]], people * quit_age, people * dose])


def _reaching_unstarted(rates: SmokingRates) -> Floats:
    return reaching(rates.initiation) * reaching(rates.death[:, :, 0])


def _walk(rates: SmokingRates) -> Iterator[tuple[int, int, Floats, Floats, Floats]]:
    """For each band and age: the smokers and those who have just quit, each (C, starting age), and the
    quitters' chance of reaching each age from then on. Death does not depend on the starting age, which keeps
    the sum small.
    """
    starting = _reaching_unstarted(rates) * rates.initiation
    never = np.ascontiguousarray(rates.death[:, :, 0])
    for band in np.flatnonzero(rates.band_shares.any(axis=0)):
        excess = rates.death[:, :, band + 1] - never
        smokers = np.zeros((len(starting), 0))
        for age in range(len(AGES)):
            smokers = np.column_stack([smokers, starting[:, age] * rates.band_shares[:, band]])
            quitters = smokers * rates.cessation[:, age, None]
            smokers = smokers - quitters
            dying = never[:, age:] + excess[:, age:] * EXCESS_KEPT[band, age, age:]
            yield int(band), age, smokers, quitters, reaching(dying)
            smokers = smokers * (1 - rates.death[:, age, band + 1, None])
