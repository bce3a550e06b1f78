"""Find the input files in a folder, leaving out what people and programs keep beside them."""

import os
import re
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


def is_input_name(relative: str) -> bool:
    """Whether a path, relative to the data folder or to an archive's root, may hold data."""
    path = PurePosixPath(relative.lower())
    if any(_is_hidden(part) for part in path.parts) or path.suffix in _NOT_TABLES:
        return False
    if path.suffix in ("", ".txt"):
        return not any(_PROSE_STEM.fullmatch(word) for word in (path.stem, *re.split(r"[\W_]+", path.stem)))
    return not _PROSE_STEM.fullmatch(path.stem)


def list_input_files(folder: Path) -> list[Path]:
    """Every file in and below the folder that may hold data, sorted by path."""
    found = []
    visited = set()
    for directory, folders, files in os.walk(folder, followlinks=True):
        here = Path(directory)
        if here.resolve() in visited:  # a link back to a folder that was listed already
            folders.clear()
            continue
        visited.add(here.resolve())
        folders[:] = sorted(name for name in folders if not _is_hidden(name.lower()))
        found += [here / name for name in files if is_input_name(name)]
    return sorted(found, key=Path.as_posix)


def _is_hidden(name: str) -> bool:
    return name.startswith((".", "~$")) or name.endswith(("~", ":zone.identifier")) or name in _SYSTEM_NAMES
