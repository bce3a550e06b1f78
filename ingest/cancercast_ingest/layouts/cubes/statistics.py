"""Pick a cube's counts from among its rates, percentages and limits."""

import re
from dataclasses import dataclass

import polars as pl

from cancercast_ingest.errors import listing, quoted
from cancercast_ingest.layouts.cubes.cube import Dimension, Term
from cancercast_ingest.layouts.cubes.further import undecided
from cancercast_ingest.shaping.context import Context
from cancercast_ingest.shaping.measures import measure_named
from cancercast_ingest.shaping.scale import rate_base, stated_scale
from cancercast_ingest.words import mentions

_UNUSABLE = re.compile(
    r"(?i)^(PC|PT|IX|GR|YR)(_\w+)?( |$)|percent|pourcent|%|average age|median|médian|âge moyen|\bran[kg]\b|confiden"
    r"|confiance|standardi|normalis|adjusted|pr[eé]valen|surviv|survie"
    r"|\bindex|\bratio|years? (of life )?lost|growth|change"
)
_RATE_CODE = re.compile(r"^(RT|RATE)$|^P_|_10P\d")
_CODED_BASES = {"P_HTHAB": 1e5, "P_THAB": 1e3, "10P5": 1e5, "10P3": 1e3}
_CODED_SCALES = {"THS": 1e3, "MIO": 1e6}


@dataclass(frozen=True)
class Statistic:
    """One combination of a unit, an indicator and the like. `texts` are its labels as written."""

    texts: tuple[str | None, ...]
    terms: tuple[Term, ...]

    @property
    def text(self) -> str:
        return ", ".join(term.text for term in self.terms)

    @property
    def is_rate(self) -> bool:
        return any(
            _RATE_CODE.search(t.code) or mentions(t.name, "rate") or rate_base(t.name) for t in self.terms
        )

    @property
    def per(self) -> float | None:
        coded = (base for code, base in _CODED_BASES.items() if any(code in t.code for t in self.terms))
        return rate_base(self.text) or next(coded, None)

    @property
    def scale(self) -> float:
        stated = (
            _CODED_SCALES.get(term.code.partition("_")[0]) or _named_scale(term.name) for term in self.terms
        )
        return next(filter(None, stated), 1.0)

    @property
    def measure(self) -> str | None:
        return measure_named(self.text)


def _named_scale(name: str) -> float | None:
    return stated_scale(name) or stated_scale(name.partition(" ")[0])


def chosen_statistics(context: Context, rows: pl.DataFrame, dimensions: list[Dimension]) -> list[Statistic]:
    """The counts, or else the rates: one statistic, or one of cases and one of deaths."""
    if not dimensions or rows.is_empty():
        return [Statistic((None,) * len(dimensions), ())]
    found = [
        Statistic(
            texts, tuple(one.members[text] for one, text in zip(dimensions, texts, strict=True) if text)
        )
        for texts in rows.select(one.column for one in dimensions).unique(maintain_order=True).rows()
    ]
    if any(one.terms for one in found) and not all(one.terms for one in found):
        context.warn(f"rows with no {quoted(dimensions[0].heading.name)} are left out.")
        found = [one for one in found if one.terms]
    usable = [one for one in found if not any(_UNUSABLE.search(term.text) for term in one.terms)]
    if not usable:
        raise context.place.error(
            f"has no counts, but only {listing(one.text for one in found)}. Download the table with its numbers."
        )
    best = min((one.is_rate, one.scale) for one in usable)
    usable = [one for one in usable if (one.is_rate, one.scale) == best]
    if len(usable) == 1 or sorted(one.measure or "" for one in usable) == ["incidence", "mortality"]:
        return usable
    position = next(n for n in range(len(dimensions)) if len({one.texts[n] for one in usable}) > 1)
    texts = dict.fromkeys(filter(None, (one.texts[position] for one in usable)))
    raise undecided(context, dimensions[position], [dimensions[position].members[text] for text in texts])
