"""Gather all that is uncertain in a table, so that one refusal writes every line of settings."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from cancercast_ingest.errors import InputError, quoted
from cancercast_ingest.shaping.context import Context

Setting = str | int | list[str] | Mapping[str, "Setting"]


@dataclass
class Doubts:
    context: Context
    line: int | None
    understood: list[str] = field(default_factory=list)
    missing: list[str] = field(default_factory=list)
    settings: dict[str, Setting] = field(default_factory=dict)
    others: dict[str, list[str]] = field(default_factory=dict)

    def add(self, missing: str, otherwise: str = "", **settings: Setting) -> None:
        """`settings` are the likeliest answer, and `otherwise` names the other ones."""
        self.missing.append(missing)
        for key, value in settings.items():
            # A key can be written only once, so the line repeats what the settings already say.
            before = self.settings.get(key, getattr(self.context.hints, key))
            if isinstance(value, Mapping) and isinstance(before, Mapping):
                value = {**before, **value}
            elif isinstance(value, list) and isinstance(before, list | tuple):
                value = list(dict.fromkeys([*before, *value]))
            self.settings[key] = value
        if otherwise:
            self.others.setdefault(list(settings)[-1], []).append(otherwise)

    def refusal(self, opening: str = "cannot be read without settings.") -> InputError:
        lines = [opening, f"  Understood: {'; '.join(self.understood) or 'nothing'}."]
        lines += [f"  Missing: {missing}." for missing in dict.fromkeys(self.missing)]
        written = [
            f"{key} = {toml(value)}" + (f"  # {'; '.join(self.others[key])}" if key in self.others else "")
            for key, value in self.settings.items()
        ]
        if written:
            lines.append(
                f"  Check these lines, which are the likeliest, and {self.context.place.settings(*written)}"
            )
        return self.context.place.error("\n".join(lines), self.line)

    def settle(self) -> None:
        if self.missing:
            raise self.refusal()


def toml(value: Setting | tuple[str, ...]) -> str:
    if isinstance(value, Mapping):
        return f"{{ {', '.join(f'{quoted(key)} = {toml(one)}' for key, one in value.items())} }}"
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(quoted, value))}]"
    return quoted(value) if isinstance(value, str) else str(value)
