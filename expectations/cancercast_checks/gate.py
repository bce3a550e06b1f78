"""Runs a layer's suite, and records the results in `audit`."""

from collections.abc import Callable, Mapping, Sequence

import polars as pl
from duckdb import DuckDBPyConnection

from cancercast_checks.check import Check, Result
from cancercast_checks.layers import core, marts, model, raw
from cancercast_checks.topics import risk_factors, smoking_histories, survivors

Validator = Callable[[Check, pl.DataFrame], pl.DataFrame]

_LAYERS = {"raw": raw.CHECKS, "core": core.CHECKS, "model": model.CHECKS, "marts": marts.CHECKS}
_TOPICS = (risk_factors.CHECKS, survivors.CHECKS, smoking_histories.CHECKS)

SUITES: Mapping[str, Sequence[Check]] = {
    layer: [*checks, *(check for topic in _TOPICS for check in topic.get(layer, []))]
    for layer, checks in _LAYERS.items()
}


def run_gate(connection: DuckDBPyConnection, layer: str, validator: Validator) -> list[Result]:
    """The checks of the layer that failed."""
    results: list[Result] = []
    for check in SUITES[layer]:
        if check.follows and any(result.failures for result in results):
            continue
        batch = connection.execute(check.query).pl()
        results.append(Result.of(check, batch, batch if batch.is_empty() else validator(check, batch)))
    _record(connection, layer, results)
    return [result for result in results if result.failures]


def _record(connection: DuckDBPyConnection, layer: str, results: Sequence[Result]) -> None:
    connection.execute(
        """create schema if not exists audit;
        create table if not exists audit.gate_results (
            layer varchar, check_name varchar, expects varchar, passed boolean,
            rows_checked bigint, rows_failed bigint, failures varchar[])"""
    )
    connection.executemany(
        "insert into audit.gate_results values (?, ?, ?, ?, ?, ?, ?)",
        [
            (
                layer,
                r.check.name,
                r.check.expects,
                not r.failures,
                r.rows_checked,
                len(r.failures),
                r.failures,
            )
            for r in results
        ],
    )
