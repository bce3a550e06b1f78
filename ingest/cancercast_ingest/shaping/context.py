"""What a layout is given to read a table."""

from dataclasses import dataclass, replace
from pathlib import PurePosixPath

import polars as pl

from cancercast_ingest.errors import Place
from cancercast_ingest.hints import FileHints
from cancercast_ingest.tables.table import Row, SourceTable


@dataclass(frozen=True)
class Context:
    """A table, every table of the same workbook (`document`), the settings, and where warnings go."""

    layout: str
    table: SourceTable
    document: list[SourceTable]
    hints: FileHints
    warnings: list[str]

    @property
    def place(self) -> Place:
        return self.table.place

    def warn(self, message: str, line: int | None = None) -> None:
        self.warnings.append(self.place.say(message, line))

    def keeping(self, header: Row, wanted: pl.Expr) -> "Context":
        """The same, with only the wanted rows below the header."""
        cells = self.table.cells.filter((pl.col("line") <= header.line) | wanted)
        return replace(self, table=replace(self.table, cells=cells))

    def rewriting(self, *columns: pl.Expr) -> "Context":
        return replace(self, table=replace(self.table, cells=self.table.cells.with_columns(columns)))

    def with_decimal_point(self) -> "Context":
        """For a format that has no thousands separators. A spreadsheet that saves semicolons or tabs may add them."""
        if self.hints.decimal or self.table.delimiter in (";", "\t"):
            return self
        return replace(self, hints=replace(self.hints, decimal="."))

    def captions(self, header: Row) -> dict[str, str]:
        """The texts that may say what the table holds, the nearest first."""
        texts = {
            "title": self.table.title(header),
            "sheet name": self.place.sheet,
            "member name": PurePosixPath(self.place.member or "").name,
            "file name": PurePosixPath(self.place.file).name,
        }
        return {source: text for source, text in texts.items() if text}
