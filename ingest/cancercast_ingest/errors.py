"""Refusals, and the places in a file that they point to."""

import json
import re
from collections.abc import Iterable
from dataclasses import dataclass


class InputError(Exception):
    """A file that cannot be used. The message names the place, the cause and the fix."""


@dataclass(frozen=True)
class Place:
    """A file, and the archive member and sheet inside it, if any."""

    file: str
    member: str | None = None
    sheet: str | None = None

    @property
    def part(self) -> str | None:
        return "/".join(name for name in (self.member, self.sheet) if name) or None

    def say(self, message: str, line: int | None = None) -> str:
        where = [self.file]
        if self.member:
            where.append(f'member "{self.member}"')
        if self.sheet:
            where.append(f'sheet "{self.sheet}"')
        if line is not None:
            where.append(f"{'row' if self.sheet else 'line'} {line}")
        return f"{', '.join(where)}: {message}"

    def error(self, message: str, line: int | None = None) -> InputError:
        return InputError(self.say(message, line))

    def settings(self, *lines: str) -> str:
        """The end of a message: a table of settings for this file, ready to paste."""
        pattern = re.sub(r"[\[*?]", r"[\g<0>]", self.file)
        table = "".join(f"\n    {line}" for line in (f"[files.{quoted(pattern)}]", *lines))
        return f"add to cancercast.toml:\n{table}"


def quoted(text: str) -> str:
    """Text in quotes, which is also a valid TOML string."""
    return json.dumps(text, ensure_ascii=False)


def listing(items: Iterable[str], most: int = 12) -> str:
    """A short list of labels for a message."""
    labels = [quoted(item if len(item) <= 60 else f"{item[:57]}...") for item in items]
    rest = f" and {len(labels) - most} more" if len(labels) > most else ""
    return ", ".join(labels[:most]) + rest
