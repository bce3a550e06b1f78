"""Survival as registries publish it: binomial draws from known hazards, with small groups suppressed."""

import numpy as np
import polars as pl

from cancercast.demo.country import (
    AGE_GROUPS,
    FIRST_YEAR,
    LAST_OBSERVED_YEAR,
    MID_AGES,
    REGION,
    SEXES,
    Floats,
)
from cancercast.demo.population import population
from cancercast.demo.sites import SITES
from cancercast.demo.truth import site_rates

# The cancer's own hazard at age 65 in 2015: in the first year, and in the long run; and its yearly change.
_EXCESS = {
    "breast": (0.025, 0.012, -0.025),
    "colorectal": (0.14, 0.006, -0.018),
    "myeloma": (0.13, 0.09, -0.03),
}
_OTHER_CAUSES_AT_70 = (0.017, 0.011)
_YEARS_SINCE = np.arange(10)
_FEWEST_PUBLISHED = 50


def survival_files(random: np.random.Generator) -> dict[str, str]:
    people, rows = population(), []
    for name, (first, late, change) in _EXCESS.items():
        site = SITES[name]
        cases = site_rates(site, "incidence") * people / 1e5
        excess = np.outer(
            np.exp(0.02 * (MID_AGES - 65)), late + (first - late) * np.exp(-0.45 * _YEARS_SINCE)
        )
        for sex in np.flatnonzero(site.rate):
            other_causes = _OTHER_CAUSES_AT_70[sex] * np.exp(
                0.105 * (MID_AGES[:, None] + _YEARS_SINCE - 69.5)
            )
            for start in range(FIRST_YEAR + 5, LAST_OBSERVED_YEAR, 5):
                patients = random.poisson(cases[sex, start - FIRST_YEAR :][:5].sum(axis=0))
                hazards = other_causes + excess * np.exp(change * (start + 2 - 2015))
                alive = [patients]
                for hazard in hazards.T:
                    alive.append(random.binomial(alive[-1], np.exp(-hazard)))
                expected = patients[:, None] * np.exp(-np.cumsum(other_causes, axis=1))
                labels = {"region": REGION, "site": site.label, "icd10": site.icd10, "sex": SEXES[sex]}
                labels["period"] = f"{start}-{start + 4}"
                is_last = start + 4 == LAST_OBSERVED_YEAR
                rows += [labels | row for row in _published(np.column_stack(alive), expected, is_last)]
    return {"survival.csv": pl.DataFrame(rows).write_csv()}


def _published(alive: Floats, expected: Floats, is_last: bool) -> list[dict[str, str]]:
    """Only the last period is given by age, and past five years. `alive` starts at diagnosis."""
    curves = [("All ages", alive.sum(axis=0), expected.sum(axis=0), 10 if is_last else 5)]
    if is_last:
        curves += [(*curve, 5) for curve in zip(AGE_GROUPS, alive, expected, strict=True)]
    rows = []
    for age_group, counts, without_cancer, years in curves:
        for year in range(1, years + 1):
            values = ["n.p."] * 4
            if counts[0] >= _FEWEST_PUBLISHED:
                observed = counts[year] / counts[0]
                margin = 1.96 * np.sqrt(observed * (1 - observed) / counts[0])
                limits = np.clip([observed - margin, observed + margin], 0, 1)
                values = [
                    f"{value:.4f}" for value in (observed, *limits, counts[year] / without_cancer[year - 1])
                ]
            cells = dict(
                zip(("observed_survival", "lower", "upper", "relative_survival"), values, strict=True)
            )
            rows.append({"age_group": age_group, "years_since_diagnosis": str(year), **cells})
    return rows
