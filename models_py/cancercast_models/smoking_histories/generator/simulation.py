"""The generator as a simulation of people, a cohort at a time."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from cancercast_models.arrays import Floats, Ints
from cancercast_models.smoking_histories.generator.rates import AGES, DOSES, EXCESS_KEPT, NEVER, SmokingRates
from cancercast_models.smoking_histories.generator.tally import Tally

# Multiples of these, modulo one, fill four dimensions more evenly than independent draws do. The base is
# the positive root of x^5 = x + 1.
_STEPS = 1.1673039782614187 ** -np.arange(1.0, 5.0)
_ALMOST_CERTAIN = 1 - 1e-12


@dataclass(frozen=True)
class People:
    """One cohort's people, each (N,). An age is NEVER where the event does not happen by 99."""

    start: Ints  # had they lived
    quit: Ints  # the first age as a former smoker, which may be the starting age
    band: Ints
    death: Ints  # last age alive


def simulate(rates: SmokingRates, people: int, seed: int) -> Iterator[People]:
    """Each person's four random numbers depend only on the seed and the birth year. So scenarios act on the
    same people, and a cohort does not depend on which others are simulated.
    """
    lattice = np.outer(_STEPS, np.arange(people)) % 1
    starting, quitting = _cumulative(rates.initiation), _cumulative(rates.cessation)
    for at, cohort in enumerate(rates.cohorts):
        shifted = lattice + np.random.default_rng([seed, cohort]).random((4, 1))
        uniform = shifted - (shifted >= 1)
        to_start, to_quit, to_die = -np.log1p(-uniform[:3])
        start = _age_on_passing(starting[at], to_start)
        quit = _age_on_passing(quitting[at], quitting[at, start] + to_quit)
        band = np.searchsorted(np.cumsum(rates.band_shares[at])[:-1], uniform[3], side="right")
        band = np.where(start == NEVER, 0, band)
        yield People(start, quit, band, _death_ages(rates.death[at], start, quit, band, to_die))


def simulated_tally(rates: SmokingRates, people: int, seed: int, risks: Floats | None = None) -> Tally:
    """As `exact_tally`, but counted among simulated people."""
    alive, risk = np.zeros((2, 3, *rates.initiation.shape))
    for at, cohort in enumerate(simulate(rates, people, seed)):
        end = np.minimum(cohort.death + 1, NEVER)
        steps = (np.minimum(cohort.start, end), np.minimum(cohort.quit, end), end)
        short_of = [people - np.cumsum(np.bincount(step, minlength=NEVER + 1))[:-1] for step in steps]
        alive[:, at] = np.diff(short_of, axis=0, prepend=0)
        if risks is not None:
            smoked = cohort.start < end
            start, quit, band = cohort.start[smoked], cohort.quit[smoked], cohort.band[smoked]
            own = risks[band, start, quit] * ((start[:, None] <= AGES) & (end[smoked, None] > AGES))
            risk[0, at] = alive[0, at] * risks[0, NEVER, NEVER]
            risk[1, at] = own.sum(axis=0, where=quit[:, None] > AGES)
            risk[2, at] = own.sum(axis=0, where=quit[:, None] <= AGES)
    return Tally(alive / people, risk / people)


def death_probabilities(death: Floats, start: Ints, quit: Ints, band: Ints) -> Floats:
    """(N, X) for people of one cohort, whose table `death` is (X, 1 + K)."""
    excess = death.T[1:] - death[:, 0]
    kept = EXCESS_KEPT[band, np.minimum(quit, AGES[-1])]
    return np.asarray(death[:, 0] + excess[band] * kept * (start[:, None] <= AGES))


def _cumulative(probability: Floats) -> Floats:
    """The hazard summed up to the start of each age, and to NEVER."""
    summed = np.zeros((*probability.shape[:-1], NEVER + 1))
    np.cumsum(-np.log1p(-np.minimum(probability, _ALMOST_CERTAIN)), axis=-1, out=summed[..., 1:])
    return summed


def _age_on_passing(cumulative: Floats, threshold: Floats) -> Ints:
    return np.searchsorted(cumulative, threshold, side="right") - 1


def _death_ages(death: Floats, start: Ints, quit: Ints, band: Ints, threshold: Floats) -> Ints:
    never = _cumulative(death[:, 0])
    ages = _age_on_passing(never, threshold)
    smoked = np.flatnonzero((start <= ages) & (start < NEVER))
    # From the starting age on, death depends only on the band and the quitting age: few curves serve all.
    kinds, kind = np.unique(quit[smoked] * len(DOSES) + band[smoked], return_inverse=True)
    curves = _cumulative(death_probabilities(death, np.zeros_like(kinds), *np.divmod(kinds, len(DOSES))))
    began = start[smoked]
    target = threshold[smoked] - never[began] + curves[kind, began]
    # Lifting each curve above the one before lets a single search serve them all.
    lift = (curves.max(initial=0) + target.max(initial=0) + 1) * np.arange(len(kinds))
    ages[smoked] = _age_on_passing((curves + lift[:, None]).ravel(), target + lift[kind]) - kind * (NEVER + 1)
    return ages
