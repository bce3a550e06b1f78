"""Survival and treatment tables whose consequences can be worked out by hand."""

import numpy as np

from cancercast_models.survivors.survival import Published
from support.projects import AGES

_ANALYSIS = """
[analyses.{name}]
measures = "incidence"
methods = "constant_rate"
describe_trends = false
project_to = 2030
"""


def analysis(name, *lines):
    return _ANALYSIS.format(name=name) + "\n".join(lines) + "\n"


def survival_rows(site="lung", hazard=0.2, years=range(1, 6), ages=AGES, margin=0.0, **more):
    """The same constant hazard at every age."""
    return [
        {
            "site": site,
            "sex": "persons",
            "period": "2015-2019",
            "age_group": age,
            "years_since_diagnosis": year,
        }
        | {"observed_survival": (alive := np.exp(-hazard * year))}
        | {"lower": alive * np.exp(-margin * hazard * year), "upper": alive * np.exp(margin * hazard * year)}
        | more
        for age in ages
        for year in years
    ]


def pathway_files(site="lung"):
    return {
        "stage.csv": f"site,stage,stage_share,stage_survival\n{site},early,0.6,0.8\n{site},late,0.4,0.1\n",
        "treatment.csv": "site,stage,treatment,treated_share\n"
        f"{site},early,surgery,0.9\n{site},late,surgery,0.2\n{site},late,both,0.3\n{site},relapse,both,0.5\n",
        "recurrence.csv": "site,recurrence,years_since_diagnosis,recurrence_risk\n"
        f"{site},relapse,1-5,0.1\n{site},relapse,6+,0.02\n",
    }


DELAY = """treatment_delay.year = 2022
treatment_delay.disruptions = [{ months = 3, weeks = 4 }, { months = 12, weeks = [4, 26, 52, 60] }]
treatment_delay.hazard_ratios = [
    { treatment = "surgery", ratio = 1.06, lower = 1.01, upper = 1.12 },
    { treatment = "both", ratio = 1.13, lower = 1.09, upper = 1.17 },
]"""


def published(cells, by_follow_up=False):
    """From rows of a period's middle year, first and last age, years, observed survival and maybe relative."""
    rows = np.array(sorted(((*cell, np.nan)[:6] for cell in cells), key=lambda cell: cell[3]), dtype=float)
    period, age_from, age_to, years = rows[:, :4].T.astype(np.int64)
    unknown = np.full(len(rows), np.nan)
    return Published(
        "test",
        by_follow_up,
        period - 2,
        period + 2,
        age_from,
        age_to,
        years,
        rows[:, 4],
        unknown,
        unknown,
        rows[:, 5],
    )
