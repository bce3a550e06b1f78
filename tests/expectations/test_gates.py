"""Every check can fail: a sound warehouse is damaged in one place, inside a transaction that is rolled back."""

import polars as pl
import pytest

from cancercast.store.mart_keys import mart_keys
from cancercast_checks.check import Check
from cancercast_checks.gate import run_gate
from cancercast_checks.layers import core_totals, marts, model, raw
from cancercast_checks.registry import LAYERS, checks_of
from cancercast_checks.rules import Agree, Between, Equals, NoFault, Present
from cancercast_checks.validators import GreatExpectations, Validator
from support.projects import built, count_rows, population_rows

ROW = "where rowid = (select min(rowid) from {})"


def change(table, assignment):
    return f"update {table} set {assignment} {ROW.format(table)}"


def repeat(table):
    return f"insert into {table} from {table} limit 1"


DAMAGE = {
    "raw": {
        "values_are_numbers": change("raw.counts", "value_kind = 'text', value_text = 'x'"),
        "values_are_not_negative": change("raw.populations", "value = -1"),
        "has_counts_and_populations": "delete from raw.populations",
        "files_key": change("raw.files", "sha256 = null"),
        "rows_reconcile_with_files": repeat("raw.counts"),
    },
    "core": {
        "labelled_cells_reconcile_with_raw": change("raw.counts", "value = value + 1"),
        "age_groups_reconcile_with_files": "update staging.int_file_cells set amount = amount * 1.01",
        "counts_key": repeat("core.counts"),
        "counts_are_complete": change("core.counts", "population = null"),
        "counts_reconcile_with_sources": change("core.counts", "count = count + 1"),
    },
    "model": {
        "rates_are_possible": change("model.rates", "rate = 'nan'"),
        "summaries_limits": change("model.summaries", "count_upper = count_lower - 1"),
        "rates_key": repeat("model.rates"),
        "fits_key": repeat("model.fits"),
        "summaries_key": repeat("model.summaries"),
        "rates_are_complete": "delete from model.rates where year = 2044",
        "fits_reconcile_with_core": change("model.fits", "cases = cases - 1"),
    },
    "marts": {
        "observed_limits": change("marts.observed", "asr_lower = asr + 1"),
        "projections_limits": change("marts.projections", "count_upper = null"),
        "observed_reconciles_with_core": "delete from marts.observed where year_start = 2011",
        "projected_count_reconciles_with_model": change("marts.projections", "count = count + 0.1"),
        "projected_asr_reconciles_with_model": change("marts.projections", "asr = asr + 0.01"),
        "totals_reconcile_with_model": change("marts.projection_totals", "count = count * 2"),
        "ages_reconcile_with_projections": "delete from model.rates where age_from = 85",
    },
}


@pytest.fixture(scope="module")
def sound():
    settings = '[analyses.a]\nmethods = ["constant_rate"]'
    return built({"counts.csv": count_rows(), "people.csv": population_rows()}, settings)


@pytest.fixture
def warehouse(sound):
    sound.connection.begin()
    sound.connection.execute("delete from audit.gate_results")
    yield sound
    sound.connection.rollback()


@pytest.mark.parametrize("layer", LAYERS)
def test_a_sound_layer_passes_and_is_recorded(warehouse, layer):
    assert run_gate(warehouse.connection, layer, GreatExpectations) == []
    assert warehouse.column("select check_name from audit.gate_results where passed") == [
        check.name for check in checks_of(layer)
    ]


@pytest.mark.parametrize(("layer", "name"), [(layer, name) for layer in DAMAGE for name in DAMAGE[layer]])
def test_damage_fails_the_gate_and_names_the_rows(warehouse, layer, name):
    warehouse.connection.execute(DAMAGE[layer][name])
    (failed,) = run_gate(warehouse.connection, layer, GreatExpectations)
    assert failed.check.name == name
    assert any(word in failed.explain() for word in (".csv", "a, North, incidence, lung", "populations"))
    assert warehouse.rows("select check_name, failures from audit.gate_results where not passed") == [
        (name, failed.failures)
    ]


def test_an_empty_layer_fails(warehouse):
    warehouse.connection.execute("delete from model.rates")
    assert "no rows to check" in run_gate(warehouse.connection, "model", GreatExpectations)[0].explain()


def test_every_internal_check_has_its_damage():
    suites = {"raw": raw, "core": core_totals, "model": model, "marts": marts}
    assert {layer: {check.name for check in suite.CHECKS} for layer, suite in suites.items()} == {
        layer: set(damage) for layer, damage in DAMAGE.items()
    }


@pytest.mark.parametrize("validator", [GreatExpectations, Validator])
@pytest.mark.parametrize(
    ("rule", "failing"),
    [
        (Between(1, 2), [0, 3, 4, 5, 6]),
        (Between(1), [0, 4, 5]),
        (Equals(2), [0, 1, 3, 4, 5, 6]),
        (Present("fault"), [0, 1, 2, 4, 5, 6]),
        (NoFault(), [3]),
        (Agree("rows", "keys"), [1, 2, 3]),
    ],
)
def test_both_validators_fail_the_same_rows(validator, rule, failing):
    batch = pl.DataFrame(
        {
            "value": [0.5, 1, 2, 2.5, None, float("nan"), float("inf")],
            "fault": [None, None, None, "wrong", None, None, None],
            "rows": [1, 2, None, None, 0, 0, 0],
            "keys": [1, 1, 1, None, 0, 0, 0],
        },
        strict=False,
    )
    check = Check("name", "", "", "", "", rule)
    assert validator("raw", [check]).failing_rows(check, batch.with_row_index())["index"].to_list() == failing


@pytest.mark.parametrize(
    ("damage", "name"),
    [
        (repeat("marts.observed"), "observed_key"),
        (repeat("marts.dim_sexes"), "dim_sexes_key"),
        (repeat("core.counts"), "observed_by_age_key"),
        (change("marts.change", "scenario = null"), "change_key"),
    ],
)
def test_a_repeated_or_missing_key_fails_the_marts(warehouse, damage, name):
    warehouse.connection.execute(damage)
    (failed,) = run_gate(warehouse.connection, "marts", GreatExpectations, mart_keys())
    assert failed.check.name == name
