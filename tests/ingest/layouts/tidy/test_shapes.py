"""Invented tables in the shapes that registries and statistical offices use."""

from itertools import product

import pytest

from support.input_files import as_text, as_workbook, cells, load
from support.shapes import (
    FIRSTS,
    SEXES,
    SITES,
    YEARS,
    ages,
    as_suggested,
    count,
    people,
    read_back,
    true_counts,
    true_people,
)

LUNG = SITES[:1]
ROWS = list(product(SITES, SEXES, YEARS))
LONG = list(product(SITES, SEXES, YEARS, FIRSTS))


def by_age(site, sex, year):
    return [count(site, sex, year, first) for first in FIRSTS]


@pytest.mark.parametrize(
    ("closed", "top"),
    [
        ("IncidencesAge{}To{}", "IncidencesAge{}AndOver"),
        ("{}-{} yrs.", "{}+ yrs."),
        ("d{}", "d{}p"),
        ("Y{}-{}", "Y_GE{}"),
        ("Y{}T{}", "Y_GE{}"),
        ("X{}.{}", "X{}."),
        ("N{}_{}", "N{}"),
        ("age_{:02}_{:02}_cases", "age_{}_plus_cases"),
        ("{}-{} lat", "{} lat i więcej"),
        ("{}～{}歳", "{}歳以上"),
        ("{}", "{}"),
    ],
)
def test_ages_in_headings(closed, top):
    rows = [["icd10", "sex", "year", *ages(closed, top).values()], *([*row, *by_age(*row)] for row in ROWS)]
    file = load(rows, measure="incidence")
    assert (read_back(file), file.warnings) == (true_counts(), [])


@pytest.mark.parametrize(
    "header", [["a", "b", "c", "d", "e"], ["Nowotwór", "Płeć", "Rok", "Wiek", "Liczba"], None]
)
def test_labels_are_known_by_their_values_under_any_heading_or_none(header):
    rows = [
        [site, sex, year, ages()[first], count(site, sex, year, first)] for site, sex, year, first in LONG
    ]
    assert read_back(load([header, *rows] if header else rows, "deaths.csv")) == true_counts("mortality")


def test_bare_first_ages_are_told_from_counts():
    rows = [[year, first, sex, site, count(site, sex, year, first)] for site, sex, year, first in LONG]
    assert read_back(load(rows, "cases.csv")) == true_counts()


def test_several_groups_of_ages_in_one_table():
    header = [
        "icd",
        "sex",
        "year",
        *(f"{word}_{age}" for word in ("deaths", "pop", "ci") for age in ages().values()),
    ]
    rows = [
        [*row, *by_age(*row), *(people(*row[1:], first) for first in FIRSTS), *[0.5] * 18] for row in ROWS
    ]
    file = load([header, *rows])
    assert (read_back(file), read_back(file, "populations")) == (true_counts("mortality"), true_people())


def test_sexes_as_letters_in_headings():
    header = ["year", *(f"{letter}{age}" for letter in "mf" for age in ages("{}_{}", "{}p").values())]
    rows = [[year, *(people(sex, year, first) for sex in SEXES for first in FIRSTS)] for year in YEARS]
    assert read_back(load([header, *rows], "population.csv"), "populations") == true_people()


def german_deaths():
    """Sexes over ages, years as rows of their own, codes in names, and other causes of death."""
    labels = [*ages("{} bis unter {} Jahre", "{} Jahre und mehr", step=5).values(), "Insgesamt"]
    labels[0] = "unter 5 Jahre"
    names = {
        "C33-C34": "BN der Bronchien und der Lunge (C33-C34)",
        "C16": "C16 Bösartige Neubildung des Magens",
    }
    rows = [["Tabelle 7"], ["Gestorbene (Anzahl)"], ["", "männlich", *[""] * 18, "weiblich", *[""] * 18]]
    rows.append(["", *labels, *labels])
    for year in YEARS:
        rows.append([year])
        for site, name in names.items():
            by_sex = (by_age(site, sex, year) for sex in SEXES)
            rows.append([name, *(n for numbers in by_sex for n in [*numbers, sum(numbers)])])
        rows += [[name, *[9000] * 38] for name in ("Krankheiten des Kreislaufsystems (I00-I99)", "Insgesamt")]
    return [[*row, *[""] * (39 - len(row))] for row in [*rows, ["______"], ["© Amt für Statistik, 2021"]]]


@pytest.mark.parametrize(
    "write", [lambda rows: as_text(rows, delimiter=";"), lambda rows: as_workbook({"T7": rows})]
)
def test_a_header_of_two_rows_with_sections(write):
    file = load(write(german_deaths()))
    assert read_back(file) == true_counts("mortality")
    assert [warning.split(": ", 1)[1][:30] for warning in file.warnings] == ["lists causes other than cancer"]


