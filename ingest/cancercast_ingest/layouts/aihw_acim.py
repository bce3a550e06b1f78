"""AIHW's Australian Cancer Incidence and Mortality books, as one combined table that is wide by age."""

from cancercast_ingest.layouts.layout import Layout
from cancercast_ingest.loaded import LoadedTable
from cancercast_ingest.shaping.context import Context
from cancercast_ingest.shaping.headings import Header, Vocabulary, find_header, heading_key
from cancercast_ingest.shaping.reshape import Values, reshape
from cancercast_ingest.shaping.wide import age_headings

_VOCABULARY = Vocabulary(
    {
        "year": "",
        "sex": "",
        "measure": "type",
        "site": "cancer type",
        "icd10": "",
        "region": "",
        "data_type": "",
    }
)
_SIGNATURE = {"year", "sex", "type", "cancertype", "age0to4"}


def _is_header(header: Header) -> bool:
    return set(map(heading_key, header.row.filled)) >= _SIGNATURE and bool(age_headings(header))


def read(context: Context) -> list[LoadedTable] | None:
    header = find_header(context, _VOCABULARY, _is_header)
    if header is None:
        return None
    columns = {column: {"age_group": age} for column, age in age_headings(header).items()}
    summary = f"AIHW ACIM counts, wide by age ({len(columns)} columns)"
    return reshape(context, header, [Values("counts", summary, columns, {"region": "Australia"})])


LAYOUT = Layout("aihw_acim", "Year, Sex, Type, Cancer_Type, Age_0_to_4, Age_5_to_9, ...", read)
