"""What the settings say about a file."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal


@dataclass(frozen=True)
class FileHints:
    """The keys of a `[files."pattern"]` table.

    The first six give the value of a column that the file lacks. `measure` may also be "population".
    `columns` maps a heading of the file to one of our column names, or to "ignore".
    """

    region: str | None = None
    measure: str | None = None
    site: str | None = None
    icd10: str | None = None
    sex: str | None = None
    data_type: str | None = None
    columns: Mapping[str, str] = field(default_factory=dict)
    encoding: str | None = None
    decimal: Literal[".", ","] | None = None
