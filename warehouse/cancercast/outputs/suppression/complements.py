"""Which cells to hide so that no small one follows from the sums that the cells are in."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array
from scipy.sparse.linalg import lsqr

Flags = NDArray[np.bool_]
Places = NDArray[np.int64]


@dataclass(frozen=True)
class Sums:
    """Sum `i` says that cell `total[i]` is the sum of the cells `part[sum_of_part == i]`."""

    total: Places
    sum_of_part: Places
    part: Places

    def over_parts(self, amounts: NDArray[np.float64] | Flags) -> NDArray[np.float64]:
        added = np.bincount(self.sum_of_part, amounts[self.part], minlength=len(self.total))
        return added.astype(np.float64)


def hidden_cells(counts: NDArray[np.float64], sums: Sums, minimum: float) -> Flags:
    """The cells under `minimum`, and their complements. Ties go to the earlier cell."""
    order = np.lexsort((sums.part, counts[sums.part], sums.sum_of_part))
    sums = Sums(sums.total, sums.sum_of_part[order], sums.part[order])
    is_small = counts < minimum
    hidden = is_small.copy()
    # A zero can make parts look complete. The sums then fix it whatever is hidden, though no reader knows them.
    is_small &= ~_determined(sums, np.ones_like(hidden))
    while True:
        while len(more := _complements(sums, hidden, _telling_sums(counts, sums, hidden, minimum))):
            hidden[more] = True
        if not (exposed := is_small & _determined(sums, hidden)).any():
            return hidden
        if not len(more := _cover(sums, hidden, exposed)):
            return hidden
        hidden[more] = True


def _telling_sums(counts: NDArray[np.float64], sums: Sums, hidden: Flags, minimum: float) -> Flags:
    """Sums that by themselves give a hidden cell, or show that their hidden cells are small even together."""
    hidden_parts = sums.over_parts(hidden)
    is_thin = (hidden_parts > 0) & (sums.over_parts(counts * hidden) < minimum)
    return np.asarray(np.where(hidden[sums.total], hidden_parts == 0, (hidden_parts == 1) | is_thin))


def _complements(sums: Sums, hidden: Flags, chosen: Flags) -> Places:
    """For each chosen sum, its smallest visible part, or failing that its total, if visible."""
    visible = np.flatnonzero(chosen[sums.sum_of_part] & ~hidden[sums.part])
    with_part, first = np.unique(sums.sum_of_part[visible], return_index=True)
    cells = sums.total.copy()
    cells[with_part] = sums.part[visible[first]]
    return np.extract(chosen & ~hidden[cells], cells)


def _determined(sums: Sums, hidden: Flags) -> Flags:
    """Hidden cells that several sums fix between them.

    The changes to hidden cells that keep every sum true are the null space of the sums. A random vector's
    projection on it is zero in just the cells that no such change moves.
    """
    rows = np.concatenate([np.arange(len(sums.total)), sums.sum_of_part])
    cells = np.concatenate([sums.total, sums.part])
    signs = np.repeat([-1.0, 1.0], [len(sums.total), len(sums.part)])
    kept = hidden[cells]
    determined = np.zeros_like(hidden)
    if not kept.any():
        return determined
    _, rows = np.unique(rows[kept], return_inverse=True)
    cells, columns = np.unique(cells[kept], return_inverse=True)
    matrix = csr_array((signs[kept], (rows, columns)))
    vector = np.random.default_rng(0).standard_normal(len(cells))
    fixed = lsqr(matrix, matrix @ vector, atol=1e-14, btol=1e-14, conlim=0, iter_lim=100_000)[0]
    determined[cells] = np.abs(vector - fixed) < 1e-7
    return determined


def _cover(sums: Sums, hidden: Flags, exposed: Flags) -> Places:
    """One more cell in each of the nearest sums to the exposed cells that still has a visible one."""
    while True:
        near = exposed[sums.total] | (sums.over_parts(exposed) > 0)
        if len(more := _complements(sums, hidden, near)):
            return more
        wider = exposed.copy()
        wider[sums.total[near]] = wider[sums.part[near[sums.sum_of_part]]] = True
        if (wider == exposed).all():
            return more
        exposed = wider
