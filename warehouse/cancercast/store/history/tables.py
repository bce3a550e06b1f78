"""The tables of `history`. They alone cannot be rebuilt, so changing one needs a migration."""

from duckdb import DuckDBPyConnection

from cancercast.store.quoting import literal

_BUILD = {"build_id": ("integer", "The build: 1 for the first, then 2, and so on.")}
_SERIES = dict.fromkeys(
    ("analysis", "region", "measure", "site", "sex"), ("varchar", "As in marts.projections.")
)


def _as_in_projections(kind: str, *names: str) -> dict[str, tuple[str, str]]:
    return dict.fromkeys(names, (kind, "As in marts.projections."))


TABLES: dict[str, tuple[str, dict[str, tuple[str, str]]]] = {
    "builds": (
        "One row per finished build.",
        {
            **_BUILD,
            "built_at_utc": ("timestamp", "When the build ended."),
            "versions": (
                "varchar",
                "The versions of cancercast and of the libraries that it computes with, as JSON.",
            ),
            "software_checksum": ("varchar", "A checksum of those versions and of cancercast's code."),
            "settings": ("varchar", "Every setting, with presets and defaults filled in, as JSON."),
            "files_reused": ("integer", "Input files that did not have to be read again."),
            "fits_made": (
                "integer",
                "Fits that this build made, those of back-tests and scenarios included.",
            ),
            "fits_reused": ("integer", "Fits that it took from the build before."),
        },
    ),
    "inputs": (
        "One row per build and input file.",
        {
            **_BUILD,
            "file_name": (
                "varchar",
                "The file's path within data/, or from ./ for a dbt model of your own.",
            ),
            "sha256": ("varchar", "Its checksum."),
            "size_bytes": ("bigint", "Its size; null for a dbt model."),
        },
    ),
    "observed": (
        "The observed totals of each build: one row per build, site, sex and year, for all ages together.",
        {
            **_BUILD,
            **_SERIES,
            "year": ("integer", "The calendar year."),
            **dict.fromkeys(("count", "population", "asr"), ("double", "As in marts.observed.")),
        },
    ),
    "projections": (
        "The projections of each build, for all ages together.",
        {
            **_BUILD,
            **_SERIES,
            **_as_in_projections("varchar", "method", "scenario"),
            **_as_in_projections("integer", "age_from", "age_to", "period_years", "year_start", "year_end"),
            **_as_in_projections("integer", "years_covered", "years_observed"),
            **_as_in_projections("double", "count", "count_lower", "count_upper", "population"),
            **_as_in_projections("double", "asr", "asr_lower", "asr_upper"),
            **_as_in_projections("varchar", "interval_kind", "standard"),
            "icd10": ("varchar", "The ICD-10 codes of the site in its last observed year; null if unknown."),
        },
    ),
}


def create_history(connection: DuckDBPyConnection) -> None:
    statements = ["create schema history"]
    for table, (description, columns) in TABLES.items():
        listed = ", ".join(f"{name} {kind}" for name, (kind, _) in columns.items())
        statements += [
            f"create table history.{table} ({listed})",
            _comment(f"table history.{table}", description),
        ]
        statements += [
            _comment(f"column history.{table}.{name}", text) for name, (_, text) in columns.items()
        ]
    connection.execute(";".join(statements))


def carry_history(connection: DuckDBPyConnection, database: str) -> None:
    """Copy in the history of an attached warehouse."""
    for table, (_, columns) in TABLES.items():
        connection.execute(
            f"insert into history.{table} select {', '.join(columns)} from {database}.history.{table}"
        )


def _comment(target: str, text: str) -> str:
    return f"comment on {target} is {literal(text)}"
