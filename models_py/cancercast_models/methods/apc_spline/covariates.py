"""Fits one series with covariates. Axes: L lags, K covariates, T years, Q periods, H future years, A ages.

Each lag is a copy of the series in one batch, so that all are fitted to the same cells.
"""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np
from scipy.special import chdtrc

from cancercast_models.arrays import Flags, Floats, Ints
from cancercast_models.interface import History, Unfit
from cancercast_models.methods.apc_spline.design import SHARED_COLUMNS
from cancercast_models.methods.apc_spline.future_effects import follow_in_cohorts, follow_in_periods
from cancercast_models.methods.apc_spline.options import ApcSplineOptions, Term
from cancercast_models.methods.apc_spline.stratum import Solved, StratumFit, future_years, solve, too_thin
from cancercast_models.methods.apc_spline.table import table_of
from cancercast_models.numerics.normal import Z95
from cancercast_models.numerics.periods import sum_into_periods
from cancercast_models.risk_factors.covariate import Covariate, group_members


def why_unusable(history: History, modelled: Flags, term: Term, covariate: object) -> str | None:
    """What keeps a covariate out of the model of the `modelled` age groups (A,), if anything."""
    if not isinstance(covariate, Covariate):
        return "for which there are no data"
    fitted = history.years[history.fitted[0]]
    years = np.concatenate([fitted, future_years(history).astype(np.int64)])
    ages = np.asarray(group_members(history.age_from, history.age_mid)[modelled].any(axis=0))
    if term.lag_along == "cohort":
        ages = np.any([np.r_[ages[lag:], np.zeros(lag, dtype=bool)] for lag in term.lag], axis=0)
    if ages.any() and (missing := covariate.missing(np.unique(years[:, None] - term.lag), ages)):
        return f"which has no values for {missing}"
    for lag in term.lag:
        values = covariate.baseline.lagged(
            fitted, history.age_from, history.age_mid, lag, term.lag_along == "cohort"
        )
        if not (
            np.ptp(values[:, modelled], axis=0) > 1e-9 * np.abs(values[:, modelled]).max(initial=0)
        ).any():
            return f"which does not change over the years {fitted[0] - lag}-{fitted[-1] - lag}"
    return None


def fit_with_covariates(
    history: History, ages: slice, options: ApcSplineOptions, covariates: Mapping[str, Covariate]
) -> StratumFit | Unfit:
    """The lag and the knots are chosen together by BIC. The profile is each lag's deviance with those knots."""
    table = table_of(history, ages, options)
    if thin := too_thin(history, table, options):
        return thin[0]
    terms = {name: options.covariates[name] for name in covariates}
    copies = max(len(term.lag) for term in terms.values())
    lags = {name: np.resize(term.lag, copies) for name, term in terms.items()}
    years = future_years(history)

    def values(name: str, covariate: Covariate, when: Floats | Ints, lag: int) -> Floats:
        same_cohort = terms[name].lag_along == "cohort"
        lagged = covariate.lagged(when.astype(np.int64), history.age_from, history.age_mid, lag, same_cohort)
        return np.nan_to_num(lagged)  # only in cells that are not modelled

    yearly = [
        [values(name, one.baseline, history.years, lag) for lag in lags[name]]
        for name, one in covariates.items()
    ]
    past = np.stack([_period_means(history, np.array(each), options)[:, :, ages] for each in yearly], axis=1)
    solved = solve(
        table.take(np.zeros(copies, dtype=np.int64)), options, past.reshape(copies, len(terms), -1)
    )
    best = int(solved.bic.argmin())
    future = [values(name, one, years, lags[name][best])[:, ages] for name, one in covariates.items()]
    rows = np.dstack([solved.future_rows(years)[best], *future])
    if not np.isfinite(solved.bic[best]):
        return solved.projected(best, rows, years)

    effects = []
    for at, (name, term) in enumerate(terms.items()):
        slope = None
        if term.predicts == "cohort":
            slope = follow_in_cohorts(solved, best, rows, years, covariates[name])
        elif term.predicts == "period":
            slope = follow_in_periods(solved, best, rows, past[best, at], future[at])
        named = {"covariate": name, "lag": int(lags[name][best]), "lag_along": term.lag_along}
        predicts = {"predicts": None if slope is None else term.predicts, "lags_searched": len(term.lag)}
        effects.append(named | predicts | _estimate(solved, best, at, slope))
    fit = solved.projected(best, rows, years)
    if isinstance(fit, Unfit):
        return fit
    profile = [
        row for name, term in terms.items() if len(term.lag) > 1 for row in _profile(solved, best, name, term)
    ]
    return replace(fit, effects=tuple(effects), lag_profile=tuple(profile))


def _period_means(history: History, yearly: Floats, options: ApcSplineOptions) -> Floats:
    """(L, Q, A) from (L, T, A), weighted by the fitted person-years."""
    exposure = np.broadcast_to(history.exposure, yearly.shape)
    weighted = replace(history, counts=yearly * exposure, exposure=exposure)
    sums = sum_into_periods(weighted, history.period_start, options.period_years)
    return np.asarray(sums.counts / np.where(sums.exposure > 0, sums.exposure, 1.0))


def _estimate(solved: Solved, best: int, covariate: int, slope: Floats | None) -> dict[str, Any]:
    candidate, position = solved.selection.candidate[best], len(SHARED_COLUMNS) + covariate
    coefficients = solved.final.coefficients[best]
    estimate, error = coefficients[position], np.sqrt(solved.final.covariance[best, position, position])
    gain = solved.search.deviance_without(best, candidate, position) - solved.search.deviance[best, candidate]
    gain = np.maximum(gain, 0.0)
    figures = {
        "coefficient": estimate,
        "standard_error": error,
        "coefficient_lower": estimate - Z95 * error,
        "coefficient_upper": estimate + Z95 * error,
        "likelihood_ratio": gain,
        "p_value": chdtrc(1, gain),
        "effect_slope": np.nan
        if slope is None
        else slope[solved.candidates.columns[candidate]] @ coefficients,
    }
    return {name: None if np.isnan(figure) else float(figure) for name, figure in figures.items()}


def _profile(solved: Solved, best: int, name: str, term: Term) -> list[dict[str, Any]]:
    candidate = solved.selection.candidate[best]
    solved.search.fit(np.tile(np.arange(len(solved.candidates.knots)) == candidate, (len(term.lag), 1)))
    return [
        {"covariate": name, "lag": lag, "deviance": float(deviance), "is_chosen": at == best}
        for at, (lag, deviance) in enumerate(zip(term.lag, solved.search.deviance[:, candidate], strict=True))
        if np.isfinite(deviance)
    ]
