"""Count regression with an estimated dispersion alpha, where the variance is mu + alpha mu^2."""

from typing import Annotated, Literal

import numpy as np
from pydantic import Field

from cancercast_models.arrays import Floats
from cancercast_models.numerics.linear import apply
from cancercast_models.numerics.links import to_rate
from cancercast_models.numerics.poisson import PoissonFit, fit_poisson

Distribution = Annotated[
    Literal["poisson", "negative_binomial"],
    Field(
        description="negative_binomial estimates how much more the counts vary than Poisson counts would. "
        "That evens out the weights of large and small cells, and widens the parameter error."
    ),
]

_ROUNDS = 8
_NEWTON_STEPS = 8


def fit_counts(
    design: Floats, counts: Floats, exposure: Floats, distribution: Distribution
) -> tuple[PoissonFit, Floats]:
    """A log-link fit, with shapes as in `fit_poisson`, and each series' alpha (S,).

    alpha makes Pearson's chi-square equal its degrees of freedom (Breslow 1984), or is zero. Unlike
    maximum likelihood, this allows for the many parameters of a small table.
    """
    fitted, dispersion = fit_poisson(design, counts, exposure), np.zeros(len(counts))
    if distribution == "negative_binomial":
        freedom = np.count_nonzero(exposure, axis=1) - fitted.parameters
        for _ in range(_ROUNDS):
            mean = exposure * to_rate(apply(design, fitted.coefficients), "log")
            dispersion = _pearson_dispersion(counts, mean, freedom)
            fitted = fit_poisson(design, counts, exposure, dispersion=dispersion, start=fitted.coefficients)
    return fitted, dispersion


def describe_counts(distribution: Distribution, dispersion: float) -> str:
    if distribution == "poisson":
        return "Counts are Poisson."
    if dispersion == 0:
        return "Counts vary no more than Poisson counts, so the negative binomial's dispersion is zero."
    return f"Counts are negative binomial, with dispersion {dispersion:.2g}."


def _pearson_dispersion(counts: Floats, mean: Floats, freedom: Floats) -> Floats:
    """Newton's method on 1 / chi-square, which is concave and nearly straight in alpha."""
    squares = np.divide((counts - mean) ** 2, mean, out=np.zeros_like(mean), where=mean > 0)
    dispersion = np.zeros(len(counts))
    over = (squares.sum(axis=1) > freedom) & (freedom > 0)
    squares, mean = squares[over], mean[over]
    for _ in range(_NEWTON_STEPS):
        inflation = 1 + dispersion[over, None] * mean
        chi_square = (squares / inflation).sum(axis=1)
        fall = (squares * mean / inflation**2).sum(axis=1)
        dispersion[over] += chi_square * (chi_square / freedom[over] - 1) / fall
    return dispersion
