"""One small table of known numbers, to be written in many shapes and read back."""

import re

from cancercast_ingest import InputError
from support.input_files import load, suggested_hints

FIRSTS = range(0, 90, 5)
YEARS = (2017, 2018, 2019)
SEXES = ("male", "female")
SITES = ("C33-C34", "C16")


def count(site, sex, year, first):
    return (3 - SITES.index(site)) * (first * first // 9 + 7 * (sex == "male") + year - 2016)


def people(sex, year, first):
    return 200_000 - first * (2000 if sex == "male" else 1500) + 100 * (year - 2016)


def rate(site, sex, year, first):
    return round(1e5 * count(site, sex, year, first) / people(sex, year, first), 4)


def ages(closed="{}-{}", top="{}+", step=4):
    """Each group's first age, and its label."""
    return {
        first: top.format(first) if first == 85 else closed.format(first, first + step) for first in FIRSTS
    }


def true_counts(measure="incidence", sites=SITES, of=count):
    return {
        (measure, site, sex, year, first): of(site, sex, year, first)
        for site in sites
        for sex in SEXES
        for year in YEARS
        for first in FIRSTS
    }


def true_people():
    return {
        (sex, year, first): people(sex, year, first) for sex in SEXES for year in YEARS for first in FIRSTS
    }


def read_back(file, kind="counts"):
    """The cells by sex and age, keyed as the truth is. Each must be there once, with the right ages."""
    found = []
    for row in (
        row for table in file.tables if table.kind == kind for row in table.rows.iter_rows(named=True)
    ):
        sex = {"m": "male", "1": "male", "f": "female", "2": "female"}.get(row["sex"].lower()[0])
        if sex and re.search(r"\d", row["age_group"]):
            first = int(re.search(r"\d+", row["age_group"])[0])
            assert row["age_group"].replace(" - ", "-") in (ages()[first], str(first))
            labels = (row["measure"], row["icd10"] or row["site"]) if kind == "counts" else ()
            found.append(((*labels, sex, int(row["year"]), first), row["value"]))
    assert len(dict(found)) == len(found)
    return dict(found)


def as_suggested(content, name="input.csv", **hints):
    """The settings that the refusal writes, and the file as read with them."""
    try:
        load(content, name, **hints)
    except InputError as error:
        suggested = suggested_hints(str(error))
        assert len(suggested) <= 3
        kept = {"keep": {name: (value,) for name, value in suggested.get("keep", {}).items()}}
        return suggested, load(content, name, **hints | suggested | kept)
    raise AssertionError("it was not refused")
