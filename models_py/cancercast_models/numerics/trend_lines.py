"""Straight and damped trends, and the options that several methods share for them."""

from typing import Annotated, Literal

import numpy as np
from pydantic import Field

from cancercast_models.arrays import Floats
from cancercast_models.interface import History, Options
from cancercast_models.numerics.modelled_ages import CASES_FOR_A_LEVEL, FEWEST_YEARS, years_ahead
from cancercast_models.numerics.table_regression import side_by_side

Trend = Literal["by_age", "common"]
Damping = Annotated[
    float,
    Field(gt=0, le=1, description="The share of the trend that is kept from each future year to the next."),
]

CASES_FOR_A_SLOPE = 50


class StraightTrendOptions(Options):
    trend: Trend = Field(
        "by_age",
        description=f"by_age gives each age group with {CASES_FOR_A_SLOPE} or more cases its own trend. "
        "common changes every age's rate in the same proportion, and needs fewer cases.",
    )
    years: int = Field(
        15, ge=FEWEST_YEARS, description="How many of the last fitted years the trend is fitted to."
    )

    @property
    def cases_at_an_age(self) -> int:
        return CASES_FOR_A_SLOPE if self.trend == "by_age" else CASES_FOR_A_LEVEL


def trend_design(times: Floats, ages: int, trend: Trend) -> Floats:
    """(Q, A, P) a level for each age, then the slope or slopes."""
    slopes = np.eye(ages) if trend == "by_age" else np.ones((ages, 1))
    return side_by_side(np.eye(ages), times[:, None, None] * slopes)


def damped_years(history: History, damping: float) -> Floats:
    """(H,) the years of trend that have passed after h years: D + D^2 + ... + D^h."""
    return np.cumsum(damping ** years_ahead(history))
