import numpy as np
import pytest

from calibration.shock_constants import learn_shocks
from support.blocks import YEARS, make_block, make_series, true_rates


def test_the_odds_size_and_lasting_share_of_simulated_jumps_are_recovered():
    random = np.random.default_rng(3)

    def series(seed):
        shocks, steps = (
            (random.random(len(YEARS)) < odds) * random.normal(0, 0.4, len(YEARS)) for odds in (0.03, 0.01)
        )
        rates = true_rates(1e-2) * np.exp(shocks + steps.cumsum())[:, None]
        return make_series(str(seed), rates=rates, last=YEARS[-1], seed=seed)

    learned, _ = learn_shocks([make_block([series(seed) for seed in range(100)])])
    assert (learned.shock, learned.step, learned.size) == pytest.approx((0.03, 0.01, 0.4), rel=0.4)
    assert learned.lasts == pytest.approx(0.25, abs=0.12)
