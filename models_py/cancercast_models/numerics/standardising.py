"""Weights for directly standardised rates."""

import numpy as np

from cancercast_models.arrays import Floats, Ints

POOLED_FROM = 85  # standard populations end with one open group


def weight_per_case(standard: Floats, person_years: Floats, age_from: Ints | Floats) -> Floats:
    """What one case adds to the rate, by age on the last axis. The groups from 85 count as one."""
    standard, person_years = (
        np.array(part, dtype=float) for part in np.broadcast_arrays(standard, person_years)
    )
    pooled = (age_from >= POOLED_FROM) & (standard > 0)
    for part in (standard, person_years):
        np.copyto(part, part.sum(axis=-1, keepdims=True, where=pooled), where=pooled)
    return np.divide(standard, person_years, out=np.zeros_like(standard), where=person_years > 0)
