"""The dbt project's place, and its seeds as the settings need them."""

import csv
from pathlib import Path

DBT_PROJECT = Path(__file__).parents[1] / "dbt_project"


def seed_values(seed: str, column: str) -> list[str]:
    """The distinct values of a seed's column, in order."""
    with (DBT_PROJECT / "seeds" / f"{seed}.csv").open(encoding="utf-8", newline="") as file:
        return list(dict.fromkeys(row[column] for row in csv.DictReader(file)))
