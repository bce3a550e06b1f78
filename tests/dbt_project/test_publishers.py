"""Publishers' files, from the reader to `core`. Each synthetic one is a region of one project."""

import csv

import numpy as np
import pytest

from support.input_files import as_text
from support.projects import (
    AGES,
    SEGI,
    SEXES,
    cases,
    count_rows,
    harmonised,
    people,
    population_rows,
    refused,
)
from support.publishers import WPP, who_columns, who_file, who_row, wonder_file, wpp_row
from support.shared_data import shared_path

YEARS = range(2010, 2016)
CODES = [f"C{number:02}" for number in range(98)]
CI5_AGES = [age.replace("-", "_") for age in AGES]


def each():
    return [(number, sex, year) for number, sex in enumerate(SEXES, start=1) for year in YEARS]


def who_deaths():
    """ICD-9, a short list of ICD-10, and then four characters, in which a rare code comes and goes."""
    rows = []
    for number, sex, year in each():
        kind, lung = ("09B", "B101") if year < 2012 else ("101", 1034) if year == 2012 else ("104", "C349")
        more = {"year": year, "sex": number, "kind": kind}
        rows += [
            who_row(lung, who_columns(cases(year, sex)), country=code, **more) for code in (4220, 4290, 9999)
        ]
        if kind == "104":
            one = who_columns([0] * 12 + [30] + [0] * 5)
            rows += [who_row(code, one, **more) for code in CODES[50:] if code != "C73" or year == 2014]
    return who_file(rows)


def listing():
    rows = [
        [sex, year, 5 * place + 2, code]
        for _, sex, year in each()
        for place, count in enumerate(cases(year, sex, 2e-4))
        for code in ["C34.1", "C34", "C33"] * int(count)
    ]
    rows += [["male", 2012, 0, code] for code in CODES[40:] if code != "C42"]
    return as_text(
        [
            ["registry", "case id", "sex", "year", "age", "icd10"],
            *(["Listed", n, *row] for n, row in enumerate(rows)),
        ]
    )


def cell_rows(make):
    return [
        make(sex, year, age, int(count), int(size))
        for _, sex, year in each()
        for age, count, size in zip(AGES, cases(year, sex), people(year, sex), strict=True)
    ]


def seer():
    rows = [
        row
        for site in (
            "    Lung and Bronchus",
            "  Larynx",
            "Pleura",
            "Colon And Rectum (Excluding Appendix)",
            "Corpus",
        )
        for row in cell_rows(
            lambda sex, year, age, n, size, site=site: [site, sex, year, f"{age} years", n, size]
        )
    ]
    rows += [[*row[:2], "2010-2015", row[3], 1e4, 1e6] for row in rows if row[2] == 2010]
    return as_text(
        [["Site recode ICD-O-3/WHO 2008", "Sex", "Year of diagnosis", "Age recode", "Count", "Pop"], *rows]
    )


def eurostat(dimensions, rows):
    """`rows` gives, for each line's first codes, its values by age for a year and sex."""
    codes = ["Y_LT5", *(f"Y{age}" for age in AGES[1:-1]), "Y_GE85"]
    lines = [
        "\t".join([f"{first},{sex[0].upper()},{code}", *(f"{by_age(year, sex)[n]:.0f} " for year in YEARS)])
        for first, by_age in rows.items()
        for sex in SEXES
        for n, code in enumerate(codes)
    ]
    return "\n".join(["\t".join([f"{dimensions},sex,age\\TIME_PERIOD", *map(str, YEARS)]), *lines, ""])


def ci5_files():
    wide = [([77, year, number], cases(year, sex), people(year, sex)) for number, sex, year in each()]
    long = cell_rows(
        lambda sex, year, age, n, size: [88, SEXES.index(sex) + 1, 11, AGES.index(age) + 1, n, size, year]
    )
    keys = ["REGISTRY", "YEAR", "SEX"]
    return {
        "cases.csv": as_text(
            [[*keys, "CANCER", *(f"N{a}" for a in CI5_AGES)], *([*key, 11, *n] for key, n, _ in wide)]
        ),
        "pops.csv": as_text(
            [[*keys, *(f"P{a}" for a in CI5_AGES)], *([*key, *sizes] for key, _, sizes in wide)]
        ),
        "registries.csv": "CONTINENT,AREA,REGISTRY,NAME,YEAR1,YEAR2\n5,99, 0077,Old_Town,2010,2015\n",
        "data.csv": as_text([["id_code", "sex", "cancer_code", "age", "cases", "py", "year"], *long]),
        "id_dict.csv": "id_code,id_label\n88,New Town\n",
        "cancers.csv": ' 10,"Larynx (C32)"\n 11,"Lung (incl. trachea) (C33-34)"\n',
    }


