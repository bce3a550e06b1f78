"""What a topic adds to the demo."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

import numpy as np

# Gives files' names and text.
Input = Callable[[np.random.Generator], dict[str, str]]


@dataclass(frozen=True)
class DemoPart:
    inputs: Mapping[str, Input] = field(default_factory=dict)
    settings: str = ""  # whole TOML tables, such as another analysis
    readme: str = ""  # a line for each file
