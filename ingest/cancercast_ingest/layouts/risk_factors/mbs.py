"""Medicare Benefits Schedule item statistics: services by item, month or year, sex and age."""

from cancercast_ingest.layouts.layout import Layout
from cancercast_ingest.layouts.risk_factors.headings import SEX_AND_AGE
from cancercast_ingest.loaded import LoadedTable
from cancercast_ingest.shaping.context import Context
from cancercast_ingest.shaping.headings import Header, Vocabulary, find_header
from cancercast_ingest.shaping.reshape import Values, reshape

_VOCABULARY = Vocabulary(
    {
        "region": "country",
        "state": "state or territory",
        "item": "item number, item no, mbs item, mbs item number, item code",
        "year": "calendar year, financial year, period",
        "month": "month of processing, month of service",
        **SEX_AND_AGE,
        "services": "number of services, service count, total services",
    }
)


def _is_header(header: Header) -> bool:
    return {"item", "services"} <= header.columns.keys() and bool({"year", "month"} & header.columns.keys())


def read(context: Context) -> list[LoadedTable] | None:
    header = find_header(context, _VOCABULARY, _is_header)
    if header is None:
        return None
    defaults = {"region": "Australia"} if "state" in header.columns else {}
    columns: dict[str, dict[str, str]] = {header.columns["services"]: {}}
    return reshape(context, header, [Values("mbs_services", "MBS services", columns, defaults)])


LAYOUT = Layout("mbs", "item, year or month, services; sex and age_group if known", read)
