"""The key of each mart, from the `unique` and `not_null` tests beside its SQL."""

import re
from functools import cache
from typing import Any

import yaml

from cancercast.config.dbt_files import DBT_PROJECT
from cancercast_checks.layers.mart_keys import MartKey

_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)


@cache
def mart_keys() -> list[MartKey]:
    keys = []
    for sql in sorted(DBT_PROJECT.glob("models/marts/*/*.sql")):
        (model,) = yaml.load(sql.with_suffix(".yml").read_bytes(), _LOADER)["models"]
        keys.append(MartKey(sql.stem, _tested(model, "unique"), _tested(model, "not_null")))
    return keys


def _tested(model: dict[str, Any], kind: str) -> list[str]:
    (arguments,) = (test[kind]["arguments"] for test in model["data_tests"] if kind in test)
    return re.findall(r"\w+", arguments["column_name"])
