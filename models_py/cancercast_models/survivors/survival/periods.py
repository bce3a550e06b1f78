"""How the cumulative hazard differs between periods, and its trend."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from cancercast_models.arrays import Flags, Floats, Ints
from cancercast_models.survivors.survival.published import ALL_AGES, AgeCells, Published

_NEWTON_STEPS = 12


@dataclass(frozen=True)
class Trend:
    """The yearly change in the log cumulative hazard."""

    slope: float = 0.0
    error: float = 0.0
    is_fitted: bool = False


def at_one_case_mix(
    published: Published, hazards: Floats, mixes: Mapping[float, Floats], mix: Floats
) -> Published:
    """Takes the ageing of patients out of the cells for all ages, where it would hide improvement.

    Each cell gives the multiple of `hazards` (C, K) under which its period's cases would have its survival.
    Its new cumulative hazard is that multiple of what `hazards` give for the cases `mix`.
    """
    rows = np.flatnonzero(published.is_known & (published.age_from == ALL_AGES) & (published.hazard > 0))
    if not len(rows):
        return published
    cumulative, wanted = hazards.cumsum(axis=1).T[published.years[rows] - 1] + 1e-9, published.hazard[rows]
    shares = np.array([mixes[period] / mixes[period].sum() for period in published.period[rows]])
    multiple = np.zeros(len(rows))
    for _ in range(_NEWTON_STEPS):  # from below, on a concave function, so it cannot overshoot
        alive = shares * np.exp(-multiple[:, None] * cumulative)
        total = alive.sum(axis=1)
        multiple += (wanted + np.log(total)) * total / np.vecdot(alive, cumulative)
    observed = published.observed.copy()
    observed[rows] = (np.exp(-cumulative) @ mix / mix.sum()) ** multiple
    return replace(published, observed=observed)


def period_ratios(
    published: Published,
    errors: Floats,
    period: float,
    cells: AgeCells,
    by_age: Floats,
    overall: Floats,
    years: int,
) -> tuple[Floats, float]:
    """(C, K) a period's cumulative hazard over the reference period's, and the error of its log.

    `by_age` (C, any) and `overall` are the reference's cumulative hazards. An age takes its own ratio, or else
    that of all ages, or else the other ages' mean. The last year's ratio holds for later years.
    """
    known = published.is_known & (published.period == period) & (published.hazard > 0)
    found: dict[int, tuple[Flags, Floats, float]] = {}
    for age in np.unique(published.age_from[known]):
        rows = np.flatnonzero(known & (published.age_from == age))
        inside = published.ages_of(rows[0], cells)
        reference = overall if age == ALL_AGES else by_age[inside].mean(axis=0)
        rows = rows[published.years[rows] <= len(reference)]
        rows = rows[reference[published.years[rows] - 1] > 0]
        if len(rows):
            logs = np.log(published.hazard[rows] / reference[published.years[rows] - 1])
            curve = np.interp(np.arange(1, years + 1), published.years[rows], logs)
            found[int(age)] = inside, curve, errors[rows[-1]] ** -2
    if not found:
        return np.full((len(cells.mid), years), np.nan), 0.0
    pooled = [found.pop(ALL_AGES)] if ALL_AGES in found else list(found.values())
    precision = [weight for *_, weight in pooled]
    common = np.average([curve for _, curve, _ in pooled], axis=0, weights=precision)
    ratios = np.tile(common, (len(cells.mid), 1))
    for inside, curve, _ in found.values():
        ratios[inside] = curve
    return np.exp(ratios), float(sum(precision) ** -0.5)


def fit_trend(published: Published, errors: Floats, years: int) -> Trend:
    """Weighted least squares over the periods that end in the last `years`, and at least the last two.

    It uses all ages together if it can, and else one slope for all age groups, each at the longest time since
    diagnosis that two periods have.
    """
    known = published.is_known & (published.hazard > 0)
    ends = np.unique(published.period_to[known])
    if len(ends) < 2:
        return Trend()
    recent = known & (published.period_to >= min(ends[-1] - years + 1, ends[-2]))
    lines = {
        age: rows
        for age in np.unique(published.age_from[recent])
        if len(rows := _longest_line(published, recent & (published.age_from == age)))
    }
    if not lines:
        return Trend()
    used = [lines[ALL_AGES]] if ALL_AGES in lines else list(lines.values())
    weight = errors[np.concatenate(used)] ** -2
    time, level = (
        np.concatenate([values[rows] - np.average(values[rows], weights=errors[rows] ** -2) for rows in used])
        for values in (published.period, np.log(np.where(known, published.hazard, 1)))
    )
    information = weight @ time**2
    slope = weight @ (time * level) / information
    spare = len(time) - len(used) - 1
    dispersion = max(weight @ (level - slope * time) ** 2 / spare, 1) if spare else 1
    return Trend(float(slope), float(np.sqrt(dispersion / information)), is_fitted=True)


def _longest_line(published: Published, rows: Flags) -> Ints:
    years, periods = np.unique(published.years[rows], return_counts=True)
    return np.flatnonzero(rows & (published.years == years[periods > 1].max(initial=0)))
