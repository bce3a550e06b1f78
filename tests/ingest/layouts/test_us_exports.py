"""CDC WONDER and SEER*Stat."""

import pytest

from cancercast.pipeline.cache.files import read_once
from cancercast.pipeline.cache.folder import CacheFolder
from cancercast_ingest import FileHints, list_input_files
from support.input_files import as_zip, cells, load, refusal, suggested_hints
from support.publishers import wonder_file

GROUPS, VALUES = ["Year", "Gender", "Five-Year Age Groups"], ["Deaths", "Population", "Crude Rate"]
ROWS = [
    (2019, ("Female", "F"), ("< 1 year", "1"), "Suppressed", 1800, "Suppressed"),
    (2019, ("Female", "F"), ("60-64 years", "60-64"), 12, 5000, "Unreliable"),
    (2019, ("Female", "F"), ("Not Stated", "NS"), 0, "Not Applicable", "Not Applicable"),
    (2019, ("Female", "F"), None, 14, 6800, 2.1),
    (2019, None, None, 14, 6800, 2.1),
    (None, None, None, 14, 6800, 2.1),
]
LUNG = ["ICD-10 Codes: C33 (Malignant neoplasm of trachea); C34 (Malignant neoplasm of", "bronchus and lung)"]
SEER = [
    "Site recode ICD-O-3/WHO 2008",
    "Sex",
    "Year of diagnosis",
    "Age recode with <1 year olds",
    "Crude Rate",
]
SEER += ["Count", "Population"]


def test_wonder_takes_the_cause_and_state_from_the_notes_and_bounds_hidden_counts():
    file = load(wonder_file(GROUPS, VALUES, ROWS, [*LUNG, "States: Ohio (39)"]))
    counts, people = file.tables
    assert set(counts.rows["region", "measure", "site", "sex"].rows()) == {
        ("Ohio", "mortality", "C33, C34", "Female")
    }
    assert counts.rows["age_group", "value", "value_max"].rows() == [
        ("< 1 year", None, 9),
        ("60-64 years", 12, None),
        ("Not Stated", 0, None),
        ("All ages", 14, None),
    ]
    assert people.rows["value"].to_list() == [1800, 5000, None, 6800]
    assert file.warnings == []


def test_wonder_keeps_only_cancers_among_causes():
    causes = ["#Malignant neoplasms (C00-C97)", "#Diseases of heart (I00-I09,I11,I13,I20-I51)"]
    rows = [(cause, 2019, "60-64 years", 50, 900, 1) for cause in causes]
    (counts, _) = load(wonder_file(["ICD-10 113 Cause List", "Year", GROUPS[2]], VALUES, rows)).tables
    assert counts.rows["region", "site", "sex"].rows() == [("United States", causes[0], "persons")]


def test_wonders_cancer_statistics_are_incidence_with_their_own_bound():
    rows = [("Larynx", 2019, "60-64 years", "Suppressed")]
    text = wonder_file(
        ["Cancer Sites", "Year", "Age Groups"], ["Count"], rows, ["Sex: Male"], dataset="Cancer Statistics"
    )
    assert cells(load(text), "measure", "sex", "value_max") == [("incidence", "Male", 15)]


def test_wonder_warns_of_a_subgroup_and_of_years_that_are_not_final():
    rows = [(year, *ROWS[1][1:]) for year in ("2023 (provisional)", "2024 (provisional and partial)")]
    file = load(wonder_file(GROUPS, VALUES, rows, [*LUNG, "Race: White"]))
    assert set(cells(file, "year")) == {("2023",)}
    assert all(words in " ".join(file.warnings) for words in ("Race: White", "not a whole year", "revised"))


def test_wonder_with_no_cause_is_not_taken_for_a_cancer():
    assert "site" in suggested_hints(refusal(wonder_file(GROUPS, VALUES, ROWS)))


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (wonder_file(["Race", *GROUPS], VALUES, [("White", *ROWS[1])], LUNG), 'also grouped by "Race"'),
        (wonder_file(GROUPS[:2], VALUES, [(2019, "Male", 3, 9, 1)], LUNG), "both year and age"),
        (
            wonder_file(
                GROUPS,
                VALUES,
                [*ROWS, (2020, *ROWS[1][1:])],
                LUNG,
                ["2. Rows with suppressed Deaths are hidden."],
            ),
            "Show Suppressed",
        ),
    ],
    ids=["race", "no ages", "hidden rows"],
)
def test_wonder_exports_that_would_mislead_are_refused(text, words):
    assert words in refusal(text)


