"""Reads a file only if its bytes, its name, its dictionary or what the settings say of it have changed."""

from pathlib import Path

from cancercast.pipeline.cache.folder import CacheFolder
from cancercast.pipeline.cache.packing import pack, unpack
from cancercast.store.checksums import file_checksum
from cancercast_ingest import FileHints, LoadedFile, dictionary_beside, read_file


def read_once(cache: CacheFolder, path: Path, name: str, hints: FileHints) -> LoadedFile:
    dictionary = file_checksum(beside) if (beside := dictionary_beside(path)) else None
    if kept := cache.get(_key(file_checksum(path), name, hints, dictionary)):
        cache.tally.files_reused += 1
        file: LoadedFile = unpack(kept)
        return file
    file = read_file(path, name, hints)
    cache.put(_key(file.sha256, name, hints, dictionary), pack(file))
    return file


def _key(sha256: str, name: str, hints: FileHints, dictionary: str | None) -> str:
    return f"file {sha256} {name!r} {hints!r} {dictionary}"
