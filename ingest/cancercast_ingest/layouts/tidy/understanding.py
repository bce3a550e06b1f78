"""All that is known of a table before its rows are read, and what it lacks."""

import re
from dataclasses import dataclass, replace

from cancercast_ingest.errors import InputError, listing, quoted
from cancercast_ingest.layouts.tidy.by_values import is_numeric
from cancercast_ingest.layouts.tidy.captions import Captions
from cancercast_ingest.layouts.tidy.doubts import Doubts
from cancercast_ingest.layouts.tidy.grid import Grid, find_grid
from cancercast_ingest.layouts.tidy.numbers import Numbers, find_numbers
from cancercast_ingest.layouts.tidy.roles import HEADINGS, REGION_CODE, Roles, find_roles
from cancercast_ingest.shaping.context import Context
from cancercast_ingest.shaping.measures import POPULATION, measure_named
from cancercast_ingest.words import folded, pattern

_MOST_CODES = 200  # a column of numbers with more values than this is no label


@dataclass(frozen=True)
class Understanding:
    """`defaults` has the labels that the title or the sheet's name gives, each with its source."""

    grid: Grid
    roles: Roles
    numbers: Numbers
    captions: Captions
    defaults: dict[str, tuple[str, str]]
    doubts: Doubts

    def has(self, name: str) -> bool:
        is_given = name in (*self.roles.labels, *self.numbers.across, self.numbers.rests, *self.defaults)
        return is_given or bool(getattr(self.grid.context.hints, name, None))

    @property
    def lacks(self) -> list[str]:
        """Without these it is no table of ours at all."""
        return [name for name in ("year", "age_group") if not self.has(name)] + ["count"] * (
            not self.numbers.columns
        )

    def lacking(self, needs_site: bool) -> list[str]:
        names = [name for name in ("sex", "region") if not self.has(name)]
        return names + ["site"] * (needs_site and not self.has("site") and not self.has("icd10"))

    @property
    def further(self) -> list[str]:
        """The columns that could be labels of some other kind. Flags stand after the numbers, and are mostly blank."""
        tallies, height = self.roles.tallies, self.roles.sample.height
        columns = self.grid.columns
        first = min(map(columns.index, self.numbers.columns), default=0)
        is_long = not self.numbers.across
        return [
            column
            for column in self.roles.others
            if column not in self.numbers.columns
            and (
                column in self.added_up()
                or columns.index(column) < first
                or not is_numeric(tallies[column])
                or (is_long and len(tallies[column]) <= min(_MOST_CODES, max(2, height // 20)))
            )
        ]

    def added_up(self) -> dict[str, str]:
        """The columns that the settings add up, with their names there."""
        added = {}
        for name in self.grid.context.hints.add_up:
            for column in [name] if name == HEADINGS else self.grid.named(name):
                if column in (HEADINGS, *self.roles.others):
                    added[column] = name
        return added

    def warn(self) -> None:
        context, line = self.grid.context, self.grid.bottom.line
        hints = context.hints
        for name in (*hints.columns, *hints.keep, *hints.add_up) if len(context.document) == 1 else ():
            if name != HEADINGS and not self.grid.named(name):
                context.warn(f"the settings map the heading {quoted(name)}, which it does not have.", line)
        if unread := [" ".join(self.grid.headings(column)) for column in self.numbers.unread]:
            context.warn(
                f"is wide by {self.shape}, but {listing(unread)} was not understood as such a heading and is left "
                'out. If it holds data, translate it under `labels` in the settings; if not, map it to "ignore".',
                line,
            )
        for name, (source, value) in self.defaults.items():
            if source == "title" and name != "site":
                context.warn(
                    f"has no {name} column, and was taken as {value} from its title. To confirm that or to name "
                    f"another, {context.place.settings(f'{name} = {quoted(value)}')}"
                )

    @property
    def shape(self) -> str:
        across = [*self.numbers.across, *filter(None, [self.numbers.rests])]
        return " and ".join(name.removesuffix("_group") for name in across)

    def ask_for(self, lacking: list[str]) -> None:
        if "sex" in lacking:
            self.doubts.add("it has no sex column", 'or "male", or "female"', sex="persons")
        if "site" in lacking:
            organs = self._mentioned(pattern("organ"))
            site = {"site": organs[0]} if organs else {"site": "lung", "icd10": "C33-C34"}
            self.doubts.add("it has no site column", "the file's cancer; icd10 gives its codes", **site)

    def _mentioned(self, regex: str) -> list[str]:
        return [found for _, text in self.captions.texts for found in re.findall(regex, folded(text))]

    def _likeliest(self, name: str, columns: list[str]) -> str:
        """The last column of numbers for the counts, and for the ages that with nearest to 18 values."""
        tallies = self.roles.tallies
        if name == "count":
            return self.grid.name(max(reversed(columns), key=lambda column: is_numeric(tallies[column])))
        return self.grid.name(min(columns, key=lambda column: abs(len(tallies[column]) - 18)))

    def refusal(self, opening: str) -> InputError:
        """For a table that `lacks` something. Only headings are shown, as the rows could be people's."""
        self.doubts.missing.clear()
        self.doubts.settings.clear()
        self.doubts.others.clear()
        spare = [c for c in self.roles.others if c not in self.numbers.columns]
        for name in self.lacks:
            what = {"year": "years", "age_group": "age groups", "count": "counts, rates or populations"}[name]
            if name == "year" and len(self.lacks) == 1:
                year = next(iter(self._mentioned(r"\b(?:19|20)\d\d\b")), "2020")
                self.doubts.add(
                    f"no column or heading holds {what}", "if it is all of one year", year=int(year)
                )
            elif spare and len(self.lacks) == 1:
                self.doubts.add(
                    f"no column or heading holds {what}",
                    "name the right column",
                    columns={self._likeliest(name, spare): name},
                )
            else:
                self.doubts.missing.append(f"no column or heading holds {what}")
        if len(self.lacks) > 1:
            self.doubts.add(
                "if the table is not one of counts or populations, take it out of data/",
                "by heading or by position",
                columns={f"heading of the {name}": name for name in self.lacks},
            )
        return self.doubts.refusal(opening)


def understand(context: Context) -> Understanding | None:
    grid = find_grid(context)
    if grid is None:
        return None
    doubts = Doubts(grid.context, grid.bottom.line if grid.headers else None)
    roles = find_roles(grid, doubts)
    numbers = find_numbers(grid, roles, doubts)
    has_site = bool({"site", "icd10"} & {*roles.labels, numbers.rests})
    captions = Captions.of(grid, has_site)
    grid = _as_a_sheet(grid, captions)
    table = Understanding(grid, roles, numbers, captions, {}, doubts)
    for name in ("sex", "year", "site"):
        is_lacking = not table.has(name) and not (name == "site" and table.has("icd10"))
        if is_lacking and (found := captions.label(name)):
            table.defaults[name] = found
    doubts.understood += [
        f"{role} in {quoted(grid.name(c))}" for role, c in roles.labels.items() if role != REGION_CODE
    ]
    doubts.understood += [f"measures or units in {quoted(grid.name(column))}" for column in roles.statistics]
    doubts.understood += [
        f"{name} {quoted(value)} from the {source}" for name, (source, value) in table.defaults.items()
    ]
    if numbers.columns:
        names = listing((" ".join(grid.headings(c)) or grid.name(c) for c in numbers.columns), most=3)
        doubts.understood.append(f"numbers {f'by {table.shape} ' if table.shape else ''}in {names}")
    return table


def _as_a_sheet(grid: Grid, captions: Captions) -> Grid:
    """A workbook's measure is that of its counts: a sheet that calls itself populations stays so."""
    context = grid.context
    own = [
        measure_named(text) for source, text in captions.joined.items() if source in ("title", "sheet name")
    ]
    if (
        len(context.document) > 1
        and POPULATION in own
        and not captions.has_site
        and not context.hints.sheets.get(context.place.sheet or "")
    ):
        hints = replace(context.hints, measure=None, site=None, icd10=None)
        return replace(grid, context=replace(context, hints=hints))
    return grid