def test_a_header_of_three_rows():
    columns = list(product(("New cases", "Deaths"), SEXES, YEARS))
    header = [
        ["", "", *(measure if (sex, year) == ("male", 2017) else "" for measure, sex, year in columns)],
        ["", "", *(sex if year == 2017 else "" for _, sex, year in columns)],
        ["Code", "Age", *(year for *_, year in columns)],
    ]
    rows = [
        [site if first == 0 else "", age, *(count(site, sex, year, first) for _, sex, year in columns)]
        for site in SITES
        for first, age in ages().items()
    ]
    assert read_back(load([["Table 1"], *header, *rows])) == true_counts() | true_counts("mortality")


def test_populations_at_the_end_of_each_year_with_sexes_below_dates():
    header = [
        ["", *(cell for year in YEARS for cell in (f"31.12.{year}", "", ""))],
        ["", *["männlich", "weiblich", "Insgesamt"] * 3],
    ]
    rows = [
        [
            age,
            *(
                n
                for year in YEARS
                for both in [[people(s, year, first) for s in SEXES]]
                for n in [*both, sum(both)]
            ),
        ]
        for first, age in ages("{} bis {} Jahre", "{} Jahre und älter").items()
    ]
    file = load(as_text([["Bevölkerungsstand"], *header, *rows], delimiter=";"))
    assert read_back(file, "populations") == true_people()
    assert set(cells(file, "population_date")) == {("31 December",)}


def test_of_two_dates_in_each_year_mid_year_is_used():
    rows = [
        [sex, age, f"1 de {month} de {year}", people(sex, year, first) - (month == "enero") * 50]
        for (first, age), sex, year, month in product(ages().items(), SEXES, YEARS, ("enero", "julio"))
    ]
    file = load([["Sexo", "Edad", "Periodo", "Total"], *rows], "poblacion.csv")
    assert (read_back(file, "populations"), set(cells(file, "population_date"))) == (true_people(), {(None,)})


@pytest.mark.parametrize(
    "title", ["Population on 1 January", "Bevolking op 1 januari", "Popolazione al 1° gennaio"]
)
def test_a_title_gives_the_day_of_the_populations(title):
    file = load(f"{title}\nsex,year,0-4,5+\nm,1990,1,2\n")
    assert set(cells(file, "population_date")) == {("1 January",)}


def test_the_date_of_a_download_is_not_that_of_the_populations():
    assert set(
        cells(load("Population\nUpdated 1 January 2024\nsex,year,0-4,5+\nm,1990,1,2\n"), "population_date")
    ) == {(None,)}


def test_a_column_for_each_site():
    header = ["Year", "Sex", "Age", "Lung (C33-C34)", "Stomach (C16)"]
    rows = [
        [year, sex, age, *(count(site, sex, year, first) for site in SITES)]
        for year, sex, (first, age) in product(YEARS, SEXES, ages().items())
    ]
    assert read_back(load([["New cases"], header, *rows])) == true_counts()


def test_a_block_for_each_sex_under_a_title_that_names_the_site():
    rows = [["Deaths from lung cancer (C33-C34)"]]
    for sex in SEXES:
        rows += [[], [f"{sex}s".title()], ["Age", *YEARS]]
        rows += [
            [age, *(count(SITES[0], sex, year, first) for year in YEARS)] for first, age in ages().items()
        ]
    assert read_back(load(rows)) == true_counts("mortality", LUNG)


def test_a_sheet_for_each_year():
    sheets = {
        str(year): [
            ["Site", "Sex", *ages().values()],
            *([*row, *by_age(*row, year)] for row in product(SITES, SEXES)),
        ]
        for year in YEARS
    }
    assert read_back(load(as_workbook(sheets), "incidence.xlsx")) == true_counts()


def test_rows_of_other_statistics_are_left_out():
    header = [
        "measure_id",
        "measure_name",
        "sex_id",
        "sex_name",
        "age_id",
        "age_name",
        "cause_id",
        "cause_name",
    ]
    names = dict(zip(SITES, ("Lung cancer", "Stomach cancer"), strict=True))
    rows = [
        [
            m,
            measure,
            SEXES.index(sex) + 1,
            sex,
            first // 5 + 5,
            f"{ages()[first]} years",
            400 + len(site),
            names[site],
            metric,
            year,
            n,
            n + 1,
        ]
        for site, sex, year, first in LONG
        for m, measure in enumerate(("Deaths", "Prevalence", "DALYs"))
        for metric, n in (("Number", count(site, sex, year, first) * (1 + m)), ("Percent", 0.25))
    ]
    found = cells(
        load([[*header, "metric_name", "year", "val", "upper"], *rows]),
        "measure",
        "site",
        "age_group",
        "value",
    )
    assert found == [
        ("mortality", names[row[0]], f"{ages()[row[3]]}{'' if row[3] == 85 else ' years'}", count(*row))
        for row in LONG
    ]


