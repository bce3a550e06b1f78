"""Great Expectations' Data Docs, from the suites and results that a build saved."""

import json
import shutil
import tempfile
from datetime import UTC
from pathlib import Path

from duckdb import DuckDBPyConnection

from cancercast_checks.suites import great_expectations


def write_data_docs(connection: DuckDBPyConnection, folder: Path) -> None:
    """The site, which opens at index.html, and each layer's suite as JSON in its folder `suites`."""
    gx = great_expectations()
    from great_expectations.core import ExpectationSuiteValidationResult, RunIdentifier
    from great_expectations.core.expectation_validation_result import expectationValidationResultSchema
    from great_expectations.data_context.types.resource_identifiers import (
        ExpectationSuiteIdentifier,
        ValidationResultIdentifier,
    )
    from great_expectations.validator.validation_statistics import calc_validation_statistics

    with tempfile.TemporaryDirectory() as root:
        context = gx.get_context(mode="file", project_root_dir=root)
        for layer, when, suite, results in connection.execute("from audit.gate_suites").fetchall():
            context.suites.add(context.expectations_store.deserialize_suite_dict(json.loads(suite)))
            outcomes = [expectationValidationResultSchema.load(one) for one in json.loads(results)]
            statistics = calc_validation_statistics(outcomes)._asdict()
            run = RunIdentifier("build", when.replace(tzinfo=UTC))
            about = {
                "expectation_suite_name": layer,
                "run_id": run,
                "great_expectations_version": gx.__version__,
                "batch_spec": {"data_asset_name": layer},
                "active_batch_definition": {"data_asset_name": layer},
            }
            context.validation_results_store.set(
                ValidationResultIdentifier(ExpectationSuiteIdentifier(layer), run, layer),
                ExpectationSuiteValidationResult(
                    statistics.pop("success"), outcomes, layer, statistics=statistics, meta=about
                ),
            )
        context.build_data_docs()
        shutil.copytree(Path(root, "gx/uncommitted/data_docs/local_site"), folder)
        shutil.copytree(Path(root, "gx/expectations"), folder / "suites", ignore=shutil.ignore_patterns(".*"))
