"""The option that says how many years an exposure comes before its effect."""

import re
from typing import Annotated

from pydantic import AfterValidator, BeforeValidator, Field

MOST_LAG = 60


def _listed(given: object) -> object:
    if isinstance(given, str):
        match = re.fullmatch(r"(\d\d?)\s*[-–]\s*(\d\d?)", given.strip())
        if not match or int(match[1]) > int(match[2]):
            raise ValueError(f'{given!r} is not a lag. Write years like 26, or "25-35" to search them.')
        return list(range(int(match[1]), int(match[2]) + 1))
    return given if isinstance(given, list | tuple) else [given]


Lags = Annotated[
    tuple[Annotated[int, Field(ge=0, le=MOST_LAG)], ...],
    Field(min_length=1),
    BeforeValidator(_listed),
    AfterValidator(lambda lags: tuple(sorted(set(lags)))),
]
