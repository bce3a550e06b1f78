"""Invented smoking histories: an epidemic that peaks in men first, and in women a generation later."""

import numpy as np
import polars as pl

from cancercast.demo.country import REGION, SEXES

_BIRTH_YEARS = np.arange(1890, 2031, 10)
_AGE_STARTS = np.arange(10, 100, 5)
_PEAK_COHORT = np.array([1925, 1950])
_PEAK_INITIATION = np.array([0.13, 0.075])
_PEAK_CIGARETTES = np.array([22, 17])
_DEATH_AT_70 = np.array([0.02, 0.013])
_SMOKERS_RELATIVE_RISK = 2.3


def history_files(_random: np.random.Generator) -> dict[str, str]:
    """A tidy table, as coarse as a country without CISNET's surveys might have."""
    sex, born, first_age = (
        grid.ravel() for grid in np.meshgrid([0, 1], _BIRTH_YEARS, _AGE_STARTS, indexing="ij")
    )
    age = first_age + 2.5
    epidemic = np.exp(-0.5 * ((born - _PEAK_COHORT[sex]) / 28) ** 2)
    awareness = np.interp(born + age, [1955, 2010], [0.2, 1.0])
    never = _DEATH_AT_70[sex] * np.exp(0.095 * (age - 70) - 0.01 * (np.minimum(born, 1980) - 1930))
    table = pl.DataFrame(
        {
            "region": REGION,
            "sex": np.array(SEXES)[sex],
            "birth_year": born,
            "age": [f"{start}-{start + 4}" for start in first_age],
            "initiation": _PEAK_INITIATION[sex]
            * (0.25 + 0.75 * epidemic)
            * np.exp(-0.5 * ((age - 18) / 4.5) ** 2),
            "cessation": awareness * np.interp(age, [12.5, 17.5, 50, 80], [0, 0.02, 0.03, 0.07]),
            "cigarettes_per_day": _PEAK_CIGARETTES[sex]
            * (0.6 + 0.4 * epidemic)
            * np.interp(age, [12, 30], [0.5, 1]),
            "death_never": never,
            "death_current": 1 - (1 - never) ** _SMOKERS_RELATIVE_RISK,
        }
    )
    return {"smoking_histories.csv": table.write_csv(float_precision=5)}
