"""The people diagnosed with one cancer, observed and projected, and how sums of them are made up."""

from collections import defaultdict
from collections.abc import Callable, Container, Iterator
from dataclasses import dataclass
from typing import NamedTuple, Protocol, Self, TypeVar

import numpy as np

from cancercast_models.arrays import Flags, Floats, Ints
from cancercast_models.block import Output
from cancercast_models.runner import Projected
from cancercast_models.runner.normals import Draws
from cancercast_models.runner.tasks import age_slice, last_fitted
from cancercast_models.survivors.prevalence.single_ages import single_age_shares
from cancercast_models.survivors.survival import LIFESPAN, AgeCells, Published, Rules, Surface, fit_surface


class Group(NamedTuple):
    """Series of one sex that share one table of survival."""

    site: str
    sex: str
    members: tuple[int, ...]  # positions in the block's series


@dataclass(frozen=True)
class Patients:
    years: Ints  # (Y,) consecutive
    edges: Ints  # (A + 1,) of the age groups, ending at 100 or below
    counts: Floats  # (Y, A) zero in years that are not known
    is_known: Flags  # (Y,)
    deviations: Draws  # (H, A, D) draws of the last H years' expected counts, less `counts`
    shares: Floats  # (Y, 100) each single age's share of its group

    @property
    def group_of_age(self) -> Ints:
        """(100,) ages outside the groups, whose share is zero, go with the nearest."""
        return np.clip(np.searchsorted(self.edges, np.arange(LIFESPAN), "right") - 1, 0, len(self.edges) - 2)

    @property
    def by_single_age(self) -> Floats:
        return self.counts[:, self.group_of_age] * self.shares

    def surface(self, published: Published, years: int, rules: Rules) -> Surface:
        cells = AgeCells.cut_at(self.edges, published.age_from, published.age_to + 1)
        cases = np.add.reduceat(self.by_single_age[self.is_known], cells.edges[:-1], axis=1)
        return fit_surface(published, cells, self.years[self.is_known], cases, years, rules)


def patients_of(projected: Projected, group: Group, oldest: int) -> Patients:
    """`oldest` is the last age of the block's top age group."""
    block = projected.block
    ages = age_slice(block.series[group.members[0]])
    edges = np.minimum(np.append(block.age_from, oldest + 1)[ages.start : ages.stop + 1], LIFESPAN)
    counts = np.zeros((len(block.years), len(edges) - 1))
    deviations = np.zeros((0, 0, 0), dtype=np.float32)
    for member in sorted(group.members, key=lambda at: last_fitted(block.series[at])):
        series, outcome = block.series[member], projected.outcomes[member]
        future = outcome.forecast.rate * outcome.task.future_exposure
        counts += np.concatenate([series.counts[: last_fitted(series) + 1, ages], future])
        own = projected.draws(member) - future[:, :, None].astype(np.float32)
        if deviations.size:
            deviations[-len(own) :] += own
        else:
            deviations = own
    is_known = np.isfinite(counts.sum(axis=1))
    living = int((edges[:-1] < LIFESPAN).sum())
    counts, edges = np.where(is_known[:, None], counts, 0)[:, :living], edges[: living + 1]
    return Patients(
        block.years, edges, counts, is_known, deviations[:, :living], single_age_shares(counts, edges)
    )


class Summable(Protocol):
    def __add__(self, other: Self) -> Self: ...


ResultT = TypeVar("ResultT", bound=Summable)


def summed(
    projected: Projected, available: Container[tuple[str, str]], compute: Callable[[Group], ResultT | None]
) -> Iterator[tuple[Output, ResultT]]:
    """Each output that can be made from `available` sites and sexes. A sum is given up once it is complete."""
    outputs_of: dict[Group, list[Output]] = defaultdict(list)
    awaited: dict[Output, int] = {}
    for output in projected.block.outputs:
        groups = _groups(projected, output, available)
        awaited[output] = len(groups)
        for group in groups:
            outputs_of[group].append(output)
    sums: dict[Output, ResultT] = {}
    for group in sorted(outputs_of):
        result = compute(group)
        if result is None:
            continue
        for output in outputs_of[group]:
            sums[output] = sums[output] + result if output in sums else result
            awaited[output] -= 1
            if not awaited[output]:
                yield output, sums.pop(output)


def _groups(projected: Projected, output: Output, available: Container[tuple[str, str]]) -> list[Group]:
    """A sum of sites adds up their survivors if each has survival, and else applies the sum's own survival."""
    series = projected.block.series
    if not projected.outcomes.keys() >= set(output.members):
        return []
    each = [Group(series[at].site, series[at].sex, (at,)) for at in output.members]
    together = [
        Group(output.site, sex, tuple(sorted(at for at in output.members if series[at].sex == sex)))
        for sex in sorted({group.sex for group in each})
    ]
    return next((way for way in (each, together) if all(group[:2] in available for group in way)), [])
