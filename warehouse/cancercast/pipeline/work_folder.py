"""The project's work folder: one build or check at a time, and a clear word if the last died or the disk fills."""

import errno
import shutil
from collections.abc import Iterator
from contextlib import contextmanager

from filelock import FileLock, Timeout

from cancercast.config.project_folder import ProjectFolder
from cancercast.errors import RefusedError
from cancercast.progress import Progress

NO_ROOM = (errno.ENOSPC, errno.EFBIG, getattr(errno, "EDQUOT", errno.ENOSPC))
# DuckDB, polars and dbt pass the operating system's error on as text.
NO_ROOM_WORDS = ("no space left", "not enough space", "file too large", "quota exceeded", "disk is full")
# Where earlier releases kept their caches.
_RETIRED = ("kept", "receipt.json", "vega-lite-*.js")


@contextmanager
def claimed_work_folder(project: ProjectFolder, progress: Progress) -> Iterator[None]:
    with _room(project), _alone(project):
        running = project.work / "running"
        if running.exists():
            progress.warn("the last build was stopped before it ended. The current warehouse is whole.")
        running.touch()
        _drop_retired(project)
        try:
            yield
        finally:
            running.unlink(missing_ok=True)


def _drop_retired(project: ProjectFolder) -> None:
    for path in (path for pattern in _RETIRED for path in project.work.glob(pattern)):
        if path.is_dir():
            shutil.rmtree(path, ignore_errors=True)
        else:
            path.unlink()


@contextmanager
def _alone(project: ProjectFolder) -> Iterator[None]:
    project.work.mkdir(exist_ok=True)
    lock = FileLock(project.work / "lock", blocking=False)
    try:
        lock.acquire()
    except Timeout:
        raise RefusedError(
            f"Another build or check of {project.root} is running. Wait for it to end."
        ) from None
    try:
        yield
    finally:
        lock.release()


@contextmanager
def _room(project: ProjectFolder) -> Iterator[None]:
    try:
        yield
    except Exception as error:
        if not _is_out_of_room(error):
            raise
        shutil.rmtree(project.staged_warehouse.parent, ignore_errors=True)
        raise RefusedError(
            f"There is no room left to write in {project.work.resolve()}: the disk or your quota is full. "
            "The current warehouse is whole. A build needs room for a second warehouse beside it; "
            "free some and build again."
        ) from None


def _is_out_of_room(error: BaseException | None) -> bool:
    if error is None:
        return False
    said = str(error).lower()
    return (
        getattr(error, "errno", None) in NO_ROOM
        or any(words in said for words in NO_ROOM_WORDS)
        or _is_out_of_room(error.__context__)
    )
