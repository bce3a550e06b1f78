"""Checks of survival, prevalence and treatment delay, by layer."""

from cancercast.expectations.check import Check
from cancercast.expectations.suites import survivors_inputs, survivors_results

CHECKS: dict[str, list[Check]] = {"core": survivors_inputs.CHECKS, "marts": survivors_results.CHECKS}
