"""The runner's results as tables."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
import polars as pl
from numpy.typing import NDArray

from cancercast.models_py.runner.fallbacks import Outcome
from cancercast.models_py.runner.spans import SPAN_NAMES
from cancercast.models_py.runner.summaries import Summary

_KEY = dict.fromkeys(("region", "measure", "site", "sex"), pl.String)
_VALUES = ("count", "count_lower", "count_upper", "asr", "asr_lower", "asr_upper")
_FITS = {
    **_KEY,
    **dict.fromkeys(("method_asked", "method_used", "model", "link", "explanation"), pl.String),
    **dict.fromkeys(("deviance", "degrees_of_freedom", "parameters", "bic"), pl.Float64),
    **dict.fromkeys(("first_year", "last_year", "years_fitted"), pl.Int64),
    "cases": pl.Float64,
    **dict.fromkeys(("fallback_reason", "adjustment"), pl.String),
}


@dataclass(frozen=True)
class Projection:
    """Each table starts with region, measure, site and sex."""

    rates: pl.DataFrame  # year, age_from, rate per person-year: each series' projected cells
    summaries: pl.DataFrame  # age_band, span, year_start, year_end, count and asr with their 95% limits
    fits: pl.DataFrame  # one row for each series: what it got, and why


def projection_of(outcomes: Sequence[Outcome], summaries: Sequence[Summary]) -> Projection:
    return Projection(_rates(outcomes), _summaries(summaries), _fits(outcomes))


def _rates(outcomes: Sequence[Outcome]) -> pl.DataFrame:
    years, ages, rates = [], [], []
    for outcome in outcomes:
        block, (horizon, width) = outcome.task.block, outcome.forecast.rate.shape
        years.append(np.repeat(block.years[-horizon:], width))
        ages.append(np.tile(block.age_from[outcome.task.ages], horizon))
        rates.append(outcome.forecast.rate.ravel())
    labels = _repeated(_KEY, [outcome.task.key for outcome in outcomes], [len(part) for part in rates])
    return labels.with_columns(
        year=_joined(years, np.int64), age_from=_joined(ages, np.int64), rate=_joined(rates, np.float64)
    )


def _summaries(summaries: Sequence[Summary]) -> pl.DataFrame:
    keys = [
        (summary.block.region, summary.block.measure, summary.output.site, summary.output.sex, band)
        for summary in summaries
        for band in summary.bands
    ]
    spans = [summary.spans for summary in summaries for _ in summary.bands]
    values = np.concatenate([np.empty((0, 6)), *(summary.values.reshape(-1, 6) for summary in summaries)])
    labels = _repeated({**_KEY, "age_band": pl.String}, keys, [len(span.kind) for span in spans])
    return labels.with_columns(
        span=pl.Series(SPAN_NAMES).gather(_joined([span.kind for span in spans], np.int64)),
        year_start=_joined([span.year_start for span in spans], np.int64),
        year_end=_joined([span.year_end for span in spans], np.int64),
        **{name: pl.Series(column) for name, column in zip(_VALUES, values.T, strict=True)},
    )


def _fits(outcomes: Sequence[Outcome]) -> pl.DataFrame:
    rows = []
    for outcome in outcomes:
        task, fit, series = outcome.task, outcome.forecast.fit, outcome.task.series
        figures = (fit.deviance, fit.degrees_of_freedom, fit.parameters, fit.bic)
        rows.append(
            (
                *task.key,
                *(task.choice.method, outcome.method, fit.model, fit.link, fit.explanation),
                *(None if figure is None else float(figure) for figure in figures),
                *(int(task.years[0]), int(task.years[-1]), int(series.fitted.sum())),
                float(np.nansum(series.counts[series.fitted, task.ages])),
                *(outcome.fallback_reason, task.adjustment),
            )
        )
    return pl.DataFrame(rows, schema=_FITS, orient="row")


def _repeated(
    schema: Mapping[str, type[pl.String]], labels: Sequence[tuple[str, ...]], lengths: Sequence[int]
) -> pl.DataFrame:
    rows = np.repeat(np.arange(len(labels)), np.array(lengths, dtype=np.int64))
    return pl.DataFrame(labels, schema=schema, orient="row")[rows]


def _joined(parts: Sequence[NDArray[np.generic]], dtype: type[np.generic]) -> pl.Series:
    return pl.Series(np.concatenate([np.empty(0, dtype), *parts], dtype=dtype))
