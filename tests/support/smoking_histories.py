"""Made-up smoking histories, as arrays and as a tidy table."""

import numpy as np

from cancercast_models.smoking_histories.generator import AGES, DOSES, SmokingRates
from cancercast_models.smoking_histories.generator.rates import lifetime_band_shares


def smoking_rates(first=1900, last=2020):
    """Starting peaks with those born in 1935; heavier smokers die sooner."""
    cohorts = np.arange(first, last + 1)
    epidemic = np.exp(-(((cohorts[:, None] - 1935) / 35) ** 2))
    initiation = (0.03 + 0.08 * epidemic) * np.exp(-(((AGES - 18) / 6) ** 2))
    cessation = np.tile(np.interp(AGES, [14, 20, 80], [0, 0.015, 0.06]), (len(cohorts), 1))
    intensity = np.tile([0.1, 0.25, 0.35, 0.15, 0.1, 0.05], (len(cohorts), len(AGES), 1))
    death = 1 - np.exp(-np.outer(0.015 * np.exp(0.09 * (AGES - 70)), [1, *(1.5 + DOSES / 30)]))
    death = np.tile(death, (len(cohorts), 1, 1))
    shares = lifetime_band_shares(initiation, cessation, intensity)
    return SmokingRates(cohorts, initiation, cessation, intensity, shares, death, death)


def history_rows(region="North", sexes=("male", "female"), cohorts=(1900, 1950, 2020), **more):
    """10% of never smokers start in each of the years 15-19, and 2% of smokers quit in each year from 30."""
    return [
        {"region": region, "sex": sex, "birth_year": born, "age": age}
        | {"initiation": initiation, "cessation": cessation}
        | more
        for sex in sexes
        for born in cohorts
        for age, initiation, cessation in (("15-19", 0.1, 0), ("20-29", 0, 0), ("30+", 0, 0.02))
    ]
