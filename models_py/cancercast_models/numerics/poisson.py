"""Poisson and negative-binomial regression of many series at once, by iteratively reweighted least squares.

Axes: S series, N cells, P coefficients.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from cancercast_models.arrays import Flags, Floats, Ints
from cancercast_models.numerics.linear import apply, invert_positive, solve_positive, weighted_gram
from cancercast_models.numerics.links import POWER, Link, log_rate_slope, to_predictor, to_rate

_MOST_HALVINGS = 30
# Rounding moves a deviance by about this much per case, so a smaller rise is not a worse fit.
_ROUNDING_PER_CASE = 1e-13


@dataclass(frozen=True)
class PoissonFit:
    """Where `converged` is false, the series' other values mean nothing."""

    coefficients: Floats  # (S, P) zero for masked columns
    information: Floats  # (S, P, P) expected information X'WX, plus the penalty
    deviance: Floats  # (S,) without the penalty
    converged: Flags  # (S,)

    @cached_property
    def covariance(self) -> Floats:
        """(S, P, P) the inverse of the information; zero in the rows and columns of masked coefficients."""
        return invert_positive(self.information)

    @property
    def parameters(self) -> Ints:
        """(S,) how many columns are not masked."""
        return np.asarray(np.count_nonzero(np.diagonal(self.information, axis1=1, axis2=2), axis=1))


def fit_poisson(
    design: Floats,
    counts: Floats,
    exposure: Floats,
    *,
    link: Link = "log",
    penalty: Floats | None = None,
    dispersion: Floats | None = None,
    start: Floats | None = None,
    tolerance: float = 1e-9,
    max_iterations: int = 100,
) -> PoissonFit:
    """Minimise deviance + b' penalty b, where counts have mean mu = exposure x rate and link(rate) = X b.

    design      (N, P) shared or (S, N, P). An unpenalised column that is zero in all used cells is masked.
    counts      (S, N), may be fractional
    exposure    (S, N); zero leaves a cell out
    penalty     (P, P) or (S, P, P): the precision of a normal prior on b
    dispersion  (S,) alpha of a negative binomial with variance mu + alpha mu^2; zero is Poisson
    start       (S, P) coefficients to start from

    A series stops by itself once a step promises to gain less than `tolerance` in deviance. One that is
    singular or diverges is flagged, and the others go on.
    """
    counts = np.where(exposure > 0, counts, 0.0)
    size, columns = len(counts), design.shape[-1]
    coefficients = np.zeros((size, columns))
    information = np.zeros((size, columns, columns))
    deviance = np.full(size, np.nan)
    converged = np.zeros(size, dtype=bool)

    with np.errstate(all="ignore"):
        problem = _Problem(design, counts, exposure, link, penalty, dispersion)
        point = _starting_point(problem, start)
        running = np.arange(size)
        for _ in range(max_iterations):
            gradient, curvature = problem.gradient_and_curvature(point)
            steps, solved = solve_positive(curvature, gradient[:, :, None])
            step = steps[:, :, 0]
            arrived = (gradient * step).sum(axis=1) < tolerance
            point, moved = _descend(problem, point, step)
            finished = solved & arrived & np.isfinite(point.objective)
            coefficients[running], deviance[running] = point.coefficients, point.deviance
            information[running], converged[running] = curvature, finished
            going = solved & moved & ~arrived
            if not going.any():
                break
            if not going.all():
                running, problem, point = running[going], problem.take(going), point.take(going)

        if link == "power":
            whole = _Problem(design, counts, exposure, link, penalty, dispersion)
            information = whole.gradient_and_curvature(whole.at(coefficients), expected=True)[1]
    return PoissonFit(coefficients, information, deviance, converged)


@dataclass
class _Point:
    """Coefficients, and what follows from them."""

    coefficients: Floats
    predictor: Floats
    mean: Floats
    deviance: Floats
    objective: Floats  # infinite or NaN where the coefficients are impossible

    def take(self, chosen: Flags) -> "_Point":
        return _Point(*(values[chosen] for values in vars(self).values()))

    def put(self, chosen: Flags, other: "_Point") -> None:
        for name, values in vars(self).items():
            values[chosen] = getattr(other, name)


