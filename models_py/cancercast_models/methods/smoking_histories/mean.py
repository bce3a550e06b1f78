"""The mean of the four models, with their range in place of an interval."""

import numpy as np

from cancercast_models.methods.smoking_histories import microsimulation, mixture, regression, simulation
from cancercast_models.methods.smoking_histories.lexis import Lexis
from cancercast_models.methods.smoking_histories.shared import Modelled, lung_method


def model(lexis: Lexis, options: microsimulation.MicrosimulationOptions) -> Modelled:
    models = (mixture.model, simulation.model, regression.model, microsimulation.model)
    parts = np.array([each(lexis, options).parts for each in models])
    return Modelled(
        parts.mean(axis=0),
        "The mean of tsce_mixture, tsce_simulation, tsce_regression and lung_microsimulation, which follow "
        "published descriptions and are not CISNET's programs. The limits are the lowest and highest of the "
        "four, not a 95% interval.",
        np.zeros((*parts.shape[2:], 0)),
        members=parts.sum(axis=1),
    )


METHOD = lung_method(
    "lung_model_mean",
    "The mean and range of the four lung models, as in Jeon et al. (2018).",
    "For what changes in starting and quitting would do, without resting on one model.",
    microsimulation.MicrosimulationOptions,
    model,
)
