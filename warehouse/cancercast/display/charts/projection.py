"""Observed points, a projected line and its band. Rows have `year`, `kind` and `interval`."""

from cancercast.display.charts.style import (
    BLUE,
    INK,
    METRIC,
    MUTED,
    VERMILION,
    category,
    framed,
    hover,
    is_narrow,
    keyed,
    legends,
    quantity,
    value_axis,
    years,
)
from cancercast.display.view import Spec

_PROJECTED = {"filter": "datum.kind == 'Projected'"}
_PAST = {"filter": "datum.kind != 'Projected'"}


def _position(width: int, is_small: bool = False) -> Spec:
    ticks = 3 if is_small else 4 if is_narrow(width) else 10
    x = years(ticks=ticks)
    x["axis"]["labelFlush"] = not is_small
    return {"x": x, "y": quantity("value", axis=value_axis(is_small))}


def _points(position: Spec, size: int) -> Spec:
    """Years that are set apart, as those that the fit did not see, are orange diamonds."""
    key = category("kind", sort="ascending", legend={"symbolSize": 50})
    return {
        "transform": [_PAST],
        "mark": {"type": "point", "filled": True, "size": size, "opacity": 1},
        "encoding": position
        | {
            "shape": key | {"scale": {"range": ["circle", "diamond"]}},
            "fill": key | {"scale": {"range": [INK, VERMILION]}},
        },
    }


def _layers(width: int, is_small: bool) -> list[Spec]:
    position = _position(width, is_small)
    swatch = {"symbolType": "square", "symbolSize": 200, "symbolStrokeWidth": 0, "labelLimit": 300}
    stroke = {"symbolType": "stroke", "symbolStrokeWidth": 2.5}
    limits = {"y": position["y"] | {"field": "value_lower"}, "y2": {"field": "value_upper"}}
    return [
        {
            "transform": [_PROJECTED, {"filter": "isValid(datum.interval)"}],
            "mark": {"type": "area", "opacity": 0.18},
            "encoding": position
            | limits
            | {"color": category("interval", scale={"range": [BLUE]}, legend=swatch)},
        },
        {
            "transform": [_PROJECTED],
            "mark": {"type": "line", "strokeWidth": 2 if is_small else 2.5},
            "encoding": position | {"stroke": category("kind", scale={"range": [BLUE]}, legend=stroke)},
        },
        _points(position, 8 if is_small else 32),
        hover("site_label", "year", "kind", "interval", **position),
    ]


def projection(width: int) -> Spec:
    return framed(_layers(width, is_small=False), width)


def _name(panel: int) -> Spec:
    """On two lines if need be."""
    letters = panel // 6
    broken = f"split(replace(datum.site_label, regexp('^(.{{1,{letters}}}) '), '$1\\n'), '\\n')"
    return {
        "transform": [
            {"aggregate": [], "groupby": ["site_label"]},
            {
                "calculate": f"length(datum.site_label) > {letters} ? {broken} : [datum.site_label]",
                "as": "_lines",
            },
        ],
        "mark": {"type": "text", "align": "left", "x": 0, "y": {"expr": "-10 - 13 * length(datum._lines)"}}
        | {"text": {"expr": "datum._lines"}, "lineHeight": 13, "fontWeight": "bold", "limit": panel + 14},
    }


def small_multiples(width: int, panel_width: int = 160) -> Spec:
    """A panel for each site, the largest first, each on its own scale."""
    columns = width // panel_width
    panel = width // columns - 54
    change = {
        "transform": [
            {"calculate": "datum['_' + metric + '_change']", "as": "_change"},
            {"filter": "datum._change"},
        ],
        "mark": {
            "type": "text",
            "align": "left",
            "baseline": "bottom",
            "x": 0,
            "y": -3,
            "color": MUTED,
            "fontSize": 11,
        },
        "encoding": {"text": {"field": "_change"}},
    }
    return {
        "transform": METRIC,
        "facet": category(
            "site_label",
            title=None,
            sort={"field": "count", "op": "max", "order": "descending"},
            header={"labelExpr": "''", "labelFontSize": 0, "labelPadding": 0},
        ),
        "columns": columns,
        # A fixed grid, whatever the lengths of names and of numbers.
        "bounds": "flush",
        "spacing": {"row": 68, "column": 52},
        "spec": {
            "layer": [*_layers(width, is_small=True), _name(panel), change],
            "width": panel,
            "height": max(78, panel * 2 // 3),
        },
        "resolve": {"scale": {"y": "independent"}, "axis": {"x": "independent"}},
        "config": {"axisX": {"grid": False, "labelFontSize": 10}} | legends(width),
    }


def compared(width: int, by: str) -> Spec:
    """A projected line for each value of a field."""
    position = _position(width)
    lines = {
        "transform": [_PROJECTED],
        "mark": {"type": "line", "strokeWidth": 2.5},
        "encoding": position | keyed(by),
    }
    return framed([lines, _points(position, 32), hover("year", "kind", by, "interval", **position)], width)
