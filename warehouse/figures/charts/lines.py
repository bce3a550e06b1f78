"""Curves along years or ages."""

from collections.abc import Sequence

from cancercast.warehouse.figures.charts.style import (
    BLUE,
    DASHES,
    MUTED,
    category,
    framed,
    hover,
    is_narrow,
    quantity,
    value_axis,
    years,
)
from cancercast.warehouse.figures.view import Spec


def _ticks(width: int, panels: str | None) -> int:
    return 5 if panels or is_narrow(width) else 10


def curves(width: int, x: str, x_title: str | None, by: str | None = None, panels: str | None = None) -> Spec:
    """Lines, with bands where the metric has limits. `_reference`, if there, is the value of no effect."""
    position = {"x": years(x, x_title, _ticks(width, panels)), "y": quantity("value", axis=value_axis())}
    key = {"symbolType": "stroke", "symbolSize": 500, "symbolStrokeWidth": 2.5}
    line: Spec = {"stroke": {"value": BLUE}}
    fill: Spec = {"value": BLUE}
    if by:
        line = {
            "stroke": category(by, legend=key),
            "strokeDash": category(by, scale={"range": DASHES}, legend=key),
        }
        fill = category(by, legend=None)
    limits = {"y": position["y"] | {"field": "value_lower"}, "y2": {"field": "value_upper"}, "fill": fill}
    layers = [
        {"mark": {"type": "area", "opacity": 0.15}, "encoding": position | limits},
        {
            "transform": [{"filter": "isValid(datum._reference)"}],
            "mark": {"type": "rule", "color": MUTED},
            "encoding": {"y": position["y"] | {"field": "_reference"}},
        },
        {"mark": {"type": "line", "strokeWidth": 2.5}, "encoding": position | line},
        hover(x, *filter(None, [by]), **position),
    ]
    return framed(layers, width, panels)


def ordered_curves(
    width: int,
    x: str,
    x_title: str | None,
    by: str,
    order: str,
    is_log: bool = False,
    transform: Sequence[Spec] = (),
) -> Spec:
    """Many lines that have an order, from light to dark, in a panel for each sex. Projected parts are dotted."""
    y = quantity("value", axis=value_axis() | ({"tickCount": 4} if is_log else {}))
    if is_log:
        y["scale"] = {"type": "log", "nice": False, "padding": 6}
        transform = [*transform, {"calculate": "datum.value > 0 ? datum.value : null", "as": "value"}]
    position = {"x": years(x, x_title, 6), "y": y}
    colour = category(
        by,
        type="ordinal",
        sort={"field": order, "op": "min"},
        scale={"scheme": {"name": "viridis", "extent": [0.9, 0]}},
        legend={
            "columns": 4 if is_narrow(width) else width // 95,
            "symbolType": "stroke",
            "symbolStrokeWidth": 3,
        },
    )
    encoding = position | {"color": colour}
    layers = [
        {"mark": {"type": "line", "strokeWidth": 1.6, "strokeDash": [2, 3]}, "encoding": encoding},
        {
            "transform": [{"filter": "datum.kind != 'Projected'"}],
            "mark": {"type": "line", "strokeWidth": 1.8},
            "encoding": encoding,
        },
        hover(*dict.fromkeys([by, x]), "kind", **position),
    ]
    return framed(layers, width, "_sex", transform)


def stacked(width: int, by: str, panels: str | None = None) -> Spec:
    """Parts of a whole over the years. `_order` gives their order from the bottom; projected years are paler."""
    position = {
        "x": years(ticks=_ticks(width, panels)),
        "y": quantity("value", axis=value_axis(), stack="zero"),
        "color": category(by, sort={"field": "_order", "op": "min"}, legend={"symbolOpacity": 1}),
        "order": quantity("_order"),
    }
    past = {"transform": [{"filter": "datum.kind != 'Projected'"}], "mark": "area", "encoding": position}
    layers = [
        {
            "mark": {"type": "area", "opacity": 0.55, "stroke": "white", "strokeWidth": 0.6},
            "encoding": position,
        },
        past | {"mark": {"type": "area", "stroke": "white", "strokeWidth": 0.6}},
        hover("year", by, "kind", **position),
    ]
    return framed(layers, width, panels)
