"""The tables that this topic writes to `model`."""

from collections.abc import Mapping

from duckdb import DuckDBPyConnection

from cancercast.progress import Detail
from cancercast.topics.survivors.settings import SurvivorsSettings

_COLUMNS = {
    "prevalence": "age_band text, survival_scenario text, duration_years int, year int, count double, "
    "count_lower double, count_upper double, years_covered int, is_projected boolean",
    "survival_fits": "periods_of text, last_year int, years_by_age int, years_published int, "
    "hazard_change_percent double, improves_to int, early_plateau int, other_mortality double, "
    "is_other_mortality_assumed boolean",
    "survival_filled": "period_from int, period_to int, age_from int, age_to int, years_since_diagnosis int, "
    "observed double",
    "treatment_delay": "sensitivity_case text, disruption_months int, delay_weeks int, outcome text, "
    "deaths double, deaths_lower double, deaths_upper double, baseline_deaths double, "
    "percent_of_baseline double, percent_lower double, percent_upper double, year int, share_delayed double, "
    "years_covered int, assumes text",
}


def create_tables(
    connection: DuckDBPyConnection, _analyses: Mapping[str, SurvivorsSettings], _detail: Detail
) -> None:
    connection.execute("create schema if not exists model")
    for table, columns in _COLUMNS.items():
        key = "analysis text, region text, site text, sex text, method text, scenario text"
        connection.execute(f"create table model.{table} ({key}, {columns})")
