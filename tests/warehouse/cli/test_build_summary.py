from contextlib import nullcontext

import pytest

from cancercast.cli.commands import build_summary
from cancercast.config.project_folder import ProjectFolder
from support.projects import SEXES, built, cases, count_rows, population_rows

SETTINGS = """
[analyses.plan]
methods = "constant_rate"
project_to = {}
draws = 200
"""


def summary(years, last_year, tmp_path, monkeypatch, capsys):
    """The words of the table's headings and of its first row."""
    files = {"counts.csv": count_rows(years=years), "people.csv": population_rows()}
    connection = built(files, SETTINGS.format(last_year)).connection
    monkeypatch.setattr(build_summary, "open_read_only", lambda _: nullcontext(connection))
    build_summary.summarise_build(ProjectFolder(tmp_path), was_built=False)
    lines = [line.split() for line in capsys.readouterr().out.splitlines()]
    return [words for words in lines if words[:1] in (["site"], ["lung"])]


@pytest.mark.parametrize(
    ("years", "last_year", "spans", "base_years", "mark"),
    [
        (range(2015, 2020), 2031, ["2015-19", "2025-29"], range(2015, 2020), ""),
        (range(2017, 2020), 2031, ["2015-19", "2025-29"], range(2017, 2020), "*"),
        (range(2021, 2024), 2024, ["2023", "2024"], [2023], ""),
    ],
)
def test_a_short_history_still_gets_a_table(
    years, last_year, spans, base_years, mark, tmp_path, monkeypatch, capsys
):
    headings, row = summary(years, last_year, tmp_path, monkeypatch, capsys)
    observed = sum(cases(year, sex).sum() for year in base_years for sex in SEXES) / len(base_years)
    assert headings[1:3] == spans
    assert row[1] == f"{observed:,.0f}{mark}"