@pytest.fixture(scope="module")
def warehouse():
    wpp = [
        wpp_row(year, age, 1.1 * male, 1.1 * female)
        for year in range(2010, 2045)
        for age, male, female in zip(AGES, people(year), people(year, "female"), strict=True)
    ]
    grim = [
        row
        for book, cause in (("GRIM0225", "Lung cancer"), ("GRIM0913", "Stroke"))
        for row in cell_rows(lambda sex, year, age, n, _, b=book, c=cause: [b, c, year, f"{sex}s", age, n])
    ]
    side_by_side = [
        row | {"population": size["population"], "icd10": code}
        for code in ("C33-34", "C15", "C16")
        for row, size in zip(count_rows(code, "USA", YEARS), population_rows("USA", YEARS), strict=True)
    ]
    files = {
        "who": who_deaths(),
        "country_codes": "country,name\n4220,Kingdom of Norway\n9999,Newland\n",
        "wpp.csv": as_text([WPP, *wpp]),
        "people.csv": population_rows("Norway", range(2012, 2015))
        + [row for region in ("Newland", "Listed", "Australia") for row in population_rows(region)],
        "listing.csv": listing(),
        "seer.txt": seer(),
        "wonder.txt": wonder_file(
            ["Sex", "Year", "Five-Year Age Groups"],
            ["Deaths", "Population"],
            cell_rows(lambda *row: row),
            ["ICD-10 113 Cause List: Malignant neoplasms of trachea, bronchus and lung (C33-C34)"],
        ),
        "grim.csv": as_text([["grim", "cause_of_death", "year", "sex", "age_group", "deaths"], *grim]),
        "hlth_cd_aro.tsv": eurostat(
            "geo,unit,icd10", {"AT,NR,C33_C34": cases, "EU27_2020,NR,C33_C34": cases}
        ),
        "demo_pjangroup.tsv": eurostat("geo,unit", {"AT,NR": lambda year, sex: people(year - 0.5, sex)}),
        "austria.csv": count_rows("lung", "Austria", YEARS),
        "side by side.csv": side_by_side,
    }
    return harmonised(files | ci5_files())


def lung(warehouse, region, measure):
    return warehouse.lookup(
        "select sex, year, age_from, count from core.counts where (site, region, measure) = ('lung', ?, ?)",
        region,
        measure,
    )


def expected(level=2e-3, times=1):
    return {
        (sex, year, 5 * n): times * count
        for _, sex, year in each()
        for n, count in enumerate(cases(year, sex, level))
    }


@pytest.mark.parametrize(
    ("region", "measure"),
    [
        *((region, "mortality") for region in ("Norway", "Newland", "United States", "Australia", "Austria")),
        *((region, "incidence") for region in ("SEER", "Old Town", "New Town", "United States")),
    ],
)
def test_gives_the_counts_of_a_tidy_file(warehouse, region, measure):
    assert lung(warehouse, region, measure) == expected()


def test_the_names_of_seers_recode_of_2023_are_sites(warehouse):
    sites = warehouse.column("select distinct site from core.counts where region = 'SEER' order by site")
    assert sites == ["colorectal", "larynx", "lung", "uterus"]


def test_a_listing_gives_every_cell_with_zeros_where_it_has_no_rows(warehouse):
    assert lung(warehouse, "Listed", "incidence") == expected(2e-4, times=3)
    totals = warehouse.lookup(
        "select site, sum(count) from core.counts where region = 'Listed' group by site"
    )
    assert (totals["thyroid"], totals["stomach"]) == (1, 0)
    assert totals.pop("all_cancers") == sum(totals.values()) == sum(expected(2e-4, times=3).values()) + 57


def test_a_listings_ages_are_judged_by_the_whole_file():
    def rows(region, ages):
        return as_text(
            [["registry", "case id", "sex", "year", "age", "icd10"]]
            + [[region, n, 1, 2010, age, code] for n, (age, code) in enumerate(ages)]
        )

    files = {
        "all.csv": rows("All", [(17, "C15"), *[(age, "C16") for age in (32, 62, 88)] * 30]),
        "screened.csv": rows("Screened", [(age, "C16") for age in (52, 57, 62)] * 30),
        "people.csv": population_rows("All") + population_rows("Screened"),
    }
    spans = harmonised(files).rows("select region, age_from, age_to from core.series where site = 'stomach'")
    assert sorted(spans) == [("All", 0, 199), ("Screened", 50, 64)]


