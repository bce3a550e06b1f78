from itertools import product

import pytest

from cancercast_ingest.shaping.ages import age_labels
from cancercast_ingest.shaping.codes import icd10_in
from cancercast_ingest.shaping.sexes import sex_labels
from cancercast_ingest.words import languages
from support.input_files import as_text, as_workbook, cells, load, refusal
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

# The headings, the sexes and their total, a closed and an open age group, and all ages.
TABLES = [
    "Localisation;Sexe;Année;Classe d'âge;Nombre de cas|Hommes;Femmes;Ensemble|de {} à {} ans;{} ans et plus;Tous âges",
    "Lokalisation;Geschlecht;Jahr;Altersgruppe;Neuerkrankungen|männlich;weiblich;insgesamt"
    "|{} - {};{} und älter;alle",
    "Localización;Sexo;Año;Grupo de edad;Número de casos|Hombres;Mujeres;Ambos sexos"
    "|De {} a {} años;{} y más años;Todas las edades",
    "Localização;Sexo;Ano;Faixa etária;Casos novos|H;M;HM|{} a {} anos;{} anos e mais;Total",
    "Sede;Sesso;Anno;Classe di età;Nuovi casi|Maschi;Femmine;Totale|{}-{} anni;{} anni e oltre;Tutte le età",
    "Kankersoort;Geslacht;Jaar;Leeftijd;Aantal diagnoses|M;V;Totaal|{} t/m {} jaar;{} jaar of ouder;Alle leeftijden",
    "Diagnos;Kön;År;Ålder;Antal fall|Män;Kvinnor;Båda könen|{}-{} år;{}+ år;Totalt",
    "Kræftform;Køn;År;Alder;Nye tilfælde|Mænd;Kvinder;I alt|{}-{} år;{} år og derover;Alder i alt",
    "Kreftform;Kjønn;År;Alder;Antall tilfeller|Menn;Kvinner;Begge kjønn|{}-{} år;{} år eller eldre;Alle aldre",
    "Syöpä;Sukupuoli;Vuosi;Ikäryhmä;Uudet tapaukset|Miehet;Naiset;Yhteensä|{} - {};{} -;Yhteensä",
    "Mein;Kyn;Ár;Aldur;Fjöldi tilfella|Karlar;Konur;Alls|{}-{} ára;{} ára og eldri;Alls",
]


def written(table):
    header, sexes, (closed, top, all_ages) = (part.split(";") for part in table.split("|"))
    rows = [
        [site, label, year, age, sum(count(site, sex, year, first) for sex in some for first in firsts)]
        for site, year in product(SITES, YEARS)
        for label, some in zip(sexes, (SEXES[:1], SEXES[1:], SEXES), strict=True)
        for age, firsts in [*((age, [first]) for first, age in ages(closed, top).items()), (all_ages, FIRSTS)]
    ]
    return as_text([header, *rows], delimiter=";")


@pytest.mark.parametrize("table", TABLES, ids=lambda table: table.split(";")[0])
def test_a_table_in_a_known_language_needs_no_settings(table):
    file = load(written(table))
    assert (read_back(file), file.warnings) == (true_counts(), [])
    assert {"persons", "Total"} <= {label for row in cells(file, "sex", "age_group") for label in row}


def test_another_language_needs_only_the_lines_that_the_refusal_writes():
    text = written("Kod;Płeć;Rok;Wiek;Liczba|Mężczyźni;Kobiety;Ogółem|{}-{} lat;{} lat i więcej;Razem")
    text += "".join(f"C53;Kobiety;2019;{age};5\n" for age in ages("{}-{} lat", "{} lat i więcej").values())
    hints, file = as_suggested(text, labels={"Razem": "total"})
    assert hints["labels"] == {
        "Razem": "total",
        "Mężczyźni": "male",
        "Kobiety": "female",
        "Ogółem": "persons",
    }
    assert read_back(file).items() >= true_counts().items()


def test_sexes_are_not_guessed_without_evidence():
    text = written("Kod;Sex;Rok;Wiek;Cases|Mężczyźni;Kobiety;Ogółem|{}-{};{}+;Total")
    assert '"Kobiety" = "male or female?"' in refusal(text)
    assert "not all understood" in refusal(
        text, labels=dict.fromkeys(("Kobiety", "Mężczyźni"), "male or female?")
    )


