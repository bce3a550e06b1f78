"""Reads a file only if its bytes, its name or what the settings say of it have changed."""

from pathlib import Path

from cancercast.ingest import FileHints, LoadedFile, read_file
from cancercast.warehouse.reuse.packing import pack, unpack
from cancercast.warehouse.reuse.shelf import Shelf
from cancercast.warehouse.storage.checksums import file_checksum


def read_once(shelf: Shelf, path: Path, name: str, hints: FileHints) -> LoadedFile:
    if kept := shelf.take(_key(file_checksum(path), name, hints)):
        shelf.tally.files_reused += 1
        file: LoadedFile = unpack(kept)
        return file
    file = read_file(path, name, hints)
    shelf.put(_key(file.sha256, name, hints), pack(file))
    return file


def _key(sha256: str, name: str, hints: FileHints) -> str:
    return f"file {sha256} {name!r} {hints!r}"
