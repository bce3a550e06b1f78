"""`cancercast diff`: what moved between two builds, and which inputs changed."""

from collections.abc import Sequence
from typing import Any

from duckdb import DuckDBPyConnection

from cancercast.cli.commands.sql import print_result
from cancercast.config.project_folder import ProjectFolder
from cancercast.display.phrases import REPEATS_ONE_SEX
from cancercast.display.printing import print_table, say, yearly
from cancercast.errors import RefusedError
from cancercast.store.history.comparing import MOVES, data_changes, only_in
from cancercast.store.history.recording import build_ids, describe_build, inputs_of
from cancercast.store.warehouse_file import open_known_format

MOVES_SHOWN = 15
NAMES_SHOWN = 8


def run(project: ProjectFolder, old: int | None, new: int | None, output_format: str) -> None:
    with open_known_format(project.warehouse) as connection:
        old, new = _chosen(build_ids(connection), old, new)
        if output_format != "table":
            print_result(connection.execute(MOVES, {"old": old, "new": new}), output_format)
            return
        say(f"From {describe_build(connection, old)} to {describe_build(connection, new)}", "bold")
        changes = inputs_of(connection, new).changes_since(inputs_of(connection, old))
        _section("Inputs", changes.lines() or ["no change"], most=50)
        _section("Observed data", [*map(str, data_changes(connection, old, new))] or ["no change"])
        _section(f"Projected in build {new} only", only_in(connection, new, old))
        _section(f"Projected in build {old} only", only_in(connection, old, new))
        _print_moves(connection, old, new)


def _chosen(builds: list[int], old: int | None, new: int | None) -> tuple[int, int]:
    for flag, number in (("--from", old), ("--to", new)):
        if number is not None and number not in builds:
            raise RefusedError(
                f"{flag}: there is no build {number}. The builds are {builds[0]} to {builds[-1]}; see history.builds."
            )
    new = new or builds[-1]
    earlier = [number for number in builds if number < new]
    if old is None and not earlier:
        raise RefusedError(f"Build {new} is the first, so there is no earlier one to compare it with.")
    return old or earlier[-1], new


def _section(title: str, lines: Sequence[str], most: int = NAMES_SHOWN) -> None:
    if lines:
        say(f"\n{title}", "bold")
    for line in lines[:most]:
        say(f"  {line}")
    if len(lines) > most:
        say(f"  and {len(lines) - most:,} more")


def _print_moves(connection: DuckDBPyConnection, old: int, new: int) -> None:
    result = connection.execute(
        f"from ({MOVES}) qualify not ({REPEATS_ONE_SEX}) order by all", {"old": old, "new": new}
    )
    names = [column[0] for column in result.description]
    rows = [dict(zip(names, row, strict=True)) for row in result.fetchall()]
    moved = [row for row in rows if row["has_moved"]]
    say(f"\nProjections: {len(moved):,} of the {len(rows):,} in both builds moved", "bold")
    if not moved:
        return
    moved.sort(key=lambda row: -abs(row["new_count_a_year"] - row["old_count_a_year"]))
    labels = ("analysis", "region", "measure", "site", "sex", "method", "scenario")
    shown = [label for label in labels if label in ("site", "sex") or len({row[label] for row in rows}) > 1]
    say("The largest moves, as counts a year in the last period that both project:")
    print_table(
        [*shown, "years", f"build {old}", f"build {new}", "count", "rate", "what changed in this series"],
        [[*(row[label] for label in shown), *_figures(row)] for row in moved[:MOVES_SHOWN]],
        right=[*[False] * len(shown), *[True] * 5],
    )
    if any(not row["what_changed"] for row in moved[:MOVES_SHOWN]):
        say(
            "* Its own data are the same. Settings, risk factors, the version, or other regions' trends moved it."
        )
    say("Use --format csv for every series.")


def _figures(row: dict[str, Any]) -> list[str]:
    years = f"{row['year_start']}" + (
        f"-{row['year_end'] % 100:02}" if row["year_end"] > row["year_start"] else ""
    )
    changes = (row["count_change_percent"], row["asr_change_percent"])
    return [
        years,
        yearly(row["old_count_a_year"]),
        yearly(row["new_count_a_year"]),
        *("" if change is None else f"{change:+.1f}%" for change in changes),
        row["what_changed"] or "*",
    ]
