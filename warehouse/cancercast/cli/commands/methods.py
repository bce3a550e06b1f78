"""`cancercast methods`: the catalogue, from the methods' own descriptions."""

import json
import shutil
import textwrap
from typing import Any, Literal, get_args, get_origin

from pydantic.fields import FieldInfo

from cancercast.config.analysis import DEFAULT_METHOD
from cancercast.config.suggest import unknown
from cancercast.display.printing import say
from cancercast.errors import RefusedError
from cancercast_models.interface import Method
from cancercast_models.methods.registry import METHODS


def run(name: str | None) -> None:
    if name is not None and name not in METHODS:
        raise RefusedError(unknown("method", name, METHODS))
    for method in [METHODS[name]] if name else METHODS.values():
        _describe(method, in_full=name is not None)
    say(
        f'Choose with methods = ["{name or DEFAULT_METHOD}"], '
        f"and set options under [analyses.NAME.models.{name or 'METHOD'}]."
    )
    if name is None:
        say("`cancercast methods METHOD` explains a method's options.")


def _describe(method: Method[Any], in_full: bool) -> None:
    say(method.name + (" (the default)" if method.name == DEFAULT_METHOD else ""), "bold")
    _paragraph(method.summary)
    _paragraph(f"When: {method.when_to_use}")
    options = method.options.model_fields
    if not in_full:
        _paragraph("Options: " + ", ".join(f"{key}={_default(field)}" for key, field in options.items()))
    else:
        if method.fallback:
            _paragraph(f"Falls back to {method.fallback} where it cannot be fitted.")
        for key, field in options.items():
            is_choice = get_origin(field.annotation) is Literal
            choices = (
                f"  (one of {', '.join(map(json.dumps, get_args(field.annotation)))})" if is_choice else ""
            )
            say(f"\n  {key} = {_default(field)}{choices}")
            _paragraph(field.description or "", indent=6)
    say()


def _default(field: FieldInfo) -> str:
    return "unset" if field.default is None else json.dumps(field.default, separators=(",", ":"))


def _paragraph(text: str, indent: int = 2) -> None:
    width = min(shutil.get_terminal_size().columns, 110)
    say(textwrap.fill(text, width, initial_indent=" " * indent, subsequent_indent=" " * indent))
