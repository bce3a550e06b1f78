"""Progress on standard error: a live line on a terminal, and one line per finished step elsewhere."""

import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager

from rich.console import Console
from rich.text import Text

Detail = Callable[[str], None]


class Progress:
    def __init__(self, quiet: bool = False) -> None:
        self._console = Console(stderr=True, quiet=quiet, highlight=False, markup=False, soft_wrap=True)

    @contextmanager
    def step(self, title: str) -> Iterator[Detail]:
        """Yields a function that says how far the step has come."""
        start = last_printed = time.monotonic()

        def detail(text: str) -> None:
            nonlocal last_printed
            status.update(Text(f"{title}: {text}"))
            if not self._console.is_terminal and time.monotonic() - last_printed > 15:
                last_printed = time.monotonic()
                self._console.print(f"{title}: {text}", style="dim")

        with self._console.status(Text(title)) as status:
            yield detail
        self._console.print(f"{title} ({time.monotonic() - start:.1f} s)", style="dim")

    def warn(self, message: str) -> None:
        self._console.print(Text.assemble(("warning: ", "yellow"), message))

    def note(self, message: str) -> None:
        self._console.print(Text.assemble(("findings: ", "yellow"), message))

    def decide(self, subject: str, lines: Sequence[str], remedy: str) -> None:
        self._console.print(Text.assemble(("\nwarning: decide on this: ", "bold red"), (subject, "bold")))
        for line in lines:
            self._console.print(f"  - {line}")
        self._console.print(f"  {remedy}\n")
