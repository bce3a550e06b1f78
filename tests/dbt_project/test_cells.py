"""Oddities of counts. Each is a site of its own in one project, beside a clean twin."""

import pytest

from support.projects import AGES, cases, count_rows, harmonised, population_rows

SETTINGS = 'prefer = ["new*", "OLD*.csv"]'


def relabelled(site, column, labels):
    return [row | {column: labels.get(row[column], row[column])} for row in count_rows(site)]


def subtotals(rows, column, label, of=None):
    sums = {}
    for row in rows:
        if of is None or row[column] in of:
            key = tuple((row | {column: label, "count": 0}).items())
            sums[key] = sums.get(key, 0) + row["count"]
    return [dict(key) | {"count": count} for key, count in sums.items()]


def split(site, label, parts):
    rows = count_rows(site)
    return [row for row in rows if row["age_group"] != label] + [
        row | {"age_group": part, "count": (row["count"] + place) // len(parts)}
        for row in rows
        if row["age_group"] == label
        for place, part in enumerate(parts)
    ]


def with_subtotals(site):
    rows = count_rows(site)
    rows += subtotals(rows, "age_group", "All ages") + subtotals(rows, "age_group", "50-64", AGES[10:13])
    return rows + subtotals(rows, "sex", "Persons")


def changed(site, value, **where):
    """The site's rows, with `value` (a function of the count) in the cells that match; None drops them."""
    rows = [
        row | {"count": value(row["count"])} if where.items() <= row.items() else row
        for row in count_rows(site)
    ]
    return [row for row in rows if row["count"] is not None]


ONE_CELL = {"sex": "male", "year": 2010, "age_group": "60-64"}
SAME = {
    "letters": relabelled("letters", "sex", {"male": "M", "female": "2"}),
    "words": relabelled(
        "words",
        "age_group",
        {
            "0-4": "Under 5",
            "5-9": "05–09",
            "60-64": "60 to 64 years",
            "65-69": "65-<70",
            "85+": "85 and over",
        },
    ),
    "dates": relabelled("dates", "age_group", {"5-9": "05-Sep", "10-14": "Oct-14"}),
    "first ages": relabelled("first ages", "age_group", {age: 5 * place for place, age in enumerate(AGES)}),
    "region case": relabelled("region case", "region", {"North": " north"}),
    "infants": split("infants", "0-4", ["0", "1-4"]),
    "infants to 1": split("infants to 1", "0-4", ["0-1", "1-4"]),
    "ages that meet": relabelled(
        "ages that meet",
        "age_group",
        {age: f"{5 * place}-{5 * place + 5}" for place, age in enumerate(AGES[:-1])},
    ),
    "years that meet": [
        row | {"age_group": f"{age}-{age + 1}", "count": (row["count"] + age % 5) // 5}
        for row in count_rows("years that meet")
        for age in range(5 * AGES.index(row["age_group"]), 5 * AGES.index(row["age_group"]) + 5)
    ],
    "single years": split("single years", "60-64", range(60, 65)),
    "to 90": split("to 90", "85+", ["85-89", "90+"]),
    "subtotals": with_subtotals("subtotals"),
    "no zeros": [row for row in count_rows("no zeros") if row["count"]],
    "twice": count_rows("twice") * 2,
    "from age total": [
        row | {"count": "n.p."} if ONE_CELL.items() <= row.items() else row
        for row in count_rows("from age total")
        + subtotals(count_rows("from age total"), "age_group", "Total")
    ],
    "from persons": [
        row | {"count": "*"} if ONE_CELL.items() <= row.items() else row
        for row in count_rows("from persons") + subtotals(count_rows("from persons"), "sex", "Persons")
    ],
}
FIRST = count_rows("")[0] | {"year": 2010}
OTHERS = {
    "clean.csv": count_rows("clean"),
    "copy.csv": count_rows("clean"),
    "unknown.csv": [
        *count_rows("unknown age"),
        FIRST | {"site": "unknown age", "age_group": "Unknown", "count": 100},
        *count_rows("surplus"),
        FIRST | {"site": "surplus", "age_group": "All ages", "count": cases(2010).sum() + 7},
        *count_rows("unknown sex"),
        FIRST | {"site": "unknown sex", "sex": "Not stated", "age_group": "60-64", "count": 12},
    ],
    "two unknowns.csv": [
        *count_rows("equal unknowns"),
        *count_rows("unequal unknowns"),
        *(
            FIRST | {"site": site, "count": count} | label
            for site, counts in {"equal unknowns": (30, 30), "unequal unknowns": (30, 11)}.items()
            for word, count in zip(("Unknown", "Not stated"), counts, strict=True)
            for label in ({"age_group": word}, {"sex": word})
        ),
    ],
    "hidden.csv": [
        row | {"count": "<5"} if 0 < row["count"] < 5 else row for row in count_rows("hidden", level=1e-4)
    ],
    "gaps.csv": [
        *changed("no year", lambda _: None, year=2012),
        *changed("zero year", lambda _: 0, year=2012),
        *changed("hole", lambda _: None, **ONE_CELL),
        *(row for row in count_rows("no top") if row["age_group"] != "85+"),
        *(row for row in count_rows("from 60") if row["age_group"] in AGES[12:]),
        *count_rows("men only", sexes=["male"]),
        *count_rows("late", years=range(2012, 2020)),
        *count_rows("early", years=range(2000, 2020)),
    ],
    "sparse.csv": [
        *(row for row in count_rows("common") if row["count"]),
        *(FIRST | {"site": "rare", "year": year, "age_group": "70-74", "count": 1} for year in (2006, 2015)),
    ],
    "persons.csv": subtotals(count_rows("persons only"), "sex", "Persons"),
    "by sex later.csv": subtotals(count_rows("by sex later"), "sex", "Persons")
    + count_rows("by sex later", years=range(2008, 2020)),
    "old release.csv": count_rows("revised"),
    "new release.csv": [FIRST | ONE_CELL | {"site": "revised", "count": 999}],
    "theirs.csv": count_rows("clean", years=[2020], data_type="Projection"),
    "people.csv": population_rows(),
}


@pytest.fixture(scope="module")
def warehouse():
    return harmonised({f"{name}.csv": rows for name, rows in SAME.items()} | OTHERS, SETTINGS)


def cells(warehouse, site):
    return warehouse.lookup("select sex, year, age_from, count from core.counts where site = ?", site)


def expected(years=range(2005, 2020), sexes=("male", "female"), level=2e-3):
    return {
        (sex, year, 5 * place): count
        for sex in sexes
        for year in years
        for place, count in enumerate(cases(year, sex, level))
    }


@pytest.mark.parametrize("site", [*SAME, "clean", "unknown sex"])
def test_gives_the_counts_of_a_clean_file(warehouse, site):
    assert cells(warehouse, site) == pytest.approx(expected())


@pytest.mark.parametrize(
    ("rule", "words"),
    [
        (
            "dates_as_ages",
            "dates.csv: a spreadsheet had turned age groups into dates; restored 05-Sep as 5-9",
        ),
        ("first_ages", "first ages.csv"),
        ("repeated_rows", "twice.csv"),
        ("unknown_age", "unknown.csv: 107 cases"),
        ("unknown_sex", "unknown.csv: 12 cases"),
        ("unknown_sex", "two unknowns.csv: 101 cases"),
        ("suppressed_cells", "from persons.csv: 1 suppressed cells: 1 recovered"),
        ("missing_years", "2012 is missing, not zero, in no year (female)"),
        ("unusable_years", "2012 of zero year (female); zero year (male) taken as missing"),
        ("unusable_years", "2010 of hole (male) taken as missing"),
        ("missing_ages", "covers only ages 0-84 for no top"),
        ("missing_ages", "covers only ages 60+ for from 60"),
        ("missing_sex", "men only (male)"),
        ("late_start", "2012 for late"),
        ("years_without_population", "2000-2004"),
        ("empty_years", "sparse.csv: it lists no zeros, so 13 absent years"),
        ("persons_only_years", "by sex later.csv: 2005-2007 of by sex later is left out"),
        ("overruled", "old release.csv: 1 of its cells disagree with new release.csv"),
        ("publishers_projections", "theirs.csv: its rows for 2020"),
    ],
)
def test_says_which_rule_it_applied(warehouse, rule, words):
    assert words in warehouse.warnings(rule)


def test_clean_files_get_no_warning(warehouse):
    warned = warehouse.column("select file_name from audit.input_findings")
    assert not {"clean.csv", "copy.csv", "subtotals.csv", "no zeros.csv", "people.csv"} & set(warned)


@pytest.mark.parametrize(
    ("site", "extra"),
    [("unknown age", 100), ("surplus", 7), ("equal unknowns", 60), ("unequal unknowns", 41)],
)
def test_unknown_ages_are_spread_in_proportion(warehouse, site, extra):
    factor = 1 + extra / cases(2010).sum()
    wanted = {key: count * (factor if key[:2] == ("male", 2010) else 1) for key, count in expected().items()}
    assert cells(warehouse, site) == pytest.approx(wanted)


def test_suppressed_counts_stay_within_their_bound_and_near_the_truth(warehouse):
    truth, found = expected(level=1e-4), cells(warehouse, "hidden")
    hidden = [key for key, count in truth.items() if 0 < count < 5]
    assert all(1 <= found[key] <= 4 for key in hidden)
    assert sum(found[key] for key in hidden) == pytest.approx(sum(truth[key] for key in hidden), rel=0.2)
    assert all(found[key] == count for key, count in truth.items() if key not in hidden)


def test_the_imputed_share_leaves_out_what_totals_give_away(warehouse):
    truth, found = expected(level=1e-4), cells(warehouse, "hidden")
    shown = sum(count for key, count in truth.items() if key[0] == "male" and count >= 5)
    total = sum(count for key, count in found.items() if key[0] == "male")
    shares = warehouse.lookup("select site, imputed_share from core.imputed_shares where sex = 'male'")
    assert shares == {"hidden": pytest.approx(1 - shown / total)}


@pytest.mark.parametrize(
    ("site", "is_missing"),
    [
        ("no year", lambda sex, year, age: year == 2012),
        ("zero year", lambda sex, year, age: year == 2012),
        ("hole", lambda sex, year, age: (sex, year) == ("male", 2010)),
        ("no top", lambda sex, year, age: age == 85),
        ("from 60", lambda sex, year, age: age < 60),
        ("men only", lambda sex, year, age: sex == "female"),
        ("early", lambda sex, year, age: False),
    ],
)
def test_what_is_absent_is_missing_not_zero(warehouse, site, is_missing):
    assert cells(warehouse, site) == {key: count for key, count in expected().items() if not is_missing(*key)}


def test_one_sex_of_a_site_that_both_have_is_not_persons(warehouse):
    assert warehouse.column("select distinct sex from core.outputs where site = 'men only'") == ["male"]


def test_a_rare_site_has_no_cases_in_the_years_that_a_sparse_file_leaves_out(warehouse):
    yearly = warehouse.lookup("select year, sum(count) from core.counts where site = 'rare' group by year")
    assert yearly == {year: int(year in (2006, 2015)) for year in range(2005, 2020)}


def test_persons_alone_is_the_series(warehouse):
    assert cells(warehouse, "persons only")["persons", 2010, 60] == (cases(2010) + cases(2010, "female"))[12]


def test_the_preferred_file_wins_cell_by_cell(warehouse):
    assert cells(warehouse, "revised") == expected() | {("male", 2010, 60): 999}


def test_every_raw_row_has_its_file_and_line(warehouse):
    assert warehouse.rows(
        "select file_name, line from raw.counts inner join raw.files using (file_id) where value = 999"
    ) == [("new release.csv", 2)]


def test_an_incomplete_last_year_is_observed_but_not_fitted_unless_asked_for():
    counts = changed("lung", lambda count: count // 2, year=2019)
    settings = "[analyses.careful]\nexclude_years = [2010]\n[analyses.told]\nobserved_to = 2019"
    warehouse = harmonised({"counts.csv": counts, "people.csv": population_rows()}, settings)
    assert warehouse.rows(
        "select distinct analysis, year from core.series_years where not is_fitted order by all"
    ) == [
        ("careful", 2010),
        ("careful", 2019),
    ]
    assert "2019 looks incomplete" in warehouse.warnings("incomplete_last_year")
