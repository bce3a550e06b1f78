"""Clear label columns of what formatting did to them, and check them against the settings."""

from collections.abc import Iterable

import polars as pl

from cancercast_ingest.errors import listing, quoted
from cancercast_ingest.shaping.context import Context
from cancercast_ingest.shaping.headings import IGNORE, Header
from cancercast_ingest.shaping.measures import measure_named
from cancercast_ingest.shaping.relabelling import relabelled
from cancercast_ingest.shaping.values import NULL_WORDS, without_wrapping

_SEXES = {
    **dict.fromkeys(("m", "males", "men", "1"), "male"),
    **dict.fromkeys(("f", "females", "women", "2"), "female"),
}


def clean_labels(context: Context, rows: pl.DataFrame, names: list[str]) -> pl.DataFrame:
    """Tidy the named columns. The work is done on their few distinct labels, not on every row."""
    distinct = rows.select(pl.col(names).unique().implode())
    for name in names:
        labels = distinct[name][0].drop_nulls().to_frame("old")
        changed = labels.with_columns(new=_cleaned(name, pl.col("old")))
        changed = changed.filter(pl.col("old").ne_missing(pl.col("new")))
        if changed.height:
            rows = rows.with_columns(pl.col(name).replace(changed["old"], changed["new"]))
    rows = _fill_outline(context, rows, names)
    for name in names if context.hints.labels else ():
        if given := relabelled(context, name, rows[name].drop_nulls().unique()):
            rows = rows.with_columns(pl.col(name).replace(given)).filter(pl.col(name).ne_missing(IGNORE))
    return rows


def _cleaned(name: str, label: pl.Expr) -> pl.Expr:
    label = without_wrapping(label).str.normalize("NFC").str.replace_all(r"\s+", " ")
    if name in ("year", "age_group", "sex"):
        label = label.str.replace(r"^(\d+)[.,]0{1,2}$", "${1}")
    if name == "year":
        label = label.str.replace(r"^([12])[,.'’ ](\d{3})(?:[.,]0+)?$", "${1}${2}")
    if name in ("icd10", "data_type"):  # not elsewhere: NA is also a region
        label = label.str.replace(NULL_WORDS, "")
    return label.replace("", None)


def plain_codes(rows: pl.DataFrame, names: Iterable[str]) -> pl.DataFrame:
    """Codes that a spreadsheet or a data frame took for numbers, as digits: 2450.0, 2,450 or 2.45E+03."""
    for name in names:
        labels = rows[name].drop_nulls().unique()
        digits = labels.str.normalize("NFKC").str.replace(r"[.,]0{1,2}$", "")
        is_grouped = digits.str.contains(r"^\d{1,3}([,.' ]\d{3})+$")
        digits = digits.str.replace_all("[,.' ]", "").zip_with(is_grouped, digits)
        numbers = digits.zip_with(digits.str.contains(r"^\d[\d.]*([eE]\+\d+)?$"), labels.clear(labels.len()))
        plain = (
            numbers.cast(pl.Float64, strict=False)
            .cast(pl.Int64, strict=False)
            .cast(pl.String)
            .fill_null(labels)
        )
        if (plain != labels).any():
            rows = rows.with_columns(pl.col(name).replace(labels, plain))
    return rows


def _fill_outline(context: Context, rows: pl.DataFrame, names: list[str]) -> pl.DataFrame:
    """Fill down labels written once for a block of rows, as in merged cells and pivot tables."""
    outlined = [name for name in names if name not in ("age_group", "data_type") and is_outline(rows[name])]
    if "icd10" in outlined and "site" in names:
        outlined.remove("icd10")
        if "site" in outlined:  # a site without a code must not take the code of the site above
            block = pl.col("site").is_not_null().cum_sum()
            rows = rows.with_columns(pl.col("icd10").forward_fill().over(block))
    if outlined:
        context.warn(
            f"{listing(outlined)} is written only on the first row of each block, as in merged cells. "
            "Each blank was read as the label above it."
        )
    return rows.with_columns(pl.col(name).forward_fill() for name in outlined)


def is_outline(labels: pl.Series) -> bool:
    if labels.is_empty() or 2 * labels.null_count() < labels.len() or labels[0] is None:
        return False
    return not (labels == labels.shift()).any()


def require_labels(context: Context, header: Header, needs_site: bool, aside: str = "") -> None:
    """Refuse a table that does not say whom or what it counts."""
    hints, missing = context.hints, {}
    if "sex" not in header.columns and not hints.sex:
        missing["sex"] = 'sex = "persons"  # or "male", or "female"'
    if needs_site and not ({"site", "icd10"} & header.columns.keys() or hints.site or hints.icd10):
        missing["site"] = 'site = "lung"  # the file\'s cancer\n    icd10 = "C33-C34"  # its codes, if known'
    if missing:
        fix = context.place.settings(*missing.values())
        raise context.place.error(
            f"has no {' or '.join(missing)} column{aside}. Add or rename one, or {fix}", header.row.line
        )


def check_hint_agrees(context: Context, name: str, hinted: str, rows: pl.DataFrame) -> None:
    """Refuse a setting that says something else than the file's own column."""
    for label in rows[name].drop_nulls().unique(maintain_order=True):
        if _meaning(name, label) != _meaning(name, hinted):
            raise context.place.error(
                f"its {name} is {quoted(label)}, but the settings say {name} = {quoted(hinted)}. A setting "
                "only stands in for a column that the file lacks: remove it, or narrow its pattern.",
                rows.filter(pl.col(name) == label)["line"][0],
            )


def sex_meaning(label: str) -> str:
    return _meaning("sex", label)


def _meaning(name: str, label: str) -> str:
    label = label.strip().casefold()
    if name == "measure":
        return measure_named(label) or label
    return _SEXES.get(label, label) if name == "sex" else label
