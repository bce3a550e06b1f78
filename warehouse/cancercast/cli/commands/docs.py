"""`cancercast docs`: the data dictionary and the lineage of every table, and the results of the checks."""

import shutil
from pathlib import Path

import duckdb

from cancercast.config.project_folder import ProjectFolder
from cancercast.display.printing import say
from cancercast.errors import RefusedError
from cancercast.outputs.dictionary import dictionary_page
from cancercast.progress import Progress
from cancercast.store.warehouse_file import open_known_format, open_read_only


def run(project: ProjectFolder, target: Path | None, data_docs: bool) -> None:
    target = target or project.root / "dictionary.html"
    if target.suffix.lower() not in (".html", ".htm"):
        raise RefusedError(f"--to {target}: name a file that ends in .html.")
    if data_docs:
        _write_data_docs(project)
        if not project.warehouse.exists():
            return  # the first build failed a gate, so there are no tables to describe
    with open_known_format(project.warehouse) as connection, Progress().step("Reading the models"):
        page = dictionary_page(project, connection)
    target.parent.mkdir(parents=True, exist_ok=True)
    target.write_text(page, encoding="utf-8")
    say(f"Wrote {target}. Open it in a browser; it needs no network.", "bold")


def _write_data_docs(project: ProjectFolder) -> None:
    from cancercast_checks.data_docs import write_data_docs

    folder = project.root / "data_docs"
    if folder.exists() and any(folder.iterdir()) and not (folder / "suites/raw.json").exists():
        raise RefusedError(
            f"{folder} holds something other than Data Docs, and is left alone. Move it elsewhere."
        )
    has_failed = _holds(project.staged_warehouse, "from audit.gate_results where not passed")
    source = project.staged_warehouse if has_failed else project.warehouse
    if not _holds(source, "from audit.gate_suites"):
        raise RefusedError(f"{source} has no saved checks. Run `cancercast build` first.")
    shutil.rmtree(folder, ignore_errors=True)
    with open_read_only(source) as connection, Progress().step("Writing Data Docs"):
        write_data_docs(connection, folder)
    which = "the last build or check, which failed a gate" if has_failed else "the current warehouse"
    say(
        f"Wrote {folder / 'index.html'}, for {which}. Its pages load scripts and styles from the web.", "bold"
    )


def _holds(database: Path, query: str) -> bool:
    try:
        with open_read_only(database) as connection:
            return bool(connection.execute(query).fetchall())
    except (RefusedError, duckdb.CatalogException):
        return False
