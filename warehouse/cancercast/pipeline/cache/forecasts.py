"""Fits a series only if something that its method sees has changed."""

import hashlib
from collections import defaultdict
from collections.abc import Mapping, Sequence

import joblib

from cancercast.pipeline.cache.packing import pack, unpack
from cancercast_models.arrays import Floats
from cancercast_models.interface import Forecast
from cancercast_models.runner import Borrowed
from cancercast_models.runner.fallbacks import Outcome, forecast_all
from cancercast_models.runner.tasks import Task

Kept = dict[
    str, tuple[Forecast, str, str | None, float]
]  # an outcome without its task, by the task's checksum


class FitOnce:
    """Stands in for `forecast_all`, given the packed forecasts that each region had in the last build."""

    def __init__(self, packed: Mapping[str, bytes]) -> None:
        self._earlier: dict[str, Kept] = {region: unpack(kept) for region, kept in packed.items()}
        self._now: dict[str, Kept] = defaultdict(dict)
        self.made = self.reused = 0

    def __call__(self, tasks: Sequence[Task], borrowed: Borrowed) -> dict[Task, Outcome]:
        checksums = {task: _checksum(task, borrowed.get(task.key)) for task in tasks}
        outcomes = {
            task: Outcome(task, *kept)
            for task in tasks
            if (kept := self._earlier.get(task.block.region, {}).get(checksums[task]))
        }
        self.reused += len(outcomes)
        self.made += len(tasks) - len(outcomes)
        outcomes |= forecast_all([task for task in tasks if task not in outcomes], borrowed)
        for task, one in outcomes.items():
            kept = one.forecast, one.method, one.fallback_reason, one.recent_cases
            self._now[task.block.region][checksums[task]] = kept
        return outcomes

    def packed(self) -> dict[str, bytes]:
        return {region: pack(kept) for region, kept in self._now.items()}


def _checksum(task: Task, pooled: Floats | None) -> str:
    block, drivers = task.block, task.drivers
    options = task.choice.options.model_dump_json()
    digest = hashlib.sha256(repr((task.key, task.choice.method, options, block.period_start)).encode())
    by_age = (values[task.ages] for values in (block.age_from, block.age_mid, block.standard))
    for values in (*by_age, task.years, task.counts, task.exposure, task.future_exposure, pooled):
        digest.update(b"none" if values is None else repr(values.shape).encode() + values.tobytes())
    if drivers:
        digest.update(str(joblib.hash(drivers, "sha1")).encode())
    return digest.hexdigest()