def test_a_code_that_who_leaves_out_had_no_deaths_at_any_age(warehouse):
    assert warehouse.rows(
        """select year, count(*), sum(count) from core.counts
        where (region, site, sex) = ('Norway', 'thyroid', 'male') group by year order by year"""
    ) == [(2013, 18, 0), (2014, 18, 30), (2015, 18, 0)]


def test_a_country_of_an_international_file_with_no_population_is_left_out_with_a_warning(warehouse):
    left_out = warehouse.warnings("regions_without_population").splitlines()
    assert {line.rpartition(": ")[2] for line in left_out} == {"Sweden", "EU27_2020"}


@pytest.mark.parametrize("year", [2010, 2013, 2040])
def test_the_uns_population_is_rebased_to_a_countrys_own(warehouse, year):
    found = warehouse.column(
        """select population from core.person_years
        where (region, sex, year) = ('Norway', 'male', ?) order by age_from""",
        year,
    )
    assert found == pytest.approx(people(year), rel=1e-4)


def test_eurostats_population_meets_counts_that_name_its_country_at_mid_year(warehouse):
    found = warehouse.column(
        """select population from core.counts
        where (region, measure, sex, year) = ('Austria', 'incidence', 'male', 2012) order by age_from"""
    )
    assert found == pytest.approx(people(2012), rel=1e-4)


def test_a_population_that_is_repeated_for_each_site_is_no_fault(warehouse):
    assert warehouse.warnings("repeated_rows") == ""


def test_ci5plus_without_its_cancer_names_is_refused():
    files = {name: text for name, text in ci5_files().items() if name != "cancers.csv"}
    assert "cases.csv, line 2: the site code 11 has 0 names" in refused(files)


def test_who_with_no_countrys_population_is_refused():
    assert "no population by age for 'Norway'" in refused(
        {"who": who_deaths(), "people.csv": population_rows()}
    )


@pytest.mark.slow
def test_whos_australian_deaths_meet_the_abs_population():
    paths = [
        shared_path(f"data/{name}")
        for name in ("who/Morticd10_part6_extract.csv", "australia/abs_population_estimates.xlsx")
    ]
    warehouse = harmonised({path.name: path for path in paths})
    deaths = warehouse.lookup("select site, year, sum(count) from core.counts group by all")
    assert [deaths["lung", year] for year in (2021, 2022, 2023)] == pytest.approx([8677, 9051, 8976])
    with paths[0].open() as file:
        rows = [row for row in csv.DictReader(file) if (row["Country"], row["Year"]) == ("5020", "2023")]
    for site, codes in {
        "colorectal": ("C18", "C19", "C20", "C260"),
        "myeloma": ("C900",),
        "all_cancers": ("C", "D45", "D46", "D471", "D473", "D474", "D475"),
    }.items():
        assert deaths[site, 2023] == pytest.approx(
            sum(int(row["Deaths1"]) for row in rows if row["Cause"].startswith(codes))
        )


@pytest.mark.slow
def test_ci5plus_gives_the_rates_of_a_direct_calculation():
    folder = shared_path("data/ci5plus")

    def rows(pattern):
        return [
            row
            for path in folder.glob(pattern)
            for row in list(csv.reader(path.read_text().splitlines()))[1:]
        ]

    names = {int(row[2]): row[3].replace("_", " ") for row in rows("*[!sy].csv") + rows("Americas.csv")}
    sizes = {tuple(map(int, row[:3])): np.array(row[4:], dtype=float) for row in rows("*_Pops.csv")}
    # A registry's top age group is the oldest that has people in every year.
    tops = {
        code: min(np.flatnonzero(n).max() for key, n in sizes.items() if key[0] == code) for code in names
    }
    direct = {}
    for row in rows("*_Cases.csv"):
        code, year, sex, cancer = map(int, row[:4])
        if site := {4: "stomach", 11: "lung", 29: "leukaemia"}.get(cancer):
            counts = np.array(row[5:23], dtype=float)
            counts *= float(row[4]) / max(counts.sum(), 1)
            counts, size, weights = (
                np.add.reduceat(n, range(tops[code] + 1)) for n in (counts, sizes[code, year, sex], SEGI)
            )
            direct[names[code], site, SEXES[sex - 1], year] = 1e5 * (weights * counts / size).sum()

    warehouse = harmonised({path.name: path for path in folder.iterdir()})
    found = warehouse.lookup(
        """select region, site, sex, year, 1e5 * sum(standard_people * count / population) / sum(standard_people)
        from core.counts inner join core.age_groups using (analysis, region, measure, age_from)
        where site in ('stomach', 'lung', 'leukaemia') group by all"""
    )
    assert len(names) == 19
    assert found == pytest.approx(direct)
