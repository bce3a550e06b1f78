"""Puts a series' own trend, what it borrows and their errors together."""

import numpy as np
from pydantic import Field

from cancercast.models_py.arrays import Floats
from cancercast.models_py.interface import Fit, Forecast, History, Options, Unfit
from cancercast.models_py.learned import AUTO_ERROR, POOLING, PRIOR
from cancercast.models_py.methods.auto.averaging import average_trend, candidates
from cancercast.models_py.methods.auto.borrowing import take_loan
from cancercast.models_py.methods.auto.errors import (
    age_pattern_loadings,
    sampling_error,
    trend_drivers,
    trend_variance,
)
from cancercast.models_py.methods.auto.evidence import Evidence, gather_evidence
from cancercast.models_py.methods.auto.explanation import explain

# At least this many years are worked out, so that asking for fewer does not even change the rounding.
_USUAL_HORIZON = 25
_PRIORS = candidates(PRIOR)


class AutoOptions(Options):
    borrow: bool = Field(
        default=True,
        description="Whether to draw on the trend and level of the same site and sex in other regions.",
    )


def forecast(history: History, options: AutoOptions) -> list[Forecast | Unfit]:
    loans = history.borrowed if options.borrow else None
    return [
        _forecast(evidence, None if loans is None else loans[at], history, options)
        if isinstance(evidence, Evidence)
        else evidence
        for at, evidence in enumerate(gather_evidence(history))
    ]


def _forecast(evidence: Evidence, pooled: Floats | None, history: History, options: AutoOptions) -> Forecast:
    horizon = history.future_exposure.shape[1]
    steps = tuple(range(1, max(horizon, _USUAL_HORIZON) + 1))
    ahead = np.array(steps, dtype=float)
    trend = average_trend(evidence, _PRIORS, steps)
    loan = take_loan(pooled, evidence, trend, ahead, POOLING)
    sampling, parameters = sampling_error(evidence, trend, loan, steps)
    pattern = AUTO_ERROR.age_pattern * age_pattern_loadings(evidence, ahead)
    return Forecast(
        rate=np.exp(trend.level + trend.change + loan.shift)[:horizon],
        loadings=np.concatenate([sampling, pattern], axis=2)[:horizon],
        trend_variance=trend_variance(trend_drivers(evidence, trend, loan, ahead), AUTO_ERROR)[:horizon],
        fit=Fit(
            model="auto (borrowing)" if loan.shift.any() else "auto",
            explanation=explain(evidence, trend, loan, int(history.years[-1]), options.borrow),
            link="log",
            deviance=evidence.deviance(trend.coefficients),
            degrees_of_freedom=float((evidence.exposure > 0).sum()) - parameters,
            parameters=parameters,
        ),
    )
