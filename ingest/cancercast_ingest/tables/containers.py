"""Open a file by its content, not its extension: archives, workbooks, Parquet or text."""

import gzip
import io
import lzma
import zipfile
import zlib
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from cancercast_ingest.errors import InputError, Place
from cancercast_ingest.folder import dictionary_of, is_input_name
from cancercast_ingest.tables import limits
from cancercast_ingest.tables.decoding import NotTextError, to_utf8
from cancercast_ingest.tables.delimited import read_delimited
from cancercast_ingest.tables.export_dictionary import with_dictionary
from cancercast_ingest.tables.parquet import read_parquet
from cancercast_ingest.tables.table import SourceTable
from cancercast_ingest.tables.workbook import check_extent, read_workbook

_GZIP, _ZIP, _PARQUET, _XLS = b"\x1f\x8b", (b"PK\x03\x04", b"PK\x05\x06"), b"PAR1", b"\xd0\xcf\x11\xe0"
_WORKBOOK_PARTS = {"xl/workbook.xml", "xl/workbook.bin", "META-INF/manifest.xml"}
_DAMAGE = (OSError, EOFError, ValueError, zlib.error, lzma.LZMAError, zipfile.BadZipFile)
_MAX_NESTING = 3
_CHUNK = 1 << 22


def check_size(path: Path, name: str) -> None:
    """Refuse a file that is too large, before anything spends time on its checksum."""
    if path.is_file():
        limits.check_bytes(path.stat().st_size, Place(name), "size")


def read_bytes(path: Path, place: Place) -> bytes:
    try:
        limits.check_bytes(path.stat().st_size, place, "size")
        if not path.is_file():
            raise place.error("is not an ordinary file. Take it out of data/.")
        return path.read_bytes()
    except OSError as error:
        raise place.error(
            f"cannot be opened ({error.strerror}). Check that it exists, that you may read it, "
            "and that no other program has locked it."
        ) from error


def read_documents(
    content: bytes, place: Place, encoding: str | None, warnings: list[str], dictionary: bytes | None = None
) -> Iterator[list[SourceTable]]:
    """The tables of each document: a workbook's sheets come together, an archive's members apart."""
    return _Unpacker(encoding, warnings).documents(content, place, 0, dictionary)


class _Unpacker:
    """Keeps the running total of unpacked bytes, so that the limit holds across nested archives."""

    def __init__(self, encoding: str | None, warnings: list[str]) -> None:
        self.encoding = encoding
        self.warnings = warnings
        self.unpacked = 0

    def documents(
        self, content: bytes, place: Place, depth: int, dictionary: bytes | None
    ) -> Iterator[list[SourceTable]]:
        if depth > _MAX_NESTING:
            raise place.error(f"has archives nested more than {_MAX_NESTING} deep. Unpack it first.")
        if content.startswith(_GZIP):
            yield from self.documents(self._gunzip(content, place), place, depth + 1, dictionary)
        elif content.startswith(_ZIP):
            yield from self._unzip(content, place, depth)
        elif content.startswith(_XLS):
            yield read_workbook(content, place, self.warnings)
        elif content.startswith(_PARQUET):
            yield [read_parquet(content, place)]
        else:
            table = read_delimited(to_utf8(content, place, self.encoding, self.warnings), place)
            yield [with_dictionary(table, dictionary) if dictionary else table]

    def _count(self, size: int, place: Place) -> None:
        self.unpacked += size
        limits.check_bytes(self.unpacked, place, "unpacked size")

    def _gunzip(self, content: bytes, place: Place) -> bytes:
        try:
            # The size that gzip records wraps at 4 GB, so measure it before keeping anything.
            with gzip.open(io.BytesIO(content)) as stream:
                while chunk := stream.read(_CHUNK):
                    self._count(len(chunk), place)
            return gzip.decompress(content)
        except _DAMAGE as error:
            raise _damaged(place, error) from error

    def _unzip(self, content: bytes, place: Place, depth: int) -> Iterator[list[SourceTable]]:
        try:
            archive = zipfile.ZipFile(io.BytesIO(content))
        except (*_DAMAGE, NotImplementedError) as error:
            raise _damaged(place, error) from error
        if _WORKBOOK_PARTS.intersection(archive.namelist()):
            self._count(sum(member.file_size for member in archive.infolist()), place)
            for member in archive.infolist():
                if member.filename.startswith("xl/worksheets/sheet"):
                    check_extent(_extract(archive, member, place), place)
            yield read_workbook(content, place, self.warnings)
            return
        members = [
            m for m in archive.infolist() if not m.filename.endswith("/") and is_input_name(m.filename)
        ]
        limits.check_members(len(members), place)
        self._count(sum(member.file_size for member in members), place)
        for member in sorted(members, key=lambda member: member.filename):
            inner = replace(place, member="/".join(filter(None, (place.member, member.filename))))
            dictionary = None
            if name := dictionary_of(member.filename, archive.namelist()):
                self._count(archive.getinfo(name).file_size, place)
                dictionary = _extract(archive, archive.getinfo(name), inner)
            try:
                yield from self.documents(_extract(archive, member, inner), inner, depth + 1, dictionary)
            except NotTextError:
                self.warnings.append(inner.say("skipped, because it is not in a format that can be read."))


def _extract(archive: zipfile.ZipFile, member: zipfile.ZipInfo, place: Place) -> bytes:
    try:
        with archive.open(member) as stream:
            return stream.read(member.file_size + 1)
    except RuntimeError as error:
        raise place.error(
            "is protected by a password, or packed by a method that cannot be read. Unpack it first."
        ) from error
    except _DAMAGE as error:
        raise _damaged(place, error) from error


def _damaged(place: Place, error: Exception) -> InputError:
    return place.error(f"is truncated or corrupt ({error}). Download or save it again.")
