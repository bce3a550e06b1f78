"""Checks of survival, prevalence and treatment delay, by layer."""

from cancercast.expectations.check import Check

CHECKS: dict[str, list[Check]] = {}
