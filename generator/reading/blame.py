"""Moves a problem that shows in the specs to the edit of an overlay that brought it about.

Deleting a definition breaks its callers, and narrowing a sweep leaves a clause untested. Trying the edits one
by one would take a whole `check` each, so the cause is the edit most closely tied to the problem by names.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Collection, Iterable, Iterator
from typing import Any

from glconform.generator.reading.overlays import Edit, Keys, Layers, entry_name
from glconform.generator.reading.problems import Location, Problem, SpecError
from glconform.generator.reading.yaml_files import Map

_PROSE = ("summary", "interpretation", "never_alone")
# The word by which an expression reaches the entries of a section, if that is not the section's name.
_REACHED_AS = {"compressed_formats": "formats", "view_classes": "view_formats"}


def blamed(error: SpecError, layers: Layers, find_own: Callable[[], Collection[Problem]]) -> SpecError:
    """`find_own` gives the problems that the specs have without overlays, which stay where they are."""
    if not layers.edits or all(problem.at.layer for problem in error.problems):
        return error
    ties, own = _Ties(layers), find_own()
    kept = []
    places: dict[Problem, list[Location]] = {}
    for problem in error.problems:
        if problem.at.layer or problem in own:
            kept.append(problem)
        else:
            places.setdefault(Problem(ties.cause(problem).at, problem.message), []).append(problem.at)
    for (at, message), (first, *others) in places.items():
        more = f" and {len(others)} more place(s)" if others else ""
        kept.append(Problem(at, f"{message} (this edit breaks {first}{more})"))
    return SpecError(kept)


def _names_in(value: Any) -> set[str]:
    if isinstance(value, dict):
        return _names_in([pair for pair in value.items() if pair[0] not in _PROSE])
    if isinstance(value, list | tuple):
        return set().union(*map(_names_in, value))
    text = re.sub(r"\bGL_", "", value) if isinstance(value, str) else ""
    return {*re.findall(r"\w+", text), *re.findall(r"\w+\.\w+", text)}


def _names_cited(message: str) -> set[str]:
    """Those that cannot be plain words of the sentence."""
    return _names_in(
        re.findall(r"['`]\S+['`]|\w+\(|\w*[A-Z_.]\w+|(?<=definition )\w+|^\w+(?= takes)", message)
    )


def _shared_length(first: Keys, second: Keys) -> int:
    return sum(first[: at + 1] == second[: at + 1] for at in range(len(first)))


def _values(node: Any, keys: Keys = ()) -> Iterator[tuple[Location, Keys, Any]]:
    """Each value with the line of its key, and with its own."""
    if hasattr(node, "at") and not isinstance(node, Map):
        yield node.at, keys, node
    if isinstance(node, Map):
        for key, value in node.items():
            yield key.at, (*keys, key), value
            yield from _values(value, (*keys, key))
    elif isinstance(node, list):
        for item in node:
            yield from _values(item, keys)


class _Ties:
    def __init__(self, layers: Layers) -> None:
        self.edits = [edit for edit in layers.edits if edit.removes or edit.keys[-1] not in _PROSE]
        self.edits = self.edits or layers.edits
        self.by_line: dict[Location, list[tuple[Keys, Any]]] = {}
        for at, keys, value in _values(layers.specs):
            self.by_line.setdefault(at, []).append((keys, value))
        self.uses: dict[str, set[str]] = {}
        for rows in (*layers.specs.values(), *layers.merged.values()):
            for key, row in rows.items() if isinstance(rows, Map) else ():
                self.uses.setdefault(entry_name(key), set()).update(_names_in(row))
        self._reached_from: dict[str, dict[str, float]] = {}

    def nearness(self, names: Iterable[str]) -> dict[str, float]:
        """1 for these names, 1/2 for those that their entries use, and so on."""
        found: dict[str, float] = {}
        front, steps = set(names), 1
        while front:
            found |= dict.fromkeys(front, 1 / steps)
            front = {used for name in front for used in self.uses.get(name, ())} - found.keys()
            steps += 1
        return found

    def reached_from(self, entry: str) -> dict[str, float]:
        if entry not in self._reached_from:
            self._reached_from[entry] = self.nearness([entry])
        return self._reached_from[entry]

    def cause(self, problem: Problem) -> Edit:
        here = self.by_line.get(problem.at, [])
        places, values = [keys for keys, _ in here], [value for _, value in here]
        if case := re.search(r"\(in case \w+\.(\w+\.\w+)", problem.message):
            places.append(("sweeps", case[1]))
        entries = {entry_name(keys[1]) for keys in places if len(keys) > 1}
        cited, on_the_line = _names_cited(problem.message), self.nearness(_names_in(values))
        around = self.nearness(entries)
        # A definition can go wrong by what its callers pass.
        passed = {name for used in self.uses.values() if used & entries for name in used}

        def closeness(edit: Edit) -> float:
            section = str(edit.keys[0])
            entry, field = entry_name(edit.keys[:2][-1]), entry_name(edit.keys[-1])
            shared = max((_shared_length(edit.keys, keys) for keys in places), default=0)
            is_used = on_the_line.get(entry, 0) + around.get(entry, 0) + (entry in passed) / 4
            is_used += on_the_line.get(_REACHED_AS.get(section, section), 0) / 2
            uses = max((self.reached_from(entry).get(name, 0) for name in entries), default=0)
            return (
                (8 if edit.removes else 4) * bool(cited & {entry, field})
                + 3 * bool(cited & _names_in(edit.value))
                + (shared + 2 * (on_the_line.get(field) == 1) if shared > 1 else 0)
                # Most lines name some token or row, and few go wrong by it without saying so.
                + (3 if section == "definitions" else 0.5) * is_used
                + 3 * uses
                + 0.1 * edit.removes
            )

        return max(self.edits, key=closeness)
