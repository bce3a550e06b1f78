"""International Smoking Statistics as Our World in Data serves it, with long headings that name the source."""

import re

from cancercast_ingest.layouts.layout import Layout
from cancercast_ingest.layouts.risk_factors.percentages import PERCENT
from cancercast_ingest.loaded import LoadedTable
from cancercast_ingest.shaping.context import Context
from cancercast_ingest.shaping.headings import Header, Vocabulary, find_header, heading_key
from cancercast_ingest.shaping.reshape import Values, reshape

_VOCABULARY = Vocabulary({"region": "entity, country", "year": ""})
_COVARIATES = {
    "salesofcigarettesperadultperday": {"covariate": "cigarette_sales"},
    "numberofcigarettessmokedpersmokerperday": {"covariate": "cigarettes_per_smoker"},
    "prevalenceofsmoking": {"covariate": "smoking_prevalence", "unit": PERCENT},
}


def _columns(header: Header) -> dict[str, dict[str, str]]:
    found = {}
    for column, heading in header.others.items():
        for start, labels in _COVARIATES.items():
            if match := re.match(f"{start}((?:fe)?males)?", heading_key(heading)):
                found[column] = {"unit": "", **labels, "sex": match[1] or "persons"}
    return found


def read(context: Context) -> list[LoadedTable] | None:
    header = find_header(context, _VOCABULARY, lambda one: len(one.columns) == 2 and bool(_columns(one)))
    if header is None:
        return None
    columns = _columns(header)
    names = ", ".join(dict.fromkeys(labels["covariate"] for labels in columns.values()))
    return reshape(context, header, [Values("risk_factors", f"Our World in Data: {names}", columns)])


LAYOUT = Layout("owid_smoking", "Entity, Year, Sales of cigarettes per adult per day", read)
