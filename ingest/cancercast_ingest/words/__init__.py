"""The words of tables, with one file for each language. `en.toml` says what each meaning is for.

Case, accents and punctuation do not matter, and `*` stands for any letters, as in compound words.
"""

import re
import tomllib
import unicodedata
from functools import cache, lru_cache
from pathlib import Path

MONTHS = ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec")
_LETTERS = str.maketrans(
    {"ø": "o", "æ": "ae", "ð": "d", "þ": "th", "’": "'", "_": " "} | dict.fromkeys("‐‑‒–—―−~〜", "-")
)
_JOINS = re.compile(r"(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z]{2})|(?<=\d)(?=[^\W\d])|(?<=[^\W\d])(?=\d)")


@lru_cache(maxsize=20_000)
def folded(text: str) -> str:
    """Lower case with no accents, and run-together words apart: `DécèsAge5To9` is `deces age 5 to 9`."""
    letters = re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFKD", text))
    return " ".join(_JOINS.sub(" ", letters).casefold().translate(_LETTERS).split())


def plain(text: str) -> str:
    """The same, without punctuation."""
    return " ".join(re.findall(r"\w+|%", folded(text)))


@cache
def languages() -> dict[str, dict[str, list[str]]]:
    """Each language's words, by their meaning."""
    return {
        path.stem: {
            meaning: [word.strip() for word in words.split(",")]
            for meaning, words in tomllib.loads(path.read_text(encoding="utf-8")).items()
        }
        for path in sorted(Path(__file__).parent.glob("*.toml"))
    }


@cache
def pattern(*meanings: str, language: str | None = None) -> str:
    """A regular expression for the whole words of these meanings in folded text, the longest first."""
    words = {
        r"[a-z]*".join(r"[ '.°/-]{0,2}".join(plain(piece).split()) for piece in word.split("*")): len(word)
        for name, known in languages().items()
        if language in (None, name)
        for meaning in meanings
        for word in known.get(meaning, [])
    }
    longest_first = sorted(words, key=lambda word: (-words[word], word))
    return rf"(?<![a-z])(?:{'|'.join(longest_first) or '(?!)'})(?![a-z])"


@cache
def _compiled(meanings: tuple[str, ...], language: str | None = None) -> re.Pattern[str]:
    return re.compile(pattern(*meanings, language=language))


def is_word(text: str, *meanings: str, language: str | None = None) -> bool:
    """Whether the whole text has one of these meanings."""
    return bool(_compiled(meanings, language).fullmatch(plain(text)))


def mentions(text: str, *meanings: str) -> bool:
    return bool(_compiled(meanings).search(folded(text)))


def without(text: str, *meanings: str) -> str:
    """The folded text, less the words of these meanings."""
    return " ".join(_compiled(meanings).sub(" ", folded(text)).split())


@lru_cache(maxsize=1000)
def months_named(word: str) -> list[int]:
    """The months, from 1, that a plain word names in any language."""
    return [
        month
        for known in languages().values()
        for month, name in enumerate(known["months"], start=1)
        if (word.startswith(plain(name)) if name.endswith("*") else word == plain(name))
    ]
