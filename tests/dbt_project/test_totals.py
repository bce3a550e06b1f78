"""Totals and subtotals that have no codes are known by their names or their numbers."""

import duckdb
import numpy as np
import polars as pl
import pytest

from cancercast.store.workspaces.in_memory import _macros
from support.projects import AGES, SEXES, built, cases, count_rows, harmonised, population_rows
from support.shared_data import shared_path

YEARS = range(2008, 2020)
QUICK = '[analyses.plan]\nmethods = ["constant_rate"]\ndraws = 200\n'
PEOPLE = {"people.csv": population_rows()}


def drawn(levels):
    random = np.random.default_rng(7)
    means = np.concatenate([cases(year, sex, level=1) for sex in SEXES for year in YEARS])
    return {site: random.poisson(means * level) for site, level in levels.items()}


def rows(sites, measure="incidence", codes=None):
    return [
        row | {"count": int(count), "icd10": (codes or {}).get(site, "")}
        for site, counts in sites.items()
        for row, count in zip(count_rows(site, years=YEARS, measure=measure), counts, strict=True)
    ]


def sums_found(warehouse, measure):
    return warehouse.lookup(
        """select site_label, len(parts) from staging.int_summed_sites
        inner join staging.int_source_labels using (measure, source_site_id) where measure = ?""",
        measure,
    )


@pytest.mark.parametrize(
    ("name", "is_total"),
    [
        *(
            (name, True)
            for name in (
                "Grand Total",
                "Overall",
                "All invasive cancers",
                "All sites but skin",
                "TOTAL (all sites)",
                "Any cancer",
                "All malignant neoplasms (excl. non-melanoma skin cancer)",
                "All cancers, C44 excluded",
                "All cancers incl. NMSC",
            )
        ),
        *(
            (name, False)
            for name in (
                "All other sites",
                "All leukaemias",
                "All but lung",
                "All skin cancers",
                "Total breast",
                "All causes",
                "Gallbladder",
                "Other and unspecified sites",
                "All in situ tumours",
                "Skin",
            )
        ),
    ],
)
def test_a_name_says_all_cancers_only_if_it_names_no_site(name, is_total):
    assert duckdb.execute(f"select {_macros().module.names_a_total('$1')}", [name]).fetchone() == (is_total,)


LEAVES = drawn(
    {"Colon": 1e-3, "Skin": 2e-3, "Rectum": 5e-4, "Mouth": 2e-4}
    | {f"Kind {n}": 1e-4 * n for n in range(1, 6)}
)
NAMED = {"Grand Total": sum(LEAVES.values()), "All sites but skin": sum(LEAVES.values()) - LEAVES["Skin"]}
SUBTOTALS = {
    "Gut": LEAVES["Colon"] + LEAVES["Rectum"],
    "Kinds": sum(counts for site, counts in LEAVES.items() if site.startswith("Kind")),
}
UNLISTED = drawn({"": 1, "unlisted": 7e-4})["unlisted"]


@pytest.fixture(scope="module")
def own_groups():
    deaths = LEAVES | {"Pob un": sum(LEAVES.values()) + UNLISTED}
    return built({"counts.csv": rows(NAMED | LEAVES | SUBTOTALS) + rows(deaths, "mortality")} | PEOPLE, QUICK)


@pytest.mark.parametrize("measure", ["incidence", "mortality"])
def test_totals_are_not_ranked_and_no_case_is_counted_twice(own_groups, measure):
    assert set(own_groups.column("select site from marts.ranks where measure = ?", measure)) == set(LEAVES)
    assert own_groups.value("select sum(count) from marts.fact_observed where measure = ?", measure) == sum(
        counts.sum() for counts in LEAVES.values()
    )


def test_totals_are_marked_and_those_found_by_their_numbers_are_said(own_groups):
    assert own_groups.lookup("select site, is_all_cancers from marts.dim_sites where is_total") == (
        dict.fromkeys([*NAMED, "Pob un"], True) | dict.fromkeys(SUBTOTALS, False)
    )
    assert "counts of Gut hold those of Colon; Rectum," in own_groups.warnings("total_by_numbers")


def test_under_a_scheme_of_codes_a_total_without_them_is_all_cancers():
    codes = dict(
        zip(LEAVES, ["C18", "C43", "C19-20", "C15", "C16", "C22", "C25", "C33-34", "C67"], strict=True)
    )
    total = sum(LEAVES.values()) + UNLISTED
    counts = rows(LEAVES | {"All sites but skin": total}, codes=codes) + rows(
        LEAVES | {"Pob un": total}, "mortality", codes
    )
    warehouse = harmonised({"counts.csv": counts} | PEOPLE)
    assert warehouse.lookup(
        "select measure, site, sum(count) from core.counts where site in ('all_cancers', 'other') group by all"
    ) == {
        (measure, site): counts.sum()
        for measure in ("incidence", "mortality")
        for site, counts in (("all_cancers", total), ("other", UNLISTED))
    }
    assert warehouse.warnings("site_without_codes") == ""


def test_a_total_of_few_sites_is_told_from_a_site_as_large_as_they_are_together():
    sites = drawn({"One": 1e-3, "Two": 5e-4, "Rest": 8e-4, "Large": 1.5e-3, "Larger": 4e-3, "ALL": 1e-4})
    few = {site: sites[site] for site in ("One", "Two")}
    counts = rows(few | {"Whole": sum(few.values()) + sites["Rest"]})
    counts += rows(few | {site: sites[site] for site in ("Large", "Larger", "ALL")}, "mortality")
    warehouse = harmonised({"counts.csv": counts} | PEOPLE)
    assert sums_found(warehouse, "incidence") == {"Whole": 2}
    assert sums_found(warehouse, "mortality") == {}
    assert warehouse.column("select site from core.sites where site_role != 'site'") == []


@pytest.mark.slow
def test_a_real_total_is_found_without_its_name_and_no_real_site_is_taken_for_one():
    real = pl.read_csv(shared_path("data/ci5plus2024/data.csv.gz")).filter(
        pl.col("age") <= 18, id_code=3600599
    )
    real = real.select(
        "year",
        "sex",
        "cancer_code",
        site=pl.format("code {}", "cancer_code"),
        count="cases",
        population="py",
        age_group=pl.col("age").replace_strict(dict(enumerate(AGES, 1))),
    )
    counts = pl.concat(
        [
            real.with_columns(measure=pl.lit("incidence")),
            real.filter(pl.col("cancer_code").is_in([3, 4, 9, 11])).with_columns(measure=pl.lit("mortality")),
        ]
    )
    people = real.select("sex", "year", "age_group", "population").unique()
    warehouse = harmonised(
        {"counts.csv": counts.drop("population", "cancer_code").to_dicts(), "people.csv": people.to_dicts()}
    )
    assert sums_found(warehouse, "incidence") == {"code 1": 28}
    assert sums_found(warehouse, "mortality") == {}
