"""Scores every method through the product's runner, and prints the tables of docs/accuracy.md."""

import argparse
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

import polars as pl

from calibration.australia import read_australia
from calibration.cases import origins
from calibration.registries import AGE_GROUPS, SEXES, read_ci5plus
from calibration.runs import ALL_SITES, at_origin, back_test
from calibration.tables import by_group, by_method, markdown, score
from cancercast_models.block import Block, Choice
from cancercast_models.methods.registry import METHODS

HORIZONS = (10, 15, 20)
ALONE = "`auto` alone"
_COMPARED = ("`auto`", ALONE, "`nordpred`", "`constant_rate`")
_PEER_KEY = ["region", "sex", "site", "horizon"]

_SINGLE, _ALL_AGES = pl.col("sex") != "persons", pl.col("age_band") == "all"
_PERIOD, _HORIZON, _CASES = pl.col("span") == "period", pl.col("horizon"), pl.col("recent_cases")
_SUMS = {"Persons": ~_SINGLE & (pl.col("site") != ALL_SITES), "All sites": pl.col("site") == ALL_SITES}
_AHEAD = {"Year 1": ~_PERIOD & (_HORIZON == 1)} | {
    f"Years {end - 4} to {end}": _PERIOD & _HORIZON.eq(end) for end in range(5, 30, 5)
}


def choices() -> dict[str, Choice]:
    """Every method that needs only counts, with its default options, and auto without borrowing."""
    defaults = {
        f"`{name}`": Choice(name, method.options())
        for name, method in METHODS.items()
        if not (method.drivers and method.drivers(method.options()))
    }
    return {
        "`auto`": defaults["`auto`"],
        ALONE: Choice("auto", METHODS["auto"].options(borrow=False)),
    } | defaults


def read_peers(path: Path) -> pl.DataFrame:
    """Other programs' rates, in columns after registry, sex, site and horizon."""
    return pl.read_csv(path).select(
        pl.col("registry").cast(pl.String).alias("region"),
        pl.col("sex").replace_strict(SEXES),
        pl.col("site").cast(pl.String),
        pl.exclude("registry", "sex", "site"),
    )


def benchmark(registries: Sequence[Block], choice: Choice) -> pl.DataFrame:
    """The last five years, from 10, 15 and 20 years before, for series with 20 years and 100 recent cases."""
    last = max(int(block.years[-1]) for block in registries)
    runs = (back_test(at_origin(registries, last - horizon, 20, 100), choice) for horizon in HORIZONS)
    return pl.concat(runs).filter(_PERIOD, _ALL_AGES, pl.col("true_count") > 0, year_end=last)


def benchmark_tables(registries: Sequence[Block], peers: pl.DataFrame | None) -> Iterator[str]:
    runs = {name: benchmark(registries, choice) for name, choice in choices().items()}
    singles = {name: run.filter(_SINGLE) for name, run in runs.items()}
    size = pl.col("true_count")
    small, large = size < size.quantile(1 / 3, "linear"), size >= size.quantile(2 / 3, "linear")
    yield _overall(singles, peers, large)
    yield by_method("By horizon", singles, {f"{years} years": _HORIZON.eq(years) for years in HORIZONS})
    yield by_method(
        "By size", singles, {"Smallest third": small, "Middle third": ~small & ~large, "Largest third": large}
    )
    yield by_method("Sums", runs, _SUMS)


