"""What differs between two builds of the history: in the observed data, and in the projections."""

from dataclasses import dataclass

from duckdb import DuckDBPyConnection

SERIES = "analysis, region, measure, site, sex"
# Sums of the same numbers in another order differ in their last digits.
_MOVED = "coalesce(abs(new.{0} - old.{0}) > 1e-9 * abs(old.{0}), (new.{0} is null) != (old.{0} is null))"

_OBSERVED = f"""
    old_observed as (from history.observed where build_id = $old),
    new_observed as (from history.observed where build_id = $new),
    observed_changes as (
        select {SERIES}, year,
            case
                when old.build_id is null then 'new'
                when new.build_id is null then 'removed'
                when {_MOVED.format("count")} then 'revised'
                when {_MOVED.format("population")} then 'population'
                when {_MOVED.format("asr")} then 'ages'
            end as change
        from old_observed as old full join new_observed as new using ({SERIES}, year)
        where change is not null)"""


def _years(change: str, words: str) -> str:
    first, last = (f"{end}(year) filter (where change = '{change}')" for end in ("min", "max"))
    return f"'{words} ' || {first} || if({last} > {first}, '-' || {last}, '')"


_DATA_CHANGES = ", ".join(
    _years(*change)
    for change in (
        ("new", "new data for"),
        ("revised", "revised counts in"),
        ("removed", "data removed for"),
        ("population", "revised population in"),
        ("ages", "another age pattern or standard in"),
    )
)

# For each series, the last span of years that both builds project in full.
MOVES = f"""
    with {_OBSERVED},
    causes as (select {SERIES}, concat_ws('; ', {_DATA_CHANGES}) as data_changes from observed_changes group by all),
    old as (from history.projections where build_id = $old),
    new as (from history.projections where build_id = $new)
    select {SERIES}, method, scenario, year_start, year_end,
        old.count / period_years as old_count_a_year,
        new.count / period_years as new_count_a_year,
        100 * (new.count / nullif(old.count, 0) - 1) as count_change_percent,
        if(old.standard = new.standard, 100 * (new.asr / nullif(old.asr, 0) - 1), null) as asr_change_percent,
        new.count between old.count_lower and old.count_upper as is_within_old_interval,
        {_MOVED.format("count")} or {_MOVED.format("asr")} as has_moved,
        concat_ws('; ',
            causes.data_changes,
            case when {_MOVED.format("population")} then 'future population' end,
            case when (old.age_from, old.age_to) is distinct from (new.age_from, new.age_to) then 'ages covered' end,
            case when old.icd10 is distinct from new.icd10 then 'ICD codes' end) as what_changed
    from old
    inner join new using ({SERIES}, method, scenario, period_years, year_start, year_end, years_covered)
    left join causes using ({SERIES})
    where years_covered = period_years
    qualify row_number() over (partition by {SERIES}, method, scenario order by period_years desc, year_start desc) = 1
    order by all"""


@dataclass(frozen=True)
class DataChange:
    change: str  # new, revised, removed, population or ages
    series: int
    first_year: int
    last_year: int

    def __str__(self) -> str:
        years = f"{self.first_year}" + (f"-{self.last_year}" if self.last_year > self.first_year else "")
        what = {
            "new": "new data",
            "revised": "revised counts",
            "removed": "data removed",
            "population": "revised population",
            "ages": "same totals, but another age pattern or standard",
        }[self.change]
        return f"{what}: {years}, in {self.series:,} series"


def data_changes(connection: DuckDBPyConnection, old: int, new: int) -> list[DataChange]:
    """Of the analyses that both builds have. Persons counts as a series only where the sexes are not given."""
    rows = connection.execute(
        f"""with {_OBSERVED},
        by_sex as (
            select distinct analysis, region, measure, site from history.observed
            where build_id in ($old, $new) and sex != 'persons')
        select change, count(distinct (region, measure, site, sex)), min(year), max(year)
        from observed_changes
        left join (select *, true as has_sexes from by_sex) using (analysis, region, measure, site)
        where (sex != 'persons' or has_sexes is null)
            and analysis in (select analysis from old_observed intersect select analysis from new_observed)
        group by change order by list_position(['new', 'revised', 'removed', 'population', 'ages'], change)""",
        {"old": old, "new": new},
    ).fetchall()
    return [DataChange(*row) for row in rows]


def only_in(connection: DuckDBPyConnection, build: int, other: int) -> list[str]:
    """The sites and methods that one build projects and the other does not."""
    listed = """select distinct analysis, region, measure, site, method, scenario
        from history.projections where build_id = ?"""
    rows = connection.execute(
        f"""select concat_ws(', ', analysis, region, measure, site, method, nullif(scenario, 'baseline'))
        from ({listed} except {listed}) order by all""",
        [build, other],
    ).fetchall()
    return [name for (name,) in rows]
