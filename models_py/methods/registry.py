"""Every projection method, by the name that settings use."""

from collections.abc import Mapping
from typing import Any

from cancercast.models_py.interface import Method
from cancercast.models_py.methods import apc_spline, auto, constant_rate

_ALL: list[Method[Any]] = [
    auto.METHOD,
    apc_spline.METHOD,
    constant_rate.METHOD,
]

METHODS: Mapping[str, Method[Any]] = {method.name: method for method in _ALL}
