"""The spline age-period-cohort model of the Australian projection studies."""

from cancercast_models.interface import Method
from cancercast_models.methods.apc_spline.forecasting import forecast
from cancercast_models.methods.apc_spline.options import ApcSplineOptions

METHOD = Method(
    name="apc_spline",
    summary="Smooth age, period and cohort effects, with the latest trend damped as it is carried on.",
    when_to_use="To follow the published Australian projections, or where birth cohorts drive a long series.",
    options=ApcSplineOptions,
    forecast=forecast,
    fallback="constant_rate",
    drivers=lambda options: options.covariates,
)
