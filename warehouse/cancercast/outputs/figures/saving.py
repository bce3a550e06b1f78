"""The report's charts as SVG, PNG or PDF files."""

import re
import textwrap
from collections.abc import Iterator
from pathlib import Path

import polars as pl
from duckdb import DuckDBPyConnection

from cancercast.display.charts.style import VEGA_LITE, WIDTHS, themed
from cancercast.display.phrases import TO_REVIEW
from cancercast.display.view import FEW_SITES, Spec, View
from cancercast.outputs.figures.catalogue import VIEWS
from cancercast.outputs.figures.choosing import Choice, Wanted, applies, choices, headings
from cancercast.outputs.figures.source import Source
from cancercast.outputs.figures.vocabulary import NOUNS, Vocabulary, vocabularies

PNG_SCALE = 2
NOTES_SHOWN = 8
_LINE_LENGTH = 165


def save_figures(
    connection: DuckDBPyConnection,
    folder: Path,
    file_format: str,
    minimum: int | None = None,
    only: Wanted | None = None,
) -> list[Path]:
    """Each view of every analysis and measure, at the defaults of the controls that `only` does not name.

    `file_format` is svg, png or pdf. `only` maps a control, or `view`, to the values to draw.
    `minimum` is the threshold that `suppress` has applied to the connection, for the captions.
    """
    folder.mkdir(parents=True, exist_ok=True)
    saved: dict[str, Path] = {}
    for name, spec in figures(Source(connection, minimum), only or {}):
        # Labels can differ only in case or in signs that a file's name cannot hold.
        stem = re.sub(r"[^\w+.-]+", "-", name.lower()).strip("-.")[:150]
        stem += f"_{len(saved)}" if stem in saved else ""
        saved[stem] = folder / f"{stem}.{file_format}"
        saved[stem].write_bytes(_drawn(spec, file_format))
    return list(saved.values())


def figures(source: Source, only: Wanted) -> Iterator[tuple[str, Spec]]:
    """A name and a whole specification, with its data, for each figure."""
    analyses = vocabularies(source)
    regions = [region for region in source.regions if region in (only.get("region") or source.regions)]
    views = [view for view in VIEWS if view.name in (only.get("view") or [view.name])]
    frames = {dataset: source.read(dataset, regions) for dataset in {view.dataset for view in views}}
    wanted = {"measure": list(NOUNS)} | {control: values for control, values in only.items() if values}
    for analysis in [name for name in analyses if name in (only.get("analysis") or analyses)]:
        words = analyses[analysis]
        for view in views:
            if frames[view.dataset].is_empty():
                continue
            rows = frames[view.dataset].filter(analysis=analysis)
            if not applies(view, rows):
                continue
            asked = ({"sex": list(words["sex"])} if view.is_saved_by_sex else {}) | wanted
            for choice in choices(("analysis", "region", *view.controls), rows, words, asked):
                named = [choice.values[key] for key in choice.values if key in ("analysis", "site", *asked)]
                for metric in [name for name in view.metrics if name in (only.get("metric") or view.metrics)]:
                    name = "_".join([named[0], view.name, *named[1:], *([metric] * (len(view.metrics) > 1))])
                    yield name, _figure(view, choice, words, metric, source.standing_notes)


def _figure(view: View, choice: Choice, words: Vocabulary, metric: str, standing: list[str]) -> Spec:
    title, subtitle, unit = headings(view, choice.values, words, metric)
    rows, notes = choice.rows, []
    if "note" in rows.columns:
        texts = rows["note"].drop_nulls().unique(maintain_order=True)
        notes = list(dict.fromkeys(line for text in texts for line in text.splitlines() if line))
        notes.sort(key=lambda note: not note.startswith(TO_REVIEW))
        rows = rows.drop("note")
    if len(notes) > NOTES_SHOWN:
        notes[NOTES_SHOWN:] = [f"The report has {len(notes) - NOTES_SHOWN:,} more notes."]
    small_print = textwrap.wrap(" ".join([*standing, view.caption, *notes]), _LINE_LENGTH)
    chart = view.chart
    if view.chart_of_few_sites and rows["site"].n_unique() <= FEW_SITES:
        chart = view.chart_of_few_sites
    return themed(chart(WIDTHS[-1])) | {
        "title": {"text": title, "subtitle": [f"{unit} · {subtitle}", *small_print]},
        "params": [{"name": "metric", "value": metric}, {"name": "unit", "value": unit}],
        "data": {"values": rows.with_columns(pl.selectors.float().fill_nan(None)).to_dicts()},
        "padding": 16,
    }


def _drawn(spec: Spec, file_format: str) -> bytes:
    import vl_convert

    svg = vl_convert.vegalite_to_svg(spec, vl_version=VEGA_LITE, allowed_base_urls=[])
    if file_format == "png":
        return vl_convert.svg_to_png(svg, scale=PNG_SCALE)
    return vl_convert.svg_to_pdf(svg) if file_format == "pdf" else svg.encode()
