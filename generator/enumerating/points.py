"""Walks the points of a grid."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from operator import itemgetter
from typing import Any

from glconform.generator.compiling.rules import Axis, Grid, Operation
from glconform.generator.compiling.sweeps import LABEL
from glconform.generator.enumerating.cells import Labels
from glconform.generator.language.values import Token
from glconform.generator.reading.problems import refuse
from glconform.tables.objects import integer_label, token_label

MAX_CASES = 2_000_000
_COST_OF_A_LIST = 8  # in values: each list of an axis is kept
_MAX_KEPT = 2000  # values of one variable


def _getter(keys: Sequence[Any]) -> Callable[[Any], Any]:
    return itemgetter(*keys) if keys else lambda source: ()


def label_of(value: Any) -> str | None:
    """The label that a value gives itself, if it can."""
    if isinstance(value, Token):
        return token_label(value.name)
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, int):
        return integer_label(value)
    if isinstance(value, Operation):
        return value.name
    return value if isinstance(value, str) and LABEL.fullmatch(value) else None


class _Variables(dict[str, Any]):
    """Works out a derived variable when it is first read, once for each point of the axes that it reads."""

    def __init__(self, grid: Grid) -> None:
        self.derived = grid.derived
        self._key_of = {
            name: _getter([f"{axis}_label" for axis in grid.reads[name]]) for name in grid.derived
        }
        self._kept: dict[str, dict[Any, Any]] = {name: {} for name in grid.derived}

    def __missing__(self, name: str) -> Any:
        key, kept = self._key_of[name](self), self._kept[name]
        if key not in kept:
            if len(kept) > _MAX_KEPT:
                kept.clear()
            kept[key] = self.derived[name].evaluate(self)
        value = self[name] = kept[key]
        return value


class Walk:
    """Iterating gives the labels of each point in turn, while `variables` holds that point's values."""

    def __init__(self, grid: Grid, facts: Mapping[str, Any]) -> None:
        self.grid = grid
        self.variables = _Variables(grid)
        self.variables.update(facts)
        self._tried = 0
        self._names = [axis.name for axis in grid.axes]
        self._stale = [[name for name in grid.derived if axis in grid.reads[name]] for axis in self._names]
        # For each axis: the earlier axes that its values depend on, and its values by their labels.
        self.axis_reads = [self._earlier(depth, axis) for depth, axis in enumerate(grid.axes)]
        self.choices: list[dict[Labels, dict[str, Any]]] = [{} for _ in grid.axes]
        self.chosen: Iterable[Labels] | None = None  # the only points to visit, if not all

    def positions(self, names: Iterable[str]) -> list[int]:
        """Of the axes that these variables depend on."""
        return sorted({self._names.index(axis) for name in names for axis in self.grid.reads[name]})

    def _earlier(self, depth: int, axis: Axis) -> list[int]:
        expressions = [part.values for part in axis.parts] + ([axis.only] if axis.only else [])
        return [at for at in self.positions(name for e in expressions for name in e.names) if at < depth]

    def __iter__(self) -> Iterator[Labels]:
        if self.chosen is not None:
            for labels in self.chosen:
                self.variables_at(labels)
                yield labels
            return
        last = len(self._names) - 1
        for labels, choices in self._rows(()):
            for label, value in choices.items():
                self._set(last, label, value)
                yield (*labels, label)

    def variables_at(self, labels: Labels) -> dict[str, Any]:
        """Goes to a point, or to the start of one."""
        for depth, label in enumerate(labels):
            self._set(depth, label, self._choices(labels, depth)[label])
        return self.variables

    def choices_after(self, labels: Labels) -> dict[str, Any]:
        """The values of the next axis, by their labels."""
        self.variables_at(labels)
        return self._choices(labels, len(labels))

    def sample(self, points: Iterable[Labels], positions: Sequence[int]) -> Iterator[Labels]:
        """Visits one of the points for each combination of labels at these positions, and gives those."""
        key_of = _getter(positions)
        for labels in {key_of(labels): labels for labels in points}.values():
            self.variables_at(labels[: max(positions, default=-1) + 1])
            yield tuple([labels[at] for at in positions])

    def count(self, budget: int) -> int:
        """The number of points, or anything above `budget` as soon as it is clear that there are more."""
        total = 0
        for steps, (_, choices) in enumerate(self._rows((), with_dead_ends=True)):
            total += len(choices)
            if max(total, steps) > budget:
                return budget + 1
        return total

    def _choices(self, labels: Labels, depth: int) -> dict[str, Any]:
        key = tuple([labels[at] for at in self.axis_reads[depth]])
        choices = self.choices[depth].get(key)
        if choices is None:
            choices = self.choices[depth][key] = self._values(depth)
        return choices

    def _rows(self, labels: Labels, with_dead_ends: bool = False) -> Iterator[tuple[Labels, dict[str, Any]]]:
        depth = len(labels)
        choices = self._choices(labels, depth)
        if depth == len(self._names) - 1 or (with_dead_ends and not choices):
            yield labels, choices
            return
        for label, value in choices.items():
            self._set(depth, label, value)
            yield from self._rows((*labels, label), with_dead_ends)

    def _set(self, depth: int, label: str, value: Any) -> None:
        variables, name = self.variables, self._names[depth]
        variables[name] = value
        variables[name + "_label"] = label
        for stale in self._stale[depth]:
            variables.pop(stale, None)

    def _values(self, depth: int) -> dict[str, Any]:
        axis = self.grid.axes[depth]
        found: dict[str, Any] = {}
        for part in axis.parts:
            values = part.values.evaluate(self.variables)
            if part.label is not None or not part.values.type.startswith("list"):
                values = [values]
            # A long `only` counts as several values.
            self._tried += _COST_OF_A_LIST + len(values) * (1 + (axis.only.cost if axis.only else 0) // 20)
            if self._tried > MAX_CASES:
                raise refuse(axis.at, f"the sweep tries more than {MAX_CASES:,} values for its axes")
            for value in values:
                label = part.label or label_of(value)
                if label is None:
                    raise refuse(part.values.at, "this value needs a label, as in `{max: MAX_TEXTURE_SIZE}`")
                self._set(depth, label, value)
                if axis.only is None or axis.only.evaluate(self.variables):
                    if label in found and (part.label or found[label] != value):
                        raise refuse(part.values.at, f"axis {axis.name!r} has two values labelled {label!r}")
                    found[label] = value
        return found


def case_name(prefix: str, axes: Iterable[Axis], labels: Labels) -> str:
    for axis, label in zip(axes, labels, strict=True):
        if label[0] != "_":
            prefix += ("_" if axis.joined else ".") + label
    return prefix
