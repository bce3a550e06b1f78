"""The two-stage clonal expansion model, with the parameters of Jeon et al. (2018), Appendix Table 3.

Normal cells are initiated at rate nu X. Initiated cells divide at rate alpha, grow in number at the net
rate g, and turn malignant at rate mu. Smoking raises alpha, g and mu for as long as it lasts.
"""

from dataclasses import dataclass
from functools import cache

import numpy as np
from numpy.typing import ArrayLike

from cancercast_models.arrays import Floats
from cancercast_models.smoking_histories.generator.rates import AGES, DOSES, NEVER

LAG = 5.0  # years from the first malignant cell to death
_INITIATED, _DIVISION, _GROWTH, _CONVERSION = 1.03, 3.0, 0.076, 1.03e-7


@dataclass(frozen=True)
class DoseResponse:
    """At d cigarettes a day, alpha and g are multiplied by 1 + p1 d^p2, and mu by 1 + p3 d^p4."""

    p1: float
    p2: float
    p3: float
    p4: float

    def cell_rates(self, dose: ArrayLike) -> tuple[Floats, Floats, Floats]:
        """alpha, g and mu."""
        promotion = 1 + self.p1 * np.power(dose, self.p2)
        return (
            _DIVISION * promotion,
            _GROWTH * promotion,
            _CONVERSION * (1 + self.p3 * np.power(dose, self.p4)),
        )


# From the Health Professionals Follow-up Study and the Nurses' Health Study.
DOSE_RESPONSE = {"male": DoseResponse(0.33, 0.35, 0.21, 0.18), "female": DoseResponse(0.20, 0.50, 0.05, 0.60)}


def death_hazard(
    sex: str, age: ArrayLike, start: ArrayLike, quit: ArrayLike, dose: ArrayLike
) -> tuple[Floats, Floats]:
    """The hazard and cumulative hazard at an exact age, after smoking `dose` a day from `start` to `quit`.

    Arguments broadcast. The recursion runs over the spells of constant dose, from the last back to birth.
    """
    response = DOSE_RESPONSE[sex]
    time = np.maximum(np.subtract(age, LAG), 0.0)
    began = np.minimum(start, time)
    ended = np.clip(quit, began, time)
    is_smoking = (began < time) & (ended == time)
    # z and v are carried divided by alpha, which makes them continuous from one spell to the next.
    z, v = np.zeros(()), -response.cell_rates(np.where(is_smoking, dose, 0.0))[2]
    hazard = cumulative = np.zeros(())
    for length, smoked in ((time - ended, 0.0), (ended - began, dose), (began, 0.0)):
        alpha, g, mu = response.cell_rates(smoked)
        p = -(g + np.sqrt(g**2 + 4 * alpha * mu)) / 2
        q = -alpha * mu / p  # the other root, without cancellation
        rising, falling = np.exp(-p * length), np.exp(-q * length)
        first, second = (q - alpha * z) * rising, (alpha * z - p) * falling
        f = first + second
        cumulative = cumulative + _INITIATED / alpha * np.log(f / (q - p))
        hazard = hazard + _INITIATED * v * (falling - rising) / f
        z, v = (p * first + q * second) / (alpha * f), v * (q - p) ** 2 * rising * falling / f**2
    return hazard, cumulative


@cache
def hazard_table(sex: str) -> Floats:
    """(K, starting age, quitting age, X) the hazard in the middle of each year of age, for any cohort."""
    table = np.zeros((len(DOSES), NEVER + 1, NEVER + 1, len(AGES)))
    events = np.arange(NEVER + 1)
    for age in AGES[int(LAG) :]:
        # Whatever happens from this age on is within the lag, so those histories share a value.
        horizon = age + 1 - int(LAG)
        start, quit = np.triu_indices(horizon + 1)
        distinct = np.zeros((len(DOSES), horizon + 1, horizon + 1))
        distinct[:, start, quit] = death_hazard(sex, age + 0.5, start, quit, DOSES[:, None])[0]
        within = np.minimum(events, horizon)
        table[..., age] = distinct[:, within[:, None], within]
    table.flags.writeable = False
    return table
