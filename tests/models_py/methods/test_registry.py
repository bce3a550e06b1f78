"""What the runner needs of every method. A method is tested here as soon as it is in the registry."""

import numpy as np
import pytest

from cancercast_models.methods.registry import METHODS
from support.histories import assert_copes_with_odd_series, run, simulate

pytestmark = [pytest.mark.parametrize("name", METHODS), pytest.mark.filterwarnings("error")]


def test_fallbacks_end_at_the_method_that_cannot_fail(name):
    chain = [name]
    while (fallback := METHODS[chain[-1]].fallback) is not None:
        assert fallback not in chain
        chain.append(fallback)
    assert chain[-1] == "constant_rate"


def test_thin_short_and_odd_series_get_a_forecast_or_a_reason(name):
    assert_copes_with_odd_series(name)


def test_a_series_does_not_depend_on_its_batch(name):
    history = simulate(series=3)
    history.counts[1] //= 10
    for series, together in enumerate(run(name, history)):
        (alone,) = run(name, history.only(series))
        np.testing.assert_equal(vars(together), vars(alone))
