"""Find the year or period in a heading or a label, and the day that a population was counted on."""

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache

from cancercast_ingest.words import folded, mentions, months_named, pattern, plain, without

_YEAR = r"(?:1[89]|2[01])\d\d"
_DAYS = {(1, 1): "1 January", (12, 31): "31 December"}


@dataclass(frozen=True)
class Year:
    """`day` is the month and the day of a date, and `rest` the other words of the text."""

    label: str
    day: tuple[int, int] | None = None
    rest: str = ""


@lru_cache(maxsize=20_000)
def year_in(text: str) -> Year | None:
    words = re.sub(r"(?<=^\d{4})[.,]0+$", "", folded(text))
    if found := re.fullmatch(rf"({_YEAR})[-/.](\d\d?)[-/.](\d\d?)(?: ?t? ?00:00.*)?", words):
        return Year(found[1], (int(found[2]), int(found[3])))
    if found := re.fullmatch(rf"(\d\d?)[-/.] ?(\d\d?)[-/.] ?({_YEAR})", words):
        low, high = sorted((int(found[1]), int(found[2])))
        return Year(found[3], (low, high) if high > 12 else (high, low))  # 1 July, either way round
    period = rf"(?: ?(?:[-/]|{pattern('to')}) ?({_YEAR}|\d\d)| ({_YEAR}))?"
    if not (found := re.search(rf"(?<!\d)({_YEAR}){period}(?!\d)", words)):
        return None
    rest = f"{words[: found.start()]} {words[found.end() :]}"
    label = "-".join(filter(None, found.groups()))
    days, months = re.findall(r"\d+", rest), [m for word in plain(rest).split() for m in months_named(word)]
    if len(days) == 1 and months:
        return Year(label, (months[0], int(days[0])))
    return Year(label, rest=without(re.sub(r"\(\w{1,2}\)|\d\)", "", rest), "year").strip(" *.:"))


def year_labels(labels: Iterable[str]) -> dict[str, Year]:
    """The labels that are years. A month or a quarter is none."""
    years = {label: year for label in labels if (year := year_in(label))}
    rests = Counter(year.rest for year in years.values())
    is_yearly = len({(year.label, year.day) for year in years.values()}) == len(years)
    return {
        label: year
        for label, year in years.items()
        if not year.rest
        or (is_yearly and len(year.rest) < 16 and (rests[year.rest] > 1 or not re.search(r"\d", year.rest)))
    }


def usual_day(years: Iterable[Year]) -> tuple[int, int] | None:
    """Of several dates in a year, the one that most years have; then the nearest to mid-year."""
    days = Counter(year.day for year in years if year.day)
    return max(days, key=lambda day: (days[day], -abs(day[0] + day[1] / 31 - 7)), default=None)


def day_named(day: tuple[int, int] | None) -> str | None:
    return _DAYS.get(day) if day else None


def day_in(text: str) -> str | None:
    """ "1 January" or "31 December" if the text says so. A date in full, with no word of people, dates the file."""
    if re.search(_YEAR, text) and not mentions(text, "population"):
        return None
    if mentions(text, "new_year") or re.search(r"(?<![\d.])0?1\.0?1\.(?!\d\d?\b)", text):
        return _DAYS[1, 1]
    return _DAYS[12, 31] if mentions(text, "year_end") or re.search(r"\b31[./]12\b", text) else None
