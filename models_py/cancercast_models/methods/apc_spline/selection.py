"""Chooses each series' form and knots."""

from dataclasses import dataclass

import numpy as np
from scipy.special import chdtrc

from cancercast_models.arrays import Flags, Floats, Ints
from cancercast_models.methods.apc_spline.candidates import COHORT, PERIOD, Candidates
from cancercast_models.methods.apc_spline.search import Search

_SIGNIFICANCE = 0.05


@dataclass(frozen=True)
class Selection:
    candidate: Ints  # (S,) -1 where nothing could be fitted
    dropped_at: Floats  # (S, 3) the p-value at which a curve was dropped; NaN if it was not


def select(search: Search, candidates: Candidates, form: str) -> Selection:
    """Knots by BIC within the form. The automatic form drops curves one at a time, the weakest first."""
    size = len(search.cells)
    series = np.arange(size)
    wanted = np.tile([True, form != "ac", form != "ap"], (size, 1))
    chosen = _best_or_simpler(search, candidates, wanted)
    dropped_at = np.full((size, 3), np.nan)
    testing = (chosen >= 0) & (form == "auto")
    while testing.any():
        p_values = _p_values(search, candidates, chosen, testing)
        weakest, p_value = p_values.argmax(axis=1), p_values.max(axis=1)
        testing = p_value > _SIGNIFICANCE
        dropped_at[series[testing], weakest[testing]] = p_value[testing]
        left = candidates.knots[candidates.without[chosen, weakest]] > 0
        allowed = candidates.with_curves(left[:, PERIOD], left[:, COHORT]) & testing[:, None]
        chosen = np.where(testing, search.best(allowed), chosen)
    return Selection(chosen, dropped_at)


def _best_or_simpler(search: Search, candidates: Candidates, wanted: Flags) -> Ints:
    """The best candidate with the wanted curves (S, 3) or, failing that, with only some of them."""
    chosen = search.best(candidates.with_curves(wanted[:, PERIOD], wanted[:, COHORT]))
    if (chosen >= 0).all():
        return chosen
    simpler = ((candidates.knots > 0) <= wanted[:, None, :]).all(axis=2)
    return np.where(chosen >= 0, chosen, search.best(simpler & (chosen < 0)[:, None]))


def _p_values(search: Search, candidates: Candidates, chosen: Ints, testing: Flags) -> Floats:
    """(S, 3) likelihood-ratio tests of the chosen period and cohort curves; zero where there is none."""
    series = np.arange(len(chosen))[:, None]
    full, reduced = chosen[:, None], candidates.without[chosen]
    freedom = search.parameters[series, full] - search.parameters[series, reduced]
    tested = testing[:, None] & (freedom > 0) & np.isin(np.arange(3), (PERIOD, COHORT))
    wanted = np.zeros(search.deviance.shape, dtype=bool)
    wanted[np.nonzero(tested)[0], reduced[tested]] = True
    search.fit(wanted)
    gain = np.where(tested, search.deviance[series, reduced], np.inf)
    gain -= np.where(tested, search.deviance[series, full], 0.0)
    return np.asarray(chdtrc(np.maximum(freedom, 1), np.maximum(gain, 0)))
