import numpy as np
import pytest
import statsmodels.api as sm
from hypothesis import given
from hypothesis import strategies as st

from cancercast_models.survivors.survival import ALL_AGES, AgeCells, Rules, fit_surface
from support.survivors import published

YEARS = np.arange(1990, 2040)
ALL = (ALL_AGES, 199)


def fitted(cells, by_follow_up=False, **rules):
    table = published(cells, by_follow_up)
    ages = AgeCells.cut_at(table.age_from, table.age_to + 1)
    cases = np.tile(200 * np.exp(-(((ages.mid - 68) / 14) ** 2)), (len(YEARS), 1))
    return fit_surface(table, ages, YEARS, cases, 30, Rules(0.015, **rules))


def hazards(surface, year, improves_to=0):
    return surface.hazards(np.array([year]), improves_to)[0]


def survival(surface, year, age, improves_to=0):
    return np.exp(-hazards(surface, year, improves_to)[surface.cells.of_age[age]].cumsum())


def overall(surface, year):
    return np.average(np.exp(-hazards(surface, year).cumsum(axis=1)), axis=0, weights=surface.cases)


def curve(period, ages, hazard, years=range(1, 6)):
    return [(period, *ages, year, np.exp(-hazard * year)) for year in years]


def test_a_full_table_is_reproduced():
    levels = {(2007, 50): 0.2, (2007, 70): 0.5, (2017, 50): 0.1, (2017, 70): 0.4}
    surface = fitted([cell for (year, age), h in levels.items() for cell in curve(year, (age, age + 19), h)])
    for (year, age), hazard in levels.items():
        assert survival(surface, year, age + 7)[:5] == pytest.approx(np.exp(-hazard * np.arange(1, 6)))
    assert survival(surface, 2012, 55)[0] == pytest.approx(np.exp(-0.15))
    assert survival(surface, 1990, 55)[0] == pytest.approx(np.exp(-0.2))


@pytest.mark.parametrize("multiple", [1, 1.5])
def test_a_period_of_all_ages_scales_each_age_and_allows_for_its_own_patients(multiple):
    by_age = [*curve(2017, (0, 69), 0.1), *curve(2017, (70, 199), 0.3)]
    ages = AgeCells.cut_at()
    young = np.where(YEARS < 2010, 0.8, 0.4)[:, None]
    cases = 100 * np.where(ages.mid < 70, young / 14, (1 - young) / 6)
    together = [
        (period, *ALL, year, share * np.exp(-0.1 * times * year) + (1 - share) * np.exp(-0.3 * times * year))
        for period, share, times in ((2002, 0.8, multiple), (2017, 0.4, 1))
        for year in range(1, 6)
    ]
    surface = fit_surface(published([*by_age, *together]), ages, YEARS, cases, 30, Rules(0.015))
    assert survival(surface, 2002, 62)[4] == pytest.approx(np.exp(-0.5 * multiple))
    assert surface.trend.slope == pytest.approx(-np.log(multiple) / 15, abs=1e-6)


def test_later_years_have_the_published_conditional_survival_of_all_ages():
    later = [(2017, *ALL, year, np.exp(-1 - 0.12 * (year - 5))) for year in range(6, 11)]
    by_age = [*curve(2017, (0, 69), 0.15), *curve(2017, (70, 199), 0.3)]
    alive = overall(fitted([*by_age, *curve(2017, ALL, 0.2), *later]), 2017)
    assert alive[5:10] / alive[4:9] == pytest.approx(np.exp(-0.12))


def test_with_no_ages_the_total_is_kept_and_the_old_do_worse():
    surface = fitted(curve(2017, ALL, 0.1))
    assert overall(surface, 2017)[:5] == pytest.approx(np.exp(-0.1 * np.arange(1, 6)))
    assert survival(surface, 2017, 85)[4] < 0.7 * survival(surface, 2017, 45)[4]


def test_a_suppressed_group_takes_its_neighbours_excess_and_its_own_other_causes():
    surface = fitted([*curve(2017, (70, 74), 0.1), *curve(2017, (75, 79), 0.2), (2017, 80, 84, 1, np.nan)])
    older, donor = (0.015 * np.exp(0.11 * (age - 70)) for age in (83, 78))
    row = int(np.flatnonzero(~surface.published.is_known)[0])
    assert surface.survival_of(row) == pytest.approx(np.exp(-(0.2 - donor + older)))


