"""The shocks of a region's series, each of which also heeds what happened to the typical site in the same year."""

from dataclasses import dataclass, fields, replace

import numpy as np

from cancercast_models.arrays import Floats, Ints
from cancercast_models.learned import SHOCKS, ShockPrior
from cancercast_models.shocks.events import find_events
from cancercast_models.shocks.levels import UNSEEN, Levels, levels_of
from cancercast_models.shocks.smooth import PANDEMIC_YEARS, in_pandemic

YEARS_SEARCHED = 30
LIKELY = 0.5
# However many cases a series has, it speaks for its region no better than this.
_OWN_NOISE = 0.025
# A series' part in a shared shock differs from the typical one by this share of it.
_SPREAD = 0.6
_FURTHEST_Z = 2.0
# The weight of a series with a few hundred cases a year. In the median, larger ones count for no more.
_ONE_VOTE = 150.0
# Assumed. Late registration strikes a whole region, and is gone from the finished data that odds are learned on.
_SHARED_ODDS = 0.02
# Assumed. An effect beyond these log ratios is no work of the pandemic, and deserves a look like any odd year.
_PANDEMIC_RANGE = (-0.55, 0.2)
_UNSEEN_DIP = 0.15


@dataclass(frozen=True)
class Shocks:
    """What was found in one series, on the log scale, each (T,)."""

    shock: Floats
    chance: Floats  # that the year has a shock, of its own or with its region
    pandemic: Floats
    step: Floats
    step_chance: Floats

    @property
    def passing(self) -> Floats:
        return self.shock + self.pandemic

    @property
    def clear_steps(self) -> Floats:
        return self.step * (self.step_chance > LIKELY)

    @classmethod
    def none(cls, years: int) -> "Shocks":
        return cls(*np.zeros((len(fields(cls)), years)))

    def of_years(self, positions: Ints) -> "Shocks":
        return Shocks(*(part[positions] for part in vars(self).values()))


def find_shocks(
    cases: Floats, at_mean_rates: Floats, years: Ints, pandemic: bool, prior: ShockPrior = SHOCKS
) -> list[Shocks]:
    """From the yearly totals (S, T) of a region's series. Only the last years are searched."""
    earlier = max(len(years) - YEARS_SEARCHED, 0)
    levels, years = levels_of(cases[:, earlier:], at_mean_rates[:, earlier:]), years[earlier:]
    shock, of_pandemic, chance = np.zeros((3, 1, len(years)))
    if len(levels.seen) > 1:
        typical = find_events(_typical(levels), years, pandemic, replace(prior, shock=_SHARED_ODDS))
        shock, of_pandemic, chance = typical.shock, typical.pandemic, typical.chance
    # Where the pandemic struck a region at all, its sites differ in each of the years, as some rebound sooner.
    # If 2020 is left out, it is taken to have struck, or the rebound alone would pass for a trend.
    dip_is_unseen = pandemic and not levels.seen[:, years == PANDEMIC_YEARS[0]].any()
    struck = _UNSEEN_DIP if dip_is_unseen else np.abs(of_pandemic).max()
    leeway = (_SPREAD * shock) ** 2, (struck * in_pandemic(years)) ** 2
    rest = Levels(levels.log_ratio - shock - of_pandemic, levels.variance + leeway[0] + leeway[1])
    own = find_events(rest, years, pandemic, prior)
    of_pandemic = own.pandemic + of_pandemic + leeway[1] * own.residual
    beyond = of_pandemic * (of_pandemic != np.clip(of_pandemic, *_PANDEMIC_RANGE))
    shock = own.shock + shock + leeway[0] * own.residual + beyond
    chance = np.maximum(np.maximum(own.chance, chance), beyond != 0)
    parts = shock, chance, of_pandemic - beyond, own.step, own.step_chance
    padded = np.pad(np.stack(parts, axis=1) * levels.seen[:, None], ((0, 0), (0, 0), (earlier, 0)))
    return [Shocks(*rows) for rows in padded]


def _typical(levels: Levels) -> Levels:
    """The series whose yearly changes are those of most sites, so that no one large site can make it."""
    seen = np.flatnonzero(levels.seen.any(axis=0))
    variance = levels.variance[:, seen] + _OWN_NOISE**2
    changes, weights = np.diff(levels.log_ratio[:, seen]), 1 / (variance[:, 1:] + variance[:, :-1])
    median = np.quantile(changes, 0.5, axis=0, weights=np.minimum(weights, _ONE_VOTE), method="inverted_cdf")
    # Changes near the median are averaged, which is steadier than the median of a few.
    weights = weights * (np.abs(changes - median) * np.sqrt(weights) <= _FURTHEST_Z)
    log_ratio, of_typical = np.zeros(levels.seen.shape[1]), np.full(levels.seen.shape[1], UNSEEN)
    log_ratio[seen[1:]] = np.average(changes, axis=0, weights=weights).cumsum()
    of_typical[seen] = 1 / (1 / variance).sum(axis=0)
    return Levels(log_ratio[None], of_typical[None])
