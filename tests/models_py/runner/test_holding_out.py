from dataclasses import replace

import numpy as np

from cancercast_models.block import Output, Uncertainty
from cancercast_models.runner import hold_out, project_blocks
from support.blocks import YEARS, choose, make_block, make_series


def test_held_out_years_cannot_reach_the_projection():
    series = make_series()
    tampered = replace(series, counts=series.counts * np.where(YEARS > 2009, 3, 1)[:, None])
    blocks = [hold_out(make_block([one]), 2009, 2019) for one in (series, tampered)]
    first, second = (project_blocks([one], choose([one], "apc_spline"), Uncertainty()) for one in blocks)
    assert first.summaries.equals(second.summaries)
    assert sorted(set(first.rates["year"])) == list(range(2010, 2020))


def test_series_that_start_after_the_origin_go_with_their_outputs():
    block = make_block([make_series(missing=range(1990, 2005)), make_series(sex="female")])
    assert hold_out(block, 2000, 2019).outputs == (Output("lung", "female", (0,)),)
    assert hold_out(block, 1989, 2019) is None
    assert hold_out(block, 2019, 2019) is None
