"""Cohort effects as broken lines, so that they need no square table of ages and periods."""

import numpy as np

from cancercast_models.arrays import Floats
from cancercast_models.numerics.periods import PERIOD_YEARS


def cohort_nodes(times: Floats, age_mid: Floats) -> Floats:
    """(C,) evenly spaced birth times, from the oldest cohort of a table of periods to the youngest.

    They are about five years apart, or as far as the age groups if those are wider: closer nodes would
    not be identified. With five-year groups and whole periods, they are exactly the table's diagonals.
    """
    spacing = max(PERIOD_YEARS, np.median(np.diff(age_mid)) if len(age_mid) > 1 else 0)
    oldest, youngest = times[0] - age_mid[-1], times[-1] - age_mid[0]
    return np.linspace(oldest, youngest, max(1, round((youngest - oldest) / spacing)) + 1)


def steps_between(born: Floats, nodes: Floats) -> Floats:
    """(..., C - 1) columns that each rise from 0 at one node to 1 at the next, and are flat elsewhere."""
    return np.clip((born[..., None] - nodes[:-1]) / np.diff(nodes), 0.0, 1.0)
