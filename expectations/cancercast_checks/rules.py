"""What a check's rows must satisfy, said twice: as Great Expectations' expectations, and as a polars expression."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Protocol

import polars as pl

Expectation = tuple[str, dict[str, Any]]  # a type of Great Expectations, and its arguments


class Rule(Protocol):
    @property
    def columns(self) -> Sequence[str]:
        """Those of the check's query that the rule reads."""

    def expectations(self, *columns: str) -> list[Expectation]:
        """Given the names that those columns go by in the suite."""

    def holds(self) -> pl.Expr: ...


def _present(column: str) -> Expectation:
    return "expect_column_values_to_not_be_null", {"column": column}


@dataclass(frozen=True)
class Present:
    """The column is never null: every label has a meaning, say."""

    column: str

    @property
    def columns(self) -> Sequence[str]:
        return [self.column]

    def expectations(self, *columns: str) -> list[Expectation]:
        return [_present(*columns)]

    def holds(self) -> pl.Expr:
        return pl.col(self.column).is_not_null()


@dataclass(frozen=True)
class NoFault:
    """The column `fault`, which says what is wrong with a row, is always null."""

    columns = ("fault",)

    def expectations(self, *columns: str) -> list[Expectation]:
        return [("expect_column_values_to_be_null", {"column": columns[0]})]

    def holds(self) -> pl.Expr:
        return pl.col("fault").is_null()


@dataclass(frozen=True)
class Equals:
    """The column `value` is this number. As a count of faults, that is 0."""

    number: int
    columns = ("value",)

    def expectations(self, *columns: str) -> list[Expectation]:
        # Expectations of values pass on null and NaN, so they never stand alone.
        in_set = "expect_column_values_to_be_in_set", {"column": columns[0], "value_set": [self.number]}
        return [_present(*columns), in_set]

    def holds(self) -> pl.Expr:
        return pl.col("value") == self.number


@dataclass(frozen=True)
class Between:
    """The column `value` is from `low` to `high`, or has no upper limit."""

    low: float
    high: float | None = None
    columns = ("value",)

    def expectations(self, *columns: str) -> list[Expectation]:
        limits = {"column": columns[0], "min_value": self.low, "max_value": self.high}
        return [_present(*columns), ("expect_column_values_to_be_between", limits)]

    def holds(self) -> pl.Expr:
        value = pl.col("value").cast(pl.Float64).fill_nan(None)
        return value >= self.low if self.high is None else value.is_between(self.low, self.high)


@dataclass(frozen=True)
class Agree:
    """Two counts are the same, and neither is null."""

    first: str
    second: str

    @property
    def columns(self) -> Sequence[str]:
        return [self.first, self.second]

    def expectations(self, *columns: str) -> list[Expectation]:
        pair = {"column_A": columns[0], "column_B": columns[1], "ignore_row_if": "neither"}
        return [("expect_column_pair_values_to_be_equal", pair)]

    def holds(self) -> pl.Expr:
        return pl.col(self.first) == pl.col(self.second)
