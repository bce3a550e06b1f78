"""Everything that a build depends on, by checksum."""

import json
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from cancercast.store.checksums import file_checksum, software_checksum


@dataclass(frozen=True)
class BuildInputs:
    files: Mapping[str, str]  # name to SHA-256
    settings: Mapping[str, Any]  # with presets and defaults filled in
    software: str

    @classmethod
    def of(cls, files: Mapping[str, Path], settings: Mapping[str, Any]) -> "BuildInputs":
        checksums = {name: file_checksum(path) for name, path in files.items()}
        return cls(checksums, settings, software_checksum())

    def changes_since(self, earlier: "BuildInputs") -> "Changes":
        both = self.files.keys() & earlier.files.keys()
        return Changes(
            new_files=sorted(self.files.keys() - both),
            changed_files=sorted(name for name in both if self.files[name] != earlier.files[name]),
            removed_files=sorted(earlier.files.keys() - both),
            settings=list(_changed_settings(earlier.settings, self.settings, ())),
            software=self.software != earlier.software,
        )


@dataclass(frozen=True)
class Changes:
    new_files: list[str]
    changed_files: list[str]
    removed_files: list[str]
    settings: list[str]
    software: bool

    def __bool__(self) -> bool:
        return bool(self.lines())

    def lines(self) -> list[str]:
        return [
            *(f"new file: {name}" for name in self.new_files),
            *(f"changed file: {name}" for name in self.changed_files),
            *(f"removed file: {name}" for name in self.removed_files),
            *(f"setting {change}" for change in self.settings),
            *(
                ["cancercast, or a library that it computes with, is another version"]
                if self.software
                else []
            ),
        ]


def _changed_settings(old: Any, new: Any, path: tuple[str, ...]) -> Iterator[str]:
    name = ".".join(path)
    if isinstance(old, Mapping) and isinstance(new, Mapping):
        for key in dict.fromkeys([*old, *new]):
            yield from _changed_settings(old.get(key), new.get(key), (*path, key))
        # Later tables of `files` override earlier ones, so even their order matters.
        if old == new and path == ("files",) and list(old) != list(new):
            yield f"{name}: reordered"
    elif old != new:
        shown = ["unset" if value is None else json.dumps(value, ensure_ascii=False) for value in (old, new)]
        if max(map(len, shown)) <= 60:
            yield f"{name}: {shown[0]} to {shown[1]}"
        else:
            yield f"{name}: {'added' if old is None else 'removed' if new is None else 'changed'}"
