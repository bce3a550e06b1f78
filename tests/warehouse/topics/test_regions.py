"""Every topic's files find the project's regions as counts and populations do."""

import pytest

from support.projects import count_rows, harmonised, population_rows
from support.smoking_histories import history_rows
from support.survivors import DELAY, analysis, pathway_files, survival_rows

TABLES = {
    "core.risk_factors": "true",
    "core.smoking_rates": "true",
    "core.survival_sources": "table_id is not null",
    "core.pathways": "true",
}


def project(ours, theirs, tables=TABLES):
    pathways = {
        name: "region," + text.replace("\nlung,", f"\n{theirs},lung,")
        for name, text in pathway_files().items()
    }
    warehouse = harmonised(
        {
            "cases.csv": count_rows(region=ours),
            "people.csv": population_rows(ours),
            "sales.csv": [{"region": theirs, "year": 1980, "cigarette_sales": 9}],
            "histories.csv": [row | {"region": theirs} for row in history_rows()],
            "survival.csv": survival_rows(region=theirs),
            **pathways,
        },
        analysis("a", DELAY),
    )
    regions = [
        warehouse.column(f"select distinct region from {table} where {TABLES[table]}") for table in tables
    ]
    return warehouse, regions


@pytest.mark.parametrize(("ours", "theirs"), [("USA", "United States"), ("United States", "usa")])
def test_the_usual_names_of_a_country_are_one_region(ours, theirs):
    warehouse, regions = project(ours, theirs)
    assert regions == [[ours]] * len(TABLES)
    assert not warehouse.warnings("assumed_survival_region")


def test_counts_with_no_region_take_the_one_that_smoking_files_name():
    _, regions = project("", "North", ["core.risk_factors", "core.smoking_rates"])
    assert regions == [["Unnamed region"]] * 2
