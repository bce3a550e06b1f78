"""The keys that concern input files."""

from typing import Literal

from cancercast.warehouse.settings.values import Several, Table


class FileSettings(Table):
    region: str | None = None
    measure: str | None = None
    site: str | None = None
    icd10: str | None = None
    sex: str | None = None
    data_type: str | None = None
    columns: dict[str, str] = {}
    encoding: str | None = None
    decimal: Literal[".", ","] | None = None


class InputSettings(Table):
    prefer: Several[str] = ()
    files: dict[str, FileSettings] = {}
