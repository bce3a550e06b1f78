"""What a build needs from either place."""

from collections.abc import Callable, Iterable, Iterator
from typing import Protocol, TypeVar

Piece = TypeVar("Piece")
Result = TypeVar("Result")


class Workers(Protocol):
    def map(self, work: Callable[[Piece], Result], pieces: Iterable[Piece], count: int) -> Iterator[Result]:
        """Results in the order of the `count` pieces, of which only a few are held at a time.

        `pieces` may be drawn on from another thread.
        """

    def release(self) -> None:
        """Give back the memory of idle workers on this machine."""
