"""Tell from words whether a table holds cases, deaths or people."""

import re

from cancercast_ingest.errors import InputError
from cancercast_ingest.shaping.context import Context

POPULATION = "population"
_WORDS = {
    "incidence": re.compile(r"\b(incidence|incident|cases|diagnoses|registrations)\b"),
    "mortality": re.compile(r"\b(mortality|deaths?)\b"),
}
_PEOPLE = re.compile(r"\b(populations?|pops?|person years)\b(?! based)")
_CANCER = re.compile(r"\b(cancers?|tumou?rs?|neoplasms?|\w+omas?(?<!oklahoma)|leuka?emias?)\b")


def words_of(text: str) -> str:
    """Lower-case words, also from names such as `LungDeaths_2020.csv`."""
    return " ".join(re.findall(r"[a-z]+|\d+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", text).lower()))


def measure_named(text: str) -> str | None:
    """The one measure that the text names or, if it names none, "population" if it speaks only of people."""
    words = words_of(text)
    found = [measure for measure, pattern in _WORDS.items() if pattern.search(words)]
    if not found and _PEOPLE.search(words) and not _CANCER.search(words):
        return POPULATION
    return found[0] if len(found) == 1 else None


def unknown_measure(context: Context, alternatives: str) -> InputError:
    setting = f'measure = "incidence"  # or {alternatives}'
    return context.place.error(
        f"nothing says what its numbers count. Give it a measure column, or {context.place.settings(setting)}"
    )
