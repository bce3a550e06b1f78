"""The waits that a user meets most often."""

import tempfile
from pathlib import Path
from statistics import median

from benchmarks.running import cancercast
from benchmarks.tables import heading, row

_REPEATS = 5


def measure_commands() -> None:
    heading("Commands", "Command", "Seconds")
    row("`cancercast --help`", f"{_typical('--help'):.2f}")
    with tempfile.TemporaryDirectory() as folder:
        project = Path(folder, "demo")
        row("`cancercast demo`", f"{cancercast('demo', project).seconds:.1f}")
        row("`cancercast build` on the demo, with no change", f"{_typical('build', project):.2f}")
        row("`cancercast build --full` on the demo", f"{cancercast('build', project, '--full').seconds:.1f}")


def _typical(*arguments: str | Path) -> float:
    return median(cancercast(*arguments).seconds for _ in range(_REPEATS))
