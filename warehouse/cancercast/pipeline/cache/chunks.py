"""Works on a chunk of regions only if something in it has changed, and then refits only what it must."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import joblib

from cancercast.pipeline.cache.folder import CacheFolder
from cancercast.pipeline.cache.forecasts import FitOnce
from cancercast.pipeline.cache.packing import pack, unpack
from cancercast.pipeline.chunk_work import Chunk, tables_of
from cancercast.topics.hooks import Tables


@dataclass(frozen=True)
class Job:
    """Goes to a worker and comes back with its results. Workers need no access to the project's folder."""

    key: str
    chunk: Chunk | None  # None once there are results
    results: bytes | None
    forecasts: Mapping[str, bytes]  # by region
    fits_made: int | None = None  # None where the results were kept from an earlier build


def job_for(analysis: str, regions: Sequence[str], chunk: Chunk, cache: CacheFolder) -> Job:
    settings = chunk.plan.analysis.model_dump_json()
    parts = settings, chunk.plan.backtests, chunk.blocks, chunk.borrowed, chunk.draws_to_tables
    key = f"chunk {joblib.hash(parts, 'sha1')}"
    if results := cache.get(key):
        for region in regions:
            cache.keep(_forecasts_key(analysis, region))
        return Job(key, None, results, {})
    kept = {region: cache.get(_forecasts_key(analysis, region)) for region in regions}
    return Job(key, chunk, None, {region: packed for region, packed in kept.items() if packed})


def do(job: Job) -> Job:
    if job.chunk is None:
        return job
    forecaster = FitOnce(job.forecasts)
    tables = tables_of(job.chunk, forecaster)
    results = pack((tables, forecaster.made + forecaster.reused))
    return Job(job.key, None, results, forecaster.packed(), forecaster.made)


def collect(analysis: str, job: Job, cache: CacheFolder) -> Tables:
    assert job.results is not None
    tables: Tables
    tables, fits = unpack(job.results)
    cache.tally.fits_made += job.fits_made or 0
    cache.tally.fits_reused += fits - (job.fits_made or 0)
    if job.fits_made is not None:
        cache.put(job.key, job.results)
    for region, packed in job.forecasts.items():
        cache.put(_forecasts_key(analysis, region), packed)
    return tables


def _forecasts_key(analysis: str, region: str) -> str:
    return f"forecasts {analysis!r} {region!r}"
