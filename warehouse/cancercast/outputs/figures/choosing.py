"""The rows and the words of one choice of a view's controls. The page does the same in choosing.js."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import polars as pl

from cancercast.display.view import View
from cancercast.outputs.figures.vocabulary import CONTROLS, NOUNS, UNSAID_IF_ALONE, Vocabulary

Wanted = Mapping[str, Sequence[str]]


@dataclass(frozen=True)
class Choice:
    values: dict[str, str]
    rows: pl.DataFrame


def applies(view: View, rows: pl.DataFrame) -> bool:
    return not rows.is_empty() and (view.compares is None or rows[view.compares].drop_nulls().n_unique() > 1)


def choices(
    controls: Sequence[str], rows: pl.DataFrame, words: Vocabulary, wanted: Wanted
) -> Iterator[Choice]:
    """Every wanted value of each control that has data; the default where none is named."""
    if not controls:
        yield Choice({}, rows)
        return
    control, *others = controls
    present = rows[control].drop_nulls().unique(maintain_order=True).to_list()
    if not present:
        yield from choices(others, rows, words, wanted)
        return
    options = list(
        dict.fromkeys([*(value for value in words.get(control, ()) if value in present), *present])
    )
    named = wanted.get(control)
    for value in [option for option in options if option in named] if named else options[:1]:
        matching = rows.filter(pl.col(control).is_null() | (pl.col(control) == value))
        for choice in choices(others, matching, words, wanted):
            yield Choice({control: value} | choice.values, choice.rows)


def headings(view: View, values: Mapping[str, str], words: Vocabulary, metric: str) -> tuple[str, str, str]:
    """The title, the subtitle and the unit."""
    labels = {control: words.get(control, {}).get(value, value) for control, value in values.items()}
    fields = labels | {"noun": NOUNS.get(values.get("measure", ""), "")}
    said = [
        CONTROLS[control][1].format(label)
        for control, label in labels.items()
        if f"{{{control}}}" not in view.title + view.metrics[metric][1]
        and not (control in UNSAID_IF_ALONE and len(words[control]) < 2)
    ]
    # The measure is a label at the start of a title, but a plain word inside it.
    title = (
        view.title
        if view.title.startswith("{measure}")
        else view.title.replace("{measure}", values.get("measure", ""))
    )
    return title.format_map(fields), " · ".join(said), view.metrics[metric][1].format_map(fields)
