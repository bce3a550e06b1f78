"""Participation in BreastScreen Australia by two-year period, as in AIHW's monitoring reports."""

from cancercast_ingest.layouts.layout import Layout
from cancercast_ingest.layouts.risk_factors.headings import LABELS
from cancercast_ingest.layouts.risk_factors.percentages import PERCENT, with_percent_cells
from cancercast_ingest.loaded import LoadedTable
from cancercast_ingest.shaping.context import Context
from cancercast_ingest.shaping.headings import Header, Vocabulary, find_header
from cancercast_ingest.shaping.reshape import Values, reshape

_VOCABULARY = Vocabulary(
    LABELS | {"participants": "", "crude_rate": "crude rate pct, crude rate %, crude rate percent"}
)
_DEFAULTS = {"region": "Australia", "sex": "female", "age_group": "50-74"}


def _is_header(header: Header) -> bool:
    return {"year", "participants", "crude_rate"} <= header.columns.keys()


def read(context: Context) -> list[LoadedTable] | None:
    header = find_header(context, _VOCABULARY, _is_header)
    if header is None:
        return None
    if "age_group" not in header.columns:
        context.warn(
            "was read as BreastScreen participation among women aged 50-74, the programme's target ages. "
            "For another programme or other ages, use the headings sex, year, age_group, screening_participation."
        )
    columns = {header.columns["crude_rate"]: {"covariate": "screening_participation", "unit": PERCENT}}
    tables = reshape(
        context, header, [Values("risk_factors", "BreastScreen participation", columns, _DEFAULTS)]
    )
    return list(map(with_percent_cells, tables))


LAYOUT = Layout("breastscreen", "period, participants, crude_rate_pct", read)
