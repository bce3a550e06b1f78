"""What the settings, the title and the names of the sheet and the file say of a table's numbers."""

import re
from dataclasses import dataclass, field, replace

from cancercast_ingest.errors import quoted
from cancercast_ingest.layouts.tidy.by_values import are_sites
from cancercast_ingest.layouts.tidy.doubts import Doubts
from cancercast_ingest.layouts.tidy.facets import COUNT, RATE, facets_of
from cancercast_ingest.layouts.tidy.grid import Grid
from cancercast_ingest.layouts.tidy.piece import Piece
from cancercast_ingest.shaping.codes import has_codes, icd10_in
from cancercast_ingest.shaping.measures import POPULATION, measure_named
from cancercast_ingest.shaping.relabelling import relabelled
from cancercast_ingest.shaping.scale import rate_base
from cancercast_ingest.shaping.years import day_in
from cancercast_ingest.words import folded, mentions


@dataclass
class Captions:
    """`texts` are the title's cells and the names, the nearest first. `notes` says what was taken from them."""

    texts: list[tuple[str, str]]
    footnotes: list[str]
    has_site: bool
    notes: list[str] = field(default_factory=list)

    @classmethod
    def of(cls, grid: Grid, has_site: bool) -> "Captions":
        context = grid.context
        titles = [cell for row in context.table.head if row.line < grid.top.line for cell in row.filled]
        names = [item for item in context.captions(grid.top).items() if item[0] != "title"]
        texts = [*(("title", title) for title in titles), *names]
        ours = relabelled(context, None, [text for _, text in texts])
        return cls(
            [(source, ours.get(text, text)) for source, text in texts], context.table.footnotes, has_site
        )

    @property
    def joined(self) -> dict[str, str]:
        sources = dict.fromkeys(source for source, _ in self.texts)
        return {one: " ".join(text for source, text in self.texts if source == one) for one in sources}

    def measure(self) -> tuple[str, str] | None:
        named = ((source, measure_named(text)) for source, text in self.joined.items())
        return next(((source, measure) for source, measure in named if measure), None)

    def per(self) -> float | None:
        titled, noted = (
            {*filter(None, map(rate_base, texts))} for texts in (self.joined.values(), self.footnotes)
        )
        bases = titled or noted
        return bases.pop() if len(bases) == 1 else None

    def day(self) -> str | None:
        texts = [text for _, text in self.texts] + [
            note for note in self.footnotes if mentions(note, POPULATION)
        ]
        return next(filter(None, map(day_in, texts)), None)

    def label(self, name: str) -> tuple[str, str] | None:
        """The source and the value of a sex, year or site that the table lacks, if just one is named."""
        for source in ("sheet name", "title"):
            found = {
                one for where, text in self.texts if where == source for one in _labels(name, source, text)
            }
            if len(found) == 1:
                return source, found.pop()
        return None

    def completed(self, grid: Grid, pieces: list[Piece], doubts: Doubts) -> list[Piece]:
        """The same, once each has a measure and is known to be rates or not."""
        hints = grid.context.hints
        named = {piece.said.measure for piece in pieces if piece.kind == COUNT} - {None}
        has_people = any(piece.kind == POPULATION for piece in pieces)
        has_rates = any(piece.kind == RATE for piece in pieces)
        if named == {"incidence"}:
            self._check_cases_are_not_deaths(grid, pieces, doubts)
        completed = []
        for piece in pieces:
            said = piece.said
            if piece.kind == RATE and not said.measure and len(named) > 1:
                continue  # the rates of one measure or the other
            if not said.measure:
                measure = next(iter(named)) if piece.kind == RATE and named else None
                said = replace(said, measure=measure or self._measure(grid, has_people or has_rates, doubts))
            if said.measure != POPULATION and hints.rate_per is False:
                said = replace(said, quantity=COUNT)
            elif said.measure != POPULATION and not has_rates:
                is_rate = hints.rate_per or (not said.quantity and self._says_rates(doubts))
                said = replace(said, quantity=RATE if is_rate else said.quantity)
            per = (hints.rate_per or said.per or self.per()) if said.quantity == RATE else None
            completed.append(replace(piece, said=replace(said, per=per and float(per))))
        return completed

    def _measure(self, grid: Grid, has_others: bool, doubts: Doubts) -> str:
        hinted, captioned = grid.context.hints.measure, self.measure()
        if hinted:
            return measure_named(hinted) or hinted
        is_of_cancer = self.has_site or has_others
        if alive := next((s for s, text in self.joined.items() if mentions(text, "prevalence")), None):
            if "measure" not in doubts.settings:
                doubts.add(
                    f"its {alive} speaks of prevalence, which is neither new cases nor deaths",
                    'only if they are new cases; or "mortality"; if they are people alive, take the file out of data/',
                    measure="incidence",
                )
            return "incidence"
        if captioned and not (captioned[1] == POPULATION and is_of_cancer):
            self.notes.append(f"{captioned[1]} from the {captioned[0]}")
            return captioned[1]
        is_of_cancer = is_of_cancer or any(mentions(text, "cancer", "organ") for _, text in self.texts)
        likeliest, other = (
            ("incidence", '"mortality"') if is_of_cancer else (POPULATION, '"incidence", or "mortality"')
        )
        if is_of_cancer and mentions(" ".join(grid.bottom.cells), "cause", "deaths"):
            likeliest, other = "mortality", '"incidence"'
        if "measure" not in doubts.settings:
            doubts.add("nothing says what its numbers count", f"or {other}", measure=likeliest)
        return likeliest

    def _says_rates(self, doubts: Doubts) -> bool:
        """A text that speaks of counts too, as in "Numbers and rates", leaves it to the values."""
        for source, text in self.joined.items():
            if mentions(text, "share") and not _speaks_of_counts(text) and "rate_per" not in doubts.settings:
                doubts.add(
                    f"its {source} speaks of percentages or standardised rates, but projections need counts",
                    "if they are rates for each age; if they are counts, rate_per = false",
                    rate_per=100000,
                )
            if rate_base(text) or mentions(text, RATE):
                return not _speaks_of_counts(text)
        return False

    def _check_cases_are_not_deaths(self, grid: Grid, pieces: list[Piece], doubts: Doubts) -> None:
        """Some registries head their deaths `cases` too."""
        hinted = grid.context.hints.measure
        source, measure = ("settings", measure_named(hinted)) if hinted else self.measure() or ("", "")
        cases = list(dict.fromkeys(grid.name(piece.column) for piece in pieces if piece.said.word == "cases"))
        if measure == "mortality" and cases:
            doubts.add(
                f"the heading {quoted(cases[0])} suggests incidence, but mortality is named in the {source}",
                'or "cases"',
                columns=dict.fromkeys(cases, "deaths"),
            )


def _speaks_of_counts(text: str) -> bool:
    """ "Number per 100,000" does not."""
    spelt = re.sub(r"\b[a-z]{1,2}\b", "", folded(text))
    return mentions(spelt, COUNT) and (mentions(text, RATE, "share") or not rate_base(text))


def _labels(name: str, source: str, text: str) -> list[str]:
    if name == "sex":
        sex = facets_of(re.sub(r"\d", "", text), ["sex"]).sex
        return [sex] if sex and (sex != "persons" or not mentions(text, "people") or len(text) < 9) else []
    if name == "year":
        return re.findall(r"(?<!\d)(?:19|20)\d\d(?!\d)", text)
    is_site = are_sites([text]) and not facets_of(text).names_numbers if source == "sheet name" else False
    return [text] if is_site else [codes] if has_codes(text) and (codes := icd10_in(text)) else []