def test_missing_years_follow_the_shape_of_all_ages():
    shape = [(2017, *ALL, year, np.exp(-total)) for year, total in ((1, 0.3), (2, 0.4), (5, 0.5))]
    surface = fitted([*shape, (2017, 60, 64, 5, np.exp(-1))])
    assert survival(surface, 2017, 60)[:2] == pytest.approx(np.exp([-0.6, -0.8]))


@pytest.mark.parametrize("kept", [1, 0.8])
def test_relative_survival_gives_other_causes_and_so_the_long_run(kept):
    def other(age, years):
        return 0.02 * np.exp(0.1 * (age + 2.5 - 70)) * np.expm1(0.1 * years) / 0.1

    cells = [
        (2017, age, age + 4, year, np.exp(-0.03 * year - other(age, year)), np.exp(-0.03 * year))
        for age in range(50, 85, 5)
        for year in range(1, 6)
    ]
    surface = fitted(cells, late_excess=kept)
    assert not surface.background.is_assumed
    assert (surface.background.at_70, surface.background.slope) == pytest.approx((0.02, 0.1), rel=0.02)
    excess = 0.03 * (5 + (kept ** np.arange(1, 21)).sum())
    assert survival(surface, 2017, 52)[24] == pytest.approx(np.exp(-excess - other(50, 25)), rel=0.015)


def test_the_trend_is_weighted_least_squares_and_stops_at_the_plateau():
    levels = {1997: 0.33, 2002: 0.25, 2007: 0.26, 2012: 0.2, 2017: 0.19}
    surface = fitted([cell for year, h in levels.items() for cell in curve(year, (0, 99), h)], trend_years=20)
    years, total = np.array(list(levels))[1:], 5 * np.array(list(levels.values()))[1:]
    variance = np.expm1(total) / (5 * surface.cases.sum()) / total**2
    oracle = sm.WLS(np.log(total), sm.add_constant(years), 1 / variance).fit()
    assert (surface.trend.slope, surface.trend.error) == pytest.approx((oracle.params[1], oracle.bse[1]))
    now, soon, later = (-np.log(survival(surface, year, 60, 2028)[4]) for year in (2017, 2023, 2039))
    assert (soon / now, later / now) == pytest.approx(np.exp(oracle.params[1] * np.array([6, 11])))
    assert survival(surface, 2039, 60) == pytest.approx(survival(surface, 2017, 60))


def test_worsening_is_not_carried_on_and_improvement_stops_at_other_causes():
    worse = fitted([*curve(2012, ALL, 0.1), *curve(2017, ALL, 0.2)])
    assert hazards(worse, 2030, 2030) == pytest.approx(hazards(worse, 2017))
    better = fitted([*curve(2012, ALL, 0.9), *curve(2017, ALL, 0.1)])
    assert hazards(better, 2039, 2039) == pytest.approx(better.other_causes, abs=1e-3)


def test_the_period_method_applies_a_periods_hazard_to_the_years_lived_in_it():
    surface = fitted([*curve(2007, (0, 99), 0.3), *curve(2017, (0, 99), 0.1)], by_follow_up=True)
    assert hazards(surface, 2007)[10, :3] == pytest.approx([0.29, 0.27, 0.25])


@given(
    st.dictionaries(
        st.tuples(
            st.sampled_from([2002, 2012, 2017]), st.sampled_from([ALL, (0, 0), (15, 44), (60, 64), (85, 199)])
        ),
        st.dictionaries(st.integers(1, 12), st.sampled_from([0, 0.01, 0.4, 0.9, 0.999, 1]), min_size=1),
        min_size=1,
    ),
    st.booleans(),
)
def test_any_table_gives_finite_hazards_that_are_not_negative(curves, by_follow_up):
    cells = [
        (period, *ages, year, value)
        for (period, ages), points in curves.items()
        for year, value in zip(sorted(points), sorted(points.values(), reverse=True), strict=True)
    ]
    surface = fitted(cells, by_follow_up)
    found = surface.hazards(YEARS, 2030)
    assert np.isfinite(found).all()
    assert (found >= 0).all()
    assert all(np.isfinite(loading).all() for _, loading in surface.time_factors(YEARS, 2030))
