"""`cancercast sql`: a read-only query."""

import csv
import json
import math
import sys
from collections.abc import Iterator
from decimal import Decimal
from itertools import islice
from typing import Any

import duckdb

from cancercast.config.project_folder import ProjectFolder
from cancercast.display.printing import print_table
from cancercast.errors import RefusedError
from cancercast.outputs.formulas import disarmed
from cancercast.store.warehouse_file import open_read_only

TABLE_ROWS = 500
NUMBERS = (int, float, Decimal)


def run(project: ProjectFolder, query: str, output_format: str) -> None:
    if not query.strip(" ;\n"):
        raise RefusedError('The query is empty. Try "select * from marts.projections limit 10".')
    with open_read_only(project.warehouse) as connection:
        try:
            # The user's own tables, then the marts, need no schema, and `show tables` lists both.
            connection.execute("set search_path = 'warehouse.main,warehouse.marts'")
            print_result(connection.execute(query), output_format)
        except duckdb.Error as error:
            raise RefusedError(str(error)) from None


def print_result(result: duckdb.DuckDBPyConnection, output_format: str) -> None:
    names = [column[0] for column in result.description or []]
    {"table": _as_table, "csv": _as_csv, "json": _as_json}[output_format](names, _rows(result))


def _rows(result: duckdb.DuckDBPyConnection) -> Iterator[tuple[Any, ...]]:
    while batch := result.fetchmany(10_000):
        yield from batch


def _as_table(names: list[str], rows: Iterator[tuple[Any, ...]]) -> None:
    shown = list(islice(rows, TABLE_ROWS))
    right = [any(isinstance(row[place], NUMBERS) for row in shown) for place in range(len(names))]
    print_table(names, ([_cell(value) for value in row] for row in shown), right)
    if more := sum(1 for _ in rows):
        print(f"{more:,} more rows are not shown. Use --format csv for all of them.", file=sys.stderr)


def _cell(value: object) -> str:
    if isinstance(value, float):
        return f"{value:.2f}".removesuffix(".00") if abs(value) >= 1 else f"{value:.3g}"
    return "" if value is None else str(value)


def _as_csv(names: list[str], rows: Iterator[tuple[Any, ...]]) -> None:
    writer = csv.writer(sys.stdout, lineterminator="\n")
    writer.writerow(map(disarmed, names))
    writer.writerows(map(disarmed, row) for row in rows)


def _as_json(names: list[str], rows: Iterator[tuple[Any, ...]]) -> None:
    if len(set(names)) < len(names):
        raise RefusedError("Two columns have the same name, which JSON cannot hold. Rename one with AS.")
    print("[", end="")
    for place, row in enumerate(rows):
        record = dict(zip(names, map(_json_value, row), strict=True))
        print("," if place else "", json.dumps(record, ensure_ascii=False, default=str), sep="\n", end="")
    print("\n]")


def _json_value(value: object) -> object:
    if isinstance(value, float | Decimal):
        return float(value) if math.isfinite(value) else None
    return value
