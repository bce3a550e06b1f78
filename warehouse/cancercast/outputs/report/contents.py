"""What the page's scripts need to know: the views, the controls' words, and where the data are."""

from concurrent.futures import Future, ThreadPoolExecutor
from typing import Any

from cancercast.display.charts.style import WIDTHS, themed
from cancercast.display.phrases import TO_REVIEW
from cancercast.display.view import FEW_SITES, View
from cancercast.outputs.figures.catalogue import MENU, VIEWS
from cancercast.outputs.figures.choosing import applies
from cancercast.outputs.figures.source import Source
from cancercast.outputs.figures.views.change import CHANGE
from cancercast.outputs.figures.views.projections import FITS
from cancercast.outputs.figures.vocabulary import CONTROLS, NOUNS, UNSAID_IF_ALONE, vocabularies
from cancercast.outputs.report.packing import Coverage, PackedRows, chunks


def contents(source: Source, coverage: Coverage) -> tuple[dict[str, Any], list[PackedRows]]:
    words = vocabularies(source)
    packing: list[Future[list[PackedRows]]] = []
    analyses_of: dict[str, list[str]] = {}
    with ThreadPoolExecutor(2) as pool:
        for dataset in dict.fromkeys([*(view.dataset for view in VIEWS), CHANGE, FITS]):
            rows = source.read(dataset, coverage.of_dataset(dataset))
            packing.append(pool.submit(chunks, dataset, rows))
            for view in VIEWS:
                if view.dataset == dataset and not rows.is_empty():
                    compared = rows.select("analysis", *filter(None, [view.compares])).unique()
                    analyses_of[view.name] = [
                        name for name in words if applies(view, compared.filter(analysis=name))
                    ]
    packed = [chunk for future in packing for chunk in future.result()]
    views = [
        _described(view) | {"section": section.heading, "analyses": analyses_of[view.name]}
        for section in MENU
        for view in section.views
        if analyses_of.get(view.name)
    ]
    manifest = {
        "views": views,
        "widths": WIDTHS,
        "fewSites": FEW_SITES,
        "controls": CONTROLS,
        "unsaidIfAlone": UNSAID_IF_ALONE,
        "nouns": NOUNS,
        "toReview": TO_REVIEW,
        "notes": source.standing_notes,
        "isSynthetic": source.is_synthetic,
        # Pairs, since an object would reorder names that look like numbers.
        "words": [
            [name, {control: list(labels.items()) for control, labels in vocabulary.items()}]
            for name, vocabulary in words.items()
        ],
        "chunks": [[chunk.dataset, chunk.analysis, chunk.region] for chunk in packed],
    }
    return manifest, packed


def _described(view: View) -> dict[str, Any]:
    return {
        **{name: getattr(view, name) for name in ("name", "menu", "title", "caption", "controls", "metrics")},
        "dataset": view.dataset.name,
        "charts": [themed(view.chart(width)) for width in WIDTHS],
        "chartsOfFewSites": view.chart_of_few_sites
        and [themed(view.chart_of_few_sites(width)) for width in WIDTHS],
    }
