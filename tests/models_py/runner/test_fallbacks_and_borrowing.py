"""The runner's dealings with methods, through stand-ins that misbehave or borrow."""

from dataclasses import replace

import numpy as np
import pytest

from cancercast_models.block import Uncertainty
from cancercast_models.interface import Borrowing, Options, Unfit
from cancercast_models.methods import constant_rate
from cancercast_models.methods.registry import METHODS
from cancercast_models.runner import pool, project_blocks, signals
from support.blocks import choose, make_block, make_series, true_rates


def constant(history):
    return constant_rate.forecast(history, constant_rate.ConstantRateOptions())


@pytest.fixture
def register(monkeypatch):
    def add(name, forecast, **fields):
        method = replace(
            constant_rate.METHOD, name=name, forecast=forecast, **({"options": Options} | fields)
        )
        monkeypatch.setitem(METHODS, name, method)

    return add


@pytest.mark.parametrize(
    ("spoil", "reason"),
    [
        (lambda good: Unfit("it was too hard"), "it was too hard"),
        (lambda good: 1 / 0, "ZeroDivisionError"),
        (lambda good: replace(good, rate=good.rate * np.nan), "not finite"),
        (lambda good: replace(good, loadings=good.loadings * np.inf), "not finite"),
        (lambda good: replace(good, rate=-good.rate), "negative"),
        (lambda good: replace(good, rate=good.rate[1:]), "did not cover"),
        (lambda good: replace(good, rate=good.rate + 1), "more than one case"),
        (lambda good: replace(good, rate=good.rate * 11), "more than 10 times"),
    ],
)
def test_a_bad_series_falls_back_and_leaves_the_rest(register, spoil, reason):
    def forecast(history, options):
        pairs = zip(constant(history), history.counts, strict=True)
        return [spoil(good) if counts.sum() > 1e5 else good for good, counts in pairs]

    register("shaky", forecast, fallback="apc_spline")
    blocks = [make_block([make_series("a"), make_series("b", rates=true_rates(1e-2)), make_series("c")])]
    projection = project_blocks(blocks, choose(blocks, "shaky"), Uncertainty(draws=100))
    assert projection.fits["method_used"].to_list() == ["shaky", "apc_spline", "shaky"]
    first, second, third = projection.fits["fallback_reason"]
    assert (first, third) == (None, None)
    assert second.startswith("shaky could not be fitted because")
    assert reason in second
    direct = project_blocks(blocks, choose(blocks, "apc_spline"), Uncertainty(draws=100))
    assert projection.summaries.filter(site="b").equals(direct.summaries.filter(site="b"))


def test_a_circular_chain_ends_at_the_constant_rate(register):
    for name, fallback in (("one", "two"), ("two", "one")):
        register(name, lambda history, options: [Unfit("no")], fallback=fallback)
    blocks = [make_block([make_series(last=2010, missing=[1990, 2000])])]
    [fit] = project_blocks(blocks, choose(blocks, "one"), Uncertainty(draws=100)).fits.to_dicts()
    assert (fit["method_asked"], fit["method_used"]) == ("one", "constant_rate")
    assert fit["fallback_reason"] == "one could not be fitted because no. two could not be fitted because no."
    assert (fit["first_year"], fit["last_year"], fit["years_fitted"]) == (1991, 2010, 19)
    assert fit["cases"] == np.nansum(blocks[0].series[0].counts[:21])


def test_series_borrow_only_from_their_like_in_other_regions(register):
    class Sharing(Options):
        borrow: bool = True

    def forecast(history, options):
        from_others = [None] * len(history.counts) if history.borrowed is None else history.borrowed[:, 0]
        pairs = zip(constant(history), from_others, strict=True)
        return [replace(one, fit=replace(one.fit, deviance=pooled)) for one, pooled in pairs]

    borrowing = Borrowing(
        enabled=lambda options: options.borrow,
        signal=lambda history, _: history.counts.sum(axis=(1, 2))[:, None],
        pool=lambda cases: cases.sum(axis=0) - cases,
    )
    register("sharing", forecast, options=Sharing, borrowing=borrowing)
    blocks = [
        make_block([make_series(seed=seed), make_series(f"only in {region}")], region)
        for seed, region in enumerate("ABCD")
    ]
    choices = choose(blocks[:3], "sharing") + choose(blocks[3:], "sharing", borrow=False)
    borrowed = pool([signals(blocks[2:], choices[2:]), signals(blocks[:2], choices[:2])])
    fits = project_blocks(blocks, choices, Uncertainty(draws=100), borrowed).fits
    a, b, c, _ = fits.filter(site="lung")["cases"]
    assert fits["deviance"].to_list() == [b + c, None, a + c, None, a + b, None, None, None]
