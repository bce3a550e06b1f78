"""Runs every analysis in chunks, on several cores where there is enough work, and writes to `model`."""

from collections.abc import Iterator, Mapping, Sequence

import polars as pl
from duckdb import DuckDBPyConnection
from joblib import Parallel, cpu_count, delayed

from cancercast.models_py.block import Block
from cancercast.models_py.runner import Borrowed, pool
from cancercast.warehouse.building.tables import append
from cancercast.warehouse.modelling.blocks import read_blocks, region_chunks
from cancercast.warehouse.modelling.work import signals_of, tables_of
from cancercast.warehouse.progress import Detail
from cancercast.warehouse.settings.schema import Analysis, Settings


def run_models(connection: DuckDBPyConnection, settings: Settings, jobs: int | None, detail: Detail) -> None:
    for name, analysis in settings.analyses.items():
        chunks = region_chunks(connection, name)
        if chunks:
            _run_analysis(connection, name, analysis, chunks, min(jobs or cpu_count(), len(chunks)), detail)


def _run_analysis(
    connection: DuckDBPyConnection,
    name: str,
    analysis: Analysis,
    chunks: Sequence[Sequence[str]],
    jobs: int,
    detail: Detail,
) -> None:
    def each_chunk() -> Iterator[tuple[Sequence[str], list[Block]]]:
        # joblib draws on this from its own thread, which needs its own cursor.
        with connection.cursor() as cursor:
            for regions in chunks:
                yield regions, read_blocks(cursor, name, regions)

    detail(name)
    regions_in_all, done = sum(map(len, chunks)), 0
    with Parallel(jobs, return_as="generator", batch_size=1, max_nbytes=None) as parallel:
        borrowed: dict[str, Borrowed] = {}
        if regions_in_all > 1 and any(analysis.model(method).may_borrow for method in analysis.methods):
            found = list(parallel(delayed(signals_of)(blocks, analysis) for _, blocks in each_chunk()))
            borrowed = {method: pool(chunk[method] for chunk in found) for method in analysis.methods}
        results = parallel(
            delayed(tables_of)(blocks, analysis, _for_regions(borrowed, regions))
            for regions, blocks in each_chunk()
        )
        for tables, regions in zip(results, chunks, strict=True):
            for table, rows in tables:
                named = rows.cast({pl.Int64: pl.Int32}).select(pl.lit(name).alias("analysis"), pl.all())
                append(connection, f"model.{table}", named)
            done += len(regions)
            detail(f"{name}, {done:,} of {regions_in_all:,} regions")


def _for_regions(borrowed: Mapping[str, Borrowed], regions: Sequence[str]) -> dict[str, Borrowed]:
    wanted = set(regions)
    return {
        run: {key: value for key, value in each.items() if key[0] in wanted} for run, each in borrowed.items()
    }
