"""Seeded synthetic registries: 30 years of 18 age groups, with a drift and a cohort wave in each series."""

from itertools import product
from pathlib import Path

import numpy as np
import polars as pl

from cancercast_models.arrays import Floats

YEARS = np.arange(1990, 2045)
OBSERVED = 30
AGE_FROM = np.arange(18) * 5
AGE_MID = AGE_FROM.astype(np.float64) + 2.5
AGE_GROUPS = [*(f"{age}-{age + 4}" for age in AGE_FROM[:-1]), "85+"]
SEXES, MEASURES = ("male", "female"), ("incidence", "mortality")
SITES = [f"site {number}" for number in range(20)]
SERIES_PER_REGION = len(SEXES) * len(MEASURES) * len(SITES)
_REGIONS_PER_FILE = 25


def people(random: np.random.Generator) -> Floats:
    """(years, ages) an ageing population of one sex."""
    size = random.uniform(6e4, 2e5) * np.exp(-((AGE_MID / 75) ** 3))
    return np.asarray(np.round(size * (1.002 + AGE_MID / 6000) ** (YEARS[:, None] - YEARS[0])))


def cases(random: np.random.Generator, population: Floats) -> Floats:
    """(observed years, ages)."""
    level, drift, phase = random.uniform([5e-4, -0.02, 0], [3e-3, 0.02, 6])
    year = YEARS[:OBSERVED, None]
    trend = drift * (year - 2005) + 0.15 * np.sin((year - AGE_MID) / 14 + phase)
    return np.asarray(
        random.poisson(population[:OBSERVED] * level * (AGE_MID / 70) ** 5 * np.exp(trend)), float
    )


def write_project(folder: Path, regions: int, method: str) -> None:
    random = np.random.default_rng(1)
    data = folder / "data"
    data.mkdir(parents=True)
    for first in range(0, regions, _REGIONS_PER_FILE):
        counts, populations = [], []
        for number, sex in product(range(first, min(first + _REGIONS_PER_FILE, regions)), SEXES):
            population, place = people(random), {"region": f"Synthetic {number}", "sex": sex}
            populations.append(_rows("population", population, **place))
            for measure, site in product(MEASURES, SITES):
                counts.append(_rows("count", cases(random, population), measure=measure, site=site, **place))
        pl.concat(counts).write_csv(data / f"counts_{first}.csv")
        pl.concat(populations).write_csv(data / f"population_{first}.csv")
    (folder / "cancercast.toml").write_text(f'[analyses.bench]\nscheme = "source"\nmethods = ["{method}"]\n')


def _rows(name: str, values: Floats, **labels: str) -> pl.DataFrame:
    cells = {
        "year": np.repeat(YEARS[: len(values)], len(AGE_GROUPS)),
        "age_group": AGE_GROUPS * len(values),
        name: values.ravel().astype(np.int64),
    }
    return pl.DataFrame(cells).with_columns(**{column: pl.lit(text) for column, text in labels.items()})
