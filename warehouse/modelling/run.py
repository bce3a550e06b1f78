"""Runs every analysis in chunks, on several cores where there is enough work, and writes to `model`."""

from collections.abc import Iterator, Mapping, Sequence

import polars as pl
from duckdb import DuckDBPyConnection
from joblib import Parallel, cpu_count, delayed

from cancercast.models_py.block import Block
from cancercast.models_py.runner import Borrowed, pool
from cancercast.warehouse.building.tables import append
from cancercast.warehouse.modelling.blocks import read_blocks, region_chunks
from cancercast.warehouse.modelling.hooks import DrawsUser, with_drivers
from cancercast.warehouse.modelling.work import Chunk, Plan, Run, signals_of
from cancercast.warehouse.progress import Detail
from cancercast.warehouse.reuse.chunks import Job, collect, do, job_for
from cancercast.warehouse.reuse.shelf import Shelf
from cancercast.warehouse.settings.schema import Settings
from cancercast.warehouse.topics.registry import TOPICS


def run_models(
    connection: DuckDBPyConnection, settings: Settings, jobs: int | None, shelf: Shelf, detail: Detail
) -> None:
    for name, analysis in settings.analyses.items():
        if chunks := region_chunks(connection, name):
            plan = Plan(analysis, _backtests(connection, name))
            _run_analysis(
                connection, name, plan, chunks, min(jobs or cpu_count(), len(chunks)), shelf, detail
            )


def _backtests(connection: DuckDBPyConnection, name: str) -> dict[int, dict[tuple[str, str], int]]:
    found: dict[int, dict[tuple[str, str], int]] = {}
    for origin, region, measure, score_to in connection.execute(
        "select origin, region, measure, score_to from core.backtest_origins where analysis = ? order by all",
        [name],
    ).fetchall():
        found.setdefault(origin, {})[region, measure] = score_to
    return found


def _run_analysis(
    connection: DuckDBPyConnection,
    name: str,
    plan: Plan,
    chunks: Sequence[Sequence[str]],
    jobs: int,
    shelf: Shelf,
    detail: Detail,
) -> None:
    def each_chunk() -> Iterator[tuple[Sequence[str], list[Block], list[DrawsUser]]]:
        # joblib draws on this from its own thread, which needs its own cursor.
        with connection.cursor() as cursor:
            for regions in chunks:
                asked = cursor, name, plan.analysis, regions
                drivers = [one for topic in TOPICS if topic.drivers for one in topic.drivers(*asked)]
                users = [user for topic in TOPICS if topic.use_draws and (user := topic.use_draws(*asked))]
                yield regions, with_drivers(read_blocks(cursor, name, regions), drivers), users

    def each_job(borrowed: Mapping[Run, Borrowed]) -> Iterator[Job]:
        for regions, blocks, users in each_chunk():
            chunk = Chunk(plan.for_regions(regions), blocks, _for_regions(borrowed, regions), users)
            yield job_for(name, regions, chunk, shelf)

    detail(name)
    regions_in_all, done = sum(map(len, chunks)), 0
    with Parallel(jobs, return_as="generator", batch_size=1, max_nbytes=None) as parallel:
        borrowed: dict[Run, Borrowed] = {}
        if regions_in_all > 1 and plan.borrowing_runs:
            found = list(parallel(delayed(signals_of)(plan, blocks) for _, blocks, _ in each_chunk()))
            borrowed = {run: pool(chunk[run] for chunk in found) for run in plan.borrowing_runs}
        results = parallel(delayed(do)(job) for job in each_job(borrowed))
        for job, regions in zip(results, chunks, strict=True):
            for table, rows in collect(name, job, shelf):
                named = rows.cast({pl.Int64: pl.Int32}).select(pl.lit(name).alias("analysis"), pl.all())
                append(connection, f"model.{table}", named)
            done += len(regions)
            detail(f"{name}, {done:,} of {regions_in_all:,} regions")


def _for_regions(borrowed: Mapping[Run, Borrowed], regions: Sequence[str]) -> dict[Run, Borrowed]:
    wanted = set(regions)
    return {
        run: {key: value for key, value in each.items() if key[0] in wanted} for run, each in borrowed.items()
    }
