"""What each kind of reuse saves when one region of a large project gains a year."""

import shutil
import tempfile
from pathlib import Path

import duckdb
import polars as pl

from benchmarks.running import cancercast
from benchmarks.synthetic import OBSERVED, SERIES_PER_REGION, YEARS, write_project
from benchmarks.tables import heading, row

_REGIONS = 50
_ALONE = "models.auto = { borrow = false }\n"
_STAGES = {"Reading the files": "files", "Projecting": "chunks", "Making the marts": "tables"}


def measure_refreshes() -> None:
    """Each kind of reuse spares one stage, so a build that has lost them all times each."""
    heading(
        f"A new year in one region, of {_REGIONS * SERIES_PER_REGION:,} series", "Reuse", "With", "Without"
    )
    with tempfile.TemporaryDirectory() as folder:
        kept, lost = Path(folder, "kept"), Path(folder, "lost")
        write_project(kept, _REGIONS, "auto")
        with (kept / "cancercast.toml").open("a") as settings:
            settings.write(_ALONE)
        cancercast("build", kept, "--no-report")
        last = pl.read_csv(kept / "data/counts_0.csv").filter(region="Synthetic 0", year=YEARS[OBSERVED - 1])
        last.with_columns(pl.col("year") + 1).write_csv(kept / "data/new_year.csv")
        shutil.copytree(kept, lost)
        shutil.rmtree(lost / ".cancercast/cache")
        with duckdb.connect(lost / "warehouse.duckdb") as connection:
            connection.execute("delete from audit.table_checksums")
        costs = [cancercast("build", project, "--no-report") for project in (kept, lost)]
    for stage, reuse in _STAGES.items():
        row(f"{stage}: {reuse}", *(f"{cost.stages[stage]:.1f}" for cost in costs))
    row("The whole build", *(f"{cost.seconds:.1f}" for cost in costs))
