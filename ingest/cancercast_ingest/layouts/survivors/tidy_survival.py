"""Tidy survival: one row for each site, sex, period, age group and time since diagnosis."""

from cancercast_ingest.errors import quoted
from cancercast_ingest.layouts.layout import Layout
from cancercast_ingest.layouts.survivors.labels import LABELS, require
from cancercast_ingest.layouts.survivors.proportions import reshape_proportions
from cancercast_ingest.loaded import LoadedTable
from cancercast_ingest.shaping.context import Context
from cancercast_ingest.shaping.headings import Header, Vocabulary, find_header
from cancercast_ingest.shaping.reshape import Values

_VOCABULARY = Vocabulary(
    {
        **LABELS,
        "period": "year, diagnosis period, period of diagnosis, diagnosis year, year of diagnosis",
        "survival_type": "type of survival",
        "stage": "stage at diagnosis",
        "survival": "survival %",
        "observed_survival": "observed survival %, overall survival, overall survival %, all cause survival",
        "relative_survival": "relative survival %, net survival, net survival %",
        "lower": "lower %, lower limit, lower bound, lower ci, ci lower, lci, lcl, observed lower",
        "upper": "upper %, upper limit, upper bound, upper ci, ci upper, uci, ucl, observed upper",
    },
    fallback={"survival_type": "type, measure"},
)
_HEADED = {"observed_survival": "observed", "relative_survival": "relative"}


def _is_header(header: Header) -> bool:
    return len(header.columns) > 2 and bool({"survival", *_HEADED} & header.columns.keys())


def read(context: Context) -> list[LoadedTable] | None:
    header = find_header(context, _VOCABULARY, _is_header)
    if header is None:
        return None
    found = header.columns
    if "stage" in found:
        raise context.place.error(
            "has a stage column, but this layout is for all stages together. For five-year relative survival "
            'by stage, head the values "stage_survival".',
            header.row.line,
        )
    require(context, header, ["period", "years_since_diagnosis"])
    types = _types(context, header)
    columns = {column: {"statistic": "estimate", **label} for column, label in types.items()}
    # Beside both kinds of survival, the limits are the observed one's. The gate checks that they enclose it.
    limited = next(iter(types.values()))
    columns |= {found[side]: {"statistic": side, **limited} for side in ("lower", "upper") if side in found}
    return [
        reshape_proportions(
            context, header, Values("survival", "tidy survival", columns), may_be_unsigned=True
        )
    ]


def _types(context: Context, header: Header) -> dict[str, dict[str, str]]:
    """Each column of estimates, and its kind of survival unless a column gives that. It is never guessed."""
    found = header.columns
    headed = {found[name]: {"survival_type": kind} for name, kind in _HEADED.items() if name in found}
    if "survival_type" not in found and headed:
        return headed
    if "survival_type" in found and not headed:
        return {found["survival"]: {}}
    if headed:
        problem = "both a column and the headings say which kind of survival this is. To go by the headings,"
        column, meaning = found["survival_type"], '"ignore" }'
    else:
        problem = "does not say whether its survival is observed or relative. Add a survival_type column, or"
        column, meaning = (
            found["survival"],
            '"observed_survival" }  # from all causes; or "relative_survival"',
        )
    fix = context.place.settings(f"columns = {{ {quoted(header.heading(column))} = {meaning}")
    raise context.place.error(f"{problem} {fix}", header.row.line)


LAYOUT = Layout("tidy_survival", "site, sex, period, years_since_diagnosis, observed_survival", read)
