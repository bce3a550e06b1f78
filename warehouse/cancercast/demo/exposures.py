"""The synthetic country's true smoking, screening and testing, as functions of year and single age."""

import numpy as np
from numpy.typing import ArrayLike

from cancercast.demo.country import Floats

# Each of these is interpolated between the years or ages given. Women took up smoking a generation later.
_EVER_SMOKED = {
    "male": {1860: 0.45, 1920: 0.78, 1950: 0.66, 1980: 0.45, 2020: 0.25},
    "female": {1860: 0.02, 1900: 0.2, 1940: 0.62, 1975: 0.45, 2020: 0.2},
}
_SMOKING_AT_AGE = {12: 0.0, 20: 1.0, 40: 0.95, 65: 0.65, 90: 0.25}
_NOT_YET_QUIT = {1965: 1.0, 1995: 0.68, 2024: 0.48, 2100: 0.2}
# A slump, a war, health scares, price wars and rises in tax leave the marks by which a lag can be found.
_CIGARETTES_PER_SMOKER = {
    **{1920: 8.0, 1929: 11, 1932: 8, 1939: 12, 1944: 18, 1947: 14, 1962: 23, 1965: 19},
    **{1973: 25, 1976: 20, 1982: 24, 1985: 19, 1991: 21, 1994: 17, 1997: 22, 2002: 10, 2024: 8},
}
TAR_YIELD = {1950: 30.0, 1965: 27, 1980: 17, 1995: 12, 2010: 10, 2024: 10}
_SCREENED = {1990: 0.0, 1998: 0.5, 2005: 0.52, 2012: 0.36, 2019: 0.5, 2020: 0.38, 2021: 0.52, 2024: 0.6}
_SCREENED_FROM_70 = {2013: 0.0, 2016: 1.0}
_PSA_TESTS = {1989: 0.0, 1994: 0.26, 1997: 0.17, 2002: 0.24, 2008: 0.44, 2012: 0.4, 2014: 0.3, 2019: 0.25}
_PSA_GROWTH_AFTER_2019 = 0.01
PSA_BANDS = {35: 0.1, 45: 0.6, 55: 1.0, 65: 1.2, 75: 0.8, 85: 0.4}  # by first age, relative to 55-64


def smoking_prevalence(sex: str, year: Floats, age: Floats) -> Floats:
    return _at(_EVER_SMOKED[sex], year - age) * _at(_SMOKING_AT_AGE, age) * _at(_NOT_YET_QUIT, year)


def cigarettes(sex: str, year: Floats, age: Floats) -> Floats:
    """Per person a day."""
    return smoking_prevalence(sex, year, age) * _at(_CIGARETTES_PER_SMOKER, year)


def tar_exposure(sex: str, year: Floats, age: Floats) -> Floats:
    """Milligrams per person a day."""
    return cigarettes(sex, year, age) * _at(TAR_YIELD, year)


def screening_participation(_sex: str, year: Floats, age: Floats) -> Floats:
    invited = np.where(age < 70, age >= 50, (age < 75) * _at(_SCREENED_FROM_70, year))
    return np.asarray(_at(_SCREENED, year) * invited)


def psa_rate(_sex: str, year: Floats, age: Floats) -> Floats:
    by_age = np.array([0, *PSA_BANDS.values()])[np.searchsorted(list(PSA_BANDS), age, side="right")]
    return np.asarray(
        _at(_PSA_TESTS, year) * np.exp(_PSA_GROWTH_AFTER_2019 * np.maximum(year - 2019, 0)) * by_age
    )


def _at(values: dict[int, float], where: ArrayLike) -> Floats:
    return np.asarray(np.interp(np.asarray(where), list(values), list(values.values())))
