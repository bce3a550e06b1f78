"""Runs a model on the ages that have enough cases, and holds the other ages at their recent rate."""

from collections.abc import Callable, Iterable
from dataclasses import replace

import numpy as np

from cancercast_models.arrays import Flags, Floats, Ints
from cancercast_models.interface import Forecast, History, Unfit
from cancercast_models.numerics.recent_rates import RecentRates, recent_loadings, recent_rates

# Gets series that share their fitted years, cut to M ages. Its forecasts may cover only the oldest of them,
# and have no `members`.
Model = Callable[[History], Iterable[Forecast | Unfit]]

FEWEST_YEARS = 5
FEWEST_CASES = 20
CASES_FOR_A_LEVEL = 5
HELD_YEARS = 5
NOT_CONVERGED = Unfit("its cases are too few or too scattered for the fit to converge")
_SERIES_AT_ONCE = 32


def last_years(history: History, years: int) -> History:
    """The same history with only each series' last `years` fitted years left fitted."""
    kept = (np.cumsum(history.fitted[:, ::-1], axis=1)[:, ::-1] <= years)[:, :, None]
    return replace(history, counts=history.counts * kept, exposure=history.exposure * kept)


def ages_with(history: History, cases: float = CASES_FOR_A_LEVEL) -> Flags:
    """(S, A) the age groups with at least so many cases over all fitted years."""
    return np.asarray(history.counts.sum(axis=1) >= cases)


def years_ahead(history: History) -> Floats:
    """(H,) 1, 2 and so on."""
    return np.arange(1.0, history.future_exposure.shape[1] + 1)


def year_span(history: History) -> str:
    return f"{history.years[0]} to {history.years[-1]}"


def forecast_ages(
    history: History, modelled: Flags, model: Model, held: RecentRates | None = None
) -> list[Forecast | Unfit]:
    """Run `model` on the `modelled` ages (S, A) of each series that has enough years and cases for a trend.

    The other ages keep the rates in `held`; by default, those of the last five fitted years.
    """
    held = held or recent_rates(history, HELD_YEARS)
    results: dict[int, Forecast | Unfit] = {}
    alike: dict[bytes, list[int]] = {}
    for series, (ages, fitted) in enumerate(zip(modelled, history.fitted, strict=True)):
        if fitted.sum() < FEWEST_YEARS:
            results[series] = Unfit(f"a trend needs at least {FEWEST_YEARS} fitted years")
        elif history.counts[series][:, ages].sum() < FEWEST_CASES:
            results[series] = Unfit("it has too few cases in each age group to show a trend")
        else:
            alike.setdefault(ages.tobytes() + fitted.tobytes(), []).append(series)
    for group in alike.values():
        ages = np.flatnonzero(modelled[group[0]])
        for first in range(0, len(group), _SERIES_AT_ONCE):
            batch = group[first : first + _SERIES_AT_ONCE]
            for series, result in zip(batch, model(_cut(history, batch, ages)), strict=True):
                results[series] = (
                    result
                    if isinstance(result, Unfit)
                    else _with_held_ages(
                        result, ages[-result.rate.shape[1] :], held, series, history.age_from
                    )
                )
    return [results[series] for series in range(len(modelled))]


def _cut(history: History, series: list[int], ages: Ints) -> History:
    first = int(np.argmax(history.exposure[series[0]].any(axis=1)))
    return replace(
        history,
        age_from=history.age_from[ages],
        age_mid=history.age_mid[ages],
        years=history.years[first:],
        counts=history.counts[series, first:].take(ages, axis=2),
        exposure=history.exposure[series, first:].take(ages, axis=2),
        future_exposure=history.future_exposure[series].take(ages, axis=2),
        drivers=tuple(history.drivers[at] for at in series) if history.drivers else (),
    )


def _with_held_ages(part: Forecast, ages: Ints, held: RecentRates, series: int, age_from: Ints) -> Forecast:
    is_held = np.ones(len(age_from), dtype=bool)
    is_held[ages] = False
    if not is_held.any():
        return part
    rate, centre = (np.tile(values[series], (len(part.rate), 1)) for values in (held.rate, held.draw_centre))
    rate[:, ages] = part.rate
    centre[:, ages] = part.rate if part.draw_centre is None else part.draw_centre
    # The model's columns come last, because their number may grow with the horizon.
    of_held = recent_loadings(held, series, is_held)
    columns = of_held.shape[1]
    loadings = np.zeros((*rate.shape, columns + part.loadings.shape[2]))
    loadings[:, is_held, :columns] = of_held
    loadings[:, ages, columns:] = part.loadings
    note = f"Ages {_age_ranges(age_from, is_held)} keep their recent mean rate."
    fit = replace(part.fit, explanation=f"{part.fit.explanation} {note}")
    return replace(part, rate=rate, loadings=loadings, fit=fit, draw_centre=centre)


def _age_ranges(age_from: Ints, chosen: Flags) -> str:
    bounds = np.flatnonzero(np.diff(chosen, prepend=False, append=False)).reshape(-1, 2)
    return ", ".join(
        f"{age_from[start]} and over" if stop == len(age_from) else f"{age_from[start]}-{age_from[stop] - 1}"
        for start, stop in bounds
    )
