"""The setting `labels`, which translates a file's words into ours."""

import unicodedata
from collections.abc import Iterable
from functools import cache

from cancercast_ingest.shaping.ages import age_in
from cancercast_ingest.shaping.codes import is_code_list
from cancercast_ingest.shaping.context import Context
from cancercast_ingest.shaping.years import year_in
from cancercast_ingest.words import is_word, mentions

_WORDS = {
    "sex": ("male", "female", "persons", "total", "unknown"),
    "measure": ("incidence", "mortality", "cases", "deaths", "population", "rate", "count"),
    "unit": ("thousands", "millions", "rate", "count"),
    "data_type": ("observed", "projected"),
}
_CODED = (*_WORDS, "age_group", "year")


def label_key(label: str) -> str:
    return " ".join(unicodedata.normalize("NFKC", label).casefold().split())


def relabelled(context: Context, name: str | None, labels: Iterable[str]) -> dict[str, str]:
    """What the settings call these labels of the column `name`, or of any column if that is None.

    A code such as 1 can stand in several columns, so it is translated only where the result belongs.
    """
    given = {label_key(label): ours for label, ours in context.hints.labels.items()}
    found = {label: given[label_key(label)] for label in labels if label_key(label) in given} if given else {}
    return {
        label: ours
        for label, ours in found.items()
        if name is None or not _is_code(label) or _belongs(ours, name)
    }


def _is_code(label: str) -> bool:
    return label.isascii() and (label.isdigit() or len(label) == 1)


@cache
def _belongs(ours: str, name: str) -> bool:
    if is_code_list(ours) or mentions(ours, "organ", "cancer"):
        return name in ("site", "icd10")
    homes = {home for home, meanings in _WORDS.items() if is_word(ours, *meanings)}
    if (year := year_in(ours)) and not year.rest:
        homes = {"year"}
    elif ((age := age_in(ours)) and not age.rest) or ours.lower() in ("all ages", "unknown age"):
        homes = {"age_group"}
    return name in homes or (not homes and name not in _CODED)
