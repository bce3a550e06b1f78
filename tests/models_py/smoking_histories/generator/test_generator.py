import pickle
from dataclasses import replace

import numpy as np
import polars as pl
import pytest

from cancercast_models.smoking_histories.carcinogenesis.tsce import hazard_table
from cancercast_models.smoking_histories.generator import AGES, DOSES, Change, Smoking
from cancercast_models.smoking_histories.generator.exact import exact_tally, mean_histories
from cancercast_models.smoking_histories.generator.filling import Given, rates_from
from cancercast_models.smoking_histories.generator.rates import NEVER
from cancercast_models.smoking_histories.generator.simulation import simulate, simulated_tally
from support.shared_data import shared_path
from support.smoking_histories import smoking_rates

RATES = smoking_rates(1940, 1942)


def every_history(rates, age):
    """(chance of being alive with it, start, quit, band) for the first cohort, multiplied out one by one."""
    begin, stop, death = rates.initiation[0], rates.cessation[0], rates.death[0]
    for start in range(age + 1):
        for quit in [*range(start, age + 1), NEVER]:
            for band, dose in enumerate(DOSES):
                chance = np.prod(1 - begin[:start]) * begin[start] * rates.band_shares[0, band]
                chance *= (
                    np.prod(1 - stop[start : age + 1])
                    if quit == NEVER
                    else np.prod(1 - stop[start:quit]) * stop[quit]
                )
                since = np.maximum(AGES - quit, 0)
                kept = np.minimum(1, np.exp((-0.1711 + 0.00102 * dose + 0.00171 * quit) * since**1.08))
                dying = death[:, 0] + (start <= AGES) * kept * (death[:, band + 1] - death[:, 0])
                yield chance * np.prod(1 - dying[:age]), start, quit, band


def test_the_exact_sum_equals_every_history_multiplied_out():
    age, risks = 55, hazard_table("male")
    chance, start, quit, band = map(np.array, zip(*every_history(RATES, age), strict=True))
    tally, means = exact_tally(RATES, risks), mean_histories(RATES)
    for status, whose in ((1, quit == NEVER), (2, quit != NEVER)):
        assert tally.alive[status, 0, age] == pytest.approx(chance[whose].sum())
        assert tally.risk[status, 0, age] == pytest.approx(
            (chance * risks[band, start, quit, age])[whose].sum()
        )
        for found, values in ((means.start_age, start), (means.quit_age, quit), (means.dose, DOSES[band])):
            assert found[status - 1, 0, age] == pytest.approx(
                np.average(values[whose], weights=chance[whose])
            )


def test_simulated_people_agree_with_the_exact_sum():
    risks = hazard_table("female")
    exact, simulated = exact_tally(RATES, risks), simulated_tally(RATES, 40_000, 1, risks)
    assert simulated.alive == pytest.approx(exact.alive, abs=0.002)
    assert simulated.rate[:, :, 45:80] == pytest.approx(exact.rate[:, :, 45:80], rel=0.04)


def test_a_cohort_depends_only_on_the_seed_and_its_birth_year():
    together = simulated_tally(RATES, 500, 3).alive[:, 1]
    assert (simulated_tally(RATES.born(1941, 1941), 500, 3).alive[:, 0] == together).all()
    assert (simulated_tally(RATES, 500, 4).alive[:, 1] != together).any()


def test_a_scenario_acts_on_the_same_people():
    before = next(simulate(RATES, 2000, 0))
    after = next(simulate(Smoking("male", RATES, cessation=(Change(2, from_year=1980),)).rates(), 2000, 0))
    assert (after.start == before.start).all()
    assert (after.quit <= before.quit).all()
    assert (after.quit[after.quit != before.quit] >= 40).all()
    assert after.death.mean() > before.death.mean()


def test_changes_multiply_within_their_cohorts_and_years_and_stop_at_certainty():
    changes = (Change(2, born_after=1940), Change(100, born_after=1941, from_year=1992))
    changed = Smoking("male", RATES, cessation=changes).rates().cessation
    assert changed[:, 49] / RATES.cessation[:, 49] == pytest.approx([1, 2, 2])
    assert changed[2, 50] == 1


