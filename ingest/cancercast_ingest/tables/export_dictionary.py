"""SEER*Stat's `.dic` file, which has the headings of an export and the label behind each numeric code."""

import re
from dataclasses import replace

import polars as pl

from cancercast_ingest.tables.table import SourceTable, column_name

Sections = dict[str, dict[str, str]]


def with_dictionary(table: SourceTable, dictionary: bytes) -> SourceTable:
    """The table as if it had been exported with names and labels. Another program's `.dic` changes nothing."""
    sections = _sections(dictionary.decode(errors="replace"))
    keys = {key: text for section in sections.values() for key, text in section.items()}
    names = [text for key, text in keys.items() if re.fullmatch(r"Var\d+Name", key)]
    if "Export Options" not in sections or not names or not table.head:
        return table
    has_header = keys.get("Variable names included", "").lower() == "true"
    is_numeric = keys.get("Variable format", "").lower() == "numeric"
    rows = table.cells.filter(pl.col("line") > table.head[0].line) if has_header else table.cells
    if (width := rows["fields"].mode().max()) != len(names):
        if has_header and not is_numeric:
            return table
        raise table.place.error(
            f"has {width!s} columns, but its .dic file names {len(names)}. Export both again."
        )
    if is_numeric:
        rows = rows.with_columns(
            _labelled(table, rows, column_name(position), name, sections[f"Format={name}"])
            for position, name in enumerate(names)
            if sections.get(f"Format={name}")
        )
    # A variable that the user has defined is known by the one that it is based on.
    bases = [keys.get(f"Var{n + 1}Base") or name for n, name in enumerate(names)]
    headings = {column_name(n): base if bases.count(base) == 1 else names[n] for n, base in enumerate(bases)}
    header = pl.DataFrame(
        [{"line": table.head[0].line if has_header else 0, "fields": len(names), **headings}]
    )
    return replace(table, cells=pl.concat([header, rows], how="diagonal_relaxed").cast(table.cells.schema))


def _sections(text: str) -> Sections:
    sections: Sections = {}
    section: dict[str, str] = {}
    for line in map(str.strip, text.replace("\0", "").lstrip("\ufeff\ufffd").splitlines()):
        if line.startswith("[") and line.endswith("]"):
            section = sections.setdefault(line[1:-1], {})
        elif "=" in line:
            key, _, value = line.partition("=")
            section[key.strip()] = value.strip().strip('"').strip()
    return sections


def _labelled(
    table: SourceTable, rows: pl.DataFrame, column: str, name: str, labels: dict[str, str]
) -> pl.Expr:
    labels = {code.lstrip("0") or "0": label for code, label in labels.items()}
    code = pl.col(column).str.replace(r"^0+(\d)", "${1}")
    for line, unknown in rows.filter(~code.is_in(list(labels))).select("line", column).head(1).rows():
        raise table.place.error(
            f'its .dic file has no label for the code {unknown} of "{name}". Export both again.', line
        )
    return code.replace(labels)
