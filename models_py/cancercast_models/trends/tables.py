"""The rules that turn an output's observed counts into the input of each description."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from cancercast_models.arrays import Floats, Ints
from cancercast_models.block import Block, Output
from cancercast_models.numerics.standardising import weight_per_case
from cancercast_models.trends.apc_functions import ApcTable

WIDTH = 5
MIN_YEARS_IN_PERIOD = 4
MIN_CASES_IN_CELL = 5
MIN_LEVELS = 3

MIN_YEARS = 5
MAX_SHARE_OF_EMPTY_YEARS = 0.2
CASES_IN_EMPTY_YEAR = 0.5


class TooLittleDataError(Exception):
    """A description cannot be computed honestly. The message is the reason that users read."""


@dataclass(frozen=True)
class Observed:
    """An output's counts in the years in which all its members are observed and fitted."""

    years: Ints  # (T,) increasing, perhaps with gaps
    age_edges: Floats  # (A + 1,) the last is infinite if the top group is open
    standard: Floats  # (A,)
    counts: Floats  # (T, A)
    exposure: Floats  # (T, A)


class AnnualRates(NamedTuple):
    years: Ints
    log_rate: Floats
    variance: Floats  # of the log rate


def observed(block: Block, output: Output) -> Observed:
    members = [block.series[position] for position in output.members]
    ages = members[0].ages
    counts = np.sum([member.counts[:, ages.start : ages.stop] for member in members], axis=0)
    usable = np.all([member.fitted for member in members], axis=0) & ~np.isnan(counts).any(axis=1)
    return Observed(
        years=block.years[usable],
        age_edges=np.append(block.age_from, np.inf)[ages.start : ages.stop + 1],
        standard=block.standard[ages.start : ages.stop],
        counts=counts[usable],
        exposure=block.population[output.sex][usable, ages.start : ages.stop],
    )


def standardised_rates(data: Observed) -> AnnualRates:
    """ln R and its variance, sum w^2 Y / R^2, where R = sum w Y and w is the standard over person-years."""
    if len(data.years) < MIN_YEARS:
        raise TooLittleDataError(f"It needs {MIN_YEARS} observed years, and there are {len(data.years)}.")
    weights = weight_per_case(data.standard, data.exposure, data.age_edges[:-1])
    counts = np.where(weights > 0, data.counts, 0)
    empty = counts.sum(axis=1) == 0
    if empty.mean() > MAX_SHARE_OF_EMPTY_YEARS:
        raise TooLittleDataError(
            f"{empty.sum()} of the {len(empty)} years have no cases, "
            f"and at most {MAX_SHARE_OF_EMPTY_YEARS:.0%} may have none."
        )
    # Leaving out the years with no cases would keep only the high ones.
    counts[empty] = CASES_IN_EMPTY_YEAR * counts.sum(axis=0) / counts.sum()
    rate = (weights * counts).sum(axis=1)
    return AnnualRates(data.years, np.log(rate), (weights**2 * counts).sum(axis=1) / rate**2)


def five_year_table(data: Observed) -> ApcTable:
    """The latest run of five-year periods, by the run of five-year age groups that has the most cases."""
    in_period, first_year = _periods(data.years)
    in_group, group_starts = _age_groups(data.age_edges)
    counts, exposure = (in_period @ values @ in_group.T for values in (data.counts, data.exposure))

    usable = ((counts >= MIN_CASES_IN_CELL) & (exposure > 0)).all(axis=0)
    bounds = np.flatnonzero(np.diff(usable, prepend=False, append=False)).reshape(-1, 2)
    runs = [slice(start, stop) for start, stop in bounds if stop - start >= MIN_LEVELS]
    if not runs:
        raise TooLittleDataError(
            f"It needs {MIN_LEVELS} consecutive five-year age groups with at least {MIN_CASES_IN_CELL} cases "
            f"in each period from {first_year} to {data.years[-1]}."
        )
    run = max(runs, key=lambda ages: counts[:, ages].sum())
    return ApcTable(counts[:, run], exposure[:, run], group_starts[run.start], first_year, WIDTH)


def _periods(years: Ints) -> tuple[Floats, int]:
    """Membership (P, T) of the periods that count back from the last year, and their first year."""
    back = (years[-1:] - years) // WIDTH
    periods = int(np.argmax(np.append(np.bincount(back), 0) < MIN_YEARS_IN_PERIOD))
    if periods < MIN_LEVELS:
        raise TooLittleDataError(
            f"It needs the last {MIN_LEVELS} five-year periods to have at least {MIN_YEARS_IN_PERIOD} "
            "observed years each."
        )
    return (back == np.arange(periods)[::-1, None]).astype(float), int(years[-1]) + 1 - WIDTH * periods


def _age_groups(edges: Floats) -> tuple[Floats, Floats]:
    """Membership (G, A) of the groups 0-4, 5-9 and so on, and their starts.

    A group that the data's own groups do not make up exactly has no members.
    """
    starts = np.arange(0, edges[np.isfinite(edges)][-1], WIDTH, dtype=float)
    exact = (starts[:, None] == edges).any(axis=1) & (starts[:, None] + WIDTH == edges).any(axis=1)
    if exact.sum() < MIN_LEVELS:
        raise TooLittleDataError(f"It needs {MIN_LEVELS} age groups of five years, or finer ones to merge.")
    return ((edges[:-1] // WIDTH * WIDTH == starts[:, None]) & exact[:, None]).astype(float), starts
