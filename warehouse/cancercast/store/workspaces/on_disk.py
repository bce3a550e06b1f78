"""A warehouse file, transformed by dbt."""

import json
import shutil
import subprocess
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from importlib import import_module
from pathlib import Path
from typing import Any

import duckdb

from cancercast.config.dbt_files import DBT_PROJECT
from cancercast.progress import Detail
from cancercast.store.workspaces.workspace import NO_EXTENSIONS
from cancercast_checks.validators import GreatExpectations, Validator

# Past the memory limit DuckDB spills to disk. Files in the v1.0.0 format open in older BI drivers.
CONFIG = NO_EXTENSIONS | {"memory_limit": "2GB", "storage_compatibility_version": "v1.0.0"}
# dbt runs two models at once to hide its own overhead. With more rows, they would push each other out of memory.
_ROWS_FOR_ONE_AT_A_TIME = 4_000_000


class DbtError(RuntimeError):
    """`failures` has the file, name and message of each node that failed; none if dbt could not start."""

    def __init__(self, failures: Sequence[tuple[str, str, str]], cause: object) -> None:
        lines = [f"{name}: {message}" for _, name, message in failures]
        super().__init__("dbt failed. " + ("\n".join(lines) or str(cause)))
        self.failures, self.cause = failures, cause


class OnDisk:
    def __init__(self, database: Path, dbt_folder: Path, dbt_project: Path = DBT_PROJECT) -> None:
        self._project = dbt_project.resolve()
        self.database = database.resolve()
        self._folder = dbt_folder.resolve()
        self._built: list[str] = []
        self._manifest: Any = None

    @property
    def validator(self) -> type[Validator]:
        return GreatExpectations

    def clear(self) -> None:
        shutil.rmtree(self.database.parent, ignore_errors=True)
        self.database.parent.mkdir(parents=True, exist_ok=True)

    def connect(self) -> duckdb.DuckDBPyConnection:
        return duckdb.connect(self.database, config=CONFIG)

    def transform(self, targets: Sequence[str], detail: Detail) -> None:
        def on_event(event: Any) -> None:
            if event.info.name == "NodeStart":
                detail(event.data.node_info.node_name)

        selected = [f"+{target}" for target in targets]
        done = ["--exclude", *self._built] if self._built else []
        with self.connect() as connection:
            [(rows,)] = connection.execute("select max(estimated_size) from duckdb_tables()").fetchall()
        alone = ["--threads", "1"] if rows > _ROWS_FOR_ONE_AT_A_TIME else []
        # The gates do the testing, and dbt takes a second to order tests even when it is told to skip them.
        manifest = self.manifest()
        manifest.nodes = {key: node for key, node in manifest.nodes.items() if node.resource_type != "test"}
        manifest.unit_tests = {}
        self.dbt(["build", *alone, "--select", *selected, *done], on_event)
        self._built += selected

    @contextmanager
    def parsing_meanwhile(self) -> Iterator[None]:
        """dbt's first parse takes seconds on one core, so another process does it and leaves dbt's cache.

        Should that fail, `manifest` parses afresh and reports why.
        """
        if (self._folder / "target" / "partial_parse.msgpack").exists():
            yield
            return
        self._write_profile()
        command = [sys.executable, "-P", "-m", "dbt.cli.main", "parse", *self._options()]
        with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as parsing:
            try:
                yield
                import_module("dbt.cli.main")
                parsing.wait()
            finally:
                parsing.kill()

    def manifest(self) -> Any:
        """The project as dbt parses it, which takes no connection."""
        if self._manifest is None:
            self._write_profile()
            self._manifest = self._invoke(["parse"], [])
        return self._manifest

    def dbt(self, arguments: Sequence[str], *callbacks: Any) -> Any:
        """Run a dbt command in this process, and give its results."""
        self.manifest()
        return self._invoke(arguments, callbacks)

    def _invoke(self, arguments: Sequence[str], callbacks: Sequence[Any]) -> Any:
        from dbt.adapters.duckdb.connections import DuckDBConnectionManager
        from dbt.cli.main import dbtRunner

        try:
            outcome = dbtRunner(self._manifest, list(callbacks)).invoke([*arguments, *self._options()])
        finally:
            # dbt would keep the file locked.
            DuckDBConnectionManager.close_all_connections()  # type: ignore[no-untyped-call]
        if not outcome.success:
            failed = [
                (result.node.original_file_path, result.node.name, result.message)
                for result in getattr(outcome.result, "results", [])
                if result.status in ("error", "fail")
            ]
            raise DbtError(failed, outcome.exception)
        return outcome.result

    def _options(self) -> list[str]:
        options = [
            *("--project-dir", self._project, "--profiles-dir", self._folder, "--target", "staged"),
            *("--target-path", self._folder / "target", "--log-path", self._folder / "logs"),
            *("--log-level", "none", "--log-level-file", "info"),
            *("--no-send-anonymous-usage-stats", "--no-version-check", "--no-write-json"),
        ]
        return list(map(str, options))

    def _write_profile(self) -> None:
        output = {"type": "duckdb", "path": str(self.database), "config_options": CONFIG, "threads": 2}
        self._folder.mkdir(parents=True, exist_ok=True)
        # JSON is YAML, and needs no thought about quoting paths.
        profile = json.dumps(
            {"cancercast": {"target": "staged", "outputs": {"staged": output}}}, ensure_ascii=False
        )
        (self._folder / "profiles.yml").write_text(profile, encoding="utf-8")
