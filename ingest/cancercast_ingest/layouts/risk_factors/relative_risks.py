"""Risks of current and former smokers, relative to those who never smoked."""

from cancercast_ingest.layouts.layout import Layout
from cancercast_ingest.layouts.risk_factors.headings import SEX_AND_AGE
from cancercast_ingest.loaded import LoadedTable
from cancercast_ingest.shaping.context import Context
from cancercast_ingest.shaping.headings import Vocabulary, find_header
from cancercast_ingest.shaping.reshape import Values, reshape

_VOCABULARY = Vocabulary(
    {
        "site": "cancer, cancer site, cancer type",
        "smoking_status": "smoking, status",
        **SEX_AND_AGE,
        "relative_risk": "rr, risk ratio",
    }
)
_NEEDED = {"site", "smoking_status", "relative_risk"}


def read(context: Context) -> list[LoadedTable] | None:
    header = find_header(context, _VOCABULARY, lambda header: header.columns.keys() >= _NEEDED)
    if header is None:
        return None
    columns: dict[str, dict[str, str]] = {header.columns["relative_risk"]: {}}
    return reshape(context, header, [Values("relative_risks", "relative risks of smoking", columns)])


LAYOUT = Layout("relative_risks", "site, smoking_status, relative_risk", read)
