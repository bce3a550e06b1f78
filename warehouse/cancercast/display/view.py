"""What a figure is made of."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

Spec = dict[str, Any]

PLACE = ("analysis", "region")


@dataclass(frozen=True)
class Dataset:
    """Rows for charts. The query gives `analysis`, `region`, the keys, and columns to draw.

    A null key means that the row belongs to every choice, as observed rows do to every method. A column
    `note` holds lines to print under the chart. Columns that start with `_` help to draw, and are not data.
    """

    name: str
    sql: str
    keys: tuple[str, ...]
    is_detail: bool = False  # large, so that the report holds it for fewer regions
    spans_regions: bool = False  # its `region` is null, and each row names its own


@dataclass(frozen=True)
class View:
    """A chart of the rows that match a choice of each control. Texts may hold `{control}` and `{noun}`."""

    name: str
    menu: str
    title: str
    caption: str
    dataset: Dataset
    controls: tuple[str, ...]
    chart: Callable[[int], Spec]  # from the width in pixels
    # What can be plotted: a column, to the control's label and the unit. Charts read the parameter `metric`.
    metrics: Mapping[str, tuple[str, str]] = field(default_factory=dict)
    compares: str | None = None  # a key, without two values of which the view is absent
    is_saved_by_sex: bool = False  # as a figure for each sex, as well as for persons
    chart_of_few_sites: Callable[[int], Spec] | None = None


@dataclass(frozen=True)
class Section:
    """Views under one heading of the report's menu. Sections with the same heading are joined."""

    heading: str
    views: Sequence[View]
    # Controls that only these views have: the heading of each, and how its choice reads in a subtitle.
    controls: Mapping[str, tuple[str, str]] = field(default_factory=dict)


FEW_SITES = 6

COUNT = {"count": ("Number", "{noun} a year")}
ASR = {"asr": ("Standardised rate", "{noun} per 100,000, age-standardised")}
CRUDE = {"crude_rate": ("Crude rate", "{noun} per 100,000")}
