"""Checks as Great Expectations' own objects. It takes seconds to import, so that waits until one is needed."""

import logging
import os
import warnings
from collections.abc import Sequence
from functools import cache
from typing import Any

from cancercast_checks.check import Check

_HAS_ROWS = "expect_table_row_count_to_be_between", {"min_value": 1}


@cache
def great_expectations() -> Any:
    os.environ["GX_ANALYTICS_ENABLED"] = "false"
    logging.getLogger("great_expectations").setLevel(logging.ERROR)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        import great_expectations as gx
    return gx


@cache
def batch_definition() -> Any:
    context = great_expectations().get_context(mode="ephemeral")
    from great_expectations.data_context.types.base import ProgressBarsConfig

    context.variables.progress_bars = ProgressBarsConfig(globally=False)
    asset = context.data_sources.add_pandas("warehouse").add_dataframe_asset("checks")
    return asset.add_batch_definition_whole_dataframe("batch")


def suite_columns(check: Check) -> list[str]:
    """A layer is one suite, and Data Docs list a suite by column, so each column is named for its check."""
    columns = check.rule.columns
    return [check.name] if len(columns) == 1 else [f"{check.name}.{column}" for column in columns]


def expectations_of(check: Check) -> list[Any]:
    """Each says what it is for, and has the query that gives its rows."""
    great_expectations()
    from great_expectations.expectations.registry import get_expectation_impl

    wanted = check.rule.expectations(*suite_columns(check)) + ([] if check.may_be_empty else [_HAS_ROWS])
    about: dict[str, Any] = {
        "notes": f"Expected that {check.expects}.",
        "meta": {"check": check.name, "query": check.query},
    }
    return [get_expectation_impl(kind)(**arguments, **about) for kind, arguments in wanted]


def suite_of(name: str, expectations: Sequence[Any]) -> Any:
    return great_expectations().ExpectationSuite(name=name, expectations=expectations)
