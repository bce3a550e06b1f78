"""The smoking history generator: who starts, how much they smoke, who quits and who survives.

Axes: C birth cohorts, X single years of age (0 to 99), K bands of intensity, and 3 statuses.
"""

from cancercast_models.smoking_histories.generator.rates import (
    AGES,
    DOSES,
    DRIVER,
    STATUSES,
    Change,
    Smoking,
    SmokingRates,
)

__all__ = ["AGES", "DOSES", "DRIVER", "STATUSES", "Change", "Smoking", "SmokingRates"]
