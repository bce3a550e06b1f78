"""Load one file: offer each of its tables to the layouts, in order."""

import hashlib
from dataclasses import replace
from pathlib import Path

from cancercast_ingest.errors import InputError, Place, listing, quoted
from cancercast_ingest.folder import dictionary_beside
from cancercast_ingest.hints import FileHints
from cancercast_ingest.layouts import LAYOUTS, cubes, tidy
from cancercast_ingest.loaded import LoadedFile, LoadedTable
from cancercast_ingest.shaping.context import Context
from cancercast_ingest.shaping.headings import heading_key
from cancercast_ingest.shaping.rates import settle_rates
from cancercast_ingest.shaping.relabelling import label_key
from cancercast_ingest.tables.containers import read_bytes, read_documents
from cancercast_ingest.tables.table import SourceTable

_INTERNATIONAL = ("who_mortality", "un_wpp", "un_portal")
_GENERAL_KEYS = ("keep", "add_up", "rate_per", "scale", "icd_revision")


def read_file(path: Path, name: str, hints: FileHints = FileHints()) -> LoadedFile:  # noqa: B008
    """Load every table of a file, or raise `InputError`. `name` stands for the file in messages."""
    place = Place(name)
    content = read_bytes(path, place)
    if name.lower().endswith(".dic"):  # it is read with its export
        return LoadedFile(name, hashlib.sha256(content).hexdigest(), len(content), [], [])
    dictionary = read_bytes(beside, place) if (beside := dictionary_beside(path)) else None
    warnings: list[str] = []
    loaded: list[LoadedTable] = []
    unrecognised: list[Context] = []
    for document in read_documents(content, place, hints.encoding, warnings, dictionary):
        for table, own in _chosen_sheets(document, hints):
            context = Context(tidy.LAYOUT.name, table, document, own, warnings)
            found = _read_table(context)
            if found is None:
                unrecognised.append(context)
            else:
                loaded += found
    if not loaded or (hints.sheets and unrecognised):
        raise _not_recognised(place, unrecognised, warnings)
    if hints.countries and not any(table.layout in _INTERNATIONAL for table in loaded):
        warnings.append(
            place.say("is read whole, because `countries` applies only to WHO's and the UN's files.")
        )
    general = {layout.name for layout in (*cubes.LAYOUTS, tidy.LAYOUT)}
    idle = [key for key in _GENERAL_KEYS if getattr(hints, key)]
    if idle and not any(table.layout in general for table in loaded):
        warnings.append(place.say(f"is in a publisher's layout, to which {listing(idle)} does not apply."))
    warnings += [
        table.place.say(
            f"skipped, because no reader recognises its headings: {listing(table.likely_headings())}."
        )
        for table in (context.table for context in unrecognised)
        if table.looks_like_data()
    ]
    loaded = settle_rates(place, loaded)
    return LoadedFile(
        name, hashlib.sha256(content).hexdigest(), len(content), loaded, list(dict.fromkeys(warnings))
    )


def _chosen_sheets(document: list[SourceTable], hints: FileHints) -> list[tuple[SourceTable, FileHints]]:
    """The tables to read, each with its own settings. A sheet goes by its name, or else by its position."""
    names = [table.place.sheet or "" for table in document]
    if not hints.sheets or not any(names):
        return [(table, hints) for table in document]
    known = {str(n + 1): table for n, table in enumerate(document)}
    known |= {label_key(name): table for name, table in zip(names, document, strict=True)}
    for name in hints.sheets:
        if label_key(name) not in known:
            raise replace(document[0].place, sheet=None).error(
                f"has no sheet {quoted(name)}, which the settings ask for. Its sheets are {listing(names)}."
            )
    return [
        (known[label_key(name)], replace(hints, measure=measure or hints.measure))
        for name, measure in hints.sheets.items()
    ]


def _read_table(context: Context) -> list[LoadedTable] | None:
    try:
        for layout in LAYOUTS:
            found = layout.read(replace(context, layout=layout.name))
            if found is not None:
                return found
    except InputError as error:
        names = [table.place.sheet or "" for table in context.document if table.looks_like_data()]
        if len(names) < 2 or context.hints.sheets:
            raise
        choice = f'# To choose among its sheets ({listing(names)}): sheets = ["one", "another"]'
        raise InputError(f"{error}\n    {choice}") from error
    return None


def _not_recognised(place: Place, unrecognised: list[Context], warnings: list[str]) -> InputError:
    filled = [context for context in unrecognised if context.table.head]
    if not filled:
        return place.error(" ".join(["holds no table. Replace it, or take it out of data/.", *warnings]))
    context = max(filled, key=lambda one: (one.table.looks_like_data(), one.table.cells.height))
    headings = context.table.likely_headings()
    opening = f"no reader recognises this table.\n  Headings found: {listing(headings)}."
    keys = set(map(heading_key, headings))
    shared = {
        layout: len(
            keys & {heading_key(word) for word in layout.wanted.split(",")} - {"sex", "year", "agegroup"}
        )
        for layout in LAYOUTS[:-1]
    }
    nearest = max(shared, key=lambda layout: shared[layout])
    if shared[nearest] > 1:
        opening += f"\n  They are like those of the layout {nearest.name}, which has: {nearest.wanted}."
    return tidy.explain(context, opening)
