"""Find the age group in a heading or a label of any language, and write it as the SQL reads it."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache, lru_cache

from cancercast_ingest.words import MONTHS, folded, is_word, months_named, pattern, plain, without

OPEN = 199
_DATED = {(1, 4), (5, 9), (10, 14)}  # the groups that a spreadsheet takes for dates
_OLD, _YOUNG = 60, 20


@dataclass(frozen=True)
class Age:
    """`rest` is the other words of the text. A bare number may be one year, or the first of a group."""

    label: str
    first: int
    last: int
    rest: str = ""
    is_bare: bool = False


@cache
def _forms() -> dict[str, re.Pattern[str]]:
    a, b = (rf"(?<!\d)(?P<{name}>\d{{1,3}})(?!\d)" for name in "ab")
    gap = rf"(?:[ .]|{pattern('age_word')})*"
    to, under = f"(?:-|{pattern('to')})", f"(?:<(?!=)|{pattern('under')})"
    forms = {
        "range_below": f"{a}{gap}{to}?{gap}{under}{gap}{b}",
        "range": f"{a}{gap}{to}{gap}{b}",
        "spaced": f"{a}[ .]{b}",
        "open": rf"{a}{gap}(?:\+|-? ?(?:& )?{pattern('and_over')}|-(?: {gap})?$)",
        "at_least": f"(?:>=|≥|{pattern('at_least')}){gap}{a}",
        "at_most": f"(?:<=|≤|^-|{pattern('at_most')}){gap}{a}",
        "over": f"(?:>|{pattern('over')}){gap}{a}",
        "under": f"{under}{gap}{a}",
        "bare": a,
    }
    return {name: re.compile(form) for name, form in forms.items()}


@lru_cache(maxsize=20_000)
def age_in(text: str) -> Age | None:
    """`IncidencesAge5To9` is 5-9 with the rest `incidences`, and `Y_GE85` is 85+."""
    words = re.sub(r"(?<=\d)[.,]0+$", "", folded(text))
    if dated := _from_date(words):
        return dated
    for form, regex in _forms().items():
        if not (found := regex.search(words)):
            continue
        a, b = int(found["a"]), int(found.groupdict().get("b") or 0)
        first, last = {
            "range_below": (a, b - 1),
            "range": (a, min(b, OPEN)),
            "spaced": (a, b),
            "at_most": (0, a),
            "over": (a + (a % 5 != 0), OPEN),  # both "over 84" and "over 85" are written for 85+
            "under": (0, a - 1),
            "bare": (a, a),
        }.get(form, (a, OPEN))
        rest = plain(without(f"{words[: found.start()]} {words[found.end() :]}", "age_word"))
        if first > min(last, 125) or (form == "spaced" and "." in found[0] and b - a not in (3, 4, 9)):
            return None
        return Age(str(a) if form == "bare" else _label(first, last), first, last, rest, form == "bare")
    return None


def _label(first: int, last: int) -> str:
    return f"{first}+" if last == OPEN else f"{first}-{last}"


def _from_date(words: str) -> Age | None:
    """The label stays a date, in English, so that the user is told that it was restored."""
    numbers = [int(digits) for digits in re.findall(r"\d+", words)]
    if re.fullmatch(r"\d{4}-\d\d-\d\d|\d\d?[./]\d\d?[./]\d{4}", words):
        low, high = sorted(number for number in numbers if number < 100)
        pair = (10, 14) if 2014 in numbers and (low, high) == (1, 10) else (low, high)
        return Age(words, *pair) if pair in _DATED else None
    if re.fullmatch(r"\d\d?[-./ ]+[a-z]{3,}\.?|[a-z]{3,}[-./ ]+\d\d?", words):
        for month in months_named(re.sub(r"[^a-z]", "", words)):
            low, high = sorted((month, numbers[0]))
            if (low, high) in _DATED:
                name = MONTHS[month - 1]
                return Age(f"{name}-14" if high == 14 else f"{numbers[0]:02}-{name}", low, high)
    return None


def in_company(ages: Sequence[Age]) -> list[Age]:
    """Read the ends of a run of ages from their place, whatever their words: "85 i więcej" after "80-84 lat"."""
    sizes = Counter(age.rest for age in ages)
    ranges = Counter(age.rest for age in ages if not age.is_bare and age.last < OPEN)
    runs = [(n, age) for n, age in enumerate(ages) if ranges[age.rest] > 1 or sizes[age.rest] > 7]
    settled = list(ages)
    for n, age in enumerate(ages):
        # A bare number above a run of ranges, as in R's `X85.`, is open too.
        is_top = age.is_bare and ranges[age.rest] > 1 and age.first == max(other.first for other in ages)
        if not runs or ((n, age) in runs and not is_top):
            continue
        _, beside = min(runs, key=lambda member: (member[0] > n and age.first > _YOUNG, abs(member[0] - n)))
        run = [other for _, other in runs if other.rest == beside.rest]
        follows = age.first >= _OLD and any(other.last == age.first - 1 for other in run)
        if follows and (age.is_bare or age.last == OPEN):
            settled[n] = Age(_label(age.first, OPEN), age.first, OPEN, beside.rest)
        elif age.is_bare and 0 < age.first == min(other.first for other in run) <= _YOUNG:
            settled[n] = Age(_label(0, age.first - 1), 0, age.first - 1, beside.rest)
        elif age.first == 0 and age.last + 1 == min(other.first for other in run):
            settled[n] = replace(age, rest=beside.rest)
    return settled


def age_labels(labels: Sequence[str]) -> dict[str, str]:
    """Each label of a column that is an age, a total or unknown, in English."""
    ages = {label: age for label in labels if (age := age_in(label))}
    ages = dict(zip(ages, in_company(list(ages.values())), strict=True))
    usual = Counter(age.rest for age in ages.values()).most_common(1)
    # Words that all share, and a number that only sorts them, say nothing. "3 months" is no age in years.
    read = {
        label: age.label
        for label, age in ages.items()
        if not age.rest or age.rest.isdigit() or (age.rest == usual[0][0] and 2 * usual[0][1] > len(ages) > 2)
    }
    return read | {label: word for label in labels if label not in read and (word := ageless(label))}


def ageless(label: str) -> str | None:
    for words in (label, without(label, "age_word", "age_group")):
        if is_word(words, "total", "persons") or is_word(without(words, "filler"), "total"):
            return "Total"
        if is_word(words, "unknown"):
            return "Unknown"
    return None