@pytest.mark.parametrize("factor", [0, 100])
def test_nobody_or_everybody_starting_suits_both_generators(factor):
    rates = Smoking(
        "male", RATES, (Change(factor, born_after=1900),), (Change(factor, born_after=1900),)
    ).rates()
    exact, simulated = exact_tally(rates), simulated_tally(rates, 2000, 0)
    assert exact.prevalence[0, :, 40] == pytest.approx(float(factor == 0))
    assert simulated.alive == pytest.approx(exact.alive, abs=0.01)


def test_rates_are_equal_by_content_and_pickle_alike():
    fresh = smoking_rates(1940, 1942)
    before = pickle.dumps(fresh)
    assert fresh == RATES != replace(RATES, cessation=RATES.cessation / 2)
    assert pickle.dumps(fresh) == before


def given(*rows):
    return Given(*map(np.array, zip(*rows, strict=True)))


def test_tables_are_filled_between_and_beyond_the_cohorts_listed():
    listed = given((1950, 20, 0.1), (1950, 21, 0.3), (1960, 20, 0.2))
    tables = {
        ("initiation", 0): listed,
        ("cessation", 0): listed,
        ("cigarettes_per_day", 0): given((1950, 20, 14.0)),
    }
    rates = rates_from(tables, np.arange(1940, 1971))
    assert rates.initiation[[0, 15, 30], 19:23] == pytest.approx(
        np.array([[0, 0.1, 0.3, 0], [0, 0.15, 0.3, 0], [0, 0.2, 0.3, 0]])
    )
    assert rates.cessation[0, [19, 99]] == pytest.approx([0, 0.3])
    assert rates.band_shares[0] == pytest.approx([0, 0.6, 0.4, 0, 0, 0])
    assert not rates.death.any()


@pytest.mark.parametrize("gender", [0, 1])
def test_prevalence_matches_cisnets_generator_given_its_rates(gender):
    """Its mortality tables are of another vintage, which shows at old ages in the early cohorts. It counts
    those who quit in a year as neither current nor former smokers, so they are added to the former here.
    """
    reference = pl.read_csv(shared_path("reference/shg_prevalence.csv.gz")).filter(gender=gender)
    cohorts = np.arange(1910, 2061)
    tables = {
        (name, 0): Given(*(reference[column].to_numpy() for column in ("cohort", "age", f"{name}_rate")))
        for name in ("initiation", "cessation")
    }
    for file, born, quantity, columns in (
        ("cpd", "START_YOB", "share", {band: f"CAT{band}" for band in range(1, 7)}),
        ("acm", "YOB", "death", {0: "NS"} | {band: f"CS_CAT{band}" for band in range(1, 7)}),
    ):
        rows = pl.read_csv(
            shared_path(f"data/usa/smoking_history/{file}.csv.gz"), infer_schema_length=None
        ).filter(SEX=gender)
        for band, column in columns.items():
            tables[quantity, band] = Given(*(rows[name].to_numpy() for name in (born, "AGE", column)))
    rates = rates_from(tables, cohorts)
    quitting = pl.col("smoking_prevalence") * pl.col("cessation_rate") / (1 - pl.col("cessation_rate"))
    reference = reference.filter(pl.col("age") < 85).with_columns(pl.col("former_prevalence") + quitting)
    age = reference["age"].to_numpy()
    for tally, slack in ((exact_tally(rates), 0), (simulated_tally(rates, 10_000, 0), 0.01)):
        ours = tally.prevalence[1:, reference["cohort"].to_numpy() - 1910, age]
        gaps = np.abs(ours - reference.select("smoking_prevalence", "former_prevalence").to_numpy().T)
        assert gaps.mean() < 0.003
        assert gaps[:, age < 40].max() < 0.008 + slack
        assert gaps.max() < 0.04 + slack
