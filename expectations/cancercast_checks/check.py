"""What a check is, and what running one gives."""

from dataclasses import dataclass

import polars as pl

from cancercast_checks.rules import Equals, Rule

ROWS_NAMED = 5
NO_FAULTS_COUNTED = Equals(0)


@dataclass(frozen=True)
class Check:
    """Every row of `query` must satisfy `rule`.

    A query gives one row per label, file or series, carrying its worst cell, so that the batch stays small
    however large the warehouse is.
    """

    name: str
    expects: str
    query: str
    names_row: str  # a format string over the query's columns
    fix: str
    rule: Rule = NO_FAULTS_COUNTED
    may_be_empty: bool = False
    follows: bool = False  # skipped once another check has failed, because it would only echo that one


# For checks that no input should be able to fail.
OUR_FAULT = "This is a fault in cancercast, not in your files. Please report it with this message."


@dataclass(frozen=True)
class Result:
    check: Check
    rows_checked: int
    failures: list[str]

    @classmethod
    def of(cls, check: Check, batch: pl.DataFrame, failed: pl.DataFrame) -> "Result":
        named = sorted(check.names_row.format(**row) for row in failed.iter_rows(named=True))
        if batch.is_empty() and not check.may_be_empty:
            named = ["there are no rows to check"]
        return cls(check, batch.height, named)

    def explain(self) -> str:
        lines = [f"Expected that {self.check.expects}, but:"]
        lines += [f"  {failure}" for failure in self.failures[:ROWS_NAMED]]
        if len(self.failures) > ROWS_NAMED:
            lines.append(f"  and {len(self.failures) - ROWS_NAMED:,} more")
        return "\n".join([*lines, self.check.fix])
