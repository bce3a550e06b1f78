"""Checks of smoking histories and lung cancer, by layer."""

from cancercast.expectations.check import Check

CHECKS: dict[str, list[Check]] = {}
