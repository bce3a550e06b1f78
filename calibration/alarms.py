"""How many real series marts.review flags, on CI5plus of October 2024."""

import argparse
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

import polars as pl

from calibration.registries import AGE_GROUPS, SEXES
from cancercast.pipeline.input_files import read_files
from cancercast.pipeline.layers import Pipeline
from cancercast.pipeline.workers.cores import Cores
from cancercast.progress import Progress
from cancercast.settings import checked
from cancercast.store.workspaces.in_memory import InMemory

_AGES = {group: f"{5 * group - 5}-{5 * group - 1}" for group in range(1, AGE_GROUPS)} | {AGE_GROUPS: "85+"}
_SHARES = """
    select severity, coalesce(concern, 'any') as concern, count(distinct (region, site, sex)) as series,
        round(100 * series / (select count(*) from marts.fits where method = $method), 1) as percent
    from marts.review where coalesce(method, $method) = $method and concern != 'methods_disagree'
    group by grouping sets ((severity), (severity, concern)) order by severity, series desc"""


def flagged(folder: Path, methods: list[str], every: int = 1) -> dict[str, pl.DataFrame]:
    """For each method, the series with each concern, in every nth registry."""
    cells = pl.read_csv(folder / "data.csv.gz", schema_overrides={"py": pl.Float64})
    registries = [code for code in cells["id_code"].unique().sort() if code % 100 == 99][::every]
    cells = cells.filter(
        pl.col("id_code").is_in(registries), pl.col("age") <= AGE_GROUPS, pl.col("cancer_code") > 1
    )
    cells = cells.join(pl.read_csv(folder / "cancer_dict.csv"), on="cancer_code").select(
        "icd10",
        "year",
        region=pl.col("id_code").cast(pl.String),
        site="short_label",
        sex=pl.col("sex").replace_strict(SEXES),
        age_group=pl.col("age").replace_strict(_AGES),
        cases="cases",
        population="py",
    )
    people = cells.select("region", "sex", "year", "age_group", "population").unique()
    analysis = {"scheme": "source", "methods": methods, "draws": 200, "describe_trends": False}
    settings, workspace = checked({"analyses": {"all": analysis}}, "alarms"), InMemory()
    pipeline = Pipeline(workspace, settings, Progress(quiet=True))
    with TemporaryDirectory() as scratch:
        files = {name: Path(scratch, name) for name in ("incidence.parquet", "population.parquet")}
        for path, rows in zip(files.values(), (cells.drop("population"), people), strict=True):
            rows.write_parquet(path)
        pipeline.load(partial(read_files, files, settings))
    pipeline.harmonise()
    pipeline.project(Cores())
    pipeline.present()
    return {method: workspace.connection.execute(_SHARES, {"method": method}).pl() for method in methods}


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m calibration.alarms", description=__doc__)
    parser.add_argument("ci5plus2024_folder", type=Path)
    with pl.Config(tbl_rows=-1):
        for method, shares in flagged(parser.parse_args().ci5plus2024_folder, ["auto", "nordpred"]).items():
            print(method, shares)


if __name__ == "__main__":
    main()
