"""The marts against the same figures worked out in numpy and scipy, on counts with a known drift."""

from itertools import permutations

import numpy as np
import pytest
from scipy import stats

from support.projects import SEGI, SEXES, built, cases, count_rows, people, population_rows

SETTINGS = """
[schemes.two.sites]
lung = "C33-34"
prostate = { icd10 = "C61", sex = "male" }

[analyses.plan]
scheme = "two"
methods = ["flat"]
models.flat = { method = "constant_rate", years = 1 }
period_start = 2018
age_bands = ["0-59", "60+"]
backtest = { hold_out = [5, 7, 40], methods = ["flat", "log_linear"] }

[analyses.own_standard]
sites = ["lung"]
methods = ["constant_rate"]
standard = 2010
ages = "30-84"
observed_to = 2015
describe_trends = false
"""
LEVELS = {"lung": 2e-3, "prostate": 3e-3, "all": 1e-2}
LUNG = "analysis = 'plan' and site = 'lung'"
LUNG_MEN = f"{LUNG} and sex = 'male'"
WHOLE = "age_band = 'all' and period_years"


def observed(year, site="lung", sexes=("male",)):
    return sum(cases(year, sex, LEVELS[site]) for sex in sexes)


def flat(year, site="lung", sexes=("male",)):
    """Observed to 2019, and at 2019's rates after."""
    last = min(year, 2019)
    return sum(cases(last, sex, LEVELS[site]) / people(last, sex) * people(year, sex) for sex in sexes)


def asr(counts, population, weights=SEGI):
    return 1e5 * weights @ (counts / population) / weights.sum()


def over(years, function, *arguments):
    return sum(function(year, *arguments) for year in years)


@pytest.fixture(scope="module")
def warehouse():
    counts = [
        *count_rows("Lung", icd10="C33-34"),
        *count_rows("Prostate", sexes=["male"], level=LEVELS["prostate"], icd10="C61"),
        *count_rows("All", level=LEVELS["all"], icd10="C00-97"),
    ]
    their_total = {"measure": "incidence", "site": "Tracheal, bronchus, and lung cancer", "sex": "Both"}
    return built(
        {
            "counts.csv": counts,
            "people.csv": population_rows(),
            "by_age.csv": count_rows("Lung", years=[2025], data_type="projection"),
            "totals.csv": [
                their_total | {"year": 2030, "age_group": "All ages", "count": 5000, "data_type": "forecast"}
            ],
        },
        SETTINGS,
    )


def test_observed_rates_and_their_exact_and_gamma_limits(warehouse):
    counts, population = observed(2010), people(2010)
    weights = 1e5 * SEGI / population
    rate, variance, most = weights @ counts, weights**2 @ counts, weights.max()
    wanted = (
        counts.sum(),
        stats.gamma.ppf(0.025, counts.sum()),
        stats.gamma.ppf(0.975, counts.sum() + 1),
        1e5 * counts.sum() / population.sum(),
        rate,
        stats.gamma.ppf(0.025, rate**2 / variance, scale=variance / rate),
        stats.gamma.ppf(
            0.975, (rate + most) ** 2 / (variance + most**2), scale=(variance + most**2) / (rate + most)
        ),
    )
    assert warehouse.rows(
        f"""select count, count_lower, count_upper, crude_rate, asr, asr_lower, asr_upper from marts.observed
        where {LUNG_MEN} and {WHOLE} = 1 and year_start = 2010"""
    ) == [pytest.approx(wanted, rel=1e-5)]


def test_a_one_sex_site_has_persons_rows_over_both_sexes_population(warehouse):
    counts, population = observed(2010, "prostate"), people(2010) + people(2010, "female")
    assert warehouse.rows(
        f"""select count, population, asr from marts.observed
        where site = 'prostate' and sex = 'persons' and {WHOLE} = 1 and year_start = 2010"""
    ) == [pytest.approx((counts.sum(), population.sum(), asr(counts, population)))]


def test_a_band_of_ages_has_its_own_share_of_the_standard(warehouse):
    assert warehouse.rows(
        f"""select age_from, age_to, asr from marts.observed
        where {LUNG_MEN} and age_band = '60+' and period_years = 1 and year_start = 2010"""
    ) == [(60, None, pytest.approx(asr(observed(2010)[12:], people(2010)[12:], SEGI[12:])))]


