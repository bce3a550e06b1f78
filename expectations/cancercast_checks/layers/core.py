"""The harmonised data: it is consistent, it suits the settings, and nothing was lost on the way."""

from cancercast_checks.layers import core_inputs, core_settings, core_totals

CHECKS = [*core_inputs.CHECKS, *core_settings.CHECKS, *core_totals.CHECKS]
