"""A reader who searches the whole numbers for hidden counts that agree with every shown figure, as it is rounded.

The reader is given more than a real one has: the figures that are not linear in the counts, such as limits, are
linearised about the truth.
"""

from decimal import Decimal
from itertools import product

import numpy as np
from scipy.optimize import Bounds, LinearConstraint, milp
from scipy.sparse import csr_array, vstack

from support.shown_figures import SEXES, Figures

TABLES = {
    "marts.observed": Figures.observed,
    "marts.cumulative_risk": Figures.cumulative_risk,
    "marts.projections": Figures.projections,
    "marts.projections_by_age": Figures.projections_by_age,
    "marts.projection_totals": Figures.projection_totals,
    "marts.change": Figures.change,
    "marts.ranks": Figures.ranks,
    "marts.decomposition": Figures.decomposition,
    "marts.backtests": Figures.backtests,
    "history.projections": Figures.projections,
}
_INFEASIBLE = 2
_TRIES, _MOVES = 30, 6
_KEYS = "analysis site sex age_band age_group method origin period_years year_start year"


class Reader:
    """Of a suppressed warehouse with one region and measure, in which every site has both sexes."""

    def __init__(self, warehouse):
        cells = warehouse.lookup(
            """select site, sex, year, age_from, (min(true_rows.count), bool_and(is_suppressed))
            from warehouse.marts.observed_by_age as true_rows
            join marts.observed_by_age using (analysis, site, sex, year, age_from) group by all"""
        )
        sites, _, years, ages = (sorted(set(labels)) for labels in zip(*cells, strict=True))
        keys = list(product(sites, SEXES, years, ages))
        table, is_hidden = np.array([cells[key] for key in keys]).T
        hidden = np.flatnonzero(is_hidden)
        self.cells, self.truth = [keys[place] for place in hidden], table[hidden]
        versions = np.tile(table, (1 + len(hidden), 1))
        versions[1 + np.arange(len(hidden)), hidden] += 1
        figures = Figures(warehouse, sites, years, versions.reshape(-1, len(sites), 2, len(years), len(ages)))
        slopes, self.low, self.high = zip(*_constraints(warehouse, figures), strict=True)
        self.slopes, self.low, self.high = vstack(slopes).tocsc(), np.array(self.low), np.array(self.high)

    def is_solved(self, cell):
        """Proved by integer programming, from the figures of the cell's own series and year alone."""
        unknown = np.array([other[:3] == self.cells[cell][:3] for other in self.cells])
        rows = (abs(self.slopes) @ ~unknown == 0) & (abs(self.slopes) @ unknown > 0)
        shown = LinearConstraint(self.slopes[:, unknown].tocsr()[rows], self.low[rows], self.high[rows])
        for least, most in ((1, np.inf), (-self.truth[cell], -1)):
            low, high = -self.truth[unknown], np.full(unknown.sum(), np.inf)
            low[unknown[:cell].sum()], high[unknown[:cell].sum()] = least, most
            if least <= most:
                found = milp(np.zeros(len(low)), constraints=shown, integrality=1, bounds=Bounds(low, high))
                if found.status != _INFEASIBLE:
                    return False
        return True

    def in_doubt(self, wanted):
        """Cells that no solver can find: another table differs there, and gives every shown figure as it is.

        The search is for those `wanted`. It changes one series at a time, so it misses some.
        """
        found = np.zeros(len(self.cells), dtype=bool)
        generator = np.random.default_rng(0)
        for series in sorted({cell[:2] for cell in self.cells}):
            own = np.flatnonzero([cell[:2] == series for cell in self.cells])
            rows = abs(self.slopes[:, own]).sum(axis=1) > 0
            years = np.array([self.cells[cell][2] for cell in own])
            search = _Search(self.slopes[:, own].toarray()[rows], self.low[rows], self.high[rows], years)
            table = self.truth[own]
            for cell in np.tile(np.flatnonzero(wanted[own]), _TRIES):
                if not found[own[cell]]:
                    table = search.another(table, self.truth[own], cell, generator)
                    found[own] |= table != self.truth[own]
        return found


class _Search:
    def __init__(self, slopes, low, high, years):
        # Most figures repeat others. Of each set that moves together, only the tightest bounds matter.
        sizes = np.linalg.norm(slopes, axis=1)
        _, first, kind = np.unique((slopes / sizes[:, None]).round(9), True, True, axis=0)
        self.slopes = (slopes / sizes[:, None])[first]
        self.low, self.high = np.full(len(first), -np.inf), np.full(len(first), np.inf)
        np.maximum.at(self.low, kind, low / sizes - 1e-7)
        np.minimum.at(self.high, kind, high / sizes + 1e-7)
        self.source, self.target = np.nonzero((years[:, None] == years) & ~np.eye(len(years), dtype=bool))
        self.moves = (self.slopes[:, self.target] - self.slopes[:, self.source]).T.copy()

    def another(self, table, truth, cell, generator):
        """Move a case to or from the cell, then others until the figures fit again; or else give the table back."""
        touches, changed = (self.source == cell) | (self.target == cell), table.copy()
        for count in range(_MOVES):
            choices = np.flatnonzero((~touches if count else touches) & (changed[self.source] >= 1))
            if not len(choices):
                break
            moved = self.slopes @ (changed - truth) + self.moves[choices]
            misses = np.linalg.norm(moved - moved.clip(self.low, self.high), axis=1)
            move = choices[np.argmin(misses * generator.lognormal(0, 0.1 if count else 2, len(choices)))]
            changed[self.source[move]] -= 1
            changed[self.target[move]] += 1
            if not misses.min():
                return changed
        return table


def _constraints(warehouse, figures):
    """For each shown figure: what one more case in each hidden cell adds to it, and how far it may move."""
    for table, formulas in TABLES.items():
        true_rows, shown_rows = (_rows(warehouse, name) for name in (f"warehouse.{table}", table))
        for true_row, row in zip(true_rows, shown_rows, strict=True):
            if row["is_suppressed"]:
                continue
            for column, values in formulas(figures, row).items():
                if row.get(column) is None:
                    continue
                truth, slopes = true_row[column], values[1:] - values[0]
                assert np.isclose(values[0], truth, rtol=1e-4, atol=1e-6), (table, column, true_row)
                slopes[abs(slopes) < 1e-9] = 0
                if slopes.any():
                    step = _apparent_step(row[column], truth)
                    off = (row[column] - truth) / step
                    yield csr_array(slopes[None] / step), off - 0.5, off + 0.5


def _rows(warehouse, table):
    rows = warehouse.connection.execute(f"from {table}").pl()
    return rows.sort([key for key in _KEYS.split() if key in rows.columns]).to_dicts()


def _apparent_step(shown, truth):
    """The last decimal place. The zeros that end a whole number count as digits unless the truth says otherwise."""
    last = Decimal(repr(float(shown))).normalize().as_tuple().exponent
    places = range(min(last, 0), last + 1) if shown else range(4)
    steps = [10.0**place for place in places if abs(shown - truth) <= 10.0**place * (0.5 + 1e-9)]
    assert steps, f"{shown} is not {truth} rounded"
    return steps[0]
