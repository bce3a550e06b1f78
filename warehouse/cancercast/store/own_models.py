"""Builds a user's own dbt models on top of the marts, in a dbt project that has ours as a package."""

import re
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from cancercast.config.dbt_files import DBT_PROJECT, dbt_files
from cancercast.config.own_files import FOLDER, SCHEMA, own_model_files
from cancercast.config.project_folder import ProjectFolder
from cancercast.errors import RefusedError
from cancercast.progress import Progress
from cancercast.store.inventory import first_release
from cancercast.store.workspaces.on_disk import DbtError, OnDisk

_TEMPLATE = Path(__file__).parent / "own_project"
# dbt reads CSV files only from a folder of their own.
_SEEDS = "seeds"
_MATERIALISATIONS = ("table", "view", "ephemeral", "seed")


def build_own_models(project: ProjectFolder, database: Path, progress: Progress) -> None:
    if not own_model_files(project):
        return
    with progress.step("Building your models"), _explained():
        workspace = with_own_models(project, database, project.work / SCHEMA)
        for result in workspace.dbt(["build", "--select", f"package:{SCHEMA}"]).results:
            if result.status == "warn":
                progress.warn(_failure(result.node.original_file_path, result.node.name, result.message))


def with_own_models(project: ProjectFolder, database: Path, folder: Path) -> OnDisk:
    """Our models and the user's as one dbt project, laid out in `folder`, parsed and checked."""
    root = folder / "project"
    shutil.rmtree(root, ignore_errors=True)
    # Written, not copied: an installed package may be read-only.
    for path in filter(Path.is_file, _TEMPLATE.rglob("*")):
        _write(root / path.relative_to(_TEMPLATE), path.read_bytes())
    for path in dbt_files():
        content = path.read_bytes()
        if path.suffix == ".sql":
            # Our models must keep reading each other, even where one of the user's has the same name.
            content = re.sub(rb"\bref\(", b"ref('cancercast', ", content)
        _write(root / "dbt_packages/cancercast" / path.relative_to(DBT_PROJECT), content)
    for path in own_model_files(project).values():
        inner = path.relative_to(project.root / FOLDER).with_suffix(path.suffix.lower())
        _write(root / (_SEEDS if inner.suffix == ".csv" else FOLDER) / inner, _text(path, inner).encode())
    workspace = OnDisk(database, folder, root)
    with _explained():
        _check(workspace.manifest().nodes.values())
    return workspace


def _write(path: Path, content: bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content)


def _text(path: Path, inner: Path) -> str:
    try:
        text = path.read_text(encoding="utf-8-sig")
    except UnicodeDecodeError:
        raise RefusedError(f"{FOLDER}/{inner.as_posix()} is not UTF-8 text. Save it as UTF-8.") from None
    # A query pasted from an editor often ends with one, and dbt puts the query in brackets.
    return text.rstrip().removesuffix(";") + "\n" if inner.suffix == ".sql" else text


def _check(nodes: Any) -> None:
    tables = [node for node in nodes if node.resource_type in ("model", "seed")]
    # A name that a later release took may already be the user's, and stays theirs.
    ours = {node.name for node in tables if node.package_name != SCHEMA} & {
        one.name for one in first_release()
    }
    for node in (node for node in tables if node.package_name == SCHEMA):
        if {node.name.lower(), node.alias.lower()} & ours:
            problem = f"cancercast has a model named {node.alias}. Give yours another name."
        elif node.config.pre_hook or node.config.post_hook or node.config.get("sql_header"):
            problem = "a hook could change the marts after they were checked. Remove it."
        elif node.config.materialized not in _MATERIALISATIONS:
            problem = (
                f"every build starts from an empty warehouse, so a model cannot be {node.config.materialized}. "
                "Make it a table, a view or ephemeral."
            )
        else:
            continue
        raise RefusedError(f"{_as_user_has_it(node.original_file_path)}: {problem}")


@contextmanager
def _explained() -> Iterator[None]:
    try:
        yield
    except DbtError as error:
        problems = [_failure(*failure) for failure in error.failures] or [f"{FOLDER}/: {error.cause}"]
        advice = f"Mend this, or move the file out of {FOLDER}/. The current warehouse is as it was."
        raise RefusedError("\n".join([*problems, advice])) from None


def _failure(path: str, name: str, message: str) -> str:
    path = _as_user_has_it(path)
    if message.startswith("Got "):
        return f"{path}: the test {name} does not pass. {message.split(',')[0]} where none should be."
    # dbt's first line only repeats the model and its file.
    first, _, rest = message.partition("\n")
    return f"{path}: {(rest if name in first and rest else message).strip()}"


def _as_user_has_it(path: str) -> str:
    return Path(FOLDER, *Path(path).parts[1:]).as_posix()
