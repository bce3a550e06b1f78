"""Counts are hidden as publishers hide them, and what is imputed is held against the counts that were hidden."""

import numpy as np
import polars as pl
import pytest

from support.projects import AGES, MIDPOINTS, SEXES, count_rows, harmonised, people, population_rows
from support.shared_data import shared_path

CURVES = {
    "of old age": 1e-4 * (MIDPOINTS / 70) ** 5,
    "of youth": 1e-4 * np.exp(-(((MIDPOINTS - 32) / 13) ** 2)),
}
# The mark, the lowest count that is printed, and whether zeros are printed, left out or hidden.
MARKS = {
    "five": ("<5", 5, "hidden"),
    "ten": ("Suppressed", 10, "hidden"),
    "zeros printed": ("Suppressed", 10, "printed"),
    "zeros left out": ("<10", 10, "left out"),
}


def drawn(curve):
    random = np.random.default_rng(4)
    counts = [
        random.poisson(people(year, sex) * CURVES[curve]) for sex in SEXES for year in range(2005, 2020)
    ]
    return [
        row | {"count": int(count)} for row, count in zip(count_rows(), np.concatenate(counts), strict=True)
    ]


def hidden(rows, mark, bound, zeros):
    lowest = int(zeros != "hidden")
    return [
        row | {"count": mark} if lowest <= row["count"] < bound else row
        for row in rows
        if row["count"] or zeros != "left out"
    ]


def hidden_file(name, curve):
    return hidden([row | {"site": f"{name} {curve}"} for row in drawn(curve)], *MARKS[name])


@pytest.fixture(scope="module")
def warehouse():
    files = {f"{name} {curve}.csv": hidden_file(name, curve) for name in MARKS for curve in CURVES}
    stray = [row | {"site": "stray zero"} for row in hidden_file("five", "of old age")]
    stray[0] |= {"count": 0}
    large = hidden(count_rows("large"), "*", 10, "hidden")
    large[14] |= {"count": "*"}
    return harmonised(files | {"stray.csv": stray, "large.csv": large, "people.csv": population_rows()})


def cases_of(warehouse, site, below_age=200):
    return warehouse.value(
        "select sum(count) from core.counts where site = ? and age_from < ?", site, below_age
    )


# The few counts of 10 or more at the top of a narrow peak do not tell how wide it is.
@pytest.mark.parametrize(
    ("name", "curve"),
    [(name, curve) for name in MARKS for curve in CURVES if (name, curve) != ("ten", "of youth")],
)
def test_a_rare_cancer_keeps_its_size(warehouse, name, curve):
    truth = sum(row["count"] for row in drawn(curve))
    assert cases_of(warehouse, f"{name} {curve}") == pytest.approx(
        truth, rel=0.06 if curve == "of old age" else 0.12
    )


@pytest.mark.parametrize("site", [*(f"{name} of old age" for name in MARKS), "stray zero"])
def test_no_cases_are_invented_in_children(warehouse, site):
    assert cases_of(warehouse, site, below_age=15) < 0.005 * cases_of(warehouse, site)


def test_a_large_count_that_is_hidden_to_protect_small_ones_stays_large(warehouse):
    found = warehouse.value(
        "select count from core.counts where (site, sex, year, age_from) = ('large', 'male', 2005, 70)"
    )
    assert found == pytest.approx(count_rows()[14]["count"], rel=0.15)


@pytest.mark.slow
@pytest.mark.parametrize("name", ["five", "ten"])
def test_real_series_keep_their_size_and_their_children(name):
    wide = pl.read_csv(shared_path("data/ci5plus2024/data.csv.gz"))
    real = wide.filter(
        pl.col("year") >= 2003, pl.col("age") <= 18, pl.col("cancer_code") > 1, id_code=3600599
    ).select(
        "year",
        site=pl.format("site {}", "cancer_code"),
        measure=pl.lit("incidence"),
        sex=pl.col("sex").replace_strict({1: "male", 2: "female"}),
        age_group=pl.col("age").replace_strict(dict(enumerate(AGES, 1))),
        count="cases",
        population="py",
    )
    mark, bound, zeros = MARKS[name]
    warehouse = harmonised(
        {
            "counts.csv": hidden(real.drop("population").to_dicts(), mark, bound, zeros),
            "people.csv": real.select("sex", "year", "age_group", "population").unique().to_dicts(),
        }
    )
    found = warehouse.lookup("select site, sex, sum(count) from core.counts group by all")
    partly_shown = real.group_by("site", "sex").agg(pl.sum("count"), shown=(pl.col("count") >= bound).sum())
    ratios = [found[site, sex] / count for site, sex, count, shown in partly_shown.rows() if shown >= 5]
    assert len(ratios) > 10
    assert np.median(ratios) == pytest.approx(1, abs=0.05)
    assert np.mean(np.abs(np.log(ratios)) < np.log(1.25)) >= 0.9
    children = warehouse.value("select sum(count) from core.counts where age_from < 15")
    assert children < 2 * real.filter(pl.col("age_group").is_in(AGES[:3]))["count"].sum()
