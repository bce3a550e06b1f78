"""Steps in a series that come from a change in its ICD codes, and must not be read as trend."""

import numpy as np

from cancercast_models.arrays import Floats, Ints
from cancercast_models.numerics.poisson import fit_poisson

_YEARS_EACH_SIDE = 10
_CLEAR_Z = 3.0
_MATERIAL_CHANGE = 0.05


def to_latest_definition(
    years: Ints, counts: Floats, exposure: Floats, definition: Ints
) -> tuple[Floats, str | None]:
    """Counts (T, A) scaled to the last fitted year's definition, and a note if any were changed.

    Runs of years with one definition are taken from the latest back. Each is compared with the years after
    it, as already scaled, and gets a further factor only if the step between them is clear and material.
    """
    fitted = np.flatnonzero((exposure > 0).any(axis=1))
    changes = np.flatnonzero(np.diff(definition[fitted])) + 1
    if not changes.size:
        return counts, None
    *earlier, latest = np.split(fitted, changes)
    scaled, factor = counts.copy(), 1.0
    factors = {definition[latest[0]]: factor}
    notes = []
    for run in reversed(earlier):
        code = definition[run[0]]
        factor = factors.get(code, factor)
        scaled[run] *= factor
        if code not in factors:
            before, after = run[-_YEARS_EACH_SIDE:], fitted[fitted > run[-1]][:_YEARS_EACH_SIDE]
            window = np.concatenate([before, after])
            step = _clear_step(years[window], scaled[window], exposure[window], len(before))
            scaled[run] *= step
            factor = factors[code] = factor * step
        if factor != 1:
            span = f"{years[run[0]]}-{years[run[-1]]}" if len(run) > 1 else f"{years[run[0]]}"
            notes.append(f"{span} by {factor:.3f} ({factor - 1:+.1%})")
    if not notes:
        return counts, None
    return scaled, (
        f"The site's ICD codes changed. To match the definition of {years[latest[-1]]}, the fit multiplies "
        f"the counts of {' and of '.join(reversed(notes))}."
    )


def _clear_step(years: Ints, counts: Floats, exposure: Floats, years_before: int) -> float:
    """exp(s) from ln rate = age effect + b year + s [after the change], or 1 unless clear and material."""
    with_cases = counts.sum(axis=0) > 0
    ages = int(with_cases.sum())
    if not ages:
        return 1.0
    by_year = np.column_stack([years - years.mean(), np.arange(len(years)) >= years_before])
    design = np.column_stack([np.tile(np.eye(ages), (len(years), 1)), np.repeat(by_year, ages, axis=0)])
    fit = fit_poisson(design, counts[:, with_cases].reshape(1, -1), exposure[:, with_cases].reshape(1, -1))
    if not fit.converged[0]:
        return 1.0
    step, error = fit.coefficients[0, -1], np.sqrt(fit.covariance[0, -1, -1])
    real = abs(step) > _CLEAR_Z * error and abs(np.expm1(step)) > _MATERIAL_CHANGE
    return float(np.exp(step)) if real else 1.0
