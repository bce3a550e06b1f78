"""Methods that adjust a projection for smoking, without a covariate in the model."""

from cancercast_models.methods.risk_factors import lagged_consumption, rescaling

METHODS = (rescaling.ATTRIBUTABLE_FRACTION, rescaling.RELATIVE_RISK, lagged_consumption.METHOD)
