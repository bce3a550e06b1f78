"""The demo's files on smoking, screening and testing: the true exposures, as they would be published."""

from collections.abc import Sequence

import numpy as np
import polars as pl

from cancercast.demo import exposures
from cancercast.demo.country import (
    AGE_STARTS,
    FIRST_YEAR,
    LAST_OBSERVED_YEAR,
    REGION,
    SEXES,
    Floats,
)
from cancercast.demo.population import population

_AGES = np.arange(90.0)
_SURVEY_YEARS = (1945, 1955, 1964, 1970, *range(1974, LAST_OBSERVED_YEAR + 1, 5))
_SURVEY_BANDS = (15, 25, 35, 45, 55, 65, 75)
_PEOPLE_ASKED = 4000  # in each sex and band
_RELATIVE_RISKS = {"lung": (15, 4), "larynx": (10, 3), "oesophagus": (4, 2), "bladder": (3, 2)}


def smoking_files(random: np.random.Generator) -> dict[str, str]:
    people = _people()
    surveys = []
    for year in _SURVEY_YEARS:
        for sex, living in zip(SEXES, people[:, max(year - FIRST_YEAR, 0)], strict=True):
            smokers = exposures.smoking_prevalence(sex, np.array(1.0 * year), _AGES) * living
            shares = np.add.reduceat(smokers, _SURVEY_BANDS) / np.add.reduceat(living, _SURVEY_BANDS)
            found = random.binomial(_PEOPLE_ASKED, shares) / _PEOPLE_ASKED
            surveys += [(sex, year, *row) for row in zip(_bands(_SURVEY_BANDS), found.round(4), strict=True)]
    years = np.arange(1920, LAST_OBSERVED_YEAR + 1)
    living = people[:, np.maximum(years - FIRST_YEAR, 0)]
    smoked = np.array([exposures.cigarettes(sex, years[:, None].astype(np.float64), _AGES) for sex in SEXES])
    sales = (smoked * living).sum(axis=(0, 2)) / living[:, :, 15:].sum(axis=(0, 2))
    sold = pl.DataFrame(
        {"Entity": REGION, "Year": years, "Sales of cigarettes per adult per day": sales.round(2)}
    )
    risks = [
        (site, status, risk)
        for site, pair in _RELATIVE_RISKS.items()
        for status, risk in zip(("current", "former"), pair, strict=True)
    ]
    return {
        "smoking_surveys.csv": _csv(surveys, "sex", "year", "age_group", "smoking_prevalence"),
        "cigarette_sales.csv": sold.write_csv(),
        "tar_yields.csv": _csv(
            [(year, float(mg)) for year, mg in exposures.TAR_YIELD.items()], "year", "tar_yield"
        ),
        "relative_risks.csv": pl.DataFrame(
            risks, ["site", "smoking_status", "relative_risk"], orient="row"
        ).write_csv(),
    }


def screening_files(random: np.random.Generator) -> dict[str, str]:
    screened = [
        ("female", year, f"{age}-{age + 4}", round(100 * float(share), 1))
        for year in range(1991, LAST_OBSERVED_YEAR + 1)
        for age in range(50, 75, 5)
        for share in [exposures.screening_participation("female", np.array(1.0 * year), np.array(1.0 * age))]
    ]
    bands, men, tests = tuple(exposures.PSA_BANDS), _people()[0], []
    for year in range(1990, LAST_OBSERVED_YEAR + 1):
        expected = np.add.reduceat(
            exposures.psa_rate("male", np.array(1.0 * year), _AGES) * men[year - FIRST_YEAR], bands
        )
        tests += [
            (66655, "male", year, *row) for row in zip(_bands(bands), random.poisson(expected), strict=True)
        ]
    return {
        "screening.csv": _csv(screened, "sex", "year", "age_group", "screening_participation_percent"),
        "psa_tests.csv": _csv(tests, "item", "sex", "year", "age_group", "services"),
    }


def _people() -> Floats:
    """By sex, year and single age."""
    return np.repeat(population() / 5, len(_AGES) // len(AGE_STARTS), axis=2)


def _bands(first_ages: tuple[int, ...]) -> list[str]:
    return [*(f"{age}-{age + 9}" for age in first_ages[:-1]), f"{first_ages[-1]}+"]


def _csv(rows: Sequence[tuple[object, ...]], *headings: str) -> str:
    return (
        pl.DataFrame(rows, headings, orient="row")
        .select(pl.lit(REGION).alias("region"), pl.all())
        .write_csv()
    )
