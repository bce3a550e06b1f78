"""Runs methods on blocks of series, and carries their draws through every sum."""

from cancercast.models_py.runner.borrowing import Borrowed, Signals, pool, signals
from cancercast.models_py.runner.frames import Projection
from cancercast.models_py.runner.holding_out import hold_out
from cancercast.models_py.runner.projecting import Projected, project_blocks

__all__ = ["Borrowed", "Projected", "Projection", "Signals", "hold_out", "pool", "project_blocks", "signals"]
