"""Every constant that was learned from back-tests. `python -m calibration.derive` derives and prints them.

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

    half_regions: float  # this many other regions give half of the weight that any number could
    half_cases: float  # a region with this many cases in five years counts as half a region
    own_trend: float  # share of its own change that a very large series keeps, among very many regions
    gap_closed: float  # share of a small gap in level that a very small series closes in the long run
    own_level: float  # share of that closing that a very large series is spared


@dataclass(frozen=True)
class AutoError:
    """The terms of the variance of auto's trend error, and the error of its age pattern."""

    base: float
    steps: float
    small_series: float
    change: float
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


PRIOR = Prior(noise=0.025, step=0.035, slope=0.012, cohort_slope=0.0175, age_slope=0.015)
POOLING = Pooling(half_regions=1.3, half_cases=200, own_trend=0.2, gap_closed=0.9, own_level=0.6)
AUTO_ERROR = AutoError(
    base=0.007, steps=1.4, small_series=0.3, change=0.45, borrowing_gain=0.3, age_pattern=0.1
)
DEFAULT_ERROR = DefaultError(base=0.025, power=1.3, small_series=0.1)
CORRELATION = Correlation(region=0.1, site=0.5, horizon_decay=0.25)
