"""Conditions under which a row's figures are hidden. The row is `shown`, and `$minimum` is the threshold."""

from cancercast.display.phrases import SERIES

# Methods carry the mean rate of up to this many years forward where an age group has few cases.
RECENT_YEARS = 10
ALL_AGES = "'all'"

# What the guards look in, made from `hidden`.
LOOKUPS = {
    # A projected sum holds observed parts in years when its parts end at different times.
    "hidden_years": f"""
        select {SERIES}, ages, year_start as year from hidden where is_band and period_years = 1
        union
        select {SERIES}, ages, year_start
        from (select distinct analysis, region, measure, ages, year_start from hidden
            where is_band and period_years = 1)
        join (select distinct {SERIES}, age_band as ages, year_start from warehouse.marts.projections
            where period_years = 1) using (analysis, region, measure, ages, year_start)
        anti join (select *, age_band as ages from warehouse.marts.observed where period_years = 1)
            using ({SERIES}, ages, year_start)
        anti join warehouse.marts.fits using ({SERIES})""",
    "carried_forward": f"""
        select distinct {SERIES}, ages, method from hidden
        join (select * exclude (sex) from warehouse.marts.fits) using (analysis, region, measure, site)
        where is_band and method_used = 'constant_rate' and year_start > last_year - {RECENT_YEARS}""",
    "hidden_lately": f"""
        select distinct {SERIES}, ages from hidden
        join (select {SERIES}, min(last_year) as last_year from warehouse.marts.fits group by all) using ({SERIES})
        where not is_band and year_start > last_year - {RECENT_YEARS}""",
}


def rests_on(table: str, condition: str, key: str = SERIES) -> str:
    """`table`, of hidden cells, has a row `found` with the same `key` that meets the condition."""
    same = " and ".join(f"found.{name} = shown.{name}" for name in key.split(", "))
    return f"exists (from memory.main.{table} as found where {same} and {condition})"


def small(*columns: str) -> str:
    return " or ".join(f"shown.{column} + 1e-9 < $minimum" for column in columns)


def observed(
    band: str = "shown.age_band", start: str = "shown.year_start", years: str = "shown.period_years"
) -> str:
    """The row rests on a hidden row of marts.observed."""
    period = f"found.year_start = {start} and found.period_years = {years}"
    return rests_on("hidden", f"found.is_band and found.ages = {band} and {period}")


def projected(
    band: str = "shown.age_band", start: str = "shown.year_start", end: str = "shown.year_end"
) -> str:
    """The row's span takes in a hidden observed year, or its forecast is the mean of years of which one is hidden."""
    spanned = rests_on("hidden_years", f"found.ages = {band} and found.year between {start} and {end}")
    carried = rests_on("carried_forward", f"found.ages = {band} and found.method = shown.method")
    return f"({spanned} or {carried})"


BASE_PERIOD = observed(start="shown.base_year_start", years="5")
BASE_TOTAL = rests_on(
    "hidden",
    """found.is_band and found.ages = shown.age_band and found.year_start = shown.base_year_start
    and found.period_years = 5
    and (found.analysis, found.site) in (select (analysis, total_site) from warehouse.staging.int_site_nesting)""",
    key="analysis, region, measure, sex",
)
OBSERVED_YEAR = observed(ALL_AGES, "shown.year", "1")
PROJECTED_YEAR = projected(ALL_AGES, "shown.year", "shown.year")
AGE_GROUP = rests_on(
    "hidden", "not found.is_band and found.ages = shown.age_group and found.year_start = shown.year"
)
AGE_GROUP_LATELY = rests_on("hidden_lately", "found.ages = shown.age_group")
BEFORE_ORIGIN = rests_on(
    "hidden_years", f"found.ages = 'all' and shown.origin - found.year between 0 and {RECENT_YEARS - 1}"
)
# A curve fitted to a series that is this thin passes close to its counts.
THIN_SERIES = rests_on("hidden", "found.is_band and found.ages = 'all' and found.period_years = 5")
# Its running totals would give one hidden year from the others.
IN_PANDEMIC = rests_on("hidden_years", "found.ages = 'all' and found.year between 2020 and 2022")
# A warning that a year is 7% of the years before gives its count.
NAMES_HIDDEN_YEAR = """exists (
    from (select distinct analysis, year from memory.main.hidden_years where ages = 'all') as found
    where found.analysis = coalesce(shown.analysis, found.analysis) and contains(shown.message, found.year::text))"""
ANY_IN_ANALYSIS = rests_on("hidden", "found.is_band and found.ages = 'all'", key="analysis, measure")
SMALL_PROJECTION = f"""exists (
    from warehouse.marts.projections as found
    where {" and ".join(f"found.{name} = shown.{name}" for name in [*SERIES.split(", "), "method", "scenario"])}
        and found.age_band = 'all' and found.period_years = shown.period_years
        and found.year_start = shown.year_start and found.count < $minimum)"""
