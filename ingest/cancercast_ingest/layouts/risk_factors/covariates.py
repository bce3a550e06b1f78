"""Tidy tables of smoking, screening, testing, or any covariate that the user names."""

import re
from dataclasses import replace

from cancercast_ingest.layouts import tidy
from cancercast_ingest.layouts.layout import Layout
from cancercast_ingest.layouts.risk_factors.headings import LABELS
from cancercast_ingest.layouts.risk_factors.percentages import PERCENT, with_percent_cells
from cancercast_ingest.loaded import LoadedTable
from cancercast_ingest.shaping.context import Context
from cancercast_ingest.shaping.headings import Header, Vocabulary, find_header, heading_key
from cancercast_ingest.shaping.reshape import Values, reshape

_SHARES = {
    "smoking_prevalence": "smoking prevalence,current smokers,current smoking prevalence",
    "former_smoking_prevalence": "former smoking prevalence,former smokers,ex smokers",
    "screening_participation": "screening participation,participation,participation rate,screening rate",
}
_HEADINGS = {
    **_SHARES,
    **{
        f"{name}_{PERCENT}": ",".join(
            f"{one} {unit}" for one in names.split(",") for unit in ("%", "pct", PERCENT)
        )
        for name, names in _SHARES.items()
    },
    "cigarettes_per_smoker": "cigarettes per smoker per day",
    "cigarette_sales": "cigarettes per adult per day, cigarettes per adult",
    "tar_yield": "tar yield mg, tar per cigarette, tar mg",
    "tar_exposure": "",
    "psa_rate": "psa tests per man, psa testing rate",
}
_VOCABULARY = Vocabulary(LABELS | _HEADINGS | {"covariate": "", "covariate_value": "value"})
_SEX_HEADING = re.compile("(fe)?males?|(wo)?men|persons|total")
_COUNT_HEADINGS = {"count", "cases", "deaths"}


def read(context: Context) -> list[LoadedTable] | None:
    header = find_header(context, _VOCABULARY, lambda header: bool(_columns(context, header)))
    if header is None:
        _refuse_unnamed(context)
        return None
    columns = _columns(context, header)
    names = ", ".join(
        dict.fromkeys(labels.get("covariate", "named covariates") for labels in columns.values())
    )
    own = replace(context, hints=replace(context.hints, measure=None, site=None, icd10=None))
    (table,) = reshape(own, header, [Values("risk_factors", f"tidy {names}", columns)])
    has_counts = _COUNT_HEADINGS & set(map(heading_key, header.others.values()))
    counts = tidy.read(replace(context, layout=tidy.LAYOUT.name)) if has_counts else None
    return [with_percent_cells(table), *(counts or [])]


def _labels(name: str) -> dict[str, str]:
    covariate = name.removesuffix(f"_{PERCENT}")
    return {"covariate": covariate, "unit": "" if covariate == name else PERCENT}


def _by_sex(header: Header) -> dict[str, str]:
    return {
        column: text for column, text in header.others.items() if _SEX_HEADING.fullmatch(heading_key(text))
    }


def _columns(context: Context, header: Header) -> dict[str, dict[str, str]]:
    """The columns of numbers, named by their headings, by a column of names, or by the settings."""
    found = header.columns
    if "year" not in found:
        return {}
    if headed := {found[name]: _labels(name) for name in _HEADINGS if name in found}:
        return headed
    if {"covariate", "covariate_value"} <= found.keys():
        return {found["covariate_value"]: {}}
    if (hinted := context.hints.measure) not in _HEADINGS:
        return {}
    if "covariate_value" in found:
        return {found["covariate_value"]: _labels(hinted)}
    return {column: _labels(hinted) | {"sex": sex} for column, sex in _by_sex(header).items()}


def _refuse_unnamed(context: Context) -> None:
    """Years down and sexes across is how surveys are often printed, with nothing to say what is counted."""

    def is_by_sex(header: Header) -> bool:
        return header.columns.keys() == {"year"} and len(header.others) == len(_by_sex(header)) > 1

    if len(context.document) == 1 and (header := find_header(context, _VOCABULARY, is_by_sex)):
        setting = 'measure = "smoking_prevalence_percent"  # or "smoking_prevalence", if from 0 to 1'
        raise context.place.error(
            "has a column for each sex, but does not say what they hold, and counts and populations need age "
            f"groups. If it is a smoking survey, {context.place.settings(setting)}",
            header.row.line,
        )


LAYOUT = Layout(
    "covariates",
    "year, and smoking_prevalence, cigarette_sales, tar_yield, screening_participation or psa_rate, "
    "or else covariate and value",
    read,
)
