"""Two ways to find the rows of a batch that fail a check. Tests hold them to the same verdicts."""

import logging
import os
import warnings
from functools import cache
from typing import Any

import polars as pl

from cancercast_checks.check import Check


def by_great_expectations(check: Check, batch: pl.DataFrame) -> pl.DataFrame:
    """The judge of every build."""
    source = _batch_definition()
    from great_expectations.core.expectation_suite import ExpectationSuite
    from great_expectations.expectations import core

    # A range expectation passes on null and NaN, so it never stands alone.
    suite = ExpectationSuite(
        name=check.name,
        expectations=[
            core.ExpectColumnValuesToNotBeNull(column="value"),  # type: ignore[attr-defined]
            core.ExpectColumnValuesToBeBetween(  # type: ignore[attr-defined]
                column="value", min_value=check.low, max_value=check.high
            ),
        ],
    )
    values = batch.select(pl.col("value").cast(pl.Float64)).to_pandas()
    outcome = source.get_batch({"dataframe": values}).validate(suite, result_format="COMPLETE")
    failed: set[int] = set()
    for result in outcome.results:
        if not result.success:
            # An exception inside an expectation looks like a failure that names no rows.
            if not result.result.get("unexpected_index_list"):
                raise RuntimeError(f"Great Expectations could not run {check.name}: {result.exception_info}")
            failed.update(result.result["unexpected_index_list"])
    return batch[sorted(failed)]


def directly(check: Check, batch: pl.DataFrame) -> pl.DataFrame:
    """The judge in notebooks, which should not wait seconds for Great Expectations to load."""
    within = pl.col("value").cast(pl.Float64).fill_nan(None).is_between(check.low, check.high)
    return batch.filter(~within.fill_null(False))


@cache
def _batch_definition() -> Any:
    os.environ["GX_ANALYTICS_ENABLED"] = "false"
    logging.getLogger("great_expectations").setLevel(logging.ERROR)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        import great_expectations as gx
    from great_expectations.data_context.types.base import ProgressBarsConfig

    context = gx.get_context(mode="ephemeral")
    context.variables.progress_bars = ProgressBarsConfig(globally=False)
    asset = context.data_sources.add_pandas("warehouse").add_dataframe_asset("checks")
    return asset.add_batch_definition_whole_dataframe("batch")