def _overall(runs: Mapping[str, pl.DataFrame], peers: pl.DataFrame | None, large: pl.Expr) -> str:
    others = {}
    if peers is not None:
        joined = runs["`auto`"].join(peers, on=_PEER_KEY, how="left")
        if joined["nordpred"].has_nulls():
            raise SystemExit("The peers' file lacks some of the benchmark's cases. Give it a row for each.")
        others = {
            name: score(joined.with_columns(asr=name))["error"] for name in peers.drop(_PEER_KEY).columns
        }
    reference = others["nordpred"] if others else score(runs["`nordpred`"])["error"]
    rows = []
    for name, run in runs.items():
        scores, of_large = score(run), score(run.filter(large))
        error, coverages = scores["error"], (f"{one['coverage']:.1%}" for one in (scores, of_large))
        rows.append(
            [name, f"{error:.1%}", f"{error / reference:.3f}", *coverages, f"{scores['interval']:.2f}"]
        )
    rows += [
        [f"{name.title()} (R)", f"{error:.1%}", f"{error / reference:.3f}", "", "", ""]
        for name, error in others.items()
    ]
    header = ["Method", "Error", "Ratio to Nordpred", "Coverage", "Coverage, largest third", "Interval score"]
    return markdown(f"All {len(runs['`auto`'])} forecasts", header, rows)


def rolling(blocks: Sequence[Block], names: Sequence[str]) -> dict[str, pl.DataFrame]:
    """From every fifth year, for series with 15 years and 25 recent cases."""
    held = [chosen for origin in origins(blocks) if (chosen := at_origin(blocks, origin, 15, 25))]
    return {name: pl.concat(back_test(chosen, choices()[name]) for chosen in held) for name in names}


def wider_tables(registries: Sequence[Block], in_benchmark: Sequence[str]) -> Iterator[str]:
    runs = rolling(registries, _COMPARED)
    rates, periods = _SINGLE & _ALL_AGES, _SINGLE & _ALL_AGES & _PERIOD
    groups = (
        {name: rates & ahead for name, ahead in _AHEAD.items()}
        | {
            "25 to 99 recent cases": periods & (_CASES < 100),
            "100 to 999": periods & _CASES.is_between(100, 1000, "left"),
            "1,000 to 9,999": periods & _CASES.is_between(1000, 10_000, "left"),
            "10,000 or more": periods & (_CASES >= 10_000),
            "Registries outside the benchmark": periods & ~pl.col("region").is_in(in_benchmark),
        }
        | {name: chosen & _ALL_AGES & _PERIOD for name, chosen in _SUMS.items()}
    )
    yield by_group("Standardised rates", runs, groups)
    bands = {
        f"Ages: {band.label}": _SINGLE & _PERIOD & (_CASES >= 100) & (pl.col("age_band") == band.label)
        for band in registries[0].bands
    }
    yield by_group("Numbers of cases", runs, bands, "count")


def australian_tables(blocks: Sequence[Block]) -> Iterator[str]:
    for block in blocks:
        runs = rolling([block], [name for name in _COMPARED if name != ALONE])
        groups = {name: _SINGLE & _ALL_AGES & ahead for name, ahead in _AHEAD.items()}
        groups |= {
            "10,000 or more recent cases": _SINGLE & _ALL_AGES & _PERIOD & (_CASES >= 10_000),
            "Persons": _SUMS["Persons"] & _ALL_AGES & _PERIOD,
        }
        seen = {name: group for name, group in groups.items() if len(runs["`auto`"].filter(group))}
        yield by_group(f"Australian {block.measure}", runs, seen)


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m calibration.score", description=__doc__)
    parser.add_argument("ci5plus_folder", type=Path)
    parser.add_argument(
        "--peers", type=Path, help="CSV of registry, sex, site, horizon, nordpred and other programs' rates"
    )
    parser.add_argument("--australia", type=Path, nargs=2, metavar=("ACIM_COUNTS", "ABS_POPULATION"))
    arguments = parser.parse_args()
    registries = read_ci5plus(arguments.ci5plus_folder)
    peers = read_peers(arguments.peers) if arguments.peers else None
    chosen = [
        block
        for block in registries
        if len(block.age_from) == AGE_GROUPS and (peers is None or block.region in peers["region"])
    ]
    for tables in (
        benchmark_tables(chosen, peers),
        wider_tables(registries, [block.region for block in chosen]),
        australian_tables(read_australia(*arguments.australia) if arguments.australia else []),
    ):
        for table in tables:
            print(table, flush=True)


if __name__ == "__main__":
    main()
