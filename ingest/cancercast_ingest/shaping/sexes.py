"""Read the labels of sexes, in any language."""

import re
from collections.abc import Collection

from cancercast_ingest.words import is_word, languages, plain, without

_MEANINGS = {
    "male": "male",
    "female": "female",
    "persons": "persons",
    "total": "persons",
    "unknown": "unknown",
}


def sex_labels(labels: Collection[str], heading: str = "") -> dict[str, str]:
    """Each label that is understood, with its meaning."""
    found = {label: meaning for label in labels if (meaning := _meaning(label))}
    letters = [label for label in labels if len(label) == 1 and found.get(label) in ("male", "female")]
    return {label: sex for label, sex in found.items() if label not in letters} | _letters(letters, heading)


def _meaning(label: str, language: str | None = None) -> str | None:
    bare = without(re.sub(r"^\d\W+", "", label), "sex")  # as in "1. Sexe masculin"
    for words in (label, bare, without(bare, "total")):
        for meaning, sex in _MEANINGS.items():
            if plain(words) and is_word(words, meaning, language=language):
                return sex
    return None


def _letters(letters: list[str], heading: str) -> dict[str, str]:
    """M is a man beside F, and a woman beside H. Beside V, only the heading's language tells."""
    readings = {
        language: reading
        for language in languages()
        if len(reading := {one: sex for one in letters if (sex := _meaning(one, language))}) == len(letters)
        and len(set(reading.values())) == len({letter.lower() for letter in letters})
    }
    headed = [reading for name, reading in readings.items() if is_word(heading, "sex", language=name)]
    for likely in ([readings["en"]] if "en" in readings else [], list(readings.values()), headed):
        if likely and all(reading == likely[0] for reading in likely):
            return likely[0]
    return {}
