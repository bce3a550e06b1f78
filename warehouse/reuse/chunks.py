"""Works on a chunk of regions only if something in it has changed, and then refits only what it must."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import joblib

from cancercast.warehouse.modelling.hooks import Tables
from cancercast.warehouse.modelling.work import Chunk, tables_of
from cancercast.warehouse.reuse.forecasts import FitOnce
from cancercast.warehouse.reuse.packing import pack, unpack
from cancercast.warehouse.reuse.shelf import Shelf


@dataclass(frozen=True)
class Job:
    """Goes to a worker and comes back with its results. Workers need no access to the project's folder."""

    key: str
    chunk: Chunk | None  # None once there are results
    results: bytes | None
    forecasts: Mapping[str, bytes]  # by region
    fits_made: int | None = None  # None where the results were kept from an earlier build


def job_for(analysis: str, regions: Sequence[str], chunk: Chunk, shelf: Shelf) -> Job:
    settings = chunk.plan.analysis.model_dump_json()
    parts = settings, chunk.plan.backtests, chunk.blocks, chunk.borrowed, chunk.users
    key = f"chunk {joblib.hash(parts, 'sha1')}"
    if results := shelf.take(key):
        for region in regions:
            shelf.reserve(_forecasts_key(analysis, region))
        return Job(key, None, results, {})
    kept = {region: shelf.take(_forecasts_key(analysis, region)) for region in regions}
    return Job(key, chunk, None, {region: packed for region, packed in kept.items() if packed})


def do(job: Job) -> Job:
    if job.chunk is None:
        return job
    forecaster = FitOnce(job.forecasts)
    tables = tables_of(job.chunk, forecaster)
    results = pack((tables, forecaster.made + forecaster.reused))
    return Job(job.key, None, results, forecaster.packed(), forecaster.made)


def collect(analysis: str, job: Job, shelf: Shelf) -> Tables:
    assert job.results is not None
    tables: Tables
    tables, fits = unpack(job.results)
    shelf.tally.fits_made += job.fits_made or 0
    shelf.tally.fits_reused += fits - (job.fits_made or 0)
    if job.fits_made is not None:
        shelf.put(job.key, job.results)
    for region, packed in job.forecasts.items():
        shelf.put(_forecasts_key(analysis, region), packed)
    return tables


def _forecasts_key(analysis: str, region: str) -> str:
    return f"forecasts {analysis!r} {region!r}"
