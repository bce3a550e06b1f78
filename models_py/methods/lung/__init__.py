"""Lung cancer deaths from smoking histories, after the four models of Jeon et al. (2018)."""

from typing import Any

from cancercast.models_py.interface import Method

METHODS: tuple[Method[Any], ...] = ()
