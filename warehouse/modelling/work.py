"""What a worker does with a chunk of blocks. No database here: arguments and results cross processes."""

from collections.abc import Mapping, Sequence

import polars as pl

from cancercast.models_py.block import Block, Choice, Uncertainty
from cancercast.models_py.runner import Borrowed, Signals, project_blocks, signals
from cancercast.warehouse.settings.models import Model
from cancercast.warehouse.settings.schema import Analysis

Tables = list[tuple[str, pl.DataFrame]]


def signals_of(blocks: Sequence[Block], analysis: Analysis) -> dict[str, Signals]:
    return {name: signals(blocks, _choices(blocks, analysis.model(name))) for name in analysis.methods}


def tables_of(blocks: Sequence[Block], analysis: Analysis, borrowed: Mapping[str, Borrowed]) -> Tables:
    """Rows for the tables of `model`."""
    tables: Tables = []
    for name in analysis.methods:
        model = analysis.model(name)
        uncertainty = Uncertainty(analysis.interval, analysis.draws)
        result = project_blocks(blocks, _choices(blocks, model), uncertainty, borrowed.get(name))
        caveats = [model.caveat(*key) for key in result.fits.select("measure", "site", "sex").rows()]
        fits = result.fits.with_columns(caveat=pl.Series(caveats, dtype=pl.String))
        tables += [
            (table, rows.with_columns(method=pl.lit(name), scenario=pl.lit("baseline")))
            for table, rows in (("rates", result.rates), ("summaries", result.summaries), ("fits", fits))
        ]
    return tables


def _choices(blocks: Sequence[Block], model: Model) -> list[list[Choice]]:
    return [[model.choice(block.measure, one.site, one.sex) for one in block.series] for block in blocks]
