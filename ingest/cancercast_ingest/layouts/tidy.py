"""Tidy counts and populations: long, or wide by age, year or sex."""

import re
from dataclasses import replace

import polars as pl

from cancercast_ingest.errors import listing, quoted
from cancercast_ingest.layouts.layout import Layout
from cancercast_ingest.loaded import LoadedTable
from cancercast_ingest.shaping.context import Context
from cancercast_ingest.shaping.headings import Header, Vocabulary, find_header
from cancercast_ingest.shaping.labels import require_labels
from cancercast_ingest.shaping.measures import POPULATION, measure_named, unknown_measure
from cancercast_ingest.shaping.reshape import Values, reshape
from cancercast_ingest.shaping.scale import stated_scale, table_scale, without_sizes
from cancercast_ingest.shaping.wide import age_headings, sex_headings, year_headings
from cancercast_ingest.words import is_word

_VOCABULARY = Vocabulary(
    {
        "region": "region name, country, country name, state, state or territory, province, area, area name, "
        "registry, location, geography, jurisdiction",
        "measure": "measure name, indicator, outcome",
        "site": "cancer, cancer site, cancer type, cancer group, cancer name, cancer group/site, site name, "
        "tumour site, tumor site, primary site",
        "icd10": "icd, icd code, icd codes, icd10 code, icd10 codes",
        "sex": "gender, sex name",
        "year": "calendar year, diagnosis year, year of diagnosis, death year, year of death, yr",
        "age_group": "age, ages, age band, age groups, age grp, age range, age class, age category, "
        "age years, age group years, age at diagnosis, age at death",
        "data_type": "",
        "count": "counts",
        "cases": "new cases, incident cases, number of cases, number of new cases, no of cases, case count, "
        "n cases, registrations, diagnoses",
        "deaths": "number of deaths, no of deaths, death count, n deaths",
        "population": "pop, populations, population count, population size, person years, pyears, pyrs, "
        "population at risk",
    },
    fallback={
        "site": "cause, topography",
        "year": "period",
        "count": "n, number, value, freq, frequency, events",
    },
)
_HEADED_MEASURES = {"cases": "incidence", "deaths": "mortality"}
_NUMBERS = ("count", *_HEADED_MEASURES, POPULATION)
_RATES = re.compile(r"(?i)(?<![a-z])(rates?|per[ _]100|per ?cent(age)?s?)(?![a-z])")
_COUNTS = re.compile(r"(?i)(?<![a-z])(counts?|numbers?)(?![a-z])")

Columns = dict[str, dict[str, str]]


def read(context: Context) -> list[LoadedTable] | None:
    context = _with_scaled_headings(context)
    header = find_header(context, _VOCABULARY, _is_header)
    if header is None:
        return None
    if _is_long(header):
        wanted = _long_values(context, header)
    else:
        name, shape, labels = _spread(header)
        _warn_of_unread_columns(context, header, shape, labels)
        columns = {column: {name: label} for column, label in labels.items()}
        wanted = [_unnamed_values(context, header, f"wide by {shape} ({len(columns)} columns)", columns)]
    _check_labels(context, header, wanted)
    tables = reshape(context, header, wanted)
    last = len(tables) - 1  # the populations, if there are any
    return [*tables[:last], _scaled(context, header, tables[last], wanted[last])]


def _with_scaled_headings(context: Context) -> Context:
    cells = {cell for row in context.table.head[:20] for cell in row.filled if not cell[0].isdigit()}
    rows = {cell for row in context.table.head[:20] if len(row.filled) > 2 for cell in row.filled}
    scaled = {
        cell: POPULATION
        for cell in cells & rows
        if is_word(without_sizes(cell), POPULATION) and stated_scale(cell)
    }
    return replace(context, hints=replace(context.hints, columns=scaled | dict(context.hints.columns)))


def _scaled(context: Context, header: Header, table: LoadedTable, values: Values) -> LoadedTable:
    headed = next(filter(None, (stated_scale(header.heading(column)) for column in values.columns)), None)
    scale = context.hints.scale or headed
    units = [column for column, heading in header.others.items() if is_word(heading, "unit")]
    factor = pl.lit(scale or 1.0)
    if not scale and units:
        labels = context.table.cells[units[0]]
        sizes = {label: stated_scale(label) or 1.0 for label in labels.drop_nulls().unique()}
        by_line = labels.replace_strict(sizes, default=1.0)
        factor = pl.col("line").replace_strict(context.table.cells["line"], by_line)
    elif not scale and (stated := table_scale(context, header.row, table.kind == "populations")):
        factor = pl.lit(stated[0])
    value = pl.when(factor == 1).then("value").otherwise((pl.col("value") * factor).round(3))
    return replace(table, rows=table.rows.with_columns(value=value))


def _is_long(header: Header) -> bool:
    return {"year", "age_group"} <= header.columns.keys() and any(name in header.columns for name in _NUMBERS)


def _spread(header: Header) -> tuple[str, str, dict[str, str]]:
    """The label that a wide table has in its headings, its everyday name, and its value for each column."""
    if "year" in header.columns and "age_group" not in header.columns:
        return "age_group", "age", age_headings(header)
    if "age_group" in header.columns and "year" not in header.columns:
        return "year", "year", year_headings(header)
    if "year" in header.columns and "sex" not in header.columns:
        return "sex", "sex", sex_headings(header)
    return "", "", {}


