"""Holds the figures of docs/accuracy.md, with a little room."""

import polars as pl
import pytest

from calibration.australia import read_australia
from calibration.registries import read_ci5plus
from calibration.runs import ALL_SITES
from calibration.score import ALONE, benchmark, choices, read_peers, rolling
from calibration.tables import score
from support.shared_data import shared_path

pytestmark = pytest.mark.slow

SINGLE = pl.col("sex") != "persons"


@pytest.fixture(scope="module")
def registries():
    return read_ci5plus(shared_path("data/ci5plus"))


@pytest.fixture(scope="module")
def peers():
    return read_peers(shared_path("reference/peer_forecasts.csv"))


@pytest.mark.parametrize(("name", "ratio", "interval"), [("`auto`", 0.67, 0.95), (ALONE, 0.75, 1.10)])
def test_auto_beats_nordpred_with_intervals_that_cover(registries, peers, name, ratio, interval):
    run = benchmark([block for block in registries if block.region in peers["region"]], choices()[name])
    singles = run.join(peers, on=["region", "sex", "site", "horizon"])
    scores = score(singles)
    assert len(singles) == 961
    assert scores["error"] < ratio * score(singles.with_columns(asr="nordpred"))["error"]
    assert scores["interval"] < interval
    for rows in (singles, singles.top_k(320, by="true_count"), run.filter(~SINGLE)):
        assert 0.9 < score(rows)["coverage"] < 0.98
    assert score(run.filter(site=ALL_SITES))["coverage"] > 0.85


def test_borrowing_does_little_harm_among_unlike_registries(registries, peers):
    unlike = [block for block in registries if block.region not in peers["region"]]
    runs = rolling(unlike, ["`auto`", ALONE]).values()
    together, alone = (score(run.filter(SINGLE, span="period", age_band="all")) for run in runs)
    assert together["error"] < 1.03 * alone["error"]
    assert together["coverage"] > 0.9


def test_australia_on_which_nothing_was_learned():
    files = (
        shared_path(f"data/australia/{name}")
        for name in ("aihw_acim_counts.csv", "abs_population_estimates.xlsx")
    )
    for block in read_australia(*files):
        runs = rolling([block], ["`auto`", "`constant_rate`"]).values()
        auto, constant = (run.filter(SINGLE, age_band="all") for run in runs)
        assert score(auto)["error"] < 0.85 * score(constant)["error"]
        assert score(auto)["coverage"] > 0.88
        assert score(auto.filter(horizon=1))["coverage"] > 0.9
