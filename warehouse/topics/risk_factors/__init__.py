"""The steps of a build that concern smoking, screening and testing."""

from cancercast.warehouse.topics.risk_factors.attributable import attributable_deaths
from cancercast.warehouse.topics.risk_factors.drivers import supply
from cancercast.warehouse.topics.risk_factors.tables import store_covariates, write_exposures
from cancercast.warehouse.topics.topic import Topic

TOPIC = Topic(
    store_settings=store_covariates,
    before_projections=write_exposures,
    drivers=supply,
    use_draws=attributable_deaths,
)
