"""How often a series' level jumps, how far, and how often a jump in its last year lasts."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from cancercast_models.arrays import Floats
from cancercast_models.block import Block
from cancercast_models.learned import ShockPrior
from cancercast_models.shocks.events import find_events
from cancercast_models.shocks.levels import at_mean_rates, levels_of
from cancercast_models.shocks.region import LIKELY, YEARS_SEARCHED, find_shocks

_START = ShockPrior(shock=0.01, step=0.01, size=0.3, lasts=0.5)
_ROUNDS = 8
_FEWEST_CASES_A_YEAR = 50  # with fewer, a jump cannot be told from chance
_FEWEST_YEARS, _YEARS_AFTER = 10, 3
_CLEAR_SIZE = 0.05


def learn_shocks(registries: Sequence[Block]) -> tuple[ShockPrior, str]:
    """The odds and the size by expectation-maximisation; `lasts` by looking at the years after each clear jump."""
    prior = _START
    last = slice(-YEARS_SEARCHED, None)
    recent = [(levels_of(*_totals(block, last)), block.years[last]) for block in registries]
    for _ in range(_ROUNDS):
        rows = []
        for levels, years in recent:
            found, telling = (
                find_events(levels, years, False, prior),
                levels.variance < 1 / _FEWEST_CASES_A_YEAR,
            )
            rows.append(
                [part[telling] for part in (found.chance, found.step_chance, found.shock, found.step)]
            )
        shock, step, *sizes = np.hstack(rows)
        chances, means = np.append(shock, step), np.concatenate(sizes)
        size = np.sqrt((means**2 / np.maximum(chances, 1e-12)).sum() / chances.sum())
        prior = replace(prior, shock=_rounded(shock.mean()), step=_rounded(step.mean()), size=_rounded(size))
    remaining = np.array([share for block in registries for share in _remaining(block, prior)])
    return replace(prior, lasts=_rounded((remaining > 0.5).mean())), (
        f"{len(shock)} years of large series; {len(remaining)} jumps in a last year, of which a median "
        f"{np.median(remaining):.0%} remained over the next {_YEARS_AFTER} years"
    )


def _totals(block: Block, years: slice) -> tuple[Floats, Floats]:
    counts = np.array([series.counts[years] for series in block.series])
    people = np.array([block.population[series.sex][years] for series in block.series])
    counts, people = np.nan_to_num(counts), np.nan_to_num(people) * ~np.isnan(counts)
    return counts.sum(axis=2), np.array(list(map(at_mean_rates, counts, people)))


def _remaining(block: Block, prior: ShockPrior) -> Iterator[float]:
    """The share of each clear jump that the following years kept, against the trend of the years before it."""
    whole = levels_of(*_totals(block, slice(None)))
    for end in range(_FEWEST_YEARS, len(block.years) - _YEARS_AFTER + 1):
        found = find_shocks(*_totals(block, slice(end)), block.years[:end], False, prior)
        for shocks, level, seen in zip(found, whole.log_ratio, whole.seen, strict=True):
            jump, around = shocks.shock[-1], slice(end - _FEWEST_YEARS, end + _YEARS_AFTER)
            if shocks.chance[-1] > LIKELY and abs(jump) > _CLEAR_SIZE and seen[around].all():
                slope = np.median(np.diff(level[end - _FEWEST_YEARS : end - 1]))
                without = level[end - 1] - jump + slope * (_YEARS_AFTER + 1) / 2
                yield float((level[end : end + _YEARS_AFTER].mean() - without) / jump)


def _rounded(value: float) -> float:
    return float(f"{value:.2g}")
