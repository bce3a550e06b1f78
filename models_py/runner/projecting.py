"""From blocks of series to tables of projections."""

from collections.abc import Sequence

import polars as pl
from threadpoolctl import threadpool_limits

from cancercast.models_py.block import Block, Choice, Uncertainty
from cancercast.models_py.runner.borrowing import Borrowed
from cancercast.models_py.runner.fallbacks import forecast_all
from cancercast.models_py.runner.frames import Projection, projection_of
from cancercast.models_py.runner.summaries import summarise
from cancercast.models_py.runner.tasks import task_groups


def project_blocks(
    blocks: Sequence[Block],
    choices: Sequence[Sequence[Choice]],
    uncertainty: Uncertainty,
    borrowed: Borrowed | None = None,
) -> Projection:
    """Project every series, where choices[b][s] is for series s of block b, and summarise every output.

    `borrowed` comes from `pool`; without it no series borrows. A block's results do not depend on which
    other blocks are in the call.
    """
    parts = [projection_of([], [])]
    remaining = iter(blocks)
    with threadpool_limits(1, user_api="blas"):
        for group in task_groups(blocks, choices):
            tasks = [task for of_block in group for task in of_block]
            outcomes = forecast_all(tasks, borrowed or {})
            summaries = []
            for of_block in group:
                summaries += summarise(next(remaining), [outcomes[task] for task in of_block], uncertainty)
            parts.append(projection_of([outcomes[task] for task in tasks], summaries))
    return Projection(
        rates=pl.concat(part.rates for part in parts),
        summaries=pl.concat(part.summaries for part in parts),
        fits=pl.concat(part.fits for part in parts),
    )
