"""Runs a layer's checks, and records the results in `audit`."""

from collections.abc import Sequence

from duckdb import DuckDBPyConnection

from cancercast_checks.check import Result
from cancercast_checks.layers.mart_keys import MartKey
from cancercast_checks.registry import checks_of
from cancercast_checks.validators import Validator


def run_gate(
    connection: DuckDBPyConnection, layer: str, validator: type[Validator], keys: Sequence[MartKey] = ()
) -> list[Result]:
    """The checks of the layer that failed."""
    checks = checks_of(layer, keys)
    validation = validator(layer, checks)
    results: list[Result] = []
    for check in checks:
        if check.follows and any(result.failures for result in results):
            continue
        batch = connection.execute(check.query).pl()
        is_spared = batch.is_empty() and check.may_be_empty
        results.append(Result.of(check, batch, batch if is_spared else validation.failing_rows(check, batch)))
    _record(connection, layer, results)
    validation.save(connection)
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
