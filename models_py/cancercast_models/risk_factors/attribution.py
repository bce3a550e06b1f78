"""The share of a cancer that is attributed to smoking. Axes: Y years, X single ages, A age groups."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from cancercast_models.arrays import Floats, Ints
from cancercast_models.interface import Driver
from cancercast_models.risk_factors.covariate import Covariate, by_age_group, group_members
from cancercast_models.risk_factors.smoking import CURRENT, FORMER

RISKS = "relative_risks"
DRIVERS = (CURRENT, FORMER, RISKS)


@dataclass(frozen=True)
class RelativeRisks:
    """(X,) each, against never smokers; 1 at ages for which none is given."""

    current: Floats
    former: Floats

    def known_at(self, year: int) -> "RelativeRisks":
        return self


def risk_multiple(
    drivers: Mapping[str, Driver],
    years: Ints,
    age_from: Ints,
    age_mid: Floats,
    lag: int,
    changed: bool = True,
) -> Floats | str:
    """(Y, A) everyone's risk over never smokers': 1 + sum P_i (RR_i - 1) = 1/(1 - F). Or why it is unknown.

    Prevalence is that of the same ages `lag` years before; in the baseline unless `changed`.
    """
    current, former, risks = (drivers.get(name) for name in DRIVERS)
    if not isinstance(risks, RelativeRisks):
        return "no file gives relative risks for its site and sex"
    if not isinstance(current, Covariate) or not isinstance(former, Covariate):
        return f"there are no data on {CURRENT}"
    ages = np.asarray(group_members(age_from, age_mid).any(axis=0))
    if missing := current.missing(years - lag, ages) or former.missing(years - lag, ages):
        return f"{CURRENT} has no values for {missing}"
    smokers, quitters = current.baseline.values(years - lag), former.baseline.values(years - lag)
    if changed:
        smokers, quitters = current.values(years - lag), former.values(years - lag)
        if current.change and not former.change:
            # Those whom a scenario stops smoking have quit, and keep a former smoker's risk.
            quitters = quitters + replace(current, change=None).values(years - lag) - smokers
    quitters = np.clip(quitters, 0, 1 - smokers)
    return by_age_group(1 + smokers * (risks.current - 1) + quitters * (risks.former - 1), age_from, age_mid)
