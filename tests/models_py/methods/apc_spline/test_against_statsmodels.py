"""The whole method beside a plain rewrite of it, on scipy's splines and one statsmodels fit per candidate."""

from itertools import product

import numpy as np
import pytest
import statsmodels.api as sm
from scipy.interpolate import CubicSpline
from scipy.stats import chi2

from cancercast_models.methods.apc_spline import METHOD
from support.blocks import AGE_MID, make_history, make_series, true_rates

pytestmark = pytest.mark.filterwarnings("ignore:The .* link function does not respect the domain")


def spline(x, low, high, start, end, count, rows):
    """Cardinal natural splines at x, less their straight line over the rows between the boundaries."""
    if not count:
        return np.empty((len(x), 0))
    knots = np.array([low, *np.linspace(start, end, count + 2)[1:-1], high])
    curve = CubicSpline(knots, np.eye(count + 2)[:, 1:-1], bc_type="natural")

    def at(values):
        nearest = np.clip(values, low, high)
        return curve(nearest) + curve(nearest, 1) * (values - nearest)[:, None]

    inside = rows[(rows > low) & (rows < high)]
    slope, intercept = np.polyfit(inside, at(inside), 1)
    return at(x) - intercept - slope * x[:, None]


class Rewrite:
    def __init__(self, history, link="log", future_effects="damped", period_years=1):
        self.first_age = np.argmax(history.counts[0].sum(axis=0) >= 40)
        ages = AGE_MID[self.first_age :]
        self.counts, self.exposure = (
            table[0, :, self.first_age :].reshape(-1, period_years, len(ages)).sum(axis=1).ravel()
            for table in (history.counts, history.exposure)
        )
        periods = history.years.reshape(-1, period_years).mean(axis=1)
        future = np.arange(2020.0, 2045)
        self.link, self.held, self.last = link, future_effects == "held", periods[-1]
        self.past, self.future, self.ahead = (
            np.array(list(product(times, ages))).T
            for times in (periods, future, future.reshape(-1, period_years).mean(axis=1))
        )
        each_case = np.repeat(self.past[0] - self.past[1], self.counts.astype(int))
        self.q = np.percentile(each_case, [1, 5, 95, 99], method="inverted_cdf")

    def cohort(self, rows):
        born, late = rows[0] - rows[1], self.q[3]
        return np.array([c if c <= late else late + np.log(1 + c - late) for c in born])

    def design(self, rows, knots):
        period, age = rows
        ahead = period - self.last
        time = np.where(ahead <= 1, period, self.last + 0.92 * (1 - 0.92**ahead) / 0.08)
        curve_time, cohort = time, self.cohort(rows)
        if self.held:
            curve_time, cohort = np.minimum(time, self.last), np.minimum(cohort, self.cohort(self.past).max())
        q1, q5, q95, q99 = self.q
        ages, periods = (self.past[1].min(), self.past[1].max()), (self.past[0].min(), self.last)
        all_cohorts = self.cohort(np.hstack([self.past, self.ahead]))
        return np.column_stack(
            [
                np.ones(len(age)),
                age - 50,
                time - 2000,
                spline(age, *ages, *ages, knots[0], self.past[1]),
                spline(curve_time, *periods, *periods, knots[1], self.past[0]),
                spline(cohort, (q1 + 2 * q5) / 3, (2 * q95 + q99) / 3, q5, q95, knots[2], all_cohorts),
            ]
        )

    def fit(self, knots):
        link = sm.families.links.Log() if self.link == "log" else sm.families.links.Power(0.2)
        family = sm.families.Poisson(link, check_link=False)
        design = self.design(self.past, knots)
        return sm.GLM(self.counts / self.exposure, design, family, var_weights=self.exposure).fit(tol=1e-11)

    def bic(self, knots):
        return self.fit(knots).deviance + (3 + sum(knots)) * np.log(len(self.counts))

    def best(self, periods, cohorts):
        return min(product((4, 6, 8), periods, cohorts), key=self.bic)

    def assert_equals(self, forecast, knots):
        fit = self.fit(knots)
        prediction = fit.get_prediction(self.design(self.future, knots))
        np.testing.assert_allclose(
            forecast.rate[:, self.first_age :].ravel(), prediction.predicted, rtol=1e-4
        )
        log_error = np.linalg.norm(forecast.loadings[:, self.first_age :], axis=2).ravel()
        np.testing.assert_allclose(log_error, prediction.se / prediction.predicted, rtol=1e-3)
        assert forecast.fit.bic == pytest.approx(self.bic(knots))
        assert forecast.fit.degrees_of_freedom == fit.df_resid


@pytest.mark.parametrize(
    ("form", "options"),
    [
        ("apc", {}),
        ("ac", {}),
        ("ap", {}),
        ("apc", {"link": "power"}),
        ("apc", {"future_effects": "held"}),
        ("apc", {"period_years": 5}),
    ],
)
def test_knots_rates_and_errors(form, options):
    history = make_history([make_series(rates=true_rates(drift=0.01, period=0.1, cohort=0.3))])
    [forecast] = METHOD.forecast(history, METHOD.options(form=form, **options))
    rewrite = Rewrite(history, **options)
    # Six five-year periods allow two period knots at most.
    periods = (1, 2) if "period_years" in options else (1, 2, 3)
    rewrite.assert_equals(
        forecast, rewrite.best(periods if "p" in form else [0], (1, 2, 3) if "c" in form else [0])
    )
    assert forecast.fit.model == f"apc_spline ({form.upper()})"


@pytest.mark.parametrize("seed", range(4))
def test_the_search_skips_no_winner_in_small_series(seed):
    rates = true_rates(level=10 ** (-4.3 + seed / 4), period=0.2, cohort=0.5)
    history = make_history([make_series(rates=rates, seed=seed)])
    [forecast] = METHOD.forecast(history, METHOD.options(form="apc"))
    rewrite = Rewrite(history)
    assert forecast.fit.bic == pytest.approx(rewrite.bic(rewrite.best((1, 2, 3), (1, 2, 3))))


def test_the_automatic_form_drops_a_curve_at_the_likelihood_ratio_p_value():
    history = make_history([make_series(rates=true_rates(3e-4, cohort=0.3))])
    [forecast] = METHOD.forecast(history, METHOD.options())
    rewrite = Rewrite(history)
    age, period, cohort = rewrite.best((1, 2, 3), (1, 2, 3))
    p_value = chi2.sf(
        rewrite.fit((age, 0, cohort)).deviance - rewrite.fit((age, period, cohort)).deviance, period
    )
    assert f"The period curve was dropped (p = {p_value:.2f})" in forecast.fit.explanation
    rewrite.assert_equals(forecast, rewrite.best([0], (1, 2, 3)))
