"""The nearest valid word to a wrong one."""

from collections.abc import Iterable
from difflib import get_close_matches

MOST_LISTED = 30


def unknown(kind: str, word: object, valid: Iterable[str]) -> str:
    choices = list(valid)
    by_lower = {choice.lower(): choice for choice in choices}
    nearest = get_close_matches(str(word).lower(), by_lower, n=1, cutoff=0.4)
    guess = f" Did you mean {by_lower[nearest[0]]!r}?" if nearest else ""
    listed = ", ".join(choices[:MOST_LISTED]) + (", ..." if len(choices) > MOST_LISTED else "")
    return f"unknown {kind} {word!r}.{guess} Valid: {listed or 'none'}."


def one_of(kind: str, word: str, valid: Iterable[str]) -> str:
    """`word` if it is valid, for use in validators."""
    choices = list(valid)
    if word not in choices:
        raise ValueError(unknown(kind, word, choices))
    return word
