"""Processes on this machine."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass

from joblib import Parallel, cpu_count, delayed
from joblib.externals.loky import get_reusable_executor

from cancercast.pipeline.workers.workers import Piece, Result


@dataclass(frozen=True)
class Cores:
    jobs: int | None = None  # all of them

    def map(self, work: Callable[[Piece], Result], pieces: Iterable[Piece], count: int) -> Iterator[Result]:
        jobs = max(min(self.jobs or cpu_count(), count), 1)
        with Parallel(jobs, return_as="generator", batch_size=1, max_nbytes=None) as parallel:
            yield from parallel(delayed(work)(piece) for piece in pieces)

    def release(self) -> None:
        get_reusable_executor(reuse=True).shutdown()
