"""Presets: shipped tables of ordinary settings, which an analysis's own keys override."""

import tomllib
from pathlib import Path
from typing import Any

from cancercast.warehouse.settings.suggest import one_of

PRESETS = Path(__file__).parents[1] / "presets"


def preset_path(name: str) -> Path:
    return PRESETS / f"{one_of('preset', name, sorted(path.stem for path in PRESETS.glob('*.toml')))}.toml"


def with_preset(analysis: dict[str, Any]) -> dict[str, Any]:
    if analysis.get("preset") is None:
        return analysis
    return _merged(tomllib.loads(preset_path(analysis["preset"]).read_text(encoding="utf-8")), analysis)


def _merged(base: dict[str, Any], over: dict[str, Any]) -> dict[str, Any]:
    return base | {
        key: _merged(base[key], value)
        if isinstance(value, dict) and isinstance(base.get(key), dict)
        else value
        for key, value in over.items()
    }
