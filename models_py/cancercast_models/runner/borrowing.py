"""The pass before projecting, in which series learn from the same series in other regions."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Mapping, Sequence
from functools import partial
from typing import Any

import numpy as np
from threadpoolctl import threadpool_limits

from cancercast_models.arrays import Floats
from cancercast_models.block import Block, Choice
from cancercast_models.interface import Borrowing, History
from cancercast_models.methods.registry import METHODS
from cancercast_models.runner.tasks import Key, batches, call_isolated, task_groups

Signals = Mapping[str, Mapping[Key, Floats]]  # by method, then by series
Borrowed = Mapping[Key, Floats]


def signals(blocks: Sequence[Block], choices: Sequence[Sequence[Choice]]) -> Signals:
    """What each series that borrows has to tell the others. One whose signal fails takes no part."""
    found: dict[str, dict[Key, Floats]] = defaultdict(dict)
    if not any(_borrowing(choice) for chosen in choices for choice in chosen):
        return {}
    with threadpool_limits(1, user_api="blas"):
        for group in task_groups(blocks, choices):
            for choice, batch in batches({task: task.choice for tasks in group for task in tasks}, {}):
                if borrowing := _borrowing(choice):
                    results = call_isolated(partial(_rows, borrowing, choice), batch, {})
                    for task, signal in zip(batch, results, strict=True):
                        if not isinstance(signal, Exception):
                            found[choice.method][task.key] = signal
    return dict(found)


def pool(chunks: Iterable[Signals]) -> Borrowed:
    """What each series takes from those with its measure, site, sex and method. One alone takes nothing."""
    peers: dict[str, dict[Hashable, dict[Key, Floats]]] = defaultdict(lambda: defaultdict(dict))
    for chunk in chunks:
        for method, by_series in chunk.items():
            for key, signal in by_series.items():
                peers[method][key[1:], signal.shape][key] = signal
    borrowed: dict[Key, Floats] = {}
    for method, groups in peers.items():
        borrowing = METHODS[method].borrowing
        for group in groups.values():
            if borrowing and len(group) > 1:
                keys = sorted(group)
                borrowed.update(
                    zip(keys, borrowing.pool(np.stack([group[key] for key in keys])), strict=True)
                )
    return borrowed


def _borrowing(choice: Choice) -> Borrowing[Any] | None:
    borrowing = METHODS[choice.method].borrowing
    return borrowing if borrowing and borrowing.enabled(choice.options) else None


def _rows(borrowing: Borrowing[Any], choice: Choice, history: History) -> list[Floats]:
    return list(borrowing.signal(history, choice.options))