@dataclass(frozen=True)
class _Problem:
    design: Floats
    counts: Floats
    exposure: Floats
    link: Link
    penalty: Floats | None
    dispersion: Floats | None

    def take(self, chosen: Flags) -> "_Problem":
        return _Problem(
            self.design if self.design.ndim == 2 else self.design[chosen],
            self.counts[chosen],
            self.exposure[chosen],
            self.link,
            self.penalty if self.penalty is None or self.penalty.ndim == 2 else self.penalty[chosen],
            None if self.dispersion is None else self.dispersion[chosen],
        )

    def at(self, coefficients: Floats) -> _Point:
        predictor = apply(self.design, coefficients)
        mean = self.exposure * to_rate(predictor, self.link)
        deviance = count_deviance(self.counts, mean, self.dispersion)
        objective = deviance.copy()
        if self.penalty is not None:
            objective += (coefficients * apply(self.penalty, coefficients)).sum(axis=1)
        if self.link != "log":
            # The fifth power reaches zero smoothly, so there only cells with cases need a positive predictor.
            bound = self.counts if self.link == "power" else self.exposure
            objective[((predictor <= 0) & (bound > 0)).any(axis=1)] = np.inf
        return _Point(coefficients, predictor, mean, deviance, objective)

    def gradient_and_curvature(self, point: _Point, expected: bool = False) -> tuple[Floats, Floats]:
        """Of the penalised log likelihood. Newton's curvature serves the power link, where it is positive."""
        score, weight = self.counts - point.mean, point.mean
        if self.link == "power" and not expected:
            weight = weight + score / POWER
        if self.link != "log":
            slope = log_rate_slope(point.predictor, self.link)
            score, weight = score * slope, weight * slope**2
        if self.dispersion is not None:
            inflation = 1 + self.dispersion[:, None] * point.mean
            score, weight = score / inflation, weight / inflation
        gradient, curvature = apply(self.design.mT, score), weighted_gram(self.design, weight)
        if self.penalty is None:
            return gradient, curvature
        return gradient - apply(self.penalty, point.coefficients), curvature + self.penalty

    def nearest(self, means: Floats) -> _Point:
        """The weighted least-squares fit, on the link's scale, to positive mean counts (S, N)."""
        used = self.exposure > 0
        predictor = to_predictor(np.where(used, means / self.exposure, 1.0), self.link)
        weight = np.where(used, means * log_rate_slope(predictor, self.link) ** 2, 0.0)
        gram = weighted_gram(self.design, weight)
        right = apply(self.design.mT, weight * predictor)[:, :, None]
        return self.at(
            solve_positive(gram if self.penalty is None else gram + self.penalty, right)[0][:, :, 0]
        )


def count_deviance(counts: Floats, mean: Floats, dispersion: Floats | None = None) -> Floats:
    """(S,) Poisson or negative-binomial deviance of counts (S, N). Cells left out have both values zero."""
    excess = counts - mean
    if dispersion is not None:
        alpha = np.where(dispersion > 0, dispersion, 1.0)[:, None]
        spread = (counts + 1 / alpha) * np.log1p(alpha * excess / (1 + alpha * mean))
        excess = np.where(dispersion[:, None] > 0, spread, excess)
    empty = counts == 0
    return np.asarray(2 * (counts * np.log((counts + empty) / (mean + empty)) - excess).sum(axis=1))


def _starting_point(problem: _Problem, start: Floats | None) -> _Point:
    """The given start, or a fit to the observed rates; where that is impossible, a constant rate."""
    point = problem.nearest(problem.counts + 0.1) if start is None else problem.at(start.astype(float))
    impossible = ~np.isfinite(point.objective)
    if impossible.any():
        rest = problem.take(impossible)
        rate = (rest.counts.sum(axis=1) + 0.1) / rest.exposure.sum(axis=1)
        point.put(impossible, rest.nearest(rate[:, None] * rest.exposure))
    return point


def _descend(problem: _Problem, point: _Point, step: Floats) -> tuple[_Point, Flags]:
    """Take each series' step, halved until it is no worse. Also says which series found such a step."""
    limit = point.objective + _ROUNDING_PER_CASE * (problem.counts.sum(axis=1) + np.abs(point.objective))
    trial = problem.at(point.coefficients + step)
    for halvings in range(1, _MOST_HALVINGS + 1):
        worse = ~(trial.objective <= limit)
        if not worse.any():
            return trial, ~worse
        trial.put(worse, problem.take(worse).at(point.coefficients[worse] + step[worse] / 2**halvings))
    worse = ~(trial.objective <= limit)
    trial.put(worse, point.take(worse))
    return trial, ~worse
