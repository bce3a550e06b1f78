"""Small synthetic projects, and the pipeline run on them in memory, which takes seconds less than dbt."""

import tempfile
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import numpy as np
import pytest

from cancercast import RefusedError
from cancercast.config.project_folder import ProjectFolder
from cancercast.pipeline.cache.folder import CacheFolder
from cancercast.pipeline.input_files import input_files, read_files
from cancercast.pipeline.layers import Pipeline
from cancercast.pipeline.workers.cores import Cores
from cancercast.progress import Progress
from cancercast.settings import load_settings
from cancercast.store.workspaces.in_memory import InMemory
from support.input_files import as_text

AGES = [f"{age}-{age + 4}" for age in range(0, 85, 5)] + ["85+"]
MIDPOINTS = np.arange(18) * 5 + 2.5
SEGI = np.array([12, 10, 9, 9, 8, 8, 6, 6, 6, 6, 5, 4, 4, 3, 2, 1, 0.5, 0.5]) / 100
SEXES = ("male", "female")


def people(year, sex="male"):
    """A population that grows, and grows fastest at old ages."""
    size = (1e5 if sex == "male" else 1.1e5) * np.exp(-((MIDPOINTS / 75) ** 3))
    return np.round(size * (1.002 + MIDPOINTS / 6000) ** (year - 2000))


def cases(year, sex="male", level=2e-3, drift=0.01):
    """Expected counts, rounded, so that tests can work out what they should get."""
    return np.round(people(year, sex) * level * (MIDPOINTS / 70) ** 4 * np.exp(drift * (year - 2010)))


def count_rows(
    site="lung", region="North", years=range(2005, 2020), sexes=SEXES, level=2e-3, drift=0.01, **more
):
    return [
        {"region": region, "measure": "incidence", "site": site, "sex": sex, "year": year, "age_group": age}
        | {"count": int(count)}
        | more
        for sex in sexes
        for year in years
        for age, count in zip(AGES, cases(year, sex, level, drift), strict=True)
    ]


def population_rows(region="North", years=range(2005, 2045), sexes=SEXES, **more):
    return [
        {"region": region, "sex": sex, "year": year, "age_group": age, "population": int(size)} | more
        for sex in sexes
        for year in years
        for age, size in zip(AGES, people(year, sex), strict=True)
    ]


def write_project(folder, files, settings=""):
    """`files` maps a name to a list of dicts, to text, or to the path of a file to copy."""
    (folder / "data").mkdir(parents=True, exist_ok=True)
    for name, content in files.items():
        if isinstance(content, list):
            headings = list(dict.fromkeys(heading for row in content for heading in row))
            content = as_text(
                [headings, *([row.get(heading, "") for heading in headings] for row in content)]
            )
        (folder / "data" / name).write_bytes(
            content.read_bytes() if isinstance(content, Path) else content.encode()
        )
    if settings:
        (folder / "cancercast.toml").write_text(settings, encoding="utf-8")
    return folder


@dataclass
class Warehouse:
    connection: object

    def rows(self, sql, *parameters):
        return self.connection.execute(sql, parameters).fetchall()

    def column(self, sql, *parameters):
        return [row[0] for row in self.rows(sql, *parameters)]

    def value(self, sql, *parameters):
        (found,) = self.column(sql, *parameters)
        return found

    def lookup(self, sql, *parameters):
        """The last column by the others; by the first alone if there are two."""
        rows = self.rows(sql, *parameters)
        found = {row[0] if len(row) == 2 else row[:-1]: row[-1] for row in rows}
        assert len(found) == len(rows)
        return found

    def warnings(self, rule, table="audit.input_findings"):
        return "\n".join(self.column(f"select message from {table} where rule = ?", rule))


def run_folder(folder, project=True, cache=None):
    """Every layer and gate; with `project=False`, as far as `core`."""
    paths = ProjectFolder(folder)
    settings, workspace = load_settings(paths.settings), InMemory()
    pipeline = Pipeline(workspace, settings, Progress(quiet=True), cache or CacheFolder())
    pipeline.load(partial(read_files, input_files(paths), settings))
    pipeline.harmonise()
    if project:
        pipeline.project(Cores(1))
        pipeline.present()
    return Warehouse(workspace.connection)


def built(files, settings="", project=True):
    with tempfile.TemporaryDirectory() as folder:
        return run_folder(write_project(Path(folder), files, settings), project)


def harmonised(files, settings=""):
    return built(files, settings, project=False)


def refused(files, settings=""):
    with pytest.raises(RefusedError) as caught:
        built(files, settings)
    return str(caught.value)
