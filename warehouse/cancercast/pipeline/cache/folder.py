"""A folder of kept work. Losing or damaging any of it only costs time."""

import hashlib
import zlib
from pathlib import Path

from cancercast.store.history.recording import Tally


class CacheFolder:
    def __init__(self, folder: Path | None = None, software: str = "", may_reuse: bool = True) -> None:
        """With no folder, nothing is kept."""
        self._folder, self._software, self._may_take = folder, software, may_reuse
        self._wanted: set[Path] = set()
        self.tally = Tally()

    def get(self, key: str) -> bytes | None:
        path = self._path(key)
        if path is None or not self._may_take or not path.exists():
            return None
        content = path.read_bytes()
        kept = content[4:]
        return kept if kept and content[:4] == _check(kept) else None

    def put(self, key: str, content: bytes) -> None:
        if path := self._path(key):
            path.parent.mkdir(parents=True, exist_ok=True)
            with path.open("wb") as file:
                file.writelines([_check(content), content])

    def _path(self, key: str) -> Path | None:
        """Asking for an entry spares it from `remove_unused`."""
        if self._folder is None:
            return None
        path = self._folder / hashlib.sha256(f"{self._software} {key}".encode()).hexdigest()[:40]
        self._wanted.add(path)
        return path

    def remove_unused(self) -> None:
        """Remove whatever this build had no use for."""
        for path in set(self._folder.glob("*") if self._folder else ()) - self._wanted:
            path.unlink()


def _check(content: bytes) -> bytes:
    return zlib.crc32(content).to_bytes(4)
