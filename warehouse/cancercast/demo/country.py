"""The synthetic country's name, and the years, sexes and ages of its tables."""

import numpy as np
import polars as pl
from numpy.typing import NDArray

Floats = NDArray[np.float64]

REGION = "Synthetica (synthetic)"
FIRST_YEAR = 1985
LAST_OBSERVED_YEAR = 2024
LAST_YEAR = 2050

SEXES = ("male", "female")
YEARS = np.arange(FIRST_YEAR, LAST_YEAR + 1)
AGE_STARTS = np.arange(0, 90, 5)
AGE_GROUPS = (*(f"{age}-{age + 4}" for age in AGE_STARTS[:-1]), "85+")
MID_AGES = np.append(AGE_STARTS[:-1] + 2.5, 89.0)


def as_rows(values: Floats, name: str) -> pl.DataFrame:
    """An array of shape (sexes, years, age groups) as rows of sex, year, age_group and `name`."""
    sex, year, age = np.indices(values.shape).reshape(3, -1)
    return pl.DataFrame(
        {
            "sex": pl.Series(SEXES).gather(sex),
            "year": YEARS[year],
            "age_group": pl.Series(AGE_GROUPS).gather(age),
            name: values.ravel(),
        }
    )
