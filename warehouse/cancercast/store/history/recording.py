"""Adds a finished build to the history, and reads back what a build was made from."""

import json
from dataclasses import dataclass
from datetime import UTC, datetime

from duckdb import DuckDBPyConnection

from cancercast.store.checksums import library_versions
from cancercast.store.history.build_inputs import BuildInputs
from cancercast.store.history.tables import TABLES


@dataclass
class Tally:
    """The work that a build did, and the work that it was spared."""

    files_reused: int = 0
    fits_made: int = 0
    fits_reused: int = 0


def record_build(connection: DuckDBPyConnection, inputs: BuildInputs, tally: Tally) -> None:
    build_id = max(build_ids(connection), default=0) + 1
    connection.execute(
        "insert into history.builds values (?, ?, ?, ?, ?, ?, ?, ?)",
        [
            *(build_id, datetime.now(UTC).replace(tzinfo=None), json.dumps(library_versions())),
            *(inputs.software, json.dumps(inputs.settings, ensure_ascii=False)),
            *(tally.files_reused, tally.fits_made, tally.fits_reused),
        ],
    )
    _record_own_models(connection, build_id, inputs)
    for table, source in (
        ("inputs", "from raw.files"),
        (
            "observed",
            "select *, year_start as year from marts.observed where age_band = 'all' and period_years = 1",
        ),
        (
            "projections",
            """from marts.projections left join staging.int_latest_definitions using (analysis, region, measure, site)
            where age_band = 'all'""",
        ),
    ):
        columns = ", ".join(TABLES[table][1])
        connection.execute(
            f"insert into history.{table} select {columns} from (select {build_id} as build_id, * from ({source}))"
        )


def _record_own_models(connection: DuckDBPyConnection, build_id: int, inputs: BuildInputs) -> None:
    for name, checksum in inputs.files.items():
        if name.startswith("./"):
            connection.execute(
                "insert into history.inputs values (?, ?, ?, null)", [build_id, name, checksum]
            )


def build_ids(connection: DuckDBPyConnection) -> list[int]:
    return [
        number
        for (number,) in connection.execute("select build_id from history.builds order by all").fetchall()
    ]


def inputs_of(connection: DuckDBPyConnection, build_id: int) -> BuildInputs:
    ((settings, software),) = connection.execute(
        "select settings, software_checksum from history.builds where build_id = ?", [build_id]
    ).fetchall()
    files = connection.execute("select file_name, sha256 from history.inputs where build_id = ?", [build_id])
    return BuildInputs(dict(files.fetchall()), json.loads(settings), software)


def describe_build(connection: DuckDBPyConnection, build_id: int) -> str:
    ((built_at, versions),) = connection.execute(
        "select strftime(built_at_utc, '%Y-%m-%d %H:%M'), versions from history.builds where build_id = ?",
        [build_id],
    ).fetchall()
    return f"build {build_id} ({built_at} UTC, cancercast {json.loads(versions)['cancercast']})"
