"""Counts in age groups, split smoothly into single ages."""

import numpy as np
from scipy.interpolate import PchipInterpolator

from cancercast_models.arrays import Floats, Ints
from cancercast_models.survivors.survival import LIFESPAN


def single_age_shares(counts: Floats, edges: Ints) -> Floats:
    """(Y, 100) each age's share of its group in `counts` (Y, A), whose groups `edges` (A + 1,) bound.

    A monotone cubic through the running total keeps each group's total, and gives no negative count.
    """
    ages = np.arange(edges[0], edges[-1] + 1)
    running = np.column_stack([np.zeros(len(counts)), np.cumsum(counts, axis=1)])
    single = np.maximum(np.diff(PchipInterpolator(edges, running, axis=1)(ages), axis=1), 0)
    widths = np.diff(edges)
    totals = np.repeat(np.add.reduceat(single, edges[:-1] - edges[0], axis=1), widths, axis=1)
    shares = np.zeros((len(counts), LIFESPAN))
    shares[:, edges[0] : edges[-1]] = np.repeat(1 / widths, widths)
    np.divide(single, totals, out=shares[:, edges[0] : edges[-1]], where=totals > 0)
    return shares
