import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from cancercast_models.survivors.prevalence.single_ages import single_age_shares

EDGES = np.append(np.arange(0, 90, 5), 100)


@given(st.lists(st.sampled_from([0, 1, 3.5, 800]), min_size=18, max_size=18))
def test_every_group_keeps_its_total_and_no_age_is_negative(counts):
    shares = single_age_shares(np.array([counts], dtype=float), EDGES)
    assert (shares >= 0).all()
    assert np.add.reduceat(shares[0], EDGES[:-1]) == pytest.approx(1)


def test_a_smooth_curve_is_recovered():
    true = np.exp(-(((np.arange(100) - 68) / 16) ** 2))
    groups = np.add.reduceat(true, EDGES[:-1])
    found = single_age_shares(groups[None], EDGES)[0] * np.repeat(groups, np.diff(EDGES))
    flat = np.repeat(groups / np.diff(EDGES), np.diff(EDGES))
    assert np.abs(found - true)[:80].sum() < np.abs(flat - true)[:80].sum() / 4
