"""The workers of a Dask scheduler. They need this version of cancercast, and no access to the project's folder."""

import time
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

from cancercast.errors import RefusedError
from cancercast.pipeline.workers.workers import Piece, Result
from cancercast.store.checksums import software_checksum

CONNECT_SECONDS = 10
WORKERLESS_SECONDS = 60
_SAME_VERSIONS = (
    "Give every machine of the cluster the same versions of cancercast and its libraries as this one."
)


@contextmanager
def cluster_at(address: str) -> Iterator["Cluster"]:
    try:
        from distributed import Client
    except ImportError:
        raise RefusedError(
            '--scheduler needs Dask. In cancercast\'s folder, run: pip install ".[cluster]"'
        ) from None
    try:
        client = Client(address, timeout=CONNECT_SECONDS, set_as_default=False)  # type: ignore[no-untyped-call]
    except (OSError, ValueError) as error:
        raise RefusedError(
            f"--scheduler: cannot reach a Dask scheduler at {address}: {error}. "
            "Give an address such as tcp://HOST:8786, as `dask scheduler` prints it."
        ) from None
    with client:
        yield Cluster(client, address)


@dataclass(frozen=True)
class Cluster:
    client: Any
    address: str

    def map(self, work: Callable[[Piece], Result], pieces: Iterable[Piece], count: int) -> Iterator[Result]:
        # A piece travels in its task, so that the scheduler can give it to another worker if one dies.
        waiting: deque[Any] = deque()
        for piece in pieces:
            waiting.append(self.client.submit(_Task(work, piece, software_checksum()), pure=False))
            while len(waiting) > 2 * max(self._threads(), 1):
                yield self._result(waiting.popleft())
        while waiting:
            yield self._result(waiting.popleft())

    def release(self) -> None:
        """The cluster is the user's to stop."""

    def _threads(self) -> int:
        with self._explained():
            return int(sum(self.client.nthreads().values()))

    def _result(self, future: Any) -> Any:
        workers_seen = time.monotonic()
        while time.monotonic() - workers_seen < WORKERLESS_SECONDS:
            with self._explained():
                try:
                    return future.result(timeout=1)
                except TimeoutError:
                    pass
            if self._threads():
                workers_seen = time.monotonic()
        raise RefusedError(
            f"The scheduler at {self.address} has had no workers for {WORKERLESS_SECONDS} s. "
            f"Start some with `dask worker {self.address}`."
        )

    @contextmanager
    def _explained(self) -> Iterator[None]:
        from concurrent.futures import CancelledError

        from distributed import KilledWorker

        try:
            yield
        except KilledWorker:
            raise RefusedError(
                f"One chunk of regions stopped several workers of {self.address} in turn. They may need more memory."
            ) from None
        except (OSError, CancelledError) as error:
            raise RefusedError(f"The scheduler at {self.address} was lost ({error}). Build again.") from None
        except (ImportError, RuntimeError) as error:
            if isinstance(error, RuntimeError) and "serializ" not in str(error):
                raise
            raise RefusedError(
                f"The cluster at {self.address} cannot load the work: {error}\n{_SAME_VERSIONS}"
            ) from None


class _Task:
    """Opaque to Dask, which would otherwise search the piece for tasks of its own."""

    def __init__(self, work: Callable[[Any], Any], piece: Any, software: str) -> None:
        self._work, self._piece, self._software = work, piece, software

    def __call__(self) -> Any:
        if software_checksum() != self._software:
            raise RefusedError(f"A worker runs other software, so its results could differ. {_SAME_VERSIONS}")
        return self._work(self._piece)
