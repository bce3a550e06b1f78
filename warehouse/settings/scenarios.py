"""`[analyses.NAME.scenarios.NAME]`: other futures, each run beside the baseline."""

from pydantic import field_validator

from cancercast.models_py.block import BASELINE
from cancercast.warehouse.settings.risk_factors import RiskFactorsScenario
from cancercast.warehouse.settings.smoking_histories import SmokingHistoriesScenario
from cancercast.warehouse.settings.values import Table


class Scenario(RiskFactorsScenario, SmokingHistoriesScenario):
    pass


class ScenariosSettings(Table):
    scenarios: dict[str, Scenario] = {}

    @field_validator("scenarios")
    @classmethod
    def _beside_the_baseline(cls, scenarios: dict[str, Scenario]) -> dict[str, Scenario]:
        if BASELINE in map(str.lower, scenarios):
            raise ValueError(f"every analysis has a {BASELINE!r} by itself. Give the scenario another name.")
        return scenarios
