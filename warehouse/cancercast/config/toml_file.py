"""Reads the settings file as people save it."""

import codecs
import tomllib
from pathlib import Path
from typing import Any

from cancercast.errors import RefusedError


def read_toml(path: Path) -> dict[str, Any]:
    if not path.exists():
        # Notepad adds .txt out of sight; building with no settings would then be silently wrong.
        for stray in path.parent.glob("*"):
            if stray.name.lower() in (path.name, f"{path.name}.txt"):
                raise RefusedError(f"{stray.name}: the settings must be named {path.name}. Rename the file.")
        return {}
    try:
        return tomllib.loads(_text(path))
    except tomllib.TOMLDecodeError as error:
        raise RefusedError(
            f'{path.name} is not valid TOML: {error}. Text needs straight quotes, as in standard = "segi".'
        ) from None


def _text(path: Path) -> str:
    content = path.read_bytes()
    is_utf16 = content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    try:
        text = content.decode("utf-16" if is_utf16 else "utf-8-sig")
    except UnicodeDecodeError as error:
        line = content[: error.start].count(b"\n") + 1
        raise RefusedError(
            f"{path.name}, line {line}: this is not UTF-8 text. Save the file as UTF-8."
        ) from None
    # Text pasted from a web page or a word processor brings no-break spaces.
    return text.replace("\r\n", "\n").replace("\r", "\n").replace("\xa0", " ")
