"""Checks of survival, prevalence and treatment delay, by layer."""

from cancercast_checks.check import Check
from cancercast_checks.topics.survivors import inputs, results

CHECKS: dict[str, list[Check]] = {"core": inputs.CHECKS, "marts": results.CHECKS}
