"""Tidy tables of stage, survival by stage, treatment and recurrence. The heading of the values says which."""

from cancercast_ingest.layouts.layout import Layout
from cancercast_ingest.layouts.survivors.labels import LABELS, require
from cancercast_ingest.layouts.survivors.proportions import reshape_proportions
from cancercast_ingest.loaded import LoadedTable
from cancercast_ingest.shaping.context import Context
from cancercast_ingest.shaping.headings import Header, Vocabulary, find_header
from cancercast_ingest.shaping.reshape import Values

_NEEDS = {
    "stage_share": ["stage"],
    "stage_survival": ["stage"],
    "treated_share": ["stage", "treatment"],
    "recurrence_risk": ["stage", "years_since_diagnosis"],
}
_VOCABULARY = Vocabulary(
    {**LABELS, "stage": "stage at diagnosis, recurrence", "treatment": "", **dict.fromkeys(_NEEDS, "")}
)


def _is_header(header: Header) -> bool:
    return len(header.columns) > 1 and bool(_NEEDS.keys() & header.columns.keys())


def read(context: Context) -> list[LoadedTable] | None:
    header = find_header(context, _VOCABULARY, _is_header)
    if header is None:
        return None
    quantities = [name for name in _NEEDS if name in header.columns]
    require(context, header, dict.fromkeys(name for quantity in quantities for name in _NEEDS[quantity]))
    columns = {header.columns[name]: {"quantity": name} for name in quantities}
    values = Values("pathways", f"tidy {' and '.join(quantities)}", columns)
    return [reshape_proportions(context, header, values, may_be_unsigned=False)]


LAYOUT = Layout("tidy_pathways", f"site, stage, and one of {', '.join(_NEEDS)}", read)
