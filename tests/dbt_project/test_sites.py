"""ICD-10 set algebra. Each region has other groups on offer, all made from the same counts by code."""

import csv

import pytest

from cancercast.config.dbt_files import DBT_PROJECT
from support.projects import harmonised, population_rows

# Cases by code, in every sex, at ages 60-64. Each is distinct, so a wrong sum shows.
BY_CODE = {f"C{number:02}": 3 * number + 1 for number in range(98)}
SETTINGS = """
[analyses.standard]
[analyses.own]
scheme = "mine"
[analyses.source]
scheme = "source"
[schemes.mine.sites]
upper_gut = "C15-16"
bowel = { icd10 = ["C17-21", "C18-21"], label = "Bowel" }
"""


def total(*ranges):
    return sum(BY_CODE[f"C{number:02}"] for first, last in ranges for number in range(first, last + 1))


def rows(region, groups, measure="incidence"):
    return [
        {"region": region, "measure": measure, "site": label, "icd10": codes, "sex": sex, "year": 2019}
        | {"age_group": age, "count": count if age == "60-64" else 0}
        for label, codes, count in groups
        for sex in ("male", "female")
        for age in ("0-59", "60-64", "65+")
    ]


def coded(codes, *ranges):
    return (f"group {codes}", codes, total(*ranges))


def standard_groups():
    with (DBT_PROJECT / "seeds/site_codes.csv").open() as file:
        wanted = [
            row for row in csv.DictReader(file) if row["priority"] == "1" and row["measure"] != "mortality"
        ]
    return [(row["site"], row["icd10"], 5000 if row["site"] == "all_cancers" else 10) for row in wanted]


FILES = {
    "added": [coded("C18", (18, 18)), coded("C19–C20", (19, 20)), coded("C21", (21, 21))],
    "overlapping": [coded("C18-19", (18, 19)), coded("C18", (18, 18)), coded("C19-20", (19, 20))],
    "subtracted": [coded("C00-14, C30-32", (0, 14), (30, 32)), coded("C32", (32, 32))],
    "both": [coded("C18", (18, 18)), coded("C19-21", (19, 21)), coded("C21", (21, 21))],
    "near": [coded("C18", (18, 18)), coded("C19-21", (19, 21)), coded("C15+C16", (15, 16))],
    "incomplete": [coded("C18", (18, 18)), coded("C20", (20, 20)), ("ovary by type", "C56 (serous)", 4)],
    "labelled": [("Lung (incl. trachea) (C33-34)", "", 40), ("C25 Pancreas", "", 9), ("Bowel cancer", "", 7)],
    "subcodes": [("a", "C34.1", 20), ("b", "C343", 10), ("c", "C34.9", 5), ("d", "C16.0", 3)],
    "code list": [(code, "", count) for code, count in BY_CODE.items() if code not in ("C33", "C62")],
    "complete": standard_groups(),
    "lacking": [group for group in standard_groups() if not group[0].startswith(("gall", "smok"))],
    "only a total": [("all", "C00-97", 700)],
    "ended": [("all", "C00-97", 700), ("lung", "C33-34", 90)],
}


@pytest.fixture(scope="module")
def warehouse():
    files = {f"{region}.csv": rows(region, groups) for region, groups in FILES.items()}
    files["deaths.csv"] = rows("added", [coded("C18-20", (18, 20)), ("gut", "C26.0", 6)], "mortality")
    earlier = rows("ended", [("all", "C00-97", 600), ("lung", "C33-34", 80), ("liver", "C22", 20)])
    files["earlier.csv"] = [row | {"year": 2012} for row in earlier]
    files["people.csv"] = [row for region in FILES for row in population_rows(region, range(2010, 2045))]
    return harmonised(files, SETTINGS)


def counts(warehouse, region, analysis="standard", measure="incidence", sex="male"):
    return warehouse.lookup(
        "select site, sum(count) from core.counts where (analysis, region, measure, sex) = (?, ?, ?, ?) group by all",
        *(analysis, region, measure, sex),
    )


