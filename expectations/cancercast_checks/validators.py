"""Two ways to find the rows that fail a check. Tests hold them to the same verdicts."""

import json
from collections.abc import Sequence
from datetime import UTC, datetime
from typing import Any

import polars as pl
from duckdb import DuckDBPyConnection

from cancercast_checks.check import Check
from cancercast_checks.suites import batch_definition, expectations_of, suite_columns, suite_of

# A check can fail on a million rows, and audit.gate_results names them all.
_FAILURES_SAVED = 20


class Validator:
    """Polars alone, for `cancercast.project`, which should not wait seconds for Great Expectations to load."""

    def __init__(self, layer: str, checks: Sequence[Check]) -> None:
        self._layer, self._checks = layer, checks

    def failing_rows(self, check: Check, batch: pl.DataFrame) -> pl.DataFrame:
        return batch.filter(~check.rule.holds().fill_null(False))

    def save(self, connection: DuckDBPyConnection) -> None:
        """There is no suite to save."""


class GreatExpectations(Validator):
    """The validator of every build. It saves the layer's suite and its results, from which Data Docs are made."""

    def __init__(self, layer: str, checks: Sequence[Check]) -> None:
        super().__init__(layer, checks)
        self._results: list[dict[str, Any]] = []

    def failing_rows(self, check: Check, batch: pl.DataFrame) -> pl.DataFrame:
        columns = zip(check.rule.columns, suite_columns(check), strict=True)
        frame = batch.select(pl.col(column).alias(name) for column, name in columns)
        numbers = frame.with_columns(pl.selectors.numeric().cast(pl.Float64)).to_pandas()
        source = batch_definition().get_batch({"dataframe": numbers})
        suite = suite_of(check.name, expectations_of(check))
        failed: set[int] = set()
        for outcome in source.validate(suite, result_format="COMPLETE").results:
            rows = outcome.result.get("unexpected_index_list") or []
            # An exception inside an expectation looks like a failure that names no rows.
            if not (outcome.success or rows or batch.is_empty()):
                raise RuntimeError(f"Great Expectations could not run {check.name}: {outcome.exception_info}")
            failed.update(rows)
            outcome.result = {
                name: found[:_FAILURES_SAVED] if isinstance(found, list) else found
                for name, found in outcome.result.items()
                if name != "unexpected_index_query"
            }
            self._results.append(outcome.to_json_dict())
        return batch[sorted(failed)]

    def save(self, connection: DuckDBPyConnection) -> None:
        suite = suite_of(self._layer, [one for check in self._checks for one in expectations_of(check)])
        connection.execute(
            """create table if not exists audit.gate_suites (
                layer varchar, validated_at_utc timestamp, suite varchar, results varchar)"""
        )
        now = datetime.now(UTC).replace(tzinfo=None)
        connection.execute(
            "insert into audit.gate_suites values (?, ?, ?, ?)",
            [self._layer, now, json.dumps(suite.to_json_dict()), json.dumps(self._results)],
        )
