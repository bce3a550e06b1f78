"""Covariates from a formula, or from a few rows."""

import numpy as np

from cancercast_models.risk_factors.covariate import Covariate
from cancercast_models.risk_factors.measured import Measured
from cancercast_models.risk_factors.observations import AGES, Observations


def observations(*rows):
    """Each row is a year or a pair of years, a value, and its first and last age unless it is for all."""
    whole = [(*np.broadcast_to(when, 2), *(ages or (0, 199)), float(value)) for when, value, *ages in rows]
    return Observations(*map(np.array, zip(*whole, strict=True)))


def measured(formula, first=1900, last=2019, **rule):
    year, age = (axis.ravel() for axis in np.meshgrid(np.arange(first, last + 1), AGES, indexing="ij"))
    return Covariate(Measured(Observations(year, year, age, age, 1.0 * formula(year, age))), **rule)
