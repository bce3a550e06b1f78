"""Load one file: offer each of its tables to the layouts, in order."""

import hashlib
from pathlib import Path

from cancercast_ingest.errors import InputError, Place, listing
from cancercast_ingest.hints import FileHints
from cancercast_ingest.layouts import LAYOUTS
from cancercast_ingest.loaded import LoadedFile, LoadedTable
from cancercast_ingest.shaping.context import Context
from cancercast_ingest.tables.containers import read_bytes, read_documents
from cancercast_ingest.tables.table import SourceTable

_INTERNATIONAL = ("who_mortality", "un_wpp")


def read_file(path: Path, name: str, hints: FileHints = FileHints()) -> LoadedFile:  # noqa: B008
    """Load every table of a file, or raise `InputError`. `name` stands for the file in messages."""
    place = Place(name)
    content = read_bytes(path, place)
    warnings: list[str] = []
    loaded: list[LoadedTable] = []
    unrecognised: list[SourceTable] = []
    for document in read_documents(content, place, hints.encoding, warnings):
        for table in document:
            found = _read_table(table, document, hints, warnings)
            if found is None:
                unrecognised.append(table)
            else:
                loaded += found
    if not loaded:
        raise _not_recognised(place, unrecognised, warnings)
    if hints.countries and not any(table.layout in _INTERNATIONAL for table in loaded):
        warnings.append(
            place.say("is read whole, because `countries` applies only to WHO's and the UN's files.")
        )
    warnings += [
        table.place.say(
            f"skipped, because no reader recognises its headings: {listing(table.likely_headings())}."
        )
        for table in unrecognised
        if table.looks_like_data()
    ]
    return LoadedFile(
        name, hashlib.sha256(content).hexdigest(), len(content), loaded, list(dict.fromkeys(warnings))
    )


def _read_table(
    table: SourceTable, document: list[SourceTable], hints: FileHints, warnings: list[str]
) -> list[LoadedTable] | None:
    for layout in LAYOUTS:
        found = layout.read(Context(layout.name, table, document, hints, warnings))
        if found is not None:
            return found
    return None


def _not_recognised(place: Place, tables: list[SourceTable], warnings: list[str]) -> InputError:
    filled = [table for table in tables if table.head]
    if not filled:
        return place.error(" ".join(["holds no table. Replace it, or take it out of data/.", *warnings]))
    table = max(filled, key=lambda table: (table.looks_like_data(), table.cells.height))
    wanted = "".join(f"\n    {layout.name}: {layout.wanted}" for layout in LAYOUTS)
    fix = place.settings('columns = { "a heading of the file" = "age_group" }')
    return table.place.error(
        f"no reader recognises this table.\n  Headings found: {listing(table.likely_headings())}\n"
        f"  Headings wanted:{wanted}\n"
        f"  Take the file out of data/, rename its headings, or {fix}"
    )