def test_chosen_sheets_with_columns_by_position_and_translated_headings():
    def sheet(number):
        rows = [
            [code, year, *(number(sex, year, first) for first in FIRSTS)]
            for code, sex in enumerate(SEXES, 7)
            for year in YEARS
        ]
        return [["α", "β", *list(ages().values())[:-1], "υπερήλικες"], *rows]

    sheets = {
        "Α": sheet(lambda *cell: count(SITES[0], *cell)),
        "Β": sheet(lambda *_: 0.5),
        "Γ": sheet(people),
    }
    hints = {
        "columns": {"1": "sex"},
        "labels": {"7": "male", "8": "female", "υπερήλικες": "85+"},
        "icd10": SITES[0],
    }
    file = load(as_workbook(sheets), sheets={"Α": "incidence", "3": "population"}, **hints)
    assert (read_back(file), read_back(file, "populations")) == (true_counts(sites=SITES[:1]), true_people())
    assert 'no sheet "Δ"' in refusal(as_workbook(sheets), sheets={"Δ": None})


def test_a_translated_code_changes_only_its_own_column():
    file = load("sex,year,age,population\n1,1990,1,500\n0,1990,0,400\n", labels={"0": "male", "1": "female"})
    assert cells(file, "sex", "age_group") == [("female", "1"), ("male", "0")]


@pytest.mark.parametrize(
    ("labels", "heading", "m"),
    [
        ("MF", "Sexo", "male"),
        ("HM", "", "female"),
        ("MW", "", "male"),
        ("VM", "Sexo", "female"),
        ("VM", "Geslacht", "male"),
        ("VM", "", None),
    ],
)
def test_the_letter_m_depends_on_its_company(labels, heading, m):
    assert sex_labels(list(labels), heading).get("M") == m


def test_ages_that_excel_made_dates_in_any_language():
    dates = {"01-avr": "01-Apr", "05.Mai": None, "09-mag": "09-May", "05-set": "05-Sep", "Okt 14": "Oct-14"}
    dates |= {"out/14": "Oct-14", "5.syys": "05-Sep", "ott-14": "Oct-14", "04-ene": "04-Jan"}
    assert {label: age_labels([label]).get(label) for label in dates} == dates


def test_months_of_age_are_not_years():
    assert "3-11 months" not in age_labels(["3-11 months", "1-4 years", "5-9 years", "10-14 years"])


def test_every_language_uses_the_meanings_that_english_describes():
    for words in languages().values():
        assert words.keys() <= languages()["en"].keys()
        assert len(words["months"]) == 12


@pytest.mark.parametrize(
    ("text", "codes"),
    [
        ("Krebs gesamt (C00-C97 ohne C44)", "C00-C97 excluding C44"),
        ("Tous cancers (C00 à C97) sauf peau (C44)", "C00-C97 excluding C44"),
        ("ICD-10 C40-C41, C47+C49", "C40-C41, C47+C49"),
        ("Lunge C33_C34, invasiv", "C33-C34"),
        ("Lung (ICD-9 162; ICD-10 C33–C34)", "C33-C34"),
        ("Lung (ICD-9 162)", "C33-34"),
        ("Colon and rectum (ICD9: 153-154)", "C18-21"),
        ("Breast (ICD-7 170)", "C50"),
        ("Bone (ICD-8 170)", "C40-41"),
        ("Leukaemia (CIM-9 204-208)", "C91-95"),
        ("All sites (ICD-9 140-208 except 173)", "C00-97 excluding C44, C46"),
        ("Lung (162)", None),
        ("All but skin (C44)", None),
        ("C00-C97 without skin", None),
        ("C44, M-8090-8098", None),
    ],
)
def test_codes_among_words(text, codes):
    assert icd10_in(text) == codes


def test_the_revision_of_bare_codes_comes_from_a_heading_or_the_settings():
    text = "{},sex,year,age,cases\n170 Mamma,f,1960,50-54,9\n"
    assert cells(load(text.format("ICD-7")), "icd10") == [("C50",)]
    assert cells(load(text.format("site"), icd_revision=7), "icd10") == [("C50",)]
    assert "icd_revision" in load(text.format("site")).warnings[0]


def test_a_column_may_give_each_rows_revision():
    rows = [[7, "170", 1960], [9, "170", 1980], [10, "C50", 2000]]
    file = load(
        [["ICD", "Cause", "year", "sex", "age", "deaths"], *([*row, "f", "50-54", 9] for row in rows)]
    )
    assert cells(file, "icd10") == [("C50",), ("C40-41",), ("C50",)]


def test_marks_in_place_of_numbers_can_be_translated():
    file = load("sex,year,0-4,5-9,10+\nm,1990,-,k.A.,7\n", "pop.csv", labels={"-": "0", "k.A.": "suppressed"})
    assert (cells(file, "value", "value_kind")[:2], file.warnings) == (
        [(0, "number"), (None, "suppressed")],
        [],
    )


def test_a_sex_from_the_title_is_said():
    file = load("Deaths in the Isle of Man\nsite,year,0-4,5+\nlung,1990,1,2\n")
    assert "was taken as male from its title" in file.warnings[0]