def test_a_year_of_the_regions_own_population_as_the_standard_of_chosen_ages(warehouse):
    standard = (people(2010) + people(2010, "female"))[6:17]
    assert warehouse.rows(
        f"""select age_from, age_to, standard, asr from marts.observed
        where analysis = 'own_standard' and sex = 'male' and {WHOLE} = 1 and year_start = 2019"""
    ) == [(30, 84, "2010", pytest.approx(asr(observed(2019)[6:17], people(2019)[6:17], standard)))]


def test_projection_starts_after_the_last_year_fitted(warehouse):
    assert warehouse.rows(
        """select analysis, min(year_start), max(year_end) from marts.projections
        where period_years = 1 group by all order by all"""
    ) == [("own_standard", 2016, 2040), ("plan", 2020, 2044)]


@pytest.mark.parametrize(("start", "covered", "seen"), [(2018, 5, 2), (2023, 5, 0), (2043, 2, 0)])
def test_a_five_year_row_sums_its_years_observed_ones_included(warehouse, start, covered, seen):
    years = range(start, start + covered)
    counts, population = over(years, flat), over(years, people)
    assert warehouse.rows(
        f"""select year_end, years_covered, years_observed, count, asr from marts.projections
        where {LUNG_MEN} and {WHOLE} = 5 and year_start = {start}"""
    ) == [pytest.approx((start + 4, covered, seen, counts.sum(), asr(counts, population)))]


def test_all_cancers_is_the_sum_of_its_parts_with_a_narrower_interval_than_theirs_added(warehouse):
    rows = f"analysis = 'plan' and sex = 'persons' and {WHOLE} = 1 and year_start = 2040"
    query = """select sum(count), sum(count_upper - count_lower) from marts.projections
        where {} and site {} 'all_cancers'"""
    ((whole, width),), ((parts, widths),) = (warehouse.rows(query.format(rows, sign)) for sign in ("=", "!="))
    assert whole == pytest.approx(parts) == flat(2040, "all", SEXES).sum()
    assert 0 < width < 0.95 * widths


@pytest.mark.parametrize(("table", "year"), [("observed_by_age", 2010), ("projections_by_age", 2040)])
def test_the_tables_by_age_hold_no_totals(warehouse, table, year):
    found = warehouse.value(f"select sum(count) from marts.{table} where analysis = 'plan' and year = {year}")
    assert found == pytest.approx(flat(year, "all", SEXES).sum())


def test_change_compares_yearly_means_with_the_last_whole_period(warehouse):
    base, end = range(2013, 2018), range(2043, 2045)
    rates = [asr(over(years, flat), over(years, people)) for years in (base, end)]
    assert warehouse.rows(
        f"""select base_year_start, count_change_percent, asr_change_percent from marts.change
        where {LUNG_MEN} and age_band = 'all' and year_start = 2043"""
    ) == [
        pytest.approx(
            (
                2013,
                100 * (over(end, flat).sum() / 2 / (over(base, flat).sum() / 5) - 1),
                100 * (rates[1] / rates[0] - 1),
            )
        )
    ]


def test_totals_shares_and_ranks(warehouse):
    years = range(2018, 2045)
    lung, everything = over(years, flat).sum(), over(years, flat, "all").sum()
    assert warehouse.rows(
        f"""select year_start, year_end, count, percent_of_all_cancers from marts.projection_totals
        where {LUNG_MEN} and age_band = 'all'"""
    ) == [pytest.approx((2018, 2044, lung, 100 * lung / everything))]
    assert warehouse.rows(
        """select site, base_rank, rank, round(base_percent_of_all_cancers), round(percent_of_all_cancers)
        from marts.ranks where analysis = 'plan' and sex = 'male' and age_band = 'all' and year_start = 2038
        order by site"""
    ) == [("lung", 2, 2, 20, 20), ("other", None, None, 50, 50), ("prostate", 1, 1, 30, 30)]


