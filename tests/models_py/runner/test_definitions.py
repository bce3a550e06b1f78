from dataclasses import replace

import numpy as np
import pytest

from cancercast_models.block import Uncertainty
from cancercast_models.runner import project_blocks
from cancercast_models.runner.definitions import to_latest_definition
from support.blocks import POPULATION, YEARS, choose, make_block, make_series, true_rates


def factors_found(levels, definitions, level=2e-3):
    """The scaling of each of three decades whose counts are the given multiples of a steady fall."""
    exposure = POPULATION["male"][:30]
    counts = true_rates(level, drift=-0.02)[:30] * exposure * np.repeat(levels, 10)[:, None]
    scaled, note = to_latest_definition(YEARS[:30], counts, exposure, np.repeat(definitions, 10))
    return (scaled / counts)[::10, -1].tolist(), note


@pytest.mark.parametrize(
    ("levels", "definitions", "factors"),
    [
        ([1, 1, 1.25], [0, 0, 1], [1.25, 1.25, 1]),
        ([1, 1.5, 1.2], [0, 1, 2], [1.2, 0.8, 1]),
        ([1, 1, 1.25], [0, 1, 2], [1.25, 1.25, 1]),
        ([1, 0.8, 1], [0, 1, 0], [1, 1.25, 1]),
    ],
)
def test_true_steps_are_undone(levels, definitions, factors):
    found, note = factors_found(levels, definitions)
    assert found == pytest.approx(factors)
    assert f"by {max(factors):.3f}" in note


@pytest.mark.parametrize(
    ("step", "definitions", "level"),
    [(1.04, [0, 0, 1], 1e-1), (1.25, [0, 0, 1], 1e-5), (1.25, [0, 0, 0], 2e-3)],
    ids=["small", "unclear", "same codes"],
)
def test_other_steps_are_left(step, definitions, level):
    assert factors_found([1, 1, step], definitions, level) == ([1, 1, 1], None)


def test_a_step_after_a_gap_is_not_projected_as_trend():
    rates = true_rates(1e-2) * np.where(YEARS >= 2017, 1.25, 1)[:, None]
    plain = make_series(rates=rates, missing=range(2012, 2017))
    blocks = [make_block([plain, replace(plain, site="flagged", definition=(YEARS >= 2017).astype(int))])]
    projection = project_blocks(blocks, choose(blocks, "apc_spline"), Uncertainty(draws=100))
    unflagged, flagged = projection.rates.filter(year=2044, age_from=70)["rate"] / rates[-1, 14]
    assert flagged == pytest.approx(1, abs=0.05)
    assert unflagged > 1.15
    assert projection.fits["adjustment"][0] is None
    assert "1990-2011 by 1.2" in projection.fits["adjustment"][1]
