"""The keys of an analysis that concern smoking, screening and testing."""

from cancercast.warehouse.settings.values import Table


class RiskFactorsSettings(Table):
    pass


class RiskFactorsScenario(Table):
    pass
