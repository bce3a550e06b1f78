"""How a group of tables says what may be shown of it when small counts are hidden."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import Enum, auto


class Kind(Enum):
    LABEL = auto()  # says what the row is about, or comes from no count: kept as it is
    PROSE = auto()  # kept, less any rate or number of cases or deaths; in a hidden row, less percentages too
    COUNT = auto()  # hidden with its row, or else rounded to a whole number
    FIGURE = auto()  # hidden with its row, or else rounded to three significant digits
    VERDICT = auto()  # hidden with its row, or else kept
    WITHHELD = auto()


@dataclass(frozen=True)
class Weighted:
    """Figures that weight the age groups. Where some of those are hidden, they are rounded further or withheld."""

    cases: str  # SQL from `weighted.py`
    # Each column, and SQL for what it is in proportion to: one case is worth that much, divided by `cases`.
    scales: Mapping[str, str]


@dataclass(frozen=True)
class SmallCountRules:
    """A table or a column that no rules name is withheld. Lists of columns are separated by spaces."""

    # A row's figures are hidden when any of its table's guards holds. `guards.py` has the usual ones.
    guards: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    # What each column of those tables holds, by its name. A topic names only those that the common rules do not.
    columns: Mapping[Kind, str] = field(default_factory=dict)
    # Marts that hold no counts of cases, each with the columns that it may show beside the labels.
    open_marts: Mapping[str, str] = field(default_factory=dict)
    # The counts that a mart with no `measure` column rests on.
    implied_measures: Mapping[str, str] = field(default_factory=dict)
    # The figures of each guarded table that would tell how its cases are spread over hidden age groups.
    weighted: Mapping[str, tuple[Weighted, ...]] = field(default_factory=dict)

    def kind_of(self, column: str) -> Kind | None:
        kinds = {name: kind for kind, names in self.columns.items() for name in names.split()}
        return kinds.get(column) or kinds.get(estimate_of(column))


def estimate_of(column: str) -> str:
    """Limits go with what they are the limits of."""
    return column.removesuffix("_lower").removesuffix("_upper")
