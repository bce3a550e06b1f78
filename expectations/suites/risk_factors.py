"""Checks of smoking, screening and testing, by layer."""

from cancercast.expectations.check import Check

CHECKS: dict[str, list[Check]] = {}
