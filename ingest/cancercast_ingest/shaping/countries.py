"""One name for each country in the international files, and the settings' choice among them."""

import csv
import unicodedata
from collections.abc import Iterable
from difflib import get_close_matches
from functools import cache
from pathlib import Path

from cancercast_ingest.errors import listing
from cancercast_ingest.shaping.context import Context


@cache
def _names() -> dict[str, str]:
    with Path(__file__).with_suffix(".csv").open(encoding="utf-8", newline="") as file:
        return {
            label.casefold(): country["name"]
            for country in csv.DictReader(file)
            for label in (country["who_code"], country["name"], *country["other_names"].split("|"))
            if label
        }


def country_name(label: str) -> str:
    """Our name for a WHO code or any usual spelling. An unknown code is left for WHO's dictionary to name."""
    label = unicodedata.normalize("NFC", label.strip())
    return _names().get(label.casefold(), f"WHO {label}" if label.isdigit() else label)


def is_country(label: str) -> bool:
    return len(label) > 3 and not label.isdigit() and label.casefold() in _names()


def chosen_countries(context: Context, labels: Iterable[str]) -> dict[str, str]:
    """The file's labels that the settings keep, each with our name for it."""
    names = {label: country_name(label) for label in labels}
    wanted = {country_name(country).casefold(): country for country in context.hints.countries}
    if not wanted:
        return names
    present = {name.casefold(): name for name in names.values()}
    if absent := [country for key, country in wanted.items() if key not in present]:
        near = [
            present[key]
            for country in absent
            for key in get_close_matches(country.casefold(), present, 1, 0.8)
        ]
        hint = (
            f"Did you mean {listing(near)}?"
            if near
            else f"It has {listing(sorted(present.values()), most=5)}."
        )
        context.warn(f"has no rows for {listing(absent)}, which the settings ask for. {hint}")
    return {label: name for label, name in names.items() if name.casefold() in wanted}
