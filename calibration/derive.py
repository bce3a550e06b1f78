"""Derives every constant of cancercast_models/learned.py from IARC's CI5plus summary files."""

import argparse
from collections.abc import Iterator
from pathlib import Path

from threadpoolctl import threadpool_limits

from calibration.cases import learning_cases
from calibration.interval_constants import (
    auto_misses,
    learn_auto_error,
    learn_correlation,
    learn_default_error,
)
from calibration.point_constants import learn_pooling, learn_prior
from calibration.registries import read_ci5plus, read_ci5plus2024
from calibration.shock_constants import learn_shocks


def derive(folder: Path, later_release: Path | None = None) -> Iterator[tuple[str, object, str]]:
    """Each group's name, constants and score. Each builds on those before, not on committed values."""
    if later_release:
        yield "SHOCKS", *learn_shocks(read_ci5plus2024(later_release))
    cases = learning_cases(read_ci5plus(folder))
    prior, score = learn_prior(cases)
    yield "PRIOR", prior, f"{len(cases)} back-tests; {score}"
    pooling, score = learn_pooling(cases, prior)
    yield "POOLING", pooling, score
    misses = auto_misses(cases, prior, pooling)
    auto_error, score = learn_auto_error(misses)
    yield "AUTO_ERROR", auto_error, score
    yield "DEFAULT_ERROR", *learn_default_error(cases)
    yield "CORRELATION", *learn_correlation(misses, auto_error)


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m calibration.derive", description=__doc__)
    parser.add_argument("ci5plus_folder", type=Path)
    parser.add_argument("ci5plus2024_folder", type=Path, nargs="?", help="needed for SHOCKS")
    given = parser.parse_args()
    with threadpool_limits(1, user_api="blas"):
        for name, constants, score in derive(given.ci5plus_folder, given.ci5plus2024_folder):
            print(f"# {score}\n{name} = {constants}", flush=True)


if __name__ == "__main__":
    main()
