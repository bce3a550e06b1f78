"""Smoking-attributable deaths, for the sites that a file gives relative risks for."""

from collections.abc import Collection, Sequence
from functools import partial

import polars as pl
from duckdb import DuckDBPyConnection

from cancercast.topics.hooks import DrawsToTables, Tables
from cancercast.topics.risk_factors.settings import RiskFactorsSettings
from cancercast_models.block import BASELINE
from cancercast_models.risk_factors.attributable import attribute
from cancercast_models.runner import Projected


def attributable_deaths(
    connection: DuckDBPyConnection, name: str, analysis: RiskFactorsSettings, _regions: Sequence[str]
) -> DrawsToTables | None:
    if not connection.execute("from core.relative_risks where analysis = ? limit 1", [name]).fetchall():
        return None
    query = (
        "select site from core.sites where analysis = ? and site_role not in ('site', 'remainder') order by 1"
    )
    groups = tuple(site for (site,) in connection.execute(query, [name]).fetchall())
    return partial(_tables, analysis.attributable_lag, groups)


def _tables(lag: int, groups: Collection[str], projected: Projected) -> Tables:
    """Not for scenarios: where a model ignores smoking, less of it would only move deaths to other causes."""
    block = projected.block
    if block.measure != "mortality" or projected.scenario != BASELINE:
        return []
    frames, reasons = attribute(projected, lag, groups)
    tables = [("attributable_deaths", pl.concat(frames).with_columns(lag=lag))] if frames else []
    if reasons:
        notes = [(block.series[at].site, block.series[at].sex, reason) for at, reason in reasons.items()]
        tables.append(
            ("risk_factor_notes", pl.DataFrame(notes, schema=["site", "sex", "reason"], orient="row"))
        )
    named = {"region": pl.lit(block.region), "measure": pl.lit(block.measure)}
    return [(table, rows.with_columns(**named)) for table, rows in tables]
