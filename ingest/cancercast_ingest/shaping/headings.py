"""Match a table's headings to our column names."""

import re
import unicodedata
from collections.abc import Callable, Mapping
from dataclasses import dataclass

from cancercast_ingest.errors import listing, quoted
from cancercast_ingest.hints import FileHints
from cancercast_ingest.shaping.context import Context
from cancercast_ingest.tables.table import Row, column_name

IGNORE = "ignore"
# Where several headings could be one column, the lowest rank wins.
_HINTED, _OWN_NAME, _SYNONYM, _FALLBACK = range(4)
# Footnote marks and units that do not change a column's meaning, unlike "(thousands)" or "(%)".
_HARMLESS_SUFFIX = re.compile(
    r"(?i)(\s*([(\[]([a-z]|\d|no\.?|number|count|persons|years?|yrs)[)\]]|[*†‡¹²³⁴]))+$"
)


def unmarked(heading: str) -> str:
    return _HARMLESS_SUFFIX.sub("", heading)


def heading_key(heading: str) -> str:
    """A heading without case, spacing or punctuation, so that `Age group` and `AGE_GROUP` agree."""
    text = unicodedata.normalize("NFKC", unmarked(heading.casefold()))
    return re.sub(r"[^\w%]|_", "", text)


class Vocabulary:
    """Our column names with their synonyms. A `fallback` heading counts only if nothing better is there."""

    def __init__(self, synonyms: Mapping[str, str], fallback: Mapping[str, str] | None = None) -> None:
        self.names = list(synonyms)
        own_names = {name: name for name in synonyms}
        self.ranked = {
            heading_key(heading): (rank, name)
            for rank, table in ((_FALLBACK, fallback or {}), (_SYNONYM, synonyms), (_OWN_NAME, own_names))
            for name, headings in table.items()
            for heading in headings.split(",")
            if heading
        }

    @classmethod
    def matching(cls, context: Context, patterns: Mapping[str, str]) -> "Vocabulary":
        """For headings with many variants: each pattern must match a whole `heading_key`."""
        keys = {heading_key(cell) for row in context.table.head for cell in row.filled}
        return cls(
            {
                name: ",".join(filter(re.compile(pattern).fullmatch, keys))
                for name, pattern in patterns.items()
            }
        )

    def is_fallback(self, heading: str, hints: FileHints) -> bool:
        key = heading_key(heading)
        return key not in map(heading_key, hints.columns) and self.ranked[key][0] == _FALLBACK


@dataclass(frozen=True)
class Header:
    """A header row. `columns` maps our names to its columns, and `others` the rest to their headings."""

    row: Row
    columns: dict[str, str]
    others: dict[str, str]

    @property
    def keys(self) -> set[str]:
        return set(map(heading_key, self.row.filled))

    def heading(self, column: str) -> str:
        return next(cell for position, cell in enumerate(self.row.cells) if column_name(position) == column)


def find_header(context: Context, vocabulary: Vocabulary, accept: Callable[[Header], bool]) -> Header | None:
    """The first row whose headings the layout accepts."""
    hinted = {heading_key(heading): (_HINTED, name) for heading, name in context.hints.columns.items()}
    ranked = vocabulary.ranked | hinted
    for row in context.table.head:
        headings = {column_name(position): cell for position, cell in enumerate(row.cells) if cell}
        candidates: dict[str, list[tuple[int, str]]] = {}
        for column, heading in headings.items():
            if match := ranked.get(heading_key(heading)):
                candidates.setdefault(match[1], []).append((match[0], column))
        taken = [column for _, column in candidates.pop(IGNORE, [])]
        columns = {name: min(found, key=lambda item: item[0])[1] for name, found in candidates.items()}
        taken += columns.values()
        header = Header(row, columns, {c: heading for c, heading in headings.items() if c not in taken})
        if columns and accept(header):
            _check_hinted_columns(context, vocabulary, row)
            _check_no_rivals(context, header, candidates)
            return header
    return None


def _check_hinted_columns(context: Context, vocabulary: Vocabulary, row: Row) -> None:
    present = {heading_key(cell) for cell in row.filled}
    for heading, name in context.hints.columns.items():
        if name not in (*vocabulary.names, IGNORE):
            raise context.place.error(
                f"the settings map the heading {quoted(heading)} to {quoted(name)}, which is no column of "
                f"this layout. Use one of {listing([*vocabulary.names, IGNORE], most=20)}."
            )
        if heading_key(heading) not in present:
            context.warn(f"the settings map the heading {quoted(heading)}, which it does not have.", row.line)


def _check_no_rivals(context: Context, header: Header, candidates: dict[str, list[tuple[int, str]]]) -> None:
    for name, found in candidates.items():
        best = min(rank for rank, _ in found)
        rivals = [header.heading(column) for rank, column in found if rank == best]
        if len(rivals) == 1:
            continue
        fix = "Rename or remove all but one."
        if best != _HINTED and len({heading_key(rival) for rival in rivals}) > 1:
            setting = f"columns = {{ {quoted(rivals[0])} = {quoted(name)} }}"
            fix = f"To say which, {context.place.settings(setting)}"
        raise context.place.error(
            f"the headings {listing(rivals)} could each be the {name} column. {fix}", header.row.line
        )
