"""What a series' counts say about the surface, in a form that any prior can be tried against cheaply."""

from dataclasses import dataclass

import numpy as np

from cancercast_models.arrays import Floats
from cancercast_models.interface import History, Unfit
from cancercast_models.learned import Prior
from cancercast_models.methods.auto.discounting import discounted
from cancercast_models.methods.auto.surface import YEARS_USED, Grid, design, precision
from cancercast_models.numerics.linear import apply
from cancercast_models.numerics.poisson import count_deviance, fit_poisson
from cancercast_models.numerics.recent_rates import recent_totals

# Log rates are fitted about this typical rate, so that their prior can have a mean of zero.
TYPICAL_RATE = 3e-4
FEWEST_YEARS = 5
FEWEST_CASES = 10
_RECENT_YEARS = 5
# No cell is trusted to better than 3%, however many cases it has.
_DISPERSION = 0.03**2
# Loose, so that the first fit stays near the counts whatever prior suits them best.
_FIRST_PRIOR = Prior(noise=0.04, step=0.06, slope=0.02, cohort_slope=0.02, age_slope=0.02)
_TOLERANCE = 1e-3


@dataclass(frozen=True)
class Evidence:
    """Near its first fit, one series' log likelihood of coefficients b is b' score - b' information b / 2."""

    grid: Grid
    information: Floats  # (P, P)
    score: Floats  # (P,)
    counts: Floats  # (T, A)
    exposure: Floats  # (T, A)
    recent_cases: float  # in the last five fitted years
    passing: Floats  # (T,) the log effect that was taken out of each year
    steps: Floats  # (T,) the lasting log step that starts in each year

    @property
    def age_shares(self) -> Floats:
        """(A,) of all the cases."""
        return np.asarray(self.counts.sum(axis=0) / self.counts.sum())

    @property
    def fitted_years(self) -> int:
        return int((self.exposure > 0).any(axis=1).sum())

    def deviance(self, coefficients: Floats) -> float:
        """Poisson deviance of a surface."""
        means = self.exposure.ravel() * TYPICAL_RATE * np.exp(design(self.grid) @ coefficients)
        return float(count_deviance(self.counts.reshape(1, -1), means[None])[0])


def gather_evidence(history: History, discount: bool = True) -> list[Evidence | Unfit]:
    """Laplace's approximation to each series' likelihood, from its last 30 calendar years."""
    nothing = np.zeros(history.fitted.shape)
    passing = (history.passing if discount and history.passing is not None else nothing)[:, -YEARS_USED:]
    steps = (nothing if history.steps is None else history.steps)[:, -YEARS_USED:]
    exposure = history.exposure[:, -YEARS_USED:]
    counts = discounted(history.counts[:, -YEARS_USED:], exposure, passing)
    grid = Grid(tuple(history.age_mid.tolist()), counts.shape[1])
    penalty = precision(grid, _FIRST_PRIOR)[0]
    fit = fit_poisson(
        design(grid),
        counts.reshape(len(counts), -1),
        TYPICAL_RATE * exposure.reshape(len(counts), -1),
        penalty=penalty,
        dispersion=np.full(len(counts), _DISPERSION),
        tolerance=_TOLERANCE,
    )
    scores = apply(fit.information, fit.coefficients)
    recent_cases = recent_totals(history, _RECENT_YEARS)[0].sum(axis=1)
    results: list[Evidence | Unfit] = []
    for at, converged in enumerate(fit.converged):
        information = fit.information[at] - penalty
        cells, events = (counts[at], exposure[at]), (passing[at], steps[at])
        evidence = Evidence(grid, information, scores[at], *cells, float(recent_cases[at]), *events)
        results.append(_objection(evidence, converged) or evidence)
    return results


def _objection(evidence: Evidence, converged: bool) -> Unfit | None:
    if evidence.fitted_years < FEWEST_YEARS:
        return Unfit(f"a trend needs counts for at least {FEWEST_YEARS} of the last {YEARS_USED} years")
    if evidence.counts.sum() < FEWEST_CASES:
        return Unfit(f"a trend needs at least {FEWEST_CASES} cases in the last {YEARS_USED} years")
    return None if converged else Unfit("its fit did not converge")
