"""The summary that ends a build."""

from typing import Any

from duckdb import DuckDBPyConnection

from cancercast.cli.commands.pandemic_summary import summarise_pandemic
from cancercast.cli.commands.refresh_summary import summarise_refresh
from cancercast.config.analysis import BASELINE_METHOD
from cancercast.config.project_folder import ProjectFolder
from cancercast.display.phrases import TO_DECIDE
from cancercast.display.printing import limits_named, print_table, say, up_to_date, yearly
from cancercast.outputs.report.writing import report_is_current
from cancercast.store.warehouse_file import open_read_only
from cancercast.topics.registry import TOPICS

ROWS_SHOWN = 6

# The largest sites of the largest region, by the first method, in the last period that has the most years.
_HEADLINES = """
    with candidates as (
        select * from marts.change
        where analysis = $analysis and measure = $measure and age_band = 'all' and scenario = 'baseline'
            and method = (select first(method order by rowid) from raw.analysis_methods where analysis = $analysis)
        qualify region = first(region) over (order by base_count desc, region))
    select * from candidates
    where year_start = (select first(year_start order by years_covered desc, year_start desc) from candidates)
    qualify sex = 'persons' or not bool_or(sex = 'persons') over (partition by site)
    order by count desc, site, sex"""

# marts.change is empty without an observed period and a later one. The last observed and projected years stand in.
_SINGLE_YEARS = """
    with chosen as (
        select future.*, base.year_start as base_year_start, base.year_end as base_year_end,
            base.years_covered as base_years_covered, base.count as base_count,
            100 * (future.count / nullif(base.count, 0) - 1) as count_change_percent,
            100 * (future.asr / nullif(base.asr, 0) - 1) as asr_change_percent
        from marts.projections as future
        inner join marts.observed as base using (analysis, region, measure, site, sex, age_band, period_years)
        where analysis = $analysis and measure = $measure and age_band = 'all' and scenario = 'baseline'
            and method = (select first(method order by rowid) from raw.analysis_methods where analysis = $analysis)
            and period_years = 1 and base.year_start < future.year_start
        qualify region = first(region) over (order by base.count desc, region)),
    latest as (select * from chosen qualify rank() over (order by year_start desc, base_year_start desc) = 1)
    select * from latest
    qualify sex = 'persons' or not bool_or(sex = 'persons') over (partition by site)
    order by count desc, site, sex"""


def summarise_build(project: ProjectFolder, was_built: bool) -> None:
    with open_read_only(project.warehouse) as connection:
        for analysis, measure, *facts in connection.execute(
            """select analysis, measure, count(distinct (region, site, sex)), count(distinct region),
                count(distinct (region, site, sex)) filter (where is_fallback), min(first_year), max(last_year)
            from marts.fits group by all order by all"""
        ).fetchall():
            _summarise(connection, analysis, measure, *facts)
            _summarise_backtests(connection, analysis, measure)
            summarise_pandemic(connection, analysis, measure)
        for summarise in filter(None, (topic.summarise for topic in TOPICS)):
            summarise(connection)
        if was_built:
            summarise_refresh(connection)
        ((findings, open_findings),) = connection.execute(
            f"select count(distinct message), count(distinct message) filter ({TO_DECIDE}) from audit.findings"
        ).fetchall()
    say()
    say(f"Built {project.warehouse}" if was_built else up_to_date(project), "bold")
    if findings:
        say(
            f"Findings: {findings:,}, of which to decide on: {open_findings:,}. See audit.findings and marts.review."
        )
    if report_is_current(project):
        say(f"Read it: open {project.report}")
    elif project.report.exists():
        say(f"{project.report} is of an earlier build. `cancercast report` writes it again.")
    folder = "" if str(project.root) == "." else f' "{project.root}"'
    say(f'Query it: cancercast sql "select * from marts.projections limit 10"{folder}')


def _summarise(
    connection: DuckDBPyConnection,
    analysis: str,
    measure: str,
    series: int,
    regions: int,
    fallbacks: int,
    first_year: int,
    last_year: int,
) -> None:
    say()
    where = f" in {regions:,} regions" if regions > 1 else ""
    simpler = f", {fallbacks:,} by a simpler model" if fallbacks else ""
    say(
        f"{analysis}, {measure}: {series:,} series{where} fitted to {first_year}-{last_year}{simpler}", "bold"
    )
    found = (
        connection.execute(query, {"analysis": analysis, "measure": measure}).pl().to_dicts()
        for query in (_HEADLINES, _SINGLE_YEARS)
    )
    if not (rows := next(filter(None, found), None)):
        return
    first, noun = rows[0], "cases" if measure == "incidence" else "deaths"
    say(f"{first['region']}, {noun} a year by {first['method']}, with {limits_named(first['interval_kind'])}")
    shown = rows[:ROWS_SHOWN]
    print_table(
        ["site", _span(first, "base_"), _span(first), "interval", noun, f"{first['standard']} rate"],
        [_headline(row) for row in shown],
        right=[False, *[True] * 5],
    )
    if any(map(_base_lacks_years, shown)):
        say("* the mean of the observed years in a period that lacks some")


def _summarise_backtests(connection: DuckDBPyConnection, analysis: str, measure: str) -> None:
    for origins, method, kind, error, baseline, coverage in connection.execute(
        """select string_agg(distinct origin::text, ', ' order by origin::text), method, min(interval_kind),
            avg(abs(percent_error)), avg(abs(baseline_percent_error)), 100 * avg(is_covered::int)
        from marts.backtests
        where analysis = ? and measure = ? and method != ? and period_years = 1 and not is_sum
        group by method having count(percent_error) > 0 order by method""",
        [analysis, measure, BASELINE_METHOD],
    ).fetchall():
        say(
            f"Back-test from {origins}: {method}'s yearly rates are {error:.1f}% out on average "
            f"({BASELINE_METHOD}: {baseline:.1f}%), and {coverage:.0f}% of its {limits_named(kind)} held"
        )


def _span(row: dict[str, Any], prefix: str = "") -> str:
    first, last = row[f"{prefix}year_start"], row[f"{prefix}year_end"]
    return f"{first}-{last % 100:02}" if last > first else str(first)


def _base_lacks_years(row: dict[str, Any]) -> bool:
    return bool(row["base_years_covered"] <= row["base_year_end"] - row["base_year_start"])


def _headline(row: dict[str, Any]) -> list[str]:
    count, lower, upper = (
        row[column] / row["years_covered"] for column in ("count", "count_lower", "count_upper")
    )
    changes = (row["count_change_percent"], row["asr_change_percent"])
    return [
        row["site"] if row["sex"] == "persons" else f"{row['site']} ({row['sex']})",
        yearly(row["base_count"] / row["base_years_covered"]) + ("*" if _base_lacks_years(row) else ""),
        yearly(count),
        f"{yearly(lower)} to {yearly(upper)}",
        *("" if change is None else f"{round(change):+}%".replace("+0%", "0%") for change in changes),
    ]
