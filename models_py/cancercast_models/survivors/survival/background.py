"""Mortality from other causes, which carries survival on past the published years."""

from dataclasses import dataclass

import numpy as np

from cancercast_models.arrays import Floats
from cancercast_models.numerics.least_squares import least_squares
from cancercast_models.survivors.survival.published import LIFESPAN, Published

_ASSUMED_SLOPE = 0.11
_SLOPE_RANGE = (0.07, 0.13)
# At younger ages, and in the few who survive, rounding swamps the gap between the two kinds of survival.
_YOUNGEST, _LEAST_SURVIVAL, _FEWEST_GROUPS = 45, 0.05, 3


@dataclass(frozen=True)
class Background:
    """A Gompertz hazard: at_70 x exp(slope x (age - 70))."""

    at_70: float
    slope: float = _ASSUMED_SLOPE
    is_assumed: bool = True

    def hazards(self, age: Floats, years: int) -> Floats:
        """(len(age), years) the hazard in each year after diagnosis at these ages."""
        attained = np.minimum(age[:, None] + np.arange(years) + 0.5, LIFESPAN + 5)
        return self.at_70 * np.exp(self.slope * (attained - 70))


def fit_background(published: Published, period: float, assumed_at_70: float) -> Background:
    """Observed over relative survival is the general population's; each closed age group gives one point."""
    usable = (
        (published.period == period)
        & (published.age_from >= _YOUNGEST)
        & (published.age_to < LIFESPAN - 1)
        & (published.observed >= _LEAST_SURVIVAL)
        & (published.relative > published.observed)
    )
    longest = list({published.age_from[row]: row for row in np.flatnonzero(usable)}.values())
    if len(longest) < _FEWEST_GROUPS:
        return Background(assumed_at_70)
    years = published.years[longest]
    hazard = np.log(published.relative[longest] / published.observed[longest]) / years
    age = (published.age_from[longest] + published.age_to[longest] + 1 + years) / 2 - 70
    line = least_squares(np.log(hazard), np.column_stack([np.ones(len(age)), age]), hazard**2)
    slope = float(np.clip(line.params[1], *_SLOPE_RANGE))
    level = np.average(np.log(hazard) - slope * age, weights=hazard**2)
    return Background(float(np.exp(level)), slope, is_assumed=False)
