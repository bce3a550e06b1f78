"""What the pipeline needs from either place."""

from collections.abc import Sequence
from contextlib import AbstractContextManager
from typing import Protocol

from duckdb import DuckDBPyConnection

from cancercast.progress import Detail
from cancercast_checks.validators import Validator

# The product makes no connection that the user did not ask for.
NO_EXTENSIONS: dict[str, str | bool | int | float | list[str]] = {
    "autoinstall_known_extensions": False,
    "autoload_known_extensions": False,
}


class Workspace(Protocol):
    @property
    def validator(self) -> type[Validator]: ...

    def connect(self) -> AbstractContextManager[DuckDBPyConnection]: ...

    def transform(self, targets: Sequence[str], detail: Detail) -> None:
        """Build the named models and folders of models, and whatever they need that is not yet built."""
