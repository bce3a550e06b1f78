"""What a heading of numbers says of them, or a label in a column of measures or units."""

import re
from collections.abc import Collection
from dataclasses import dataclass, fields, replace
from functools import lru_cache

from cancercast_ingest.shaping.ages import Age, age_in
from cancercast_ingest.shaping.codes import has_codes
from cancercast_ingest.shaping.headings import unmarked
from cancercast_ingest.shaping.measures import POPULATION
from cancercast_ingest.shaping.scale import rate_base, stated_scale, without_sizes
from cancercast_ingest.shaping.years import Year, day_in, year_in
from cancercast_ingest.words import mentions, pattern, plain, without

COUNT, RATE, STATISTIC = "count", "rate", "statistic"
_MEASURES = {
    "incidence": ("incidence", "cases"),
    "mortality": ("mortality", "deaths"),
    POPULATION: (POPULATION,),
}
_SAID = ("incidence", "cases", "mortality", "deaths", POPULATION, RATE, COUNT, "value", "people")
_ELIDED = re.compile(r"(?i)\b[dl]['’](?=[^\W\d])")  # as in "Nombre d'hommes"
_LETTER = re.compile(r"(?<![a-z'])[a-z](?![a-z'])")


@dataclass(frozen=True)
class Facets:
    """`MaleDeathsAge5To9` has a sex, a measure, a quantity and an age. `rest` is the words not understood.

    `is_total` is for the word "total", until the other columns show what it is the total of. `word` is
    "cases" or "value" for those words, which are used loosely.
    """

    measure: str | None = None
    quantity: str | None = None
    sex: str | None = None
    year: Year | None = None
    age: Age | None = None
    scale: float | None = None
    per: float | None = None
    day: str | None = None
    word: str | None = None
    is_total: bool = False
    is_unknown: bool = False
    rest: str = ""

    def __or__(self, lower: "Facets") -> "Facets":
        """Those of a heading, and of the one below it."""
        said = {one.name: getattr(lower, one.name) for one in fields(self) if getattr(lower, one.name)}
        quantities = {self.quantity, lower.quantity}
        quantity = next((one for one in (STATISTIC, RATE, COUNT) if one in quantities), None)
        return replace(self, **said | {"quantity": quantity, "rest": f"{self.rest} {lower.rest}".strip()})

    @property
    def names_numbers(self) -> bool:
        return bool(self.measure or self.quantity or self.word or self.scale)


def facets_of(text: str, across: Collection[str] = ()) -> Facets:
    """`across` has those of sex, year and age_group that the text may give."""
    return _facets(text, frozenset(across))


@lru_cache(maxsize=20_000)
def _facets(text: str, across: frozenset[str]) -> Facets:
    if has_codes(text):
        return replace(_facets(re.sub(r"\d", "", text), frozenset()), rest=text, is_total=False)
    words = without_sizes(_ELIDED.sub("", unmarked(text)) or text)
    age = age_in(words) if "age_group" in across else None
    year = year_in(words) if "year" in across and not (age and age.label == words) else None
    if year:
        words, age = year.rest, age_in(year.rest) if age else None
    measures = [measure for measure, meanings in _MEASURES.items() if mentions(words, *meanings)]
    measures = [measure for measure in measures if measure != POPULATION] or measures
    quantity = _quantity(text, words)
    rest = plain(without(age.rest if age else words, "new_year", "year_end"))
    rest, sex = _less_sex(rest) if "sex" in across else (rest, None)
    rest = rest if len(rest) == 1 and age else without(rest, *_SAID)
    rest = _less_words(rest, "age_word", "age_group", "sex")
    is_total, is_unknown = (_less_words(rest, meaning) != rest for meaning in ("total", "unknown"))
    rest = _less_words(rest, "total", "unknown", "filler")
    if mentions(rest, "organ") or (is_total and mentions(text, "all_sites")) or rest == plain(text):
        is_whole = not (age or year or sex or measures or quantity)
        rest, is_total, is_unknown = text if is_whole else rest or "All sites", False, False
    return Facets(
        measure=measures[0]
        if len(measures) == 1 and (quantity != RATE or measures != [POPULATION])
        else None,
        quantity=quantity,
        sex=sex,
        year=year,
        age=age,
        scale=stated_scale(text),
        per=rate_base(text),
        day=day_in(text),
        word=next((word for word in ("cases", "value") if mentions(words, word)), None),
        is_total=is_total,
        is_unknown=is_unknown,
        rest=rest,
    )


def _quantity(text: str, words: str) -> str | None:
    if mentions(without(words, POPULATION), STATISTIC, "prevalence") or mentions(
        words, "standard_population"
    ):
        return STATISTIC
    if rate_base(text) or mentions(words, RATE):
        return RATE
    return COUNT if mentions(words, COUNT, "cases", "deaths") else None


def _less_sex(words: str) -> tuple[str, str | None]:
    """A letter could be anything, and is read only beside those of the other columns."""
    spelt = _LETTER.sub("", words)
    found = [sex for sex in ("persons", "male", "female") if mentions(spelt, sex)]
    if found[:1] == ["persons"] and mentions(spelt, "people") and len(found) == 2:
        found = found[1:]  # "Males (persons)"
    if not found or (found == ["persons"] and mentions(spelt, COUNT)):  # "Number of persons"
        return words, None
    return _less_words(words, "persons", "male", "female"), found[0] if len(found) == 1 else "persons"


def _less_words(words: str, *meanings: str) -> str:
    """Single letters stay: they tell groups of columns apart, as in `d85p` and `m85p`."""
    regex = re.compile(pattern(*meanings))
    return " ".join(regex.sub(lambda found: found[0] if len(found[0]) == 1 else " ", words).split())