def test_a_code_and_its_name_in_two_columns():
    regions = {"E12000001": "North East", "E12000002": "North West"}
    rows = [
        [code, name, 7, "Płuco", "m", 2019, age, 3]
        for code, name in regions.items()
        for age in ages().values()
    ]
    rows += [[*row[:2], 9, "Żołądek", *row[4:]] for row in rows]
    counts, names = load([["GSS", "Nazwa", "site", "Opis", "sex", "year", "age", "cases"], *rows]).tables
    assert set(counts.rows.select("region", "site").rows()) == set(
        product(regions.values(), ("Płuco", "Żołądek"))
    )
    assert dict(names.rows.select("code", "name").rows()) == regions


def test_a_third_code_of_sex_that_is_the_sum_of_the_others():
    rows = [[code, 2019, 30 * n, 50 * n] for code, n in ((1, 2), (2, 3), (3, 5))]
    assert cells(load([["sex", "year", "0-49", "50+"], *rows], "pop.csv"), "sex", "value")[-1] == (
        "persons",
        250,
    )


def test_nested_top_ages_are_taken_apart_only_where_they_must_be():
    file = load(
        "sex,year,0-74,75-79,75+,80+,85+\nm,1990,900,,100,60,25\nm,1991,900,41,101,60,25\n", "pop.csv"
    )
    found = {(year, age): n for year, age, n in cells(file, "year", "age_group", "value") if n}
    assert [found[key] for key in product(["1990"], ("75-79", "80-84", "85+"))] == [40, 35, 25]
    assert [found[key] for key in product(["1991"], ("75-79", "75+", "80-84"))] == [41, 101, 35]


def test_totals_below_merged_cells():
    rows = [
        [year if (sex, first) == ("Males", 0) else "", sex if first == 0 else "", age, n]
        for year in YEARS
        for sex in ("Males", "Females", "Total")
        for first, age in ages().items()
        for n in [sum(people(one, year, first) for one in SEXES if sex in ("Total", f"{one}s".title()))]
    ]
    assert read_back(load([["Year", "Sex", "Age", "Population"], *rows]), "populations") == true_people()


def test_a_flat_file_that_names_its_variables_on_every_row():
    header = [
        "Zeit_Label",
        "Zeit",
        "1_Merkmal",
        "1_Code",
        "1_Label",
        "2_Merkmal",
        "2_Code",
        "2_Label",
        "BEV__Bevoelkerung__Anzahl",
    ]
    labels = {0: "unter 1 Jahr", **{age: f"{age}-Jährige" for age in range(1, 85)}, 85: "85 Jahre und mehr"}
    rows = [
        [
            "Stichtag",
            "31.12.2019",
            "Geschlecht",
            f"GES{sex[0].upper()}",
            sex,
            "Altersjahre",
            f"ALT{age:03}",
            label,
            9000 - age,
        ]
        for sex in ("männlich", "weiblich")
        for age, label in labels.items()
    ]
    wanted = ["0-0", *map(str, range(1, 85)), "85+"]
    assert cells(load([header, *rows]), "sex", "year", "age_group", "value") == [
        (sex, "2019", label, 9000 - age) for sex in SEXES for age, label in enumerate(wanted)
    ]


def test_a_column_for_each_region():
    hints, file = as_suggested("year,sex,age,North,South\n2019,m,0-49,10,20\n2019,m,50+,30,40\n", "pop.csv")
    assert hints == {"columns": {"headings": "region"}}
    assert cells(file, "region", "value") == [("North", 10), ("South", 20), ("North", 30), ("South", 40)]


def test_a_table_whose_labels_are_all_in_the_settings():
    file = load("0-49,50+\n700,300\n\nSource: the census\n", measure="population", sex="male", year="2019")
    assert cells(file, "sex", "year", "age_group", "value") == [
        ("male", "2019", "0-49", 700),
        ("male", "2019", "50+", 300),
    ]


def test_two_columns_under_a_title_that_gives_the_rest():
    file = load(
        [
            ["Women, 2019"],
            ["Age", "Population"],
            *([age, people("female", 2019, a)] for a, age in ages().items()),
        ]
    )
    assert read_back(file, "populations") == {
        k: n for k, n in true_people().items() if k[:2] == ("female", 2019)
    }
