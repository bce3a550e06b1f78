import numpy as np
import polars as pl
import pytest

from cancercast_models.trends.apc_functions import ApcTable, apc_functions
from support.shared_data import shared_path

DATASETS = ["Holford1983Biometrics", "ClaytonSchifflers1987StatMed", "brcamort"]
FUNCTIONS = {
    "NetDrift": "net_drift",
    "LocalDrifts": "local_drift",
    "LongAge": "longitudinal_age_curve",
    "CrossAge": "cross_sectional_age_curve",
    "FittedTemporalTrends": "fitted_temporal_trend",
    "PeriodRR": "period_rate_ratio",
    "CohortRR": "cohort_rate_ratio",
    "AgeDeviations": "age_deviation",
    "PerDeviations": "period_deviation",
    "CohDeviations": "cohort_deviation",
}
TESTS = {
    "NetDrift = 0": "net_drift_is_zero",
    "All Age Deviations = 0": "age_deviations_are_zero",
    "All Period Deviations = 0": "period_deviations_are_zero",
    "All Cohort Deviations = 0": "cohort_deviations_are_zero",
    "All Period RR = 1": "period_rate_ratios_are_one",
    "All Cohort RR = 1": "cohort_rate_ratios_are_one",
    "All Local Drifts = Net Drift": "local_drifts_equal_net_drift",
}


def reference(name, dataset):
    return pl.read_csv(shared_path(f"reference/nci_{name}.csv"), infer_schema_length=None).filter(
        dataset=dataset
    )


def fit(dataset):
    cells = reference("input", dataset).sort("period_start", "age_start")
    counts, people = (
        cells[column].to_numpy().reshape(-1, cells["age_start"].n_unique()) for column in ("count", "pop")
    )
    return apc_functions(ApcTable(counts, people, *cells.select("age_start", "period_start", "width").row(0)))


@pytest.mark.parametrize("dataset", DATASETS)
def test_every_function_and_its_limits_equal_the_nci_tool(dataset):
    curves = fit(dataset).curves
    assert set(curves) == set(FUNCTIONS.values())
    for (theirs,), expected in reference("functions", dataset).group_by("fn"):
        ours = np.column_stack(curves[FUNCTIONS[theirs]])
        np.testing.assert_allclose(ours, expected.select("x", "est", "lo", "hi"), rtol=1e-7, atol=1e-9)


@pytest.mark.parametrize("dataset", DATASETS)
def test_wald_tests_and_dispersion_equal_the_nci_tool(dataset):
    fitted = fit(dataset)
    expected = {
        TESTS[test]: pytest.approx(tuple(row), rel=1e-6)
        for _, test, *row in reference("wald", dataset).rows()
    }
    assert fitted.tests == expected
    assert fitted.dispersion == pytest.approx(reference("runs", dataset)["dispersion"].item())


def test_a_zero_count_is_a_tenth_of_a_case():
    counts = np.random.default_rng(0).poisson(20, (4, 5)).astype(float)
    drifts = []
    for counts[1, 2] in (0, 0.1):
        drifts.append(apc_functions(ApcTable(counts, np.full((4, 5), 1e4), 40, 2000, 5)).curves["net_drift"])
    np.testing.assert_array_equal(drifts[0].values, drifts[1].values)