def _is_header(header: Header) -> bool:
    return _is_long(header) or bool(_spread(header)[2])


def _long_values(context: Context, header: Header) -> list[Values]:
    found = dict(header.columns)
    headed = {found[name]: measure for name, measure in _HEADED_MEASURES.items() if name in found}
    if headed and _has_vague_count(context, header):
        del found["count"]  # beside `cases`, a column such as `value` or `n` is something else
    wanted = []
    if ("count" in found and headed) or (len(headed) > 1 and "measure" in found):
        rivals = [header.heading(found[name]) for name in ("measure", *_NUMBERS[:3]) if name in found]
        setting = f'columns = {{ {quoted(rivals[0])} = "ignore" }}  # or "cases", or "deaths"'
        raise context.place.error(
            f"the headings {listing(rivals)} leave it unclear which numbers are cases and which deaths. "
            f"To say so, {context.place.settings(setting)}",
            header.row.line,
        )
    if headed:
        wanted.append(_headed_values(context, header, headed))
    elif "count" in found:
        wanted.append(_unnamed_values(context, header, "long", {found["count"]: {}}))
    if POPULATION in found:
        summary = f"tidy populations, long, from {quoted(header.heading(found[POPULATION]))}"
        wanted.append(Values("populations", summary, {found[POPULATION]: {}}))
    return wanted


def _has_vague_count(context: Context, header: Header) -> bool:
    column = header.columns.get("count")
    return column is not None and _VOCABULARY.is_fallback(header.heading(column), context.hints)


def _headed_values(context: Context, header: Header, headed: dict[str, str]) -> Values:
    """Counts under `cases` or `deaths`. Either is a mere synonym of `count` beside a measure column."""
    if "measure" in header.columns:
        column = next(iter(headed))
        return Values("counts", f"tidy counts, long, from {quoted(header.heading(column))}", {column: {}})
    if list(headed.values()) == ["incidence"]:
        _check_cases_are_not_deaths(context, header)
    sources = " and ".join(f"{measure} from {quoted(header.heading(c))}" for c, measure in headed.items())
    return Values("counts", f"tidy counts, long, {sources}", {c: {"measure": m} for c, m in headed.items()})


def _check_cases_are_not_deaths(context: Context, header: Header) -> None:
    """Some registries head their deaths `cases` too."""
    heading = header.heading(header.columns["cases"])
    source, measure = _captioned_measure(context, header)
    if context.hints.measure:
        source, measure = "settings", measure_named(context.hints.measure)
    if measure == "mortality" and "cases" not in context.hints.columns.values():
        setting = f'columns = {{ {quoted(heading)} = "deaths" }}  # or "cases"'
        raise context.place.error(
            f"the heading {quoted(heading)} suggests incidence, but mortality is named in the {source}. "
            f"To say which, {context.place.settings(setting)}",
            header.row.line,
        )


def _captioned_measure(context: Context, header: Header) -> tuple[str | None, str | None]:
    named = ((source, measure_named(text)) for source, text in context.captions(header.row).items())
    return next(((source, measure) for source, measure in named if measure), (None, None))


def _unnamed_values(context: Context, header: Header, shape: str, columns: Columns) -> Values:
    """Numbers whose headings do not say what they count."""
    hinted = context.hints.measure
    if "measure" in header.columns or (hinted and hinted != POPULATION):
        return Values("counts", f"tidy counts, {shape}", columns)
    source, measure = ("settings", POPULATION) if hinted else _captioned_measure(context, header)
    about_cancer = {"site", "icd10"} & header.columns.keys() or (
        POPULATION in header.columns and _is_long(header)
    )
    if measure is None or (measure == POPULATION and about_cancer):
        raise unknown_measure(context, '"mortality"' if about_cancer else '"mortality", or "population"')
    if measure == POPULATION:
        return Values("populations", f"tidy populations (from the {source}), {shape}", columns)
    return Values(
        "counts", f"tidy counts, {shape}, {measure} (from the {source})", columns, {"measure": measure}
    )


def _warn_of_unread_columns(context: Context, header: Header, shape: str, labels: dict[str, str]) -> None:
    unread = [
        text for column, text in header.others.items() if column not in labels and re.search(r"\d", text)
    ]
    if unread:
        context.warn(
            f"is wide by {shape}, but {listing(unread)} was not understood as such a heading and is left "
            'out. If it holds data, rename it; if not, map it to "ignore" in the settings.',
            header.row.line,
        )


def _check_labels(context: Context, header: Header, wanted: list[Values]) -> None:
    """Refuse a table that does not say whom or what it counts, or whose numbers are not plain counts."""
    place = context.place
    if not _is_long(header) or _has_vague_count(context, header):
        for source, text in context.captions(header.row).items():
            if _RATES.search(text) and not _COUNTS.search(text):
                raise place.error(
                    f"its {source} speaks of rates, but projections need counts. Use a table of counts; "
                    f"if these are counts, put that word in the {source}."
                )
    others = (
        f" (other headings: {listing(header.others.values())})" if header.others and _is_long(header) else ""
    )
    headed = {name: "" for values in wanted for given in values.columns.values() for name in given}
    header = replace(header, columns=headed | header.columns)
    require_labels(context, header, any(values.kind == "counts" for values in wanted), others)


LAYOUT = Layout(
    "tidy",
    "sex, year, age_group, and either population or site (or icd10), measure and count; "
    "ages, years or sexes may be headings instead",
    read,
)
