"""Turn the rows below a header into tables in our schemas, one row per value cell."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import polars as pl

from cancercast_ingest.errors import listing, quoted
from cancercast_ingest.kinds import SCHEMAS
from cancercast_ingest.loaded import LoadedTable
from cancercast_ingest.shaping.body import data_rows
from cancercast_ingest.shaping.context import Context
from cancercast_ingest.shaping.headings import Header
from cancercast_ingest.shaping.labels import check_hint_agrees, clean_labels
from cancercast_ingest.shaping.values import type_values


@dataclass(frozen=True)
class Values:
    """Columns of numbers that make one table of `kind`.

    `columns` maps each to the labels that its heading gives, such as an age or a measure. `defaults` gives
    labels that neither the table nor the settings do. `summary` starts the table's description.
    """

    kind: str
    summary: str
    columns: Mapping[str, Mapping[str, str]]
    defaults: Mapping[str, str] = field(default_factory=dict)


def reshape(context: Context, header: Header, wanted: Sequence[Values]) -> list[LoadedTable]:
    """One table for each of `wanted`, labelled by the header's columns, the settings and the defaults."""
    known = {name for values in wanted for name in SCHEMAS[values.kind]}
    labels = {name: column for name, column in header.columns.items() if name in known}
    numbers = [column for values in wanted for column in values.columns]
    body = data_rows(context, header.row, labels, numbers)
    body = body.select("line", *numbers, **{name: pl.col(column) for name, column in labels.items()})
    body = clean_labels(context, body, list(labels))

    # All cells are typed together, because any of them may settle the table's decimal mark.
    cells = type_values(context, pl.concat(body.select("line", cell=column) for column in numbers)).drop(
        "line"
    )
    typed = {column: cells.slice(n * body.height, body.height) for n, column in enumerate(numbers)}
    used = {*labels.values(), *numbers}
    ignored = [
        heading
        for column, heading in zip(context.table.columns, header.row.cells, strict=True)
        if heading and column not in used
    ]
    warn_of_idle_hints(context, known)
    return [_table(context, body.drop(numbers), typed, values, ignored) for values in wanted]


def _table(
    context: Context,
    labels: pl.DataFrame,
    typed: Mapping[str, pl.DataFrame],
    values: Values,
    ignored: list[str],
) -> LoadedTable:
    rows = pl.concat(
        (
            labels.hstack(typed[column]).with_columns(
                **{name: pl.lit(label) for name, label in given.items()}
            )
            for column, given in values.columns.items()
        ),
        how="diagonal",
    )
    if len(values.columns) > 1:
        rows = rows.sort("line", maintain_order=True)
    return finished(context, values, rows, ignored)


def finished(context: Context, values: Values, rows: pl.DataFrame, ignored: Sequence[str]) -> LoadedTable:
    """Typed cells as a table, with the labels that they lack from the settings and the defaults."""
    schema = SCHEMAS[values.kind]
    notes = [values.summary]
    for name, dtype in schema.items():
        hinted = getattr(context.hints, name, None)
        if hinted and name in rows.columns:
            check_hint_agrees(context, name, hinted, rows)
            rows = rows.with_columns(pl.col(name).fill_null(hinted))
        elif name not in rows.columns:
            rows = rows.with_columns(pl.lit(hinted or values.defaults.get(name), dtype).alias(name))
            notes += [f"{name} {quoted(hinted)} from the settings"] if hinted else []
    if values.kind == "populations" and context.hints.period_population == "mean":
        rows = rows.with_columns(pl.col("value") * _years_in(pl.col("year")))
        notes.append("means of periods made person-years")
    if ignored:
        notes.append(f"ignored columns: {listing(ignored)}")
    rows = rows.select(schema.names()).cast(schema)
    return LoadedTable(values.kind, context.layout, context.place.part, "; ".join(notes), rows)


def _years_in(period: pl.Expr) -> pl.Expr:
    first, last = (period.str.extract(r"^\d\d(\d\d)\D+(?:\d\d)?(\d\d)$", n).cast(pl.Int32) for n in (1, 2))
    return ((last - first) % 100 + 1).fill_null(1)


def warn_of_idle_hints(context: Context, known: set[str]) -> None:
    idle = [name for name in ("site", "icd10") if getattr(context.hints, name) and name not in known]
    if "measure" not in known and context.hints.measure not in (None, "population"):
        idle.append("measure")
    if idle:
        context.warn(f"holds no cases or deaths, so the settings' {listing(idle)} does not apply to it.")
