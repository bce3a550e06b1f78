"""The US Census Bureau's national population projections by single year of age (dataset 1)."""

import re

from cancercast_ingest.layouts.layout import Layout
from cancercast_ingest.layouts.smoking_histories.codes import REGION, decoded
from cancercast_ingest.loaded import LoadedTable
from cancercast_ingest.shaping.context import Context
from cancercast_ingest.shaping.headings import Header, Vocabulary, find_header, heading_key
from cancercast_ingest.shaping.reshape import Values, reshape

_VOCABULARY = Vocabulary({"sex": "", "origin": "", "race": "", "year": "", "total": "total pop"})
_SEXES = {"0": "persons", "1": "male", "2": "female"}
_OPEN_AGES = (85, 100)


def _ages(header: Header) -> dict[str, int]:
    found = {
        column: re.fullmatch(r"pop(\d{1,3})", heading_key(text)) for column, text in header.others.items()
    }
    return {column: int(match[1]) for column, match in found.items() if match}


def _is_header(header: Header) -> bool:
    return {"sex", "year", "total"} <= header.columns.keys() and {0, 1, 2} <= set(_ages(header).values())


def read(context: Context) -> list[LoadedTable] | None:
    header = find_header(context, _VOCABULARY, _is_header)
    if header is None:
        return None
    ages = _ages(header)
    oldest = max(ages.values())
    if oldest not in _OPEN_AGES:
        raise context.place.error(
            f"its ages stop at POP_{oldest}, but the Census Bureau's run to POP_100, which is everyone aged 100 "
            "or more. Download the file again.",
            header.row.line,
        )
    columns = {column: {"age_group": f"{age}{'+' * (age == oldest)}"} for column, age in ages.items()}
    columns[header.columns["total"]] = {"age_group": "All ages"}
    context, note = decoded(context, header, _SEXES)
    summary = f"US Census Bureau population projection, ages 0 to {oldest}+{note}"
    defaults = {"region": REGION, "data_type": "projection"}
    return reshape(context, header, [Values("populations", summary, columns, defaults)])


LAYOUT = Layout("us_census", "SEX, ORIGIN, RACE, YEAR, TOTAL_POP, POP_0, POP_1, ...", read)
