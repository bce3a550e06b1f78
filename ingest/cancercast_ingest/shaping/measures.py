"""Tell from words whether a table holds cases, deaths or people."""

import re

from cancercast_ingest.errors import InputError
from cancercast_ingest.shaping.context import Context
from cancercast_ingest.words import mentions

POPULATION = "population"
_WORDS = {"incidence": ("incidence", "cases"), "mortality": ("mortality", "deaths")}
_CANCER = re.compile(r"\b(cancers?|tumou?rs?|neoplasms?|\w+omas?(?<!oklahoma)|leuka?emias?)\b")


def words_of(text: str) -> str:
    """Lower-case words, also from names such as `LungDeaths_2020.csv`."""
    return " ".join(re.findall(r"[a-z]+|\d+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", text).lower()))


def measure_named(text: str) -> str | None:
    """The one measure that the text names or, if it names none, "population" if it speaks only of people."""
    words = words_of(text)
    found = [measure for measure, meanings in _WORDS.items() if mentions(text, *meanings)]
    of_cancer = _CANCER.search(words) or mentions(text, "cancer") or "population based" in words
    if not found and mentions(text, POPULATION) and not of_cancer:
        return POPULATION
    return found[0] if len(found) == 1 else None


def unknown_measure(context: Context, alternatives: str) -> InputError:
    setting = f'measure = "incidence"  # or {alternatives}'
    return context.place.error(
        f"nothing says what its numbers count. Give it a measure column, or {context.place.settings(setting)}"
    )
