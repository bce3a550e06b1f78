"""Puts a series' own trend, what it borrows and their errors together."""

import numpy as np

from cancercast_models.arrays import Floats
from cancercast_models.interface import Fit, Forecast, History, Unfit
from cancercast_models.learned import AUTO_ERROR, POOLING, PRIOR
from cancercast_models.methods.auto.averaging import average_trend, candidates
from cancercast_models.methods.auto.borrowing import borrowed_trend
from cancercast_models.methods.auto.errors import (
    age_pattern_loadings,
    sampling_error,
    trend_drivers,
    trend_variance,
)
from cancercast_models.methods.auto.evidence import Evidence, gather_evidence
from cancercast_models.methods.auto.explanation import explain
from cancercast_models.methods.auto.options import AutoOptions

# At least this many years are worked out, so that asking for fewer does not even change the rounding.
_USUAL_HORIZON = 25
_PRIORS = candidates(PRIOR)


def forecast(history: History, options: AutoOptions) -> list[Forecast | Unfit]:
    pooled_signals = history.borrowed if options.borrow else None
    return [
        _forecast(evidence, None if pooled_signals is None else pooled_signals[at], history, options)
        if isinstance(evidence, Evidence)
        else evidence
        for at, evidence in enumerate(gather_evidence(history, options.discount_odd_years))
    ]


def _forecast(evidence: Evidence, pooled: Floats | None, history: History, options: AutoOptions) -> Forecast:
    horizon = history.future_exposure.shape[1]
    steps = tuple(range(1, max(horizon, _USUAL_HORIZON) + 1))
    ahead = np.array(steps, dtype=float)
    trend = average_trend(evidence, _PRIORS, steps)
    borrowed = borrowed_trend(pooled, evidence, trend, ahead, POOLING)
    sampling, parameters = sampling_error(evidence, trend, borrowed, steps)
    pattern = AUTO_ERROR.age_pattern * age_pattern_loadings(evidence, ahead)
    return Forecast(
        rate=np.exp(trend.level + trend.change + borrowed.shift)[:horizon],
        loadings=np.concatenate([sampling, pattern], axis=2)[:horizon],
        trend_variance=trend_variance(trend_drivers(evidence, trend, borrowed, ahead), AUTO_ERROR)[:horizon],
        fit=Fit(
            model="auto (borrowing)" if borrowed.shift.any() else "auto",
            explanation=explain(evidence, trend, borrowed, int(history.years[-1]), options.borrow),
            link="log",
            deviance=evidence.deviance(trend.coefficients),
            degrees_of_freedom=float((evidence.exposure > 0).sum()) - parameters,
            parameters=parameters,
        ),
        discounts_shocks=options.discount_odd_years,
    )
