"""Every constant that was learned from real series. `python -m calibration.derive` derives and prints them.

All describe log rates. None depends on a site, a region or a calendar year.
"""

from dataclasses import dataclass


@dataclass(frozen=True)
class Prior:
    """How much each part of a surface of log rates is expected to move, as standard deviations."""

    noise: float  # of one year, gone in the next
    step: float  # of the lasting shift that each year brings
    slope: float  # per year, of the trend that all ages share
    cohort_slope: float  # per year of birth
    age_slope: float  # per year, of the trend of one part of the age range


@dataclass(frozen=True)
class Pooling:
    """How far a series follows other regions."""

    half_cases: float  # with n cases in the last five years, a series' size is n/(n + this)
    half_others: float  # other regions whose sizes add up to this get half of the most weight
    closing_years: float  # in which the part of a gap in level that will close falls to 1/e


@dataclass(frozen=True)
class AutoError:
    """The terms of the variance of auto's trend error, and the error of its age pattern."""

    base: float
    steps: float
    small_series: float
    shift: float
    borrowing_gain: float  # the variance is divided by 1 + this x the weight on other regions
    age_pattern: float


@dataclass(frozen=True)
class DefaultError:
    """The terms of the variance of the trend error, for methods that state none."""

    base: float
    power: float
    small_series: float


@dataclass(frozen=True)
class Correlation:
    """How trend errors go together."""

    region: float  # share of the variance that is common to a region's measure
    site: float  # further share that is common to both sexes of a site
    horizon_decay: float  # errors h1 <= h2 years ahead have correlation (h1/h2) to this power


@dataclass(frozen=True)
class ShockPrior:
    """Jumps in a series' yearly level."""

    shock: float  # the odds that a year has one that passes
    step: float  # the odds that it has one that lasts
    size: float  # the standard deviation of either
    lasts: float  # the chance that a jump in the last year proves to have been a step


SHOCKS = ShockPrior(shock=0.0032, step=0.0076, size=0.23, lasts=0.6)
PRIOR = Prior(noise=0.027, step=0.025, slope=0.013, cohort_slope=0.016, age_slope=0.018)
POOLING = Pooling(half_cases=2300.0, half_others=0.12, closing_years=11.0)
AUTO_ERROR = AutoError(
    base=0.011, steps=1.6, small_series=1.1, shift=0.25, borrowing_gain=2.0, age_pattern=0.22
)
DEFAULT_ERROR = DefaultError(base=0.061, power=1.2, small_series=0.35)
CORRELATION = Correlation(region=0.084, site=0.57, horizon_decay=0.17)
