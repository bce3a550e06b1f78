"""`cancercast.project`: the whole pipeline on two data frames, in memory."""

import warnings
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import polars as pl

from cancercast.errors import DataWarning
from cancercast.pipeline.findings import warnings_in
from cancercast.pipeline.input_files import read_files
from cancercast.pipeline.layers import Pipeline
from cancercast.pipeline.workers.cores import Cores
from cancercast.progress import Progress
from cancercast.settings import checked
from cancercast.store.workspaces.in_memory import InMemory

# Their results are not returned, so the work is not done, even where a preset asks for it.
UNUSED = {"describe_trends": False, "backtest": {"hold_out": [], "origins": []}}


def project_frames(counts: Any, population: Any, keys: dict[str, Any]) -> pl.DataFrame:
    for key in keys.keys() & UNUSED.keys():
        raise TypeError(f"project() returns projections only, so it takes no {key}. Use cancercast.build().")
    settings = checked({"analyses": {"default": keys | UNUSED}}, "cancercast.project")
    workspace = InMemory()
    pipeline = Pipeline(workspace, settings, Progress(quiet=True))
    with workspace.connection as connection, TemporaryDirectory() as folder:
        # Through Parquet, so that frames meet the same reader, headings and refusals as files.
        files = {name: Path(folder, f"{name}.parquet") for name in ("counts", "population")}
        for (name, path), frame in zip(files.items(), (counts, population), strict=True):
            _as_polars(name, frame).write_parquet(path)
        pipeline.load(partial(read_files, files, settings))
        pipeline.harmonise()
        pipeline.project(Cores())
        pipeline.present()
        for message in warnings_in(connection, "audit.findings"):
            warnings.warn(message, DataWarning, stacklevel=3)
        return connection.execute("select * from marts.projections").pl()


def _as_polars(name: str, frame: Any) -> pl.DataFrame:
    if isinstance(frame, pl.DataFrame | pl.LazyFrame):
        return frame.lazy().collect()
    if type(frame).__module__.partition(".")[0] == "pandas" and frame.ndim == 2:
        if any(frame.index.names):
            frame = frame.reset_index()
        # As text, because a pandas column can mix numbers with marks such as "<5".
        mixed = {column: "string" for column, kind in frame.dtypes.items() if kind.kind == "O"}
        return pl.DataFrame(pl.from_pandas(frame.astype(mixed).rename(columns=str)))
    raise TypeError(f"{name} must be a polars or pandas DataFrame, not {type(frame).__name__}.")