def test_seer_gives_counts_and_populations_for_its_own_region():
    file = load([SEER, ["    Lung and Bronchus", "Male", 2019, "00 years", "~", "^", "1,200"]])
    counts, people = file.tables
    assert counts.rows["region", "measure", "site", "value_kind"].rows() == [
        ("SEER", "incidence", "Lung and Bronchus", "suppressed")
    ]
    assert people.rows["value"].to_list() == [1200]


def test_seer_deaths_and_a_site_from_the_settings():
    rows = [
        ["Sex", "Year of death", "Age recode with <1 year olds and 90+", "Count"],
        ["Male", 2019, "90+ years", 7],
    ]
    assert cells(load(rows, **suggested_hints(refusal(rows))), "measure", "value") == [("mortality", 7)]


def test_seers_numeric_codes_are_refused():
    assert "as labels" in refusal([SEER, [46, 1, 12, 18, 1.5, 3, 2000]])


DICTIONARY = """[System]
Output filename=C:\\work\\export.txt

[Export Options]
Variable format=numeric
Field delimiter=tab
Missing character=period
Variable names included={names}

[Variables]
Var1Name=Sex
Var2Name=My years
Var2Base=Year of diagnosis
Var3Name=Race recode (White, Black, Other)
Var4Name=Age recode with <1 year olds
Var5Name=Count
Var6Name=Population

[Format=Sex]
0=Male and female
1=  Male
[Format=My years]
0=2019
[Format=Race recode (White, Black, Other)]
0=All races
1=White
[Format=Age recode with <1 year olds]
0=00 years
1=01-04 years
"""
EXPORT = "1\t0\t0\t0\t.\t900\n1\t0\t0\t1\t20\t4000\n1\t0\t1\t1\t17\t3000\n"


@pytest.mark.parametrize("names", ["false", "true"])
def test_seers_numeric_codes_take_their_labels_from_the_dictionary(names):
    header = "Sex\tMy_years\tRace\tAge\tCount\tPopulation\n" * (names == "true")
    archive = as_zip({"export.txt": header + EXPORT, "EXPORT.dic": DICTIONARY.format(names=names)})
    assert cells(load(archive, site="lung"), "sex", "year", "age_group", "value_kind", "value") == [
        ("Male", "2019", "00 years", "suppressed", None),
        ("Male", "2019", "01-04 years", "number", 20),
        ("Male", "2019", "00 years", "number", 900),
        ("Male", "2019", "01-04 years", "number", 4000),
    ]
    assert cells(
        load(archive, site="lung", keep={"Race recode (White, Black, Other)": ("White",)}), "value"
    ) == [(17,), (3000,)]


@pytest.mark.parametrize(
    ("export", "words"),
    [
        (EXPORT + "2\t0\t0\t1\t5\t9\n", 'line 4: its .dic file has no label for the code 2 of "Sex"'),
        ("1\t0\t0\n", "has 3 columns"),
    ],
)
def test_another_exports_dictionary_is_refused(export, words):
    assert words in refusal(as_zip({"export.txt": export, "export.dic": DICTIONARY.format(names="false")}))


def test_a_dictionary_beside_its_export_is_an_input_whose_changes_count(tmp_path):
    export, dictionary = tmp_path / "export.txt", tmp_path / "export.dic"
    export.write_text(EXPORT)
    (tmp_path / "other.dic").write_text("words")
    cache, hints = CacheFolder(tmp_path / ".cache"), FileHints(site="lung")
    for year in ("2019", "2020"):
        dictionary.write_text(DICTIONARY.format(names="false").replace("2019", year))
        assert set(cells(read_once(cache, export, export.name, hints), "year")) == {(year,)}
    assert list_input_files(tmp_path) == [dictionary, export]
    assert read_once(cache, dictionary, dictionary.name, hints).tables == []


@pytest.mark.parametrize(
    ("sites", "wanted"),
    [
        (["Female Breast", "Male Breast"], [("Female Breast", "Female"), ("Male Breast", "Male")]),
        (
            ["Male and Female Breast", "Female Breast"],
            [("Male and Female Breast", sex) for sex in ("Female", "Male")],
        ),
    ],
)
def test_wonders_breast_groups_give_each_sex_once(sites, wanted):
    rows = [[site, sex, 2019, "85+ years", 30] for site in sites for sex in ("Female", "Male")]
    file = load(wonder_file(["Cancer Sites", "Sex", "Year", "Age Groups"], ["Count"], rows))
    assert cells(file, "site", "sex") == wanted
