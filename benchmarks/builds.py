"""Whole builds, from files to report, at multiples of a national project."""

import tempfile
from collections.abc import Sequence
from pathlib import Path

from benchmarks.running import cancercast
from benchmarks.synthetic import SERIES_PER_REGION, write_project
from benchmarks.tables import heading, row

_STAGES = {
    "Reading the files": "Reading",
    "Harmonising": "Harmonising",
    "Projecting": "Projecting",
    "Making the marts": "Marts",
    "Writing the report": "Report",
}


def measure_builds(sizes: Sequence[int], methods: Sequence[str]) -> None:
    """`sizes` are numbers of regions."""
    heading("First builds, in seconds", "Method", "Series", *_STAGES.values(), "Whole", "Peak memory")
    for method in methods:
        for regions in sizes:
            with tempfile.TemporaryDirectory() as folder:
                write_project(Path(folder), regions, method)
                cost = cancercast("build", folder)
            seconds = (f"{taken:.1f}" for taken in (*(cost.stages[title] for title in _STAGES), cost.seconds))
            row(f"`{method}`", f"{regions * SERIES_PER_REGION:,}", *seconds, f"{cost.gigabytes:.1f} GB")
