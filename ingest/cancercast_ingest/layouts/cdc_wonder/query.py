"""The notes at the foot of an export, which say what the query was limited to."""

import re
from dataclasses import dataclass

import polars as pl

from cancercast_ingest.shaping.headings import heading_key
from cancercast_ingest.tables.table import SourceTable

HEADINGS = {
    "region": r"(residence)?(states?|county)|statesandpuertorico",
    "site": r"(ucd)?(icd10113causelist|icd(sub)?chapter|causeofdeath|icd10codes)"
    r"|underlyingcauseofdeath|(leading)?cancersites",
    "sex": "sex|gender",
    "year": r"year|yearlyjuly1stestimates|yearmonth",
    "age_group": r"(fiveyear|tenyear)?agegroups?|singleyearages|age",
}
_RULE = "---"
_PRESENTATION = r"title|groupby|show.*|calculate.*|rateoptions|standardpopulation|datatable|.*precision"
_PARAMETER = re.compile(r"([A-Z0-9][\w /-]{1,50}): (.*)")


@dataclass(frozen=True)
class Query:
    """`first_line` is where the notes start, and `parameters` has their values by heading."""

    first_line: int | None
    text: str
    parameters: dict[str, str]

    @classmethod
    def below(cls, table: SourceTable) -> "Query":
        first = table.cells.filter(pl.any_horizontal(pl.col(table.columns) == _RULE))["line"].first()
        if not isinstance(first, int):
            return cls(None, "", {})
        rows = table.cells.filter(pl.col("line") >= first)
        column = next(column for column in table.columns if rows[column][0] == _RULE)
        lines = rows[column].fill_null("").to_list()
        text = "\n".join(lines)
        parameters: dict[str, str] = {}
        for line in text.partition("Query Parameters:")[2].partition(f"\n{_RULE}")[0].splitlines():
            if found := _PARAMETER.fullmatch(line):
                parameters[found[1]] = found[2]
            elif parameters:  # a long list goes on over several lines
                parameters[next(reversed(parameters))] += f" {line}"
        return cls(first, text, parameters)

    def limit(self, name: str) -> list[str]:
        """The values that one of `HEADINGS` was limited to."""
        found = (
            value for key, value in self.parameters.items() if re.fullmatch(HEADINGS[name], heading_key(key))
        )
        return [item for value in found for item in value.split("; ") if item != "All"]

    def other_limits(self) -> list[str]:
        known = re.compile("|".join([*HEADINGS.values(), _PRESENTATION]))
        return [
            f"{key}: {value}"
            for key, value in self.parameters.items()
            if not known.fullmatch(heading_key(key)) and not re.fullmatch(r"All( \w+)?", value)
        ]
