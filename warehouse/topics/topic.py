"""The points at which a topic takes part in a build."""

from collections.abc import Callable
from dataclasses import dataclass

from duckdb import DuckDBPyConnection

from cancercast.warehouse.modelling.hooks import DrawsHook, DriversHook
from cancercast.warehouse.progress import Detail
from cancercast.warehouse.settings.schema import Settings

Step = Callable[[DuckDBPyConnection, Settings, Detail], None]


@dataclass(frozen=True)
class Topic:
    """Steps create their tables even where no analysis uses them, because dbt reads them in every build."""

    store_settings: Callable[[DuckDBPyConnection, Settings], None] | None = None  # to `raw`
    before_projections: Step | None = None  # from `core` to `model`
    drivers: DriversHook | None = None  # from `core` and `model` to the methods
    use_draws: DrawsHook | None = None  # from the methods' draws to `model`
    summarise: Callable[[DuckDBPyConnection], None] | None = None  # prints from the published warehouse
