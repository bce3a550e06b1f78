"""Find ICD codes among words, and turn those of earlier revisions into ICD-10."""

import csv
import re
import unicodedata
from functools import cache
from pathlib import Path

from cancercast_ingest.words import folded, mentions, pattern, without

_CODE = r"(?<![A-Za-z\d])[A-Z]\d\d(?:\.\d{1,2}|\d)?(?!\d)"
_MORE = r"[A-Z]?\d\d(?:\.\d{1,2}|\d)?(?!\d)|(?<=\.\d-)\.?\d(?!\d)"
_LIST = re.compile(rf"{_CODE}(?:(?:\s*[-,;+&/]\s*|\s+(?=[A-Z]\d))(?:{_MORE}))*")
_OLD_CODE = r"(?<![\w.])\d{3}(?:\.\d)?(?![\w])"
_OLD_LIST = re.compile(rf"{_OLD_CODE}(?:\s*[-,;+&]\s*{_OLD_CODE})*")
_MORPHOLOGY = re.compile(r"(?<![\d.])[89]\d{3}(?!\d)")
_UNUSED = {27, 28, 29, 35, 36, 42, 59, 87, 89}  # categories that ICD-10 skips
_ALL = "C00-97"


def revision_in(text: str) -> int | None:
    """9 for "ICD-9" or "CIM 9", if the text names one revision."""
    found = set(re.findall(rf"{pattern('icd')}[ .-]{{0,2}}(7|8|9|10)(?!\d)", folded(text)))
    return int(found.pop()) if len(found) == 1 else None


def _tidied(text: str) -> str:
    text = re.sub("[‐‑‒–—−_]", "-", unicodedata.normalize("NFKC", text))
    return re.sub(r"(?<=\d) (\w{1,4}) (?=[A-Z]?\d\d)", _range_word, text)


def _range_word(found: re.Match[str]) -> str:
    return "-" if mentions(found[1], "to") else found[0]


def has_codes(text: str) -> bool:
    """Whether it holds a code that could not be anything else. D45 could be the deaths at 45."""
    return bool(re.search(r"(?<![A-Za-z\d])C\d\d\d?(?!\d)|[(\[]D\d\d", text))


def is_code_list(text: str) -> bool:
    words = without(_LIST.sub(" ", _tidied(text)), "icd10", "except")
    return bool(_LIST.search(_tidied(text))) and words.isascii() and not re.search("[a-z]{3}", words)


def is_other_cause(text: str, revision: int | None = None) -> bool:
    """Whether its first code is outside the chapter on neoplasms."""
    if found := _LIST.search(_tidied(text)):
        return not "C00" <= found[0][:3] <= "D49"
    old = _OLD_LIST.search(text) if (revision_in(text) or revision or 10) < 10 else None
    return bool(old) and not "140" <= (old[0] if old else "")[:3] <= "239"


def has_old_codes(text: str) -> bool:
    return any("140" <= found[:3] <= "209" for found in _OLD_LIST.findall(text))


def icd10_in(text: str, revision: int | None = None) -> str | None:
    """`Krebs gesamt (C00-C97 ohne C44)` gives `C00-C97 excluding C44`, and `Lung (ICD-9 162)` gives `C33-34`."""
    text = _tidied(text)
    if _MORPHOLOGY.search(text):
        return None
    if _LIST.search(text):
        kept, taken = _lists(text, _LIST)
    elif (revision := revision_in(text) or revision) in (7, 8, 9):
        kept, taken = ([_from_old(one, revision) for one in some] for some in _lists(text, _OLD_LIST))
    else:
        return None
    if not kept or not all([*kept, *taken]):
        return None
    return ", ".join(kept) + (f" excluding {', '.join(taken)}" if taken else "")


def _lists(text: str, regex: re.Pattern[str]) -> tuple[list[str], list[str]]:
    """The lists of codes before and after a word such as "except". None, if what is left out has no code."""
    before, *between = regex.split(text)
    lists = regex.findall(text)
    cut = next((n + 1 for n, words in enumerate(between) if mentions(words, "except")), None)
    is_all = re.fullmatch(r"C00.*9[67]", lists[0] if lists else "")  # nobody leaves those out
    if cut == len(lists) or (cut is None and mentions(before, "except") and not is_all):
        return [], []
    return lists[:cut], lists[cut:] if cut else []


@cache
def _old_codes() -> dict[tuple[int, str], str]:
    with Path(__file__).with_name("earlier_codes.csv").open(encoding="utf-8", newline="") as file:
        return {
            (int(revision), row["code"]): row["icd10"]
            for row in csv.DictReader(file)
            for revision in row["revisions"].split()
        }


def _from_old(codes: str, revision: int) -> str:
    """Empty unless every code has a match."""
    known = {code: icd10 for (of, code), icd10 in _old_codes().items() if of == revision}
    found: list[str] = []
    for item in re.split(r"\s*[,;+&]\s*", codes):
        first, last = (end.strip() for end in (item.split("-") * 2)[:2])
        first, last = (first[:3], last[:3]) if (first[3:], last[3:]) == (".0", ".9") else (first, last)
        within = [code for code in known if len(code) == len(first) == len(last) and first <= code <= last]
        if not within or first[:3] not in known or (len(first) > 3 and first[:3] != last[:3]):
            return ""
        if first == "140" and last >= max(known)[:3]:
            return _ALL
        found += [icd10 for code in within for icd10 in known[code].split()]
    return _as_runs(found)


def _as_runs(codes: list[str]) -> str:
    ends = [(int(code[1:3]), int(code[-2:])) for code in codes if "." not in code]
    runs: list[list[int]] = []
    for category in sorted({category for first, last in ends for category in range(first, last + 1)}):
        if runs and set(range(runs[-1][-1] + 1, category)) <= _UNUSED:
            runs[-1].append(category)
        else:
            runs.append([category])
    whole = [f"C{run[0]:02}" + (f"-{run[-1]:02}" if run[1:] else "") for run in runs]
    return ", ".join(whole + sorted({code for code in codes if "." in code}))
