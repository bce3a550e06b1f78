"""Counts and age-standardised rates, with limits, for every output and age band of a block.

Axes: Y the block's years, A an output's ages, R its rows of time, B its bands, D draws.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from cancercast.models_py.arrays import Floats
from cancercast.models_py.block import Block, Output, Uncertainty
from cancercast.models_py.runner.draws import centre_counts, count_draws, draw_pairs
from cancercast.models_py.runner.fallbacks import Outcome
from cancercast.models_py.runner.noise import with_poisson_noise
from cancercast.models_py.runner.normals import Draws
from cancercast.models_py.runner.spans import Spans, spans_of
from cancercast.models_py.runner.tasks import age_slice, last_fitted

_PER = 100_000
_TAIL = 0.025


@dataclass(frozen=True)
class Summary:
    block: Block
    output: Output
    bands: list[str]
    spans: Spans
    values: Floats  # (B, R, 6): count, its lower and upper limit, then the same for the standardised rate


def summarise(block: Block, outcomes: Sequence[Outcome], uncertainty: Uncertainty) -> list[Summary]:
    by_position = {outcome.task.position: outcome for outcome in outcomes}
    summaries = {
        at: _summary(block, block.outputs[at], by_position, draws, uncertainty)
        for at, draws in _summed_draws(block, by_position, uncertainty)
    }
    return [summaries[at] for at in sorted(summaries)]


def _summed_draws(
    block: Block, outcomes: dict[int, Outcome], uncertainty: Uncertainty
) -> Iterator[tuple[int, Draws]]:
    """Each output's position, and the sum (H, A, D) of its members' draws over the block's last H years.

    Series are drawn site by site, and a sum is given up once complete, so few are held at a time.
    """
    outputs_of: dict[int, list[int]] = defaultdict(list)
    awaited = [sum(member in outcomes for member in output.members) for output in block.outputs]
    for at, output in enumerate(block.outputs):
        for member in output.members:
            outputs_of[member].append(at)
        if not awaited[at]:
            ages = len(block.series[output.members[0]].ages)
            yield at, np.zeros((0, ages, 2 * draw_pairs(uncertainty)), dtype=np.float32)
    sums: dict[int, Draws] = {}
    for position in sorted(outcomes.keys() & outputs_of.keys(), key=lambda at: outcomes[at].task.key):
        draws = count_draws(outcomes[position], uncertainty)
        for at in outputs_of[position]:
            sums[at] = _add(sums[at], draws) if at in sums else draws
            awaited[at] -= 1
            if not awaited[at]:
                yield at, sums.pop(at)


def _add(first: Draws, second: Draws) -> Draws:
    """A new sum of draws that end in the same year. Its terms may be part of other sums too."""
    if len(first) == len(second):
        return first + second
    shorter, longer = sorted((first, second), key=len)
    total = longer.copy()
    total[-len(shorter) :] += shorter
    return total


def _summary(
    block: Block, output: Output, outcomes: dict[int, Outcome], draws: Draws, uncertainty: Uncertainty
) -> Summary:
    series = block.series[output.members[0]]
    ages, first_projected = age_slice(series), len(block.years) - len(draws)
    cells = _cells(block, output, outcomes)
    population = block.population[output.sex][:, ages]
    covered = ~np.isnan(cells[0] + cells[1] + population).any(axis=1)
    spans = spans_of(block, covered, np.arange(len(block.years)) >= first_projected)
    observed, projected, centre, person_years = spans.members @ np.where(
        covered[:, None], np.concatenate([cells, population[None]]), 0.0
    )
    labels, weights = _band_weights(block, series.ages, person_years)

    # With weights w, a sum of Poisson counts is near a multiple, sum(w^2 m)/sum(w m), of one Poisson count.
    mean, variance = np.matvec(weights, centre), np.matvec(weights**2, centre)
    unit = np.divide(variance, mean, out=np.ones_like(mean), where=mean > 0)
    totals = _row_draws(draws, spans, first_projected, (weights / unit[:, :, None]).astype(np.float32))
    totals = totals.reshape(-1, draws.shape[2])
    if uncertainty.kind == "prediction":
        totals = with_poisson_noise(totals)
    lower, upper = _limits(totals).reshape(2, *unit.shape) * unit

    known, point = np.matvec(weights, observed), np.matvec(weights, projected)
    values = known[:, :, None] + np.stack([point, np.clip(lower, 0, point), np.maximum(upper, point)], axis=2)
    by_band = values.reshape(len(values), len(labels), 6).transpose(1, 0, 2)
    return Summary(block, output, labels, spans, by_band)


def _limits(draws: Draws) -> Floats:
    """(2, rows) the 2.5% and 97.5% points of each row of draws, which are left reordered."""
    rank = max(round(_TAIL * (draws.shape[1] + 1)) - 1, 0)
    limits = np.empty((2, len(draws)))
    # numpy vectorises a partition at one rank only; two of them beat a sort.
    for side, at in enumerate((rank, -1 - rank)):
        draws.partition(at, axis=1)
        limits[side] = draws[:, at]
    return limits


def _cells(block: Block, output: Output, outcomes: dict[int, Outcome]) -> Floats:
    """(3, Y, A) summed observed counts, projected counts and centres of draws; NaN where one is missing."""
    ages = age_slice(block.series[output.members[0]])
    cells = np.zeros((3, len(block.years), ages.stop - ages.start))
    for member in output.members:
        series = block.series[member]
        end = last_fitted(series) + 1
        cells[0, :end] += series.counts[:end, ages]
        if outcome := outcomes.get(member):
            cells[1, end:] += outcome.forecast.rate * block.population[series.sex][end:, ages]
            cells[2, end:] += centre_counts(outcome)
    return cells


def _band_weights(block: Block, ages: range, person_years: Floats) -> tuple[list[str], Floats]:
    """The bands that hold any of the ages, and weights (R, 2B, A) for each band's count, then its rate."""
    bands = [
        band for band in block.bands if max(band.ages.start, ages.start) < min(band.ages.stop, ages.stop)
    ]
    inside = np.array([[age in band.ages for age in ages] for band in bands], dtype=float).reshape(
        -1, len(ages)
    )
    standard = inside * block.standard[ages.start : ages.stop]
    total = standard.sum(axis=1, keepdims=True)
    shares = np.divide(standard, total, out=np.zeros_like(standard), where=total > 0)
    per_case = np.divide(_PER, person_years, out=np.zeros_like(person_years), where=person_years > 0)
    weights = np.empty((len(person_years), 2 * len(bands), len(ages)))
    weights[:, 0::2], weights[:, 1::2] = inside, shares * per_case[:, None, :]
    return [band.label for band in bands], weights


def _row_draws(draws: Draws, spans: Spans, first_projected: int, weights: Draws) -> Draws:
    """(R, 2B, D) weighted sums of the draws (H, A, D) over each row's years and each band's ages."""
    horizon, ages, size = draws.shape
    singles = len(spans.single_years)
    totals = np.empty((*weights.shape[:2], size), dtype=np.float32)
    by_year = draws if singles == horizon else draws[spans.single_years - first_projected]
    np.matmul(weights[:singles], by_year, out=totals[:singles])
    by_span = spans.members[singles:, first_projected:].astype(np.float32) @ draws.reshape(
        horizon, ages * size
    )
    np.matmul(weights[singles:], by_span.reshape(-1, ages, size), out=totals[singles:])
    return totals
