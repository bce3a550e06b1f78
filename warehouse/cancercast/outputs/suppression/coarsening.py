"""SQL that rounds or withholds the figures that would tell how cases are spread over hidden age groups.

How a figure is rounded depends on shown counts and its own size, so that the choice itself tells next to nothing.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from cancercast.display.small_counts import Kind, Weighted, estimate_of
from cancercast.display.weighted import CASES_IN_A_STEP, FEWEST_CASES
from cancercast.store.quoting import identifier


@dataclass(frozen=True)
class Coarsening:
    """Of one table."""

    weighted: Sequence[Weighted]

    @property
    def _named(self) -> dict[str, Weighted]:
        return {f"cases_behind_{place}": figures for place, figures in enumerate(self.weighted)}

    @property
    def working_columns(self) -> list[str]:
        return [f"{figures.cases} as {name}" for name, figures in self._named.items()]

    @property
    def flags(self) -> list[str]:
        flag = f"not is_suppressed and least({', '.join(self._named)}) is not null as is_coarsened"
        return [flag] if self.weighted else []

    def of(self, column: str, kind: Kind | None) -> str:
        """Where the usual rounding is coarse enough, the figure is left to it, so that none is rounded twice."""
        figure, estimate = identifier(column), estimate_of(column)
        scales = {
            name: found.scales[estimate] for name, found in self._named.items() if estimate in found.scales
        }
        if not scales:
            return figure
        withheld = f"when least({', '.join(scales)}) + 1e-9 < {FEWEST_CASES} then null"
        if kind is Kind.VERDICT:
            return f"case {withheld} else {figure} end"
        # A step of 1% or less leaves two digits. `least` passes over nulls, so it cannot be used for that.
        steps = ", ".join(
            f"abs({scale}) * if({CASES_IN_A_STEP} / {cases} > 0.01, 0.01, {CASES_IN_A_STEP} / {cases})"
            for cases, scale in scales.items()
        )
        decimals = f"floor(-log10(nullif(greatest({steps}), 0)))::integer"
        usual = "0" if kind is Kind.COUNT else f"coalesce(2 - floor(log10(nullif(abs({figure}), 0))), 0)"
        # Adding zero turns -0.0, which would show the sign, into 0.0.
        return f"case {withheld} when {decimals} < {usual} then round({figure}, {decimals}) + 0 else {figure} end"
