"""Find the input files in a folder, leaving out what people and programs keep beside them."""

import os
import re
from collections.abc import Iterable
from pathlib import Path, PurePosixPath

_SYSTEM_NAMES = {"thumbs.db", "desktop.ini", "__macosx", "icon\r"}
_PROSE_STEM = re.compile(r"(read[ _-]?me|licen[cs]e|copying|copyright|notice|changelog|citation|notes?)")
_NOT_TABLES = {
    *(".md", ".rst", ".pdf", ".doc", ".docx", ".odt", ".rtf", ".ppt", ".pptx"),
    *(".png", ".jpg", ".jpeg", ".gif", ".svg"),
    *(".py", ".r", ".rmd", ".ipynb", ".do", ".sas", ".sql", ".sh", ".toml"),
    *(".bak", ".tmp", ".log", ".lnk", ".url"),
    *(".dic", ".json"),  # what SEER*Stat and IARC put beside their tables
}
_METADATA = re.compile(r"\d{8}_metadata\.csv")  # beside a table of Statistics Canada


def is_input_name(relative: str) -> bool:
    """Whether a path, relative to the data folder or to an archive's root, may hold data."""
    path = PurePosixPath(relative.lower())
    if (
        any(_is_hidden(part) for part in path.parts)
        or path.suffix in _NOT_TABLES
        or _METADATA.fullmatch(path.name)
    ):
        return False
    if path.suffix in ("", ".txt"):
        return not any(_PROSE_STEM.fullmatch(word) for word in (path.stem, *re.split(r"[\W_]+", path.stem)))
    return not _PROSE_STEM.fullmatch(path.stem)


def dictionary_of(name: str, others: Iterable[str]) -> str | None:
    """The `.dic` file, among those beside it, that goes with an export from SEER*Stat."""
    stem = re.sub(r"(\.(txt|csv|tsv|dat))?(\.gz)?$", "", name.lower(), count=1)
    return next((other for other in sorted(others) if other.lower() == f"{stem}.dic"), None)


def dictionary_beside(path: Path) -> Path | None:
    name = dictionary_of(path.name, (other.name for other in path.parent.glob("*.[dD][iI][cC]")))
    return path.with_name(name) if name else None


def list_input_files(folder: Path) -> list[Path]:
    """Every file in and below the folder that may hold data, with the dictionaries of those, sorted by path."""
    found = []
    visited = set()
    for directory, folders, files in os.walk(folder, followlinks=True):
        here = Path(directory)
        if here.resolve() in visited:  # a link back to a folder that was listed already
            folders.clear()
            continue
        visited.add(here.resolve())
        folders[:] = sorted(name for name in folders if not _is_hidden(name.lower()))
        tables = [name for name in files if is_input_name(name)]
        dictionaries = [name for name in files if name.lower().endswith(".dic")]
        used = {dictionary_of(name, dictionaries) for name in tables}
        found += [
            here / name for name in (*tables, *dictionaries) if name in used or name not in dictionaries
        ]
    return sorted(found, key=Path.as_posix)


def _is_hidden(name: str) -> bool:
    return name.startswith((".", "~$")) or name.endswith(("~", ":zone.identifier")) or name in _SYSTEM_NAMES
