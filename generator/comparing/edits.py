"""What differs between two specs, before any case is worked out."""

from __future__ import annotations

from typing import Any

from glconform.generator.compiling.rules import Spec, Sweep
from glconform.tables import ALWAYS, Tables, describe

Key = tuple[str, str]  # a section, and one of its entries

_NARROW = (
    "citations",
    "sweeps",
    "commands",
    "clauses",
    "effects",
    "rules",
    "coverage",
    "errata",
    "sources",
    "tolerances",
)
_ROWS = ("formats", "compressed_formats", "targets", "view_targets", "view_classes")
_REQUIREMENTS = (
    "needs",
    "renderable",
    "surely_renders",
    "must_render",
    "may_lack_samples",
    "filterable",
    "exact",
    "image",
    "in_class",
)


class Edits:
    def __init__(self, old: Spec, new: Spec) -> None:
        self.entries = {
            key: "added" if key not in old.entries else "removed" if key not in new.entries else "edited"
            for key in sorted(old.entries.keys() | new.entries.keys())
            if old.entries.get(key) != new.entries.get(key)
        }
        # By API, a description of each edited format and target by its token.
        self.rows = {
            api: _row_edits(old.apis[api].tables, new.apis[api].tables) for api in old.apis if api in new.apis
        }
        self._specs = (old, new)

    def title(self, key: Key) -> str:
        section, name = key
        return f"{'erratum' if section == 'errata' else section.removesuffix('s')} {name} {self.entries[key]}"

    def outside_rows(self) -> list[Key]:
        """The edited entries that `rows` does not describe."""
        return [key for key in self.entries if key[0] not in _ROWS]

    def _is_narrow(self, key: Key) -> bool:
        """Whether only a sweep that names the entry can change with it."""
        section, name = key
        if section == "apis" and self.entries[key] == "edited":  # a new extension means nothing until used
            return len({spec.apis[name].tables.oldest for spec in self._specs}) == 1
        return section in _NARROW or (
            section in ("functions", "definitions") and self.entries[key] == "added"
        )

    def can_reach(self, sweep_id: str) -> bool:
        if not all(map(self._is_narrow, self.entries)):
            return True
        versions = [api.sweeps.get(sweep_id) for spec in self._specs for api in spec.apis.values()]
        return any(key in self.entries for sweep in versions if sweep for key in _parts_of(sweep))


def _parts_of(sweep: Sweep) -> list[Key]:
    parts = [("sweeps", sweep.id)]
    if sweep.procedure:
        parts.append(("rules", sweep.procedure.rule.id))
        parts += [("rules", rule.id) for rule, _ in sweep.rests_on]
    if sweep.command:
        parts.append(("commands", sweep.command.name))
        parts += [("clauses", clause.rule.id) for clause in sweep.command.clauses]
        parts += [("effects", effect.rule.id) for effect in sweep.command.effects]
    return parts


def _shown(field: str, value: Any, tables: Tables) -> str:
    if field in _REQUIREMENTS:
        return describe(value) or ("always" if value else "never")
    if isinstance(value, int) and value > 0xFF:
        return next((name for name, token in tables.tokens.items() if token == value), str(value))
    if isinstance(value, dict):
        conditions = (f" if {describe(needs)}" * (needs != ALWAYS) for needs in value.values())
        value = tuple(_shown("", token, tables) + end for token, end in zip(value, conditions, strict=True))
    if isinstance(value, tuple):
        return f"[{', '.join(_shown('', item, tables) for item in value)}]"
    return "none" if value == "" else str(value)


def _row_edits(old: Tables, new: Tables) -> dict[int, str]:
    edits = {}
    for noun, section in (("format", "formats"), ("target", "targets")):
        before, after = getattr(old, section), getattr(new, section)
        for token in before.keys() | after.keys():
            was, now = before.get(token), after.get(token)
            if was is None or now is None:
                edits[token] = f"{noun} {(was or now).name} {'removed' if was else 'added'}"
            elif was != now:
                pairs = [(field, a, b) for field, a, b in zip(now._fields, was, now, strict=True) if a != b]
                fields = (
                    f"{field} {_shown(field, a, old)} → {_shown(field, b, new)}" for field, a, b in pairs
                )
                edits[token] = f"{noun} {now.name}: {'; '.join(fields)}"
    for name in sorted(old.view_classes.keys() & new.view_classes.keys()):
        was, now = old.view_classes[name], new.view_classes[name]
        if was._replace(formats=()) != now._replace(formats=()):
            edits = dict.fromkeys(now.formats, f"view class {name} edited") | edits
    return edits
