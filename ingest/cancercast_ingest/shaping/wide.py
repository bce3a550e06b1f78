"""Headings that are themselves ages or years."""

import re

from cancercast_ingest.shaping.headings import Header

_AGE_PREFIX = re.compile(r"(?i)^age[sd]?[ .:]*(group|band)?[ .:]*(?=.)")
_MONTH = "(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*"
_AGE = re.compile(
    rf"""(?ix)
      ((under|less\ than|over|[<>≤≥]=?)\s*)? \d{{1,3}} (\s*(y|yrs?|years?))?
      (\s*([-‐‑‒–—−]|to|\s)\s*\d{{1,3}})? (\s*(y|yrs?|years?))?
      (\s*(\+|plus|(and|or|&)\s(over|older|above|more|up)))? (\s*(y|yrs?|years?))?
    | \d\d?[-./\s]+{_MONTH} | {_MONTH}[-./\s]+\d\d? | \d{{4}}-\d\d-\d\d  # what Excel makes of 5-9 and 10-14
    """
)
_NO_AGE = re.compile(
    r"(?i)total|all( ages?( combined)?)?"
    r"|(unknown|unk|missing|not (stated|known|specified)|unspecified|ns)( age)?"
)
_YEAR = re.compile(
    r"(?i)(?:year|yr|y|x)?[ _]*((?:1[89]|2[01])\d\d(?:\s*[-–/]\s*(?:\d\d){1,2})?)(?:\.0)?(?:\s*\(\w\)|\*)?"
)


def is_english_age(label: str) -> bool:
    """Whether the SQL reads the label as it is."""
    return bool(_AGE.fullmatch(label)) and not re.match("≤|<=", label)


def age_headings(header: Header) -> dict[str, str]:
    """The columns headed by an age, with that label; empty unless there are several."""
    labels = {
        column: _AGE_PREFIX.sub("", heading.replace("_", " ").strip()).removesuffix(".0")
        for column, heading in header.others.items()
    }
    if sum(bool(_AGE.fullmatch(label)) for label in labels.values()) < 2:
        return {}
    return {c: label for c, label in labels.items() if _AGE.fullmatch(label) or _NO_AGE.fullmatch(label)}


def year_headings(header: Header) -> dict[str, str]:
    """The columns headed by a year or a period, with that label."""
    return {column: match[1] for column, text in header.others.items() if (match := _YEAR.fullmatch(text))}
