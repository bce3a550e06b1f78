"""The data rows of a table, with their labels in English."""

import re
from collections.abc import Callable, Sequence

import polars as pl

from cancercast_ingest.errors import listing, quoted
from cancercast_ingest.layouts.tidy.grid import Grid
from cancercast_ingest.layouts.tidy.roles import HEADINGS, Roles
from cancercast_ingest.shaping.ages import age_labels
from cancercast_ingest.shaping.body import data_rows
from cancercast_ingest.shaping.context import Context
from cancercast_ingest.shaping.labels import clean_labels, is_outline
from cancercast_ingest.shaping.relabelling import label_key
from cancercast_ingest.shaping.sexes import sex_labels
from cancercast_ingest.shaping.wide import is_english_age
from cancercast_ingest.shaping.years import day_named, usual_day, year_labels
from cancercast_ingest.words import is_word


def labelled_rows(grid: Grid, roles: Roles, numbers: Sequence[str], further: Sequence[str]) -> pl.DataFrame:
    """`line`, a column for each role, and the `numbers`, `further` and statistics under the table's names."""
    context = grid.context
    in_table = {role: column for role, column in roles.labels.items() if column in context.table.columns}
    if "year" in in_table and not roles.sample[in_table["year"]].str.contains(r"^\d").any():
        in_table["dated"] = in_table.pop("year")  # such as "Y2019", which would look like a note
    body = grid.with_sections(data_rows(context, grid.bottom, in_table, numbers))
    kept = [c for name in context.hints.keep if name != HEADINGS for c in grid.named(name)]
    for name in (*context.hints.keep, *context.hints.add_up):
        if set(grid.named(name)) & set(numbers):
            raise context.place.error(
                f"the settings keep or add up {quoted(name)}, which holds numbers. Name a column of labels."
            )
    extra = [c for c in dict.fromkeys([*roles.statistics, *further, *kept]) if c not in roles.labels.values()]
    rows = body.select("line", *numbers, *extra, **roles.labels)
    if (
        "age_group" in rows.columns
        and list(roles.labels)[-1] != "age_group"
        and is_outline(rows["age_group"])
    ):
        rows = rows.with_columns(pl.col("age_group").forward_fill())
    rows = rows.with_columns(pl.col(column).forward_fill() for column in extra if is_outline(rows[column]))
    rows = clean_labels(context, rows, list(roles.labels))
    for name, wanted in context.hints.keep.items():
        for column in grid.named(name) if name != HEADINGS else ():
            role = next((role for role, one in roles.labels.items() if one == column), column)
            rows = keeping(context, rows, role, name, wanted)
    heading = " ".join(grid.headings(roles.labels["sex"])) if "sex" in roles.labels else ""
    rows = translated(rows, "sex", lambda labels: _sexes(labels, heading))
    rows = translated(rows, "age_group", _ages)
    return _dated(translated(rows, "data_type", _data_types))


def keeping(
    context: Context, rows: pl.DataFrame, column: str, name: str, wanted: Sequence[str]
) -> pl.DataFrame:
    """The rows that the setting `keep` asks for."""
    labels = rows[column].fill_null("").unique(maintain_order=True)
    keys = {label_key(one) for value in wanted for one in (value, context.hints.labels.get(value, value))}
    kept = [label for label in labels if label_key(label) in keys]
    if len(kept) < len(wanted) and rows.height:
        raise context.place.error(
            f"the settings keep {listing(wanted)} of {quoted(name)}, but it has {listing(labels)}. Correct `keep`."
        )
    return rows.filter(pl.col(column).fill_null("").is_in(kept))


def translated(rows: pl.DataFrame, name: str, read: Callable[[list[str]], dict[str, str]]) -> pl.DataFrame:
    """The work is done on a column's few distinct labels."""
    if name not in rows.columns:
        return rows
    ours = read(rows[name].drop_nulls().unique(maintain_order=True).to_list())
    changed = {label: word for label, word in ours.items() if label != word}
    return rows.with_columns(pl.col(name).replace(changed)) if changed else rows


def _sexes(labels: list[str], heading: str) -> dict[str, str]:
    """English words stay as they are written."""
    sexes = sex_labels(labels, heading)
    return {
        label: sex
        for label, sex in sexes.items()
        if sex == "persons" or not is_word(label, sex, language="en") or re.search(r"[^A-Za-z ]", label)
    }


def _ages(labels: list[str]) -> dict[str, str]:
    ages = age_labels(labels)
    is_english = [
        label for label in ages if is_english_age(label) or is_word(label, "unknown", language="en")
    ]
    return {label: age for label, age in ages.items() if label not in is_english or age.endswith("+")}


def _data_types(labels: list[str]) -> dict[str, str]:
    return {
        label: meaning
        for label in labels
        for meaning in ("observed", "projected")
        if is_word(label, meaning) and not is_word(label, meaning, language="en")
    }


def _dated(rows: pl.DataFrame) -> pl.DataFrame:
    """Years for dates, with their `day`. Where a year has several, only the usual one `is_usual_day`."""
    if "year" not in rows.columns:
        return rows
    labels = rows["year"].drop_nulls().unique().to_list()
    years = year_labels(labels)
    if usual := usual_day(years.values()):
        is_mixed = len({year.label for year in years.values()}) < len(years)
        others = [label for label, year in years.items() if is_mixed and year.day not in (usual, None)]
        rows = rows.with_columns(
            day=pl.lit(day_named(usual), pl.String), is_usual_day=~pl.col("year").is_in(others)
        )
    ours = {label: year.label for label, year in years.items()}
    totals = dict.fromkeys(filter(lambda label: is_word(label, "total"), labels), "Total")
    return translated(rows, "year", lambda _: ours | totals)
