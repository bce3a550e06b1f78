"""Odd years and other concerns, from the files to marts.review, the findings and what a build prints."""

import csv
import re

import pytest

from cancercast import RefusedError
from cancercast.config.dbt_files import DBT_PROJECT
from cancercast.pipeline.findings import refuse_open_findings, report_findings
from cancercast.progress import Progress
from cancercast.settings import checked
from support.projects import built, cases, count_rows, harmonised, population_rows

YEARS = range(1993, 2018)
SETTINGS = """
[analyses.a]
methods = ["auto", "log_linear"]
scheme = "source"
draws = 200
project_to = 2042
describe_trends = false
backtest = { hold_out = 8, methods = "log_linear" }

[analyses.without]
methods = ["log_linear"]
scheme = "source"
sites = "doubled"
exclude_years = [2017]
project_to = 2042

[[acknowledge]]
rule = "odd_last_year"
site = "Halved"
year = 2017
reason = "One hospital is late"

[[acknowledge]]
rule = "odd_last_year"
site = "doubled"
year = 2016
reason = "That was last year's"
"""


def rows(site, factor=lambda year: 1, **keys):
    keys = {"region": "North", "years": YEARS, "sexes": ["male"], "drift": 0} | keys
    return [row | {"count": round(row["count"] * factor(row["year"]))} for row in count_rows(site, **keys)]


def last_year(factor):
    return lambda year: factor if year == YEARS[-1] else 1


@pytest.fixture(scope="module")
def warehouse():
    counts = [
        *(row for site in ("clean", "calm", "quiet") for row in rows(site)),
        *rows("halved", last_year(0.5)),
        *rows("doubled", last_year(2)),
        *rows("step", lambda year: 1.5 if year >= 2010 else 1),
        *(row | {"count": "<5" if row["count"] < 5 else row["count"]} for row in rows("rare", level=5e-5)),
        *rows("soaring", drift=0.06),
        *(row | {"measure": "mortality"} for row in rows("clean", level=3e-3)),
        *(row for site in ("clean", "calm") for row in rows(site, last_year(0.85), region="South")),
    ]
    people = [row for region in ("North", "South") for row in population_rows(region, range(1993, 2043))]
    return built({"counts.csv": counts, "people.csv": people}, SETTINGS)


def concerns(warehouse, site, region="North"):
    query = "select concern, method, year from marts.review where (analysis, site, region) = ('a', ?, ?)"
    return set(warehouse.rows(query, site, region))


def projected(warehouse, site, method="auto", analysis="a", region="North"):
    return warehouse.value(
        """select count from marts.projections where (analysis, region, site, method) = (?, ?, ?, ?)
        and measure = 'incidence' and year_start = 2042 and period_years = 1""",
        *(analysis, region, site, method),
    )


@pytest.mark.parametrize(
    ("site", "region", "factor"),
    [("halved", "North", 1), ("doubled", "North", 1), ("clean", "South", 1), ("step", "North", 1.5)],
)
def test_auto_projects_the_true_count(warehouse, site, region, factor):
    truth = factor * cases(2042, drift=0).sum()
    assert projected(warehouse, site, region=region) == pytest.approx(truth, rel=0.08)


def test_each_concern_is_on_its_own_series_and_on_no_other(warehouse):
    assert concerns(warehouse, "calm") == set()
    assert {concern for concern, *_ in concerns(warehouse, "rare")} & {"much_imputed", "mostly_imputed"}
    assert {("odd_last_year", "auto", 2017), ("odd_year_fitted", "log_linear", 2017)} <= concerns(
        warehouse, "doubled"
    )
    assert ("odd_last_year", "auto", 2017) in concerns(warehouse, "calm", "South")
    assert {("step_in_series", "auto", 2010), ("poor_backtest", "log_linear", None)} <= concerns(
        warehouse, "step"
    )
    assert {("far_outside_history", "log_linear", None), ("methods_disagree", None, None)} <= concerns(
        warehouse, "soaring"
    )
    assert concerns(warehouse, "clean") == {
        ("deaths_above_cases", method, None) for method in ("auto", "log_linear")
    }


def test_the_figure_without_the_year_is_what_leaving_it_out_gives(warehouse):
    both_ways = """select count_with_year, count_without_year from marts.review
        where (analysis, site, concern) = ('a', 'doubled', 'odd_year_fitted')"""
    wanted = [projected(warehouse, "doubled", "log_linear", analysis) for analysis in ("a", "without")]
    assert list(warehouse.rows(both_ways)[0]) == pytest.approx(wanted)


def test_an_acknowledgement_covers_its_own_site_and_year_alone(warehouse):
    accepted = "select site, concern, acknowledgement from marts.review where is_acknowledged"
    assert warehouse.rows(accepted) == [("halved", "odd_last_year", "One hospital is late")]
    (message,) = warehouse.column("select message from audit.findings where is_acknowledged")
    assert "halved (male, North)" in message


def test_decisions_are_printed_with_their_remedy_and_the_rest_are_counted(warehouse, capsys):
    report_findings(warehouse.connection, Progress())
    printed = capsys.readouterr().err
    assert re.search(r"decide on this: odd last year\n(  - .*\n)+  If the year is incomplete", printed)
    assert 'rule = "odd_last_year", year = 2017' in printed
    assert re.search(r"\d+ worth knowing: .*step in series", printed)
    assert "new level in 2010" not in printed


def test_strict_fails_until_every_decision_is_acknowledged(warehouse):
    with pytest.raises(RefusedError, match="need a decision"):
        refuse_open_findings(warehouse.connection)
    files = {"counts.csv": rows("lung"), "people.csv": population_rows(years=range(1993, 2018))}
    settings = '[[acknowledge]]\nrule = "population_cohort_change_projection"\nreason = "There is no other"'
    accepted = built(files, settings)
    assert accepted.column("select is_acknowledged from audit.findings where severity = 'decide'") == [True]
    refuse_open_findings(accepted.connection)


def test_an_acknowledgement_needs_a_real_rule_and_a_reason():
    with pytest.raises(RefusedError, match=r"(?s)Did you mean 'odd_last_year'.*reason: this key is needed"):
        checked({"acknowledge": [{"rule": "odd_lastyear"}]}, "settings")


def test_a_fall_in_one_large_site_or_over_two_years_is_no_incomplete_year():
    counts = [
        *rows("thyroid", lambda year: {2016: 0.72, 2017: 0.58}.get(year, 1)),
        *rows("large", last_year(0.4), region="South", level=2e-2),
        *(row for site in ("a", "b") for row in rows(site, region="South")),
    ]
    people = [row for region in ("North", "South") for row in population_rows(region, range(1993, 2043))]
    warehouse = harmonised({"counts.csv": counts, "people.csv": people})
    assert warehouse.value("select bool_and(is_fitted) from core.series_years")


def test_every_rule_has_a_severity_and_every_decision_a_remedy():
    with (DBT_PROJECT / "seeds/finding_rules.csv").open(encoding="utf-8") as file:
        rules = {row["rule"]: row for row in csv.DictReader(file)}
    sql = "".join(path.read_text(encoding="utf-8") for path in DBT_PROJECT.glob("models/**/*.sql"))
    assert set(re.findall(r"'(\w+)' as (?:rule|concern)", sql)) - rules.keys() == set()
    assert {row["severity"] for row in rules.values()} == {"decide", "note", "routine"}
    assert [rule for rule, row in rules.items() if row["severity"] == "decide" and not row["remedy"]] == []