def test_the_split_of_change_is_the_mean_over_the_six_orders(warehouse):
    def factors(years):
        population = over(years, people)
        return [population.sum() / 5, population / population.sum(), over(years, flat) / population]

    def count(size, shares, rates):
        return size * shares @ rates

    before, after, parts = factors(range(2013, 2018)), factors(range(2038, 2043)), np.zeros(3)
    for order in permutations(range(3)):
        now = list(before)
        for factor in order:
            previous, now[factor] = count(*now), after[factor]
            parts[factor] += (count(*now) - previous) / 6
    assert warehouse.rows(
        f"""select from_growth, from_ageing, from_risk, change from marts.decomposition
        where {LUNG_MEN} and age_band = 'all' and year_start = 2038"""
    ) == [pytest.approx((*parts, parts.sum()))]


def test_cumulative_risk_needs_every_age_from_birth(warehouse):
    rates = observed(2010) / people(2010)
    assert warehouse.rows(
        """select analysis, percent_to_75, percent_to_85 from marts.cumulative_risk
        where site = 'lung' and sex = 'male' and period_years = 1 and year_start = 2010"""
    ) == [("plan", *(pytest.approx(100 * (1 - np.exp(-5 * rates[:groups].sum()))) for groups in (15, 17)))]


def test_trend_marts_find_the_true_drift(warehouse):
    drift = warehouse.value(
        f"select estimate from marts.apc_effects where {LUNG_MEN} and effect = 'net_drift'"
    )
    change = warehouse.value(
        f"select annual_percent_change from marts.joinpoints where {LUNG_MEN} and kind = 'average'"
    )
    assert (drift, change) == pytest.approx((1.005, 1.005), abs=0.1)
    assert warehouse.column("select distinct analysis from marts.joinpoints") == ["plan"]


def test_a_back_test_sees_nothing_after_its_origin(warehouse):
    forecast, truth = asr(observed(2014), people(2014)), asr(observed(2019), people(2019))
    ((horizon, found, percent, lower, upper, is_covered, score),) = warehouse.rows(
        f"""select horizon, asr, percent_error, asr_lower, asr_upper, is_covered, interval_score from marts.backtests
        where {LUNG_MEN} and method = 'flat' and origin = 2014 and period_years = 1 and year_start = 2019"""
    )
    assert (horizon, found, percent) == pytest.approx((5, forecast, 100 * (forecast / truth - 1)))
    assert is_covered == (lower <= truth <= upper)
    assert score == pytest.approx(upper - lower + 40 * max(lower - truth, truth - upper, 0))


def test_back_tests_roll_and_score_only_whole_periods_after_the_origin(warehouse):
    assert warehouse.rows(
        "select origin, period_years, min(year_start), max(year_end) from marts.backtests group by all order by all"
    ) == [(2012, 1, 2013, 2019), (2012, 5, 2013, 2017), (2014, 1, 2015, 2019)]
    assert "from 1979" in warehouse.warnings("no_backtest", "audit.findings")


def test_scores_put_the_true_model_ahead_of_the_baseline(warehouse):
    where = "from marts.backtest_scores where not is_sum and period_years = 1 and horizon = 5"
    ratio, bias = (
        warehouse.lookup(f"select method, {column} {where}")
        for column in ("error_over_baseline", "bias_percent")
    )
    assert ratio["log_linear"] < 0.3 < ratio["flat"] < ratio["constant_rate"] == 1
    assert bias["flat"] == pytest.approx(100 * (np.exp(-0.05) - 1), abs=0.3)


def test_others_projections_stand_beside_ours(warehouse):
    theirs, population = observed(2025, sexes=SEXES), people(2025) + people(2025, "female")
    assert warehouse.rows(
        f"""select source, year, their_count, their_asr, count from marts.comparisons
        where {LUNG} and sex = 'persons' order by year"""
    ) == [
        (
            "by_age.csv",
            2025,
            theirs.sum(),
            pytest.approx(asr(theirs, population)),
            pytest.approx(flat(2025, sexes=SEXES).sum()),
        ),
        ("totals.csv", 2030, 5000, None, pytest.approx(flat(2030, sexes=SEXES).sum())),
    ]