@pytest.mark.parametrize(
    ("region", "wanted"),
    [
        ("added", {"colorectal": total((18, 20))}),
        ("overlapping", {"colorectal": total((18, 20))}),
        ("subtracted", {"oral": total((0, 14), (30, 31)), "larynx": total((32, 32))}),
        ("both", {"colorectal": total((18, 20))}),
        ("near", {"colorectal": total((18, 21))}),
        ("incomplete", {}),
        ("labelled", {"lung": 40, "pancreas": 9, "colorectal": 7}),
        ("subcodes", {"lung": 35}),
    ],
)
def test_sites_are_made_from_what_the_files_offer_and_no_more(warehouse, region, wanted):
    assert counts(warehouse, region) == wanted


def test_definitions_differ_by_measure(warehouse):
    assert counts(warehouse, "added", measure="mortality") == {"colorectal": total((18, 20)) + 6}


def test_a_list_of_single_codes_has_no_cases_in_the_codes_that_it_leaves_out(warehouse):
    found = counts(warehouse, "code list")
    assert (found["lung"], found["testis"], found["leukaemia"]) == (total((34, 34)), 0, total((91, 95)))
    assert found["all_cancers"] == total((0, 97)) - total((33, 33), (62, 62))
    assert sum(found.values()) == 2 * found["all_cancers"]


@pytest.mark.parametrize(("sex", "named_sites"), [("male", 20), ("female", 22)])
def test_other_is_the_total_less_the_sites_of_that_sex(warehouse, sex, named_sites):
    found = counts(warehouse, "complete", sex=sex)
    assert found["other"] == 5000 - 10 * named_sites
    assert ("breast" in found) == (sex == "female")


def test_all_cancers_is_projected_wherever_there_is_a_total(warehouse):
    assert warehouse.lookup(
        """select region, len(members) from core.outputs
        where analysis = 'standard' and purpose = 'projected' and site = 'all_cancers' and sex = 'persons'"""
    ) == {"complete": 44, "code list": 44, "lacking": 42, "only a total": 2, "ended": 4}


def test_other_holds_the_sites_that_a_source_lacks_and_says_so(warehouse):
    assert counts(warehouse, "lacking")["other"] == 5000 - 10 * 19
    assert counts(warehouse, "only a total") == {"all_cancers": 700, "other": 700}
    assert "cannot be taken out of the total" in warehouse.warnings("absorbed_by_other")


def test_a_site_that_has_ended_is_inside_other_in_every_year(warehouse):
    assert counts(warehouse, "ended") == {"all_cancers": 1300, "lung": 170, "liver": 20, "other": 1130}


@pytest.mark.parametrize(
    ("region", "site", "definition"),
    [
        ("near", "colorectal", ("C18-20", "C18-21", "near", "group C18 + group C19-21")),
        (
            "subtracted",
            "oral",
            ("C00-14, C30-31", "C00-14, C30-31", "exact", "group C00-14, C30-32 - group C32"),
        ),
        ("incomplete", "colorectal", ("C18-20", None, "not available", None)),
    ],
)
def test_definitions_show_what_was_wanted_and_obtained(warehouse, region, site, definition):
    ((wanted, obtained, match, recipe),) = warehouse.rows(
        """select icd10_wanted, icd10_obtained, match, recipe from core.definitions
        where analysis = 'standard' and measure = 'incidence' and (region, site) = (?, ?)""",
        *(region, site),
    )
    assert (wanted, obtained, match, recipe) == definition


def test_a_match_by_name_alone_is_labelled(warehouse):
    assert warehouse.rows(
        """select region, site from core.definitions
        where analysis = 'standard' and match = 'assumed from the name'"""
    ) == [("labelled", "colorectal")]


def test_users_schemes_have_near_definitions_and_a_remainder(warehouse):
    assert counts(warehouse, "near", "own") == {"upper_gut": total((15, 16)), "bowel": total((18, 21))}
    found = counts(warehouse, "code list", "own")
    assert found["other"] == found["all_cancers"] - total((15, 21))


def test_the_source_scheme_keeps_the_files_groups_and_adds_no_total(warehouse):
    assert counts(warehouse, "incomplete", "source")["ovary by type"] == 4
    assert counts(warehouse, "subcodes", "source") == {"a": 20, "b": 10, "c": 5, "d": 3}
    assert "ovary by type" in warehouse.warnings("site_without_codes")
