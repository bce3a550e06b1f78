import pytest

from cancercast_ingest.shaping.scale import rate_base, stated_scale
from support.input_files import cells, load, refusal, suggested_hints

PEOPLE = "sex,year,age,population\nm,1990,0-4,12.5\nm,1991,0-4,13\n"


@pytest.mark.parametrize(
    ("text", "scale"),
    [
        *(
            (text, 1e3)
            for text in ("1000s", "Population ('000)", "(000s)", "in 1000", "x 1 000", "Thousands")
        ),
        *((text, 1e3) for text in ("Population en milliers", "Bevölkerung in Tsd.", "Miles de personas")),
        *((text, 1e3) for text in ("pop_thousands", "Folkmängd, tusental", "Unit: 1,000 persons", "1000")),
        ("Population (in thousands) and rates per 100,000", 1e3),
        ("Population, millions", 1e6),
        ("Population (10,000 persons)", 1e4),
        *((text, None) for text in ("per 1000", "Rate per 100,000", "pour 100'000", "je 1 000 Einwohner")),
        *((text, None) for text in ("per thousand", "Rounded to the nearest thousand", "1 in 1000 women")),
        *((text, None) for text in ("A population of 5.4 million", "Thousands of people die each year")),
        *(
            (text, None)
            for text in ("in 2000", "the 2000s", "Population 2000", "Table 1000 of 2020", "persons")
        ),
        ("The storm resulted in thousands of evacuations", None),
    ],
)
def test_a_scale_is_told_from_other_large_numbers(text, scale):
    assert stated_scale(text) == scale


@pytest.mark.parametrize(
    ("text", "base"),
    [
        *((text, 1e5) for text in ("per 100,000", "pour 100 000", "je 100.000", "rate_per_100k", "/10^5")),
        ("per 100 thousand", 1e5),
        ("Deaths per 1000 people", 1e3),
        ("per million", 1e6),
        ("in thousands", None),
    ],
)
def test_the_base_of_a_rate(text, base):
    assert rate_base(text) == base


@pytest.mark.parametrize(
    ("text", "hints", "factor"),
    [
        ("Population (1000s)\n" + PEOPLE, {}, 1000),
        (PEOPLE.replace("population", "Population (millions)"), {}, 1e6),
        (PEOPLE, {"scale": 1000}, 1000),
        ("In thousands\n" + PEOPLE, {"scale": 1}, 1),
        ("Denominators of the rates per 1000\n" + PEOPLE, {}, 1),
        (PEOPLE + "\nDeaths are in thousands.\n", {}, 1),
    ],
)
def test_a_stated_scale_is_obeyed(text, hints, factor):
    file = load(text, **hints)
    assert (cells(file, "value"), file.warnings) == ([(12.5 * factor,), (13 * factor,)], [])


def test_a_scale_in_a_footnote_is_obeyed_and_said():
    file = load(PEOPLE + "\nNote : effectifs en milliers.\n")
    assert cells(file, "value") == [(12500,), (13000,)]
    assert "multiplied by 1,000" in file.warnings[0]


def test_a_unit_column_scales_each_row():
    file = load("sex,year,age,population,unit\nm,1990,0-4,12480,persons\nm,1991,0-4,12.5,thousands\n")
    assert (cells(file, "value"), file.warnings) == ([(12480,), (12500,)], [])


def test_counts_beside_populations_in_thousands_stay_as_they_are():
    file = load("In thousands\nsite,sex,year,age,cases,population\nlung,m,1990,0-4,7,12.5\n")
    assert cells(file, "value") == [(7,), (12500,)]


def test_two_scales_are_refused():
    assert suggested_hints(refusal(f"In thousands\n{PEOPLE}\nIn millions\n")) == {"scale": 1000}
