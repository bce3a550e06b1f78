"""Warnings about series appear only where they hold, and their advice works."""

import pytest

from support.projects import count_rows, harmonised, population_rows

SETTINGS = """
[analyses.source]
scheme = "source"
[analyses.standard]
scheme = "standard"
[analyses.smoking]
scheme = "smoking_cancers"
[analyses.two_sites]
scheme = "standard"
sites = ["lung", "liver"]
"""


@pytest.fixture(scope="module")
def warned():
    """A project of men alone, whose lung cancer doubles in 2012."""
    men = {"sexes": ["male"]}
    counts = [
        *count_rows("prostate", **men),
        *count_rows("Ca prostatae", **men),
        *count_rows("lung", years=range(2005, 2012), **men),
        *count_rows("lung", years=range(2012, 2020), level=4e-3, **men),
    ]
    warehouse = harmonised({"counts.csv": counts, "people.csv": population_rows(**men)}, SETTINGS)
    return lambda rule, analysis: warehouse.column(
        "select message from audit.input_findings where rule = ? and analysis = ? order by all",
        rule,
        analysis,
    )


@pytest.mark.parametrize(
    ("analysis", "is_said"), [("standard", True), ("smoking", False), ("two_sites", False)]
)
def test_other_and_all_cancers_are_mentioned_only_where_they_are_wanted(warned, analysis, is_said):
    (message,) = warned("site_not_available", analysis)
    assert message.startswith("the files cannot give incidence for ")
    assert ("other and all_cancers" in message) == is_said


@pytest.mark.parametrize("analysis", ["source", "standard"])
def test_no_sex_is_missing_from_a_site_of_one_sex(warned, analysis):
    assert "one sex only for lung (male); the other is missing" in warned("missing_sex", analysis)[-1]


def test_a_site_without_codes_is_not_said_to_lack_a_sex(warned):
    message, _ = warned("missing_sex", "source")
    assert "for Ca prostatae (male). If a site occurs in one sex only, give its ICD-10 codes" in message
