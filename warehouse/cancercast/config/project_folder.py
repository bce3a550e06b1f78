"""Where things are in a project."""

from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class ProjectFolder:
    root: Path

    @property
    def settings(self) -> Path:
        return self.root / "cancercast.toml"

    @property
    def data(self) -> Path:
        return self.root / "data"

    @property
    def warehouse(self) -> Path:
        return self.root / "warehouse.duckdb"

    @property
    def report(self) -> Path:
        return self.root / "report.html"

    @property
    def work(self) -> Path:
        return self.root / ".cancercast"

    @property
    def cache(self) -> Path:
        return self.work / "cache"

    @property
    def staged_warehouse(self) -> Path:
        # Views record the file's stem, so the copy that is built has the name of the one that it replaces.
        return self.work / "staged" / self.warehouse.name
