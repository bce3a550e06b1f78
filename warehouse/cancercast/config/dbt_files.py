"""The dbt project's files, and its seeds as the settings need them."""

import csv
from pathlib import Path

_PACKAGE = Path(__file__).parents[1]
# A wheel has it inside the package, and a clone at its top.
DBT_PROJECT = next(
    folder / "dbt_project" for folder in (_PACKAGE, _PACKAGE.parents[1]) if (folder / "dbt_project").is_dir()
)


def dbt_files() -> list[Path]:
    """The project's own files, without what dbt leaves in its folder when it is run by hand."""
    found = (
        path
        for folder in ("macros", "materializations", "models", "seeds")
        for path in (DBT_PROJECT / folder).rglob("*")
    )
    return [DBT_PROJECT / "dbt_project.yml", *sorted(path for path in found if path.is_file())]


def seed_values(seed: str, column: str) -> list[str]:
    """The distinct values of a seed's column, in order."""
    with (DBT_PROJECT / "seeds" / f"{seed}.csv").open(encoding="utf-8", newline="") as file:
        return list(dict.fromkeys(row[column] for row in csv.DictReader(file)))
