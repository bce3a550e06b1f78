"""The input tables of CISNET's Smoking History Generator, as CSV."""

from collections.abc import Mapping
from dataclasses import replace

import polars as pl

from cancercast_ingest.errors import listing, quoted
from cancercast_ingest.layouts.layout import Layout
from cancercast_ingest.layouts.smoking_histories.codes import REGION, decoded
from cancercast_ingest.loaded import LoadedTable
from cancercast_ingest.shaping.context import Context
from cancercast_ingest.shaping.headings import Header, Vocabulary, find_header, heading_key
from cancercast_ingest.shaping.measures import words_of
from cancercast_ingest.shaping.reshape import Values, reshape
from cancercast_ingest.shaping.wide import year_headings

_BANDS = "123456"
_SHARES = {f"cat{band}": band for band in _BANDS}
_DEATHS = {"ns": "", **{f"cscat{band}": band for band in _BANDS}}
_VOCABULARY = Vocabulary(
    {"race": "", "sex": "", "age_group": "age", "birth_year": "yob, start yob", "last_birth_year": "end yob"}
)
_SEXES = {"0": "male", "1": "female"}
# Two pairs of tables have the same headings. These words tell the members of a pair apart.
_HABITS = {"initiation": ("initiation", "init"), "cessation": ("cessation", "cess")}
_CAUSES = {"death": ("acm", "all cause", "all causes"), "other_death": ("ocm", "other cause", "other causes")}
_DESCRIPTIONS = {
    "initiation": "chances of starting to smoke",
    "cessation": "chances of quitting",
    "share": "shares of smokers in six bands of intensity",
    "death": "chances of dying from any cause, by smoking status",
    "other_death": "chances of dying from causes other than lung cancer, by smoking status",
}


def _banded(header: Header, bands: Mapping[str, str]) -> dict[str, str]:
    keys = {column: heading_key(heading) for column, heading in header.others.items()}
    found = {column: bands[key] for column, key in keys.items() if key in bands}
    return found if "birth_year" in header.columns and set(found.values()) == set(bands.values()) else {}


def _is_header(header: Header, is_named: bool) -> bool:
    """Counts can be wide by year too, so only a table named for its habit may have further columns."""
    years = year_headings(header)
    by_cohort = "race" in header.columns and bool(years) and (is_named or len(years) == len(header.others))
    has_values = by_cohort or _banded(header, _SHARES) or _banded(header, _DEATHS)
    return {"sex", "age_group"} <= header.columns.keys() and bool(has_values)


def read(context: Context) -> list[LoadedTable] | None:
    header = find_header(
        context, _VOCABULARY, lambda row: _is_header(row, bool(_named(context, row, _HABITS)))
    )
    if header is None:
        return None
    if bands := _banded(header, _SHARES):
        return _read(context, header, "share", "band", bands)
    if bands := _banded(header, _DEATHS):
        quantity = _named(context, header, _CAUSES)
        if quantity is None:
            fix = context.place.settings('measure = "death"  # or "other_death", if lung cancer is left out')
            raise context.place.error(
                "nothing says whether its deaths are from all causes or leave out lung cancer. Give it back "
                f"its name (acm or ocm), or {fix}"
            )
        return _read(context, header, quantity, "band", bands)
    return _read_habit(context, header)


def _read_habit(context: Context, header: Header) -> list[LoadedTable] | None:
    """Starting is for the young and quitting for the old, so the numbers show which table this is."""
    cohorts, named = year_headings(header), _named(context, header, _HABITS)
    body = context.table.cells.filter(pl.col("line") > header.row.line)
    numbers = body.select(pl.all().cast(pl.String).str.replace(",", ".").cast(pl.Float64, strict=False))
    age, value = pl.col(header.columns["age_group"]), pl.mean_horizontal(list(cohorts))
    young, old, most = numbers.select(
        young=value.filter(age.is_between(15, 24)).mean(),
        old=value.filter(age >= 50).mean(),
        most=value.max(),
    ).row(0)
    if named is None and (context.hints.measure or most is None or most > 1):
        return None
    seen = None
    if young and old is not None:
        seen = "initiation" if old < young / 10 else "cessation" if old > young else None
    quantity = named or seen
    if quantity is None or (seen not in (None, quantity) and not context.hints.measure):
        cause = (
            f"is named as {named}, but by age its numbers look like {seen}"
            if named
            else "could be initiation or cessation"
        )
        fix = context.place.settings('measure = "initiation"  # or "cessation"')
        raise context.place.error(f"{cause}. To say which it is, {fix}")
    return _read(context, header, quantity, "birth_year", cohorts)


def _named(context: Context, header: Header, words: Mapping[str, tuple[str, ...]]) -> str | None:
    if hinted := context.hints.measure:
        if words is _CAUSES and hinted not in words:
            raise context.place.error(
                f"the settings say measure = {quoted(hinted)}. Use one of {listing(words)}."
            )
        return hinted if hinted in words else None
    for caption in context.captions(header.row).values():
        text = f" {words_of(caption)} "
        found = [quantity for quantity, names in words.items() if any(f" {name} " in text for name in names)]
        if len(found) == 1:
            return found[0]
    return None


def _read(
    context: Context, header: Header, quantity: str, label: str, labels: Mapping[str, str]
) -> list[LoadedTable]:
    context, note = decoded(replace(context, hints=replace(context.hints, measure=None)), header, _SEXES)
    columns = {column: {label: text} for column, text in labels.items()}
    summary = f"CISNET {_DESCRIPTIONS[quantity]}{note}"
    defaults = {"region": REGION, "quantity": quantity}
    return reshape(context, header, [Values("smoking_histories", summary, columns, defaults)])


LAYOUT = Layout(
    "cisnet",
    "RACE, SEX, AGE and birth years; or RACE, SEX, YOB (or START_YOB), AGE and CAT1, ... or NS, CS_CAT1, ...",
    read,
)
