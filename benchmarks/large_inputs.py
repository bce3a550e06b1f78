"""Time and peak memory to load a synthetic WHO file of a million rows, and to refuse input past the limits.

Each case runs in a new process. On Linux, one that should be refused cannot even reserve more than `CAP`.
"""

import gzip
import multiprocessing
import resource
import sys
import tempfile
import time
import zipfile
from collections.abc import Callable
from functools import partial
from pathlib import Path

from benchmarks.tables import heading, row

CAP = 2 * 1024**3
ROWS, CAUSES = 1_000_000, 2_000


def write_who(path: Path, cancer_share: float) -> None:
    import numpy as np
    import polars as pl

    cancers = [f"C{code:03}" for code in range(min(round(cancer_share * CAUSES), 500))]
    others = [f"I{code:03}" if code < 1000 else f"J{code % 1000:03}" for code in range(CAUSES - len(cancers))]
    causes = np.array(cancers + others if cancer_share < 1 else cancers)
    random = np.random.default_rng(1)
    table, cause = np.divmod(np.arange(ROWS), len(causes))
    by_age = random.poisson(random.lognormal(1, 2, (ROWS, 1)) * np.linspace(0.1, 1, 24) ** 4)
    columns: dict[str, object] = {}
    columns |= {"Country": 6000 + table // 50, "Admin1": None, "SubDiv": None, "Year": 1995 + table // 2 % 25}
    columns |= {"List": "104", "Cause": causes[cause], "Sex": 1 + table % 2, "Frmat": "00", "IM_Frmat": "08"}
    columns |= {"Deaths1": by_age.sum(axis=1), **{f"Deaths{n + 2}": by_age[:, n] for n in range(24)}}
    columns |= {"Deaths26": 0, **{f"IM_Deaths{n}": 0 for n in range(1, 5)}}
    pl.DataFrame(columns).write_csv(path)


def write_gzip(path: Path) -> None:
    path.write_bytes(gzip.compress(b"0" * 10**7) * 2000)


def write_zip(path: Path) -> None:
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive, archive.open("a.csv", "w") as member:
        for _ in range(60):
            member.write(b"0" * 10**7)


def write_lines(path: Path, cells: int, lines: int) -> None:
    path.write_bytes((b"0," * cells + b"\n") * lines)


CASES: dict[str, Callable[[Path], None]] = {
    "WHO, 1 million rows, a fifth of them cancers": partial(write_who, cancer_share=0.2),
    "WHO, 1 million rows, all cancers": partial(write_who, cancer_share=1),
    "gzip that unpacks to 20 GB": write_gzip,
    "zip that unpacks to 600 MB": write_zip,
    "20 million rows": partial(write_lines, cells=5, lines=20_000_000),
    "200 million cells": partial(write_lines, cells=100, lines=2_000_000),
}


def load(title: str, path: Path) -> None:
    """Read the file and store it in a warehouse's `raw`."""
    if not title.startswith("WHO"):
        resource.setrlimit(resource.RLIMIT_DATA, (CAP, CAP))
    start = time.monotonic()
    import duckdb

    from cancercast import RefusedError
    from cancercast.pipeline.input_files import read_files, store_files
    from cancercast.settings import Settings

    with duckdb.connect(path.with_suffix(".duckdb")) as connection:
        try:
            store_files(connection, read_files({path.name: path}, Settings(), lambda _: None), Settings())
            outcome = f"{connection.table('raw.counts').shape[0]:,} cells"
        except RefusedError as error:
            outcome = f"refused ({str(error).partition(': ')[2].partition('. ')[0]})"
    usage = resource.getrusage(resource.RUSAGE_SELF)
    gigabytes = usage.ru_maxrss / (1e9 if sys.platform == "darwin" else 1e6)
    row(title, outcome, f"{time.monotonic() - start:.1f}", f"{gigabytes:.1f} GB")


def apart(work: Callable[[], None]) -> bool:
    process = multiprocessing.get_context("spawn").Process(target=work)
    process.start()
    process.join()
    return process.exitcode == 0


def measure_large_inputs() -> None:
    heading("Large input", "Input", "Result", "Seconds", "Peak memory")
    failed = []
    for title, write in CASES.items():
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "input")
            if not (apart(partial(write, path)) and apart(partial(load, title, path))):
                failed.append(title)
    if failed:
        sys.exit(f"Failed: {'; '.join(failed)}")
