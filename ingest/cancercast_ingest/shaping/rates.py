"""A file's rates: beside counts they give the populations, and alone they stand in for counts."""

from dataclasses import replace

import polars as pl

from cancercast_ingest.errors import Place
from cancercast_ingest.kinds import SCHEMAS
from cancercast_ingest.loaded import LoadedTable
from cancercast_ingest.shaping.ages import age_in

UNSTATED = 0.0  # the base of rates that do not give theirs
_USUAL = 100_000.0
_PEOPLE = ["region", "sex", "year", "age_group"]
_SERIES = ["region", "measure", "site", "icd10", "year", "data_type"]


def settle_rates(place: Place, tables: list[LoadedTable]) -> list[LoadedTable]:
    rates = [table for table in tables if _is_rates(table)]
    if not rates:
        return tables
    others = [table for table in tables if not _is_rates(table)]
    counts = [_by_age(table.rows) for table in others if table.kind == "counts"]
    counted = {measure for rows in counts for measure in rows["measure"].unique()}
    needed = []
    for table in rates:
        rows = _by_age(table.rows).filter(~pl.col("measure").is_in(list(counted)))
        if (rows["per"] == UNSTATED).any():
            setting = "rate_per = 100000  # or 1000, and so on; if they are counts, rate_per = false"
            raise place.error(
                f"holds rates, but does not say per how many. To say so, {place.settings(setting)}"
            )
        if rows.height or not counted:
            needed.append(replace(table, rows=_without_persons(rows, _SERIES)))
    if counted and not any(table.kind == "populations" for table in others):
        people = _populations(pl.concat(counts), pl.concat(table.rows for table in rates))
        if people.height:
            summary = "populations worked out from counts and rates, for years that no file has them for"
            needed.append(replace(rates[0], kind="populations", description=summary, rows=people))
    return others + needed


def _is_rates(table: LoadedTable) -> bool:
    return table.kind == "counts" and table.rows["per"].null_count() < table.rows.height


def _by_age(rows: pl.DataFrame) -> pl.DataFrame:
    """A crude rate is of no use, and unknown ages have no people. Faulty labels stay, to be refused."""
    return rows.filter(
        ~pl.col("age_group").str.contains("(?i)^(total|all|unk|not |miss|unsp)").fill_null(False)
    )


def _without_persons(rows: pl.DataFrame, key: list[str]) -> pl.DataFrame:
    is_persons = pl.col("sex") == "persons"
    return rows.filter(~(is_persons & (~is_persons).any().over(key)).fill_null(False))


def _populations(counts: pl.DataFrame, rates: pl.DataFrame) -> pl.DataFrame:
    """Each comes from the site with the highest rate, which rounding harms least."""
    key = [*_SERIES, "sex", "age_group"]
    base = pl.col("per").replace(UNSTATED, _USUAL)
    rates = rates.select(*key, rate="value", from_rates_per=base).filter(pl.col("rate") > 0)
    every = _without_persons(counts.filter(pl.col("value_kind") != "blank"), ["region", "year"])
    pairs = every.filter(pl.col("value") > 0).join(rates, on=key, nulls_equal=True)
    pairs = pairs.with_columns(people=pl.col("value") / pl.col("rate") * pl.col("from_rates_per"))
    best = pairs.sort("rate", "line", descending=True).unique(_PEOPLE, keep="first")
    ratios = pairs.join(best.select(*_PEOPLE, best="people"), on=_PEOPLE, nulls_equal=True)
    agree = ratios.filter(pl.col("value") >= 20).select(
        (pl.col("people") / pl.col("best")).is_between(0.9, 1.1).mean()
    )
    if best.is_empty() or (agree.item() or 0) < 0.8 * (agree.item() is not None):
        return pl.DataFrame(schema=SCHEMAS["populations"])  # they are not the rates of these counts
    cells = every.group_by(_PEOPLE).agg(pl.min("line"))
    cells = cells.join(best.select(*_PEOPLE, "people"), on=_PEOPLE, how="left", nulls_equal=True)
    filled = (
        _filled(cells)
        .sort("line", "age_group")
        .with_columns(
            value=pl.col("people").round(0),
            value_kind=pl.lit("number"),
            from_rates_per=best["from_rates_per"][0],
        )
    )
    return pl.concat(
        [pl.DataFrame(schema=SCHEMAS["populations"]), filled.drop("people")], how="diagonal_relaxed"
    )


def _filled(cells: pl.DataFrame) -> pl.DataFrame:
    """A year with no case at some age takes the years beside it. Ages with none at all cut off the younger ones."""
    people, cell = pl.col("people"), ["region", "sex", "age_group"]
    cells = cells.sort("year").with_columns(people.interpolate().forward_fill().backward_fill().over(cell))
    firsts = {
        label: age.first for label in cells["age_group"].drop_nulls().unique() if (age := age_in(label))
    }
    first = pl.col("age_group").replace_strict(firsts, default=None, return_dtype=pl.Int32)
    hole = first.filter(people.is_null() & (first < 60)).max().over("region")
    return cells.filter(people.is_not_null(), (first > hole).fill_null(True))
