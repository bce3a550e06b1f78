"""Figures that weight the age groups differently, and so tell one spread of hidden counts from another.

The functions give SQL for the number of cases behind the row `shown`, or null if it takes in no hidden age group.
"""

from cancercast.display.guards import RECENT_YEARS, rests_on
from cancercast.display.phrases import SERIES

# Such a figure is rounded in steps worth this many cases or more, though never to under two digits.
CASES_IN_A_STEP = 3
# With fewer cases, even the second digit can be worth less than one, and the figure is withheld.
FEWEST_CASES = 100
_BLOCK = "analysis, region, measure"
_BAND = f"{SERIES}, age_band"

LOOKUPS = {
    # The years and age bands of each series, and of each sum of series, that take in a hidden age group.
    "hidden_ages": f"""
        with years as (
            select distinct {SERIES}, age_band, year_start as year from hidden
            join (select distinct {_BLOCK}, age_band, age_from, age_to from warehouse.marts.observed) as band
                using ({_BLOCK})
            where not is_band and hidden.age_from between band.age_from and coalesce(band.age_to, hidden.age_from)),
        sites as (
            from years union
            select years.* replace (total.site as site) from years
            join warehouse.marts.dim_sites as total using (analysis) where total.is_total)
        from sites union select * replace ('persons' as sex) from sites""",
    # A projection whose standardised rate never changes only reweights the last years' counts, whatever its method.
    "held_rates": f"""
        with runs as (
            select {_BAND}, method, max(asr) - min(asr) <= 1e-9 * max(asr) as is_flat
            from warehouse.marts.projections where period_years = 1 and years_observed = 0 and scenario = 'baseline'
            group by all),
        held as (
            from runs qualify is_flat or sex = 'persons' and bool_and(is_flat) filter (where sex != 'persons')
                over (partition by {_BLOCK}, site, age_band, method)),
        ends as (
            select {_BLOCK}, site, min(last_year) as last_year from warehouse.marts.fits
            group by grouping sets (({_BLOCK}, site), ({_BLOCK}))),
        recent as (
            select {_BAND}, 5 * avg(count) filter (where year_start > last - 5) as behind
            from (select observed.*, coalesce(own.last_year, block.last_year) as last from warehouse.marts.observed
                left join ends as own using ({_BLOCK}, site)
                join (from ends where site is null) as block using ({_BLOCK})
                where period_years = 1 and year_start between last - {RECENT_YEARS - 1} and last)
            left join (select *, year as year_start from hidden_ages) using ({_BAND}, year_start)
            group by all having count(year) > 0)
        select {_BAND}, method, coalesce(behind, 0) as behind from held join recent using ({_BAND})""",
}


def cases_in(
    count: str = "shown.count",
    band: str = "shown.age_band",
    start: str = "shown.year_start",
    end: str = "shown.year_end",
) -> str:
    """Of a span of years, of which some are observed."""
    is_hidden = rests_on("hidden_ages", f"found.age_band = {band} and found.year between {start} and {end}")
    return f"if({is_hidden}, {count}, null)"


def cases_held(band: str = "shown.age_band") -> str:
    """Of the years whose rates the row's method carries forward."""
    return _look_up(
        "min(behind)", "memory.main.held_rates", f"found.age_band = {band} and found.method = shown.method"
    )


def two_digits(key: str = SERIES) -> str:
    """For a summary of many years or series, which is never withheld: as few cases as leave two digits."""
    return f"if({rests_on('hidden_ages', 'true', key)}, {FEWEST_CASES}, null)"


def count_of(mart: str, condition: str) -> str:
    """The count at all ages, for a table that has none of its own."""
    return _look_up("sum(count)", f"warehouse.marts.{mart}", f"found.age_band = 'all' and {condition}")


def _look_up(value: str, table: str, condition: str) -> str:
    same = " and ".join(f"found.{name} = shown.{name}" for name in SERIES.split(", "))
    return f"(select {value} from {table} as found where {same} and {condition})"
