"""How a group of tables says what may be shown of it when small counts are hidden."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import Enum, auto


class Kind(Enum):
    LABEL = auto()  # says what the row is about, or comes from no count: kept as it is
    PROSE = auto()  # kept, less any number of cases or deaths in it
    COUNT = auto()  # hidden with its row, or else rounded to a whole number
    FIGURE = auto()  # hidden with its row, or else rounded to three significant digits
    VERDICT = auto()  # hidden with its row, or else kept
    WITHHELD = auto()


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

    def kind_of(self, column: str) -> Kind | None:
        """Limits go with what they are the limits of."""
        kinds = {name: kind for kind, names in self.columns.items() for name in names.split()}
        return kinds.get(column) or kinds.get(column.removesuffix("_lower").removesuffix("_upper"))
