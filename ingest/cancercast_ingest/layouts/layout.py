"""The interface of a layout."""

from collections.abc import Callable
from dataclasses import dataclass

from cancercast_ingest.loaded import LoadedTable
from cancercast_ingest.shaping.context import Context


@dataclass(frozen=True)
class Layout:
    """`read` gives None for a table in another layout, and no tables for one that it knows holds no input.

    `wanted` describes the headings, for the message that a user gets when no layout fits.
    """

    name: str
    wanted: str
    read: Callable[[Context], list[LoadedTable] | None]
