"""AIHW's Cancer data in Australia, Book 1a (cases) and Book 2a (deaths), as a workbook or a text export."""

import re

from cancercast_ingest.errors import quoted
from cancercast_ingest.layouts.layout import Layout
from cancercast_ingest.loaded import LoadedTable
from cancercast_ingest.shaping.context import Context
from cancercast_ingest.shaping.headings import Header, Vocabulary, find_header, heading_key
from cancercast_ingest.shaping.measures import POPULATION, measure_named, unknown_measure, words_of
from cancercast_ingest.shaping.reshape import Values, reshape

_VOCABULARY = Vocabulary(
    {
        "data_type": "",
        "site": "cancer group/site",
        "year": "",
        "sex": "",
        "age_group": "age group years",
        "count": "",
        "icd10": "icd10 codes",
        "measure": "",
        "region": "state or territory",
    }
)
_REQUIRED = {"site", "year", "sex", "age_group", "count"}
_MAIN_SHEET = re.compile(r"(?i)\s*table\s*s[12]a\.1\s*")
_BOOK = re.compile(r"\b(?:book|table s|s) ?([12]) a\b")
_MEASURES = {"1": "incidence", "2": "mortality"}


def _is_header(header: Header) -> bool:
    return header.columns.keys() >= _REQUIRED and "cancergroupsite" in map(heading_key, header.row.filled)


def read(context: Context) -> list[LoadedTable] | None:
    main = [table for table in context.document if _MAIN_SHEET.fullmatch(table.place.sheet or "")]
    if main and not any(table is context.table for table in main):
        return []  # the other sheets repeat the same cases in wider age groups
    header = find_header(context, _VOCABULARY, _is_header)
    if header is None:
        return None
    summary = "AIHW Cancer data in Australia"
    defaults = {"region": "Australia"}
    if "measure" not in header.columns:
        defaults["measure"], source = _measure(context, header)
        summary += f", {defaults['measure']} (from the {source})" if source else ""
    if main and len(context.document) > len(main):
        summary += "; the workbook's other sheets are skipped"
    return reshape(context, header, [Values("counts", summary, {header.columns["count"]: {}}, defaults)])


def _measure(context: Context, header: Header) -> tuple[str, str | None]:
    """The measure and what gave it, unless the settings did. Both books have the same headings."""
    stated = {}
    for source, text in context.captions(header.row).items():
        books = {_MEASURES[number] for number in _BOOK.findall(words_of(text))}
        measure = books.pop() if len(books) == 1 else measure_named(text)
        if measure and measure != POPULATION:
            stated[source] = measure
    hinted = context.hints.measure
    if hinted == POPULATION or not (stated or hinted):
        raise unknown_measure(context, '"mortality": Book 1a holds cases and Book 2a deaths')
    source, measure = next(iter(stated.items()), ("settings", hinted or ""))
    if hinted and (measure_named(hinted) or hinted) != (measure_named(measure) or measure):
        raise context.place.error(
            f"its {source} says {measure}, but the settings say measure = {quoted(hinted)}. "
            "Correct whichever is wrong."
        )
    for other, said in stated.items():
        if said != measure:
            context.warn(f"read as {measure}, as its {source} says, although its {other} says {said}.")
    return measure, None if hinted else source


LAYOUT = Layout("aihw_book", "Data type, Cancer group/site, Year, Sex, Age group (years), Count", read)
