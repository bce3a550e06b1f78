"""Yearly hazards by age in one period: those published, those suppressed, and those of later years."""

from dataclasses import dataclass

import numpy as np
from scipy.optimize import brentq

from cancercast_models.arrays import Flags, Floats, Ints
from cancercast_models.survivors.survival.background import Background
from cancercast_models.survivors.survival.published import ALL_AGES, AgeCells, Published

_RECENT_YEARS = 3
_LEAST_HAZARD = 1e-3


@dataclass(frozen=True)
class Curves:
    hazards: Floats  # (C, K)
    excess: Floats  # (C, K) over the background
    source: Ints  # (C,) the row of the published cell that each age rests on


def yearly_hazards(published: Published, rows: Flags, shape: Floats | None = None) -> Floats:
    """Hazards to the last year of one curve. A gap between its cells is shared out as `shape` is, or evenly."""
    years = published.years[rows]
    if not len(years):
        return np.empty(0)
    weights = np.ones(years[-1])
    if shape is not None:
        weights = np.maximum(shape[np.minimum(np.arange(years[-1]), len(shape) - 1)], 1e-9)
    clock = np.concatenate([[0.0], np.cumsum(weights)])
    return np.diff(np.interp(clock, clock[np.append(0, years)], np.append(0.0, published.hazard[rows])))


def mixture(hazards: Floats, cases: Floats) -> Floats:
    """(K,) the cumulative hazard of all ages together."""
    return np.asarray(-np.log(cases @ np.exp(-np.cumsum(hazards, axis=1)) / cases.sum()))


def curves_by_age(
    published: Published, period: float, cells: AgeCells, cases: Floats, background: Background
) -> Curves:
    """As far as the longest curve by age goes, which is no years at all if there is none.

    A year that an age lacks takes the excess hazard of the nearest group that has it, the older of two.
    """
    known = published.is_known & (published.period == period)
    overall = known & (published.age_from == ALL_AGES)
    shape = yearly_hazards(published, overall) if overall.any() else None
    groups = [known & (published.age_from == age) for age in np.unique(published.age_from[known & ~overall])]
    if not groups:
        nothing = np.empty((len(cells.mid), 0))
        return Curves(nothing, nothing, np.full(len(cells.mid), np.flatnonzero(overall)[-1]))
    groups.reverse()
    last_rows = np.array([np.flatnonzero(rows)[-1] for rows in groups])
    years = published.years[last_rows].max()
    other_causes = background.hazards(cells.mid, years)
    inside = np.array([published.ages_of(row, cells) for row in last_rows])
    own = np.full((len(groups), years), np.nan)
    for at, rows in enumerate(groups):
        own[at, : published.years[last_rows[at]]] = yearly_hazards(published, rows, shape)
    weights = inside * cases
    own_excess = own - weights @ other_causes / weights.sum(axis=1, keepdims=True)
    apart = np.where(inside[:, :, None], np.abs(cells.mid[:, None] - cells.mid), np.inf).min(axis=1)
    donor = np.where(np.isnan(own)[:, None, :], np.inf, apart[:, :, None]).argmin(axis=0)
    year, cell = np.arange(years), np.arange(len(cells.mid))[:, None]
    excess = own_excess[donor, year]
    hazards = np.where(inside[donor, cell], own[donor, year], other_causes + np.maximum(excess, 0))
    return Curves(hazards, excess, last_rows[donor[:, 0]])


def extended(curves: Curves, overall: Floats, cases: Floats, other_causes: Floats, kept: float) -> Floats:
    """(C, K) hazards for as many years as `other_causes` (C, K) has.

    While the hazards of all ages together (`overall`) last, each age's recent excess is scaled so that the
    ages, mixed as the cases are, have that hazard. After that the recent excess goes on, times `kept` a year.
    """
    by_age, years = curves.hazards.shape[1], other_causes.shape[1]
    last = max(by_age, len(overall))
    hazards, excess = np.zeros((2, len(cases), years))
    hazards[:, :by_age], excess[:, :by_age] = curves.hazards, curves.excess
    pattern = np.maximum(_recent(curves.excess), _LEAST_HAZARD) if by_age else np.ones(len(cases))
    for year in range(by_age, last):
        alive = cases * np.exp(-hazards[:, :year].sum(axis=1))
        excess[:, year] = pattern * _scale(alive / alive.sum(), other_causes[:, year], pattern, overall[year])
        hazards[:, year] = np.maximum(other_causes[:, year] + excess[:, year], 0)
    fading = kept ** np.arange(1, years - last + 1)
    hazards[:, last:] = other_causes[:, last:] + np.maximum(_recent(excess[:, :last]), 0)[:, None] * fading
    return hazards


def _recent(excess: Floats) -> Floats:
    """The mean of the last years, without the first, which is unlike the rest, unless it is the only one."""
    years = excess.shape[1]
    return np.asarray(excess[:, max(years - _RECENT_YEARS, min(years - 1, 1)) :].mean(axis=1))


def _scale(alive: Floats, other_causes: Floats, pattern: Floats, wanted: float) -> float:
    def gap(scale: float) -> float:
        return float(alive @ np.exp(-np.maximum(other_causes + scale * pattern, 0)) - np.exp(-wanted))

    nobody_dies = -float((other_causes / pattern).max())
    if gap(nobody_dies) <= 0:
        return 0.0 if wanted > 1e-9 else nobody_dies
    return float(brentq(gap, nobody_dies, (wanted + 1) / pattern.min()))
