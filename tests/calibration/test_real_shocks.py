"""Scotland's pandemic, and Korea's fall in thyroid cancer."""

from dataclasses import replace

import numpy as np
import polars as pl
import pytest

from calibration.alarms import flagged
from calibration.registries import make_block, read_ci5plus2024
from cancercast_models.block import Output, Uncertainty
from cancercast_models.runner import hold_out, project_blocks
from support.blocks import choose
from support.shared_data import shared_path

SITES = ("C50", "C18-C20", "C33-C34", "C43", "C61")


def projected(block, year):
    outputs = tuple(Output(one.site, one.sex, (at,)) for at, one in enumerate(block.series))
    block = replace(block, outputs=outputs)
    rows = project_blocks([block], choose([block], "auto"), Uncertainty(draws=200)).summaries
    return dict(
        rows.filter(span="year", age_band="all", year_start=year).group_by("site").agg(pl.sum("count")).rows()
    )


@pytest.fixture(scope="module")
def scotland():
    table = pl.read_csv(
        shared_path("data/publishers/scotland/opendata_inc9721_scotland.csv.gz"), infer_schema=False
    )
    ages = [name.removeprefix("IncidencesAge") for name in table.columns[6:25]]
    counts, people = {}, {}
    for row in table.filter(pl.col("Sex") != "All").iter_rows(named=True):
        site, sex, year = row["CancerSiteICD10Code"], row["Sex"].lower().removesuffix("s"), int(row["Year"])
        cases = np.array([float(row[f"IncidencesAge{age}"]) for age in ages])
        if site in SITES:
            counts.setdefault((site, sex), {})[year] = np.append(cases[:17], cases[17:].sum())
        elif site == "C00-C97, excluding C44":
            sizes = 1e5 * cases / [float(row[f"IncidenceRateAge{age}"]) for age in ages]
            people.setdefault(sex, {})[year] = np.append(sizes[:17], sizes[17:].sum())
    for by_year in people.values():
        by_year |= dict.fromkeys(range(2022, 2043), by_year[2021])
    counts["C50", "female"][2042] = np.full(18, np.nan)
    return make_block("Scotland", "incidence", counts, people)


def fitted_where(block, wanted):
    return replace(block, series=tuple(replace(one, fitted=one.fitted & wanted) for one in block.series))


def test_scotland_in_2042_hardly_depends_on_where_the_pandemic_cuts_the_data(scotland):
    years = scotland.years
    results = [
        projected(fitted_where(scotland, cut), 2042)
        for cut in (years < 2020, years < 2021, years < 2022, years != 2020)
    ]
    for site in SITES:
        figures = [result[site] for result in results]
        assert max(figures) / min(figures) < 1.12, site


def test_the_setting_turns_that_off(scotland):
    to_2020 = fitted_where(scotland, scotland.years < 2021)
    assert projected(replace(to_2020, pandemic=False), 2042)["C33-C34"] != projected(to_2020, 2042)["C33-C34"]


def test_two_years_of_a_real_fall_are_followed():
    (korea,) = (one for one in read_ci5plus2024(shared_path("data/ci5plus2024")) if one.region == "41000099")
    thyroid = tuple(one for one in korea.series if one.site == "25")
    to_2015 = hold_out(replace(korea, series=thyroid, outputs=(Output("25", "male", (0,)),)), 2015, 2017)
    assert projected(to_2015, 2017)["25"] / sum(one.counts[-1].sum() for one in thyroid) < 1.25


@pytest.mark.slow
def test_fewer_than_one_real_series_in_ten_needs_a_decision():
    shares = flagged(shared_path("data/ci5plus2024"), ["auto"], every=6)["auto"]
    assert shares.filter(severity="note").height
    assert shares.filter(severity="decide", concern="any")["percent"].sum() < 10
