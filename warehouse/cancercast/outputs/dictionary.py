"""dbt's documentation site as one file, with the columns that the current warehouse really has."""

import json
import tempfile
from collections.abc import Mapping
from importlib.resources import files
from pathlib import Path
from typing import Any

from duckdb import DuckDBPyConnection

from cancercast.config.project_folder import ProjectFolder
from cancercast.store.own_models import with_own_models

# The browser itself then refuses any request, whatever dbt's page or a description links to.
_OFFLINE = (
    '<meta http-equiv="Content-Security-Policy" content="default-src data: blob:; '
    "script-src 'unsafe-inline' 'unsafe-eval'; style-src 'unsafe-inline'\">"
)
# dbt cuts a column's description to a few words.
_STYLE = """<style>
column-details td:nth-child(3), column-details td:nth-child(3) * { white-space: normal !important; min-width: 300px }
</style>"""
# These two would be fetched as files, before the page has filled them in.
_MENDED = {
    "${require('./assets/favicons/favicon.ico')}": "data:,",
    'xlink:href="{{ getIcon': 'ng-attr-href="{{ getIcon',
    "<head>": f"<head>{_OFFLINE}{_STYLE}",
}


def dictionary_page(project: ProjectFolder, connection: DuckDBPyConnection) -> str:
    with tempfile.TemporaryDirectory() as folder:
        parsed = with_own_models(project, project.warehouse, Path(folder)).manifest()
    manifest = _for_readers(parsed.writable_manifest().to_dict(omit_none=False))
    page = (files("dbt.task.docs") / "index.html").read_text(encoding="utf-8")
    for old, new in _MENDED.items():
        page = page.replace(old, new, 1 if old == "<head>" else -1)
    for mark, content in (("CATALOG", _catalogue(manifest, connection)), ("MANIFEST", manifest)):
        as_script = json.dumps(content, default=str).replace("<", "\\u003c")
        page = page.replace(f'"{mark}.JSON INLINE DATA"', as_script, 1)
    return page


def _for_readers(manifest: dict[str, Any]) -> dict[str, Any]:
    """Without dbt's own macros, or anything that identifies the machine."""
    ours = {node["package_name"] for node in manifest["nodes"].values()}
    manifest["macros"] = {
        key: macro
        for key, macro in manifest["macros"].items()
        if macro["package_name"] in ours and macro["name"] != "generate_schema_name"
    }
    for node in (*manifest["nodes"].values(), *manifest["macros"].values()):
        node.pop("root_path", None)
        needed = node["depends_on"]["macros"]
        node["depends_on"]["macros"] = [macro for macro in needed if macro in manifest["macros"]]
    manifest["metadata"] |= {"user_id": None, "send_anonymous_usage_stats": False, "env": {}}
    return manifest


def _catalogue(manifest: Mapping[str, Any], connection: DuckDBPyConnection) -> dict[str, Any]:
    """As `dbt docs generate` makes it, which would open the warehouse for writing."""
    tables = {
        (schema, name): {
            "metadata": {"type": kind, "schema": schema, "name": name, "database": "warehouse"},
            "columns": {column["name"]: column for column in columns},
            "stats": {},
        }
        for schema, name, kind, columns in connection.execute(
            """select table_schema, table_name, table_type,
                list({name: column_name, type: data_type, index: ordinal_position} order by ordinal_position)
            from information_schema.columns
            join information_schema.tables using (table_catalog, table_schema, table_name)
            where table_catalog = 'warehouse' group by all"""
        ).fetchall()
    }
    return {"metadata": {}} | {
        group: {
            key: tables[place] | {"unique_id": key}
            for key, node in manifest[group].items()
            if (place := (node["schema"], node.get("alias") or node["name"])) in tables
        }
        for group in ("nodes", "sources")
    }
