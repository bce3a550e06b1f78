"""Tables as Parquet, which is exact, or as CSV, which is made safe to open in a spreadsheet."""

import codecs
import re
from collections.abc import Iterable, Sequence
from pathlib import Path

import pyarrow as pa
from pyarrow import csv, parquet

from cancercast.outputs.formulas import FORMULA_START
from cancercast.outputs.tables import Column, Only, Release, SharedTable
from cancercast.store.quoting import identifier


def write_tables(
    release: Release, tables: Sequence[SharedTable], only: Only, folder: Path, file_format: str
) -> None:
    write = {"csv": _write_csv, "parquet": _write_parquet}[file_format]
    for table in tables:
        stem = re.sub(r"[^\w-]", "_", table.name)
        write(release, table, only, folder / f"{stem}.{file_format}")
    (folder / "README.txt").write_text("\n".join(_described(release, tables, only)) + "\n", encoding="utf-8")


def _write_parquet(release: Release, table: SharedTable, only: Only, path: Path) -> None:
    batches = release.batches(table, only, lambda column: identifier(column.name))
    schema = pa.schema(
        [
            field.with_metadata({"description": column.description})
            for field, column in zip(batches.schema, table.columns, strict=True)
        ],
        metadata={"description": " ".join([table.description, *release.notes])},
    )
    with parquet.ParquetWriter(path, schema) as writer:
        for batch in batches:
            writer.write_batch(batch)


def _write_csv(release: Release, table: SharedTable, only: Only, path: Path) -> None:
    batches = release.batches(table, only, _as_cell)
    with path.open("wb") as file:
        file.write(codecs.BOM_UTF8)  # or Excel reads the file in the machine's own code page
        with csv.CSVWriter(file, batches.schema) as writer:
            for batch in batches:
                writer.write_batch(batch)


def _as_cell(column: Column) -> str:
    name = identifier(column.name)
    if column.is_nested or column.type.startswith(("VARCHAR", "ENUM", "JSON", "INTERVAL", "BLOB")):
        return f"regexp_replace({name}::varchar, '{FORMULA_START}', '''\\1')"
    return name


def _described(release: Release, tables: Sequence[SharedTable], only: Only) -> Iterable[str]:
    yield from release.notes
    yield from (f"Only {column}: {', '.join(values)}" for column, values in only.items())
    for table in tables:
        yield f"\n{table.name}: {table.description}"
        yield from (f"    {column.name}: {column.description}" for column in table.columns)
