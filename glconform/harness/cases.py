"""The tables of a generated test, and the named cases that they expand to."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from functools import reduce
from itertools import groupby
from operator import itemgetter
from types import FunctionType
from typing import Any, NamedTuple

from glconform.harness.session import Session
from glconform.harness.verdicts import Verdict
from glconform.tables.objects import integer_label
from glconform.tables.rows import Rows


def log2(value: int) -> int:
    return value.bit_length() - 1


class Token(int):
    """A token of a generated suite. It knows how it reads in the name of a case."""

    label: str


class Cells:
    """Values by the labels of some axes, such as "rgba8.r32f".

    `a|b` stands for either label.
    A key that stops early with `*` stands for every case below it that no longer key names.
    A value that depends on the driver is written `lambda gl: ...`.
    """

    def __init__(self, by: str, cells: Mapping[str, Any]) -> None:
        self.by = by.split(".") if by else []
        self._cells = cells
        self._tree: dict[str, Any] = {}

    def at(self, labels: Sequence[str], positions: Sequence[int]) -> Any:
        node = self._tree or self._grow()
        value = node.get("*")
        for position in positions:
            child = node.get(labels[position])
            if child is None:
                break
            node = child
            value = node.get("*", value)
        return value

    def _grow(self) -> dict[str, Any]:
        for key, value in self._cells.items():
            nodes = [self._tree]
            for labels in key.split("."):
                if labels != "*":
                    nodes = [node.setdefault(label, {}) for node in nodes for label in labels.split("|")]
            for node in nodes:
                node["*"] = value
        return self._tree


class Axis(NamedTuple):
    """`values` is a list, or Cells of lists. An item is a value that names itself, or (label, value).

    A label that starts with an underscore is left out of the name. `joined` ties the label to the
    one before it with an underscore in place of a dot.
    """

    name: str
    values: Any
    joined: bool = False


class Case(NamedTuple):
    name: str
    labels: tuple[str, ...]
    values: tuple[Any, ...]


class Group:
    """One generated test function with its tables."""

    def __init__(
        self,
        prefix: str,
        axes: Sequence[Axis],
        quick: Any,
        tables: Mapping[str, Any],
        test: Callable[..., None],
        rows: Rows | None = None,
    ) -> None:
        """With `rows`, only those points of the axes are cases."""
        self.prefix = prefix
        self.axes = axes
        self.test = test
        self._names = [axis.name for axis in axes]
        self._rows = rows
        self._quick = _as_cells(quick)
        self._tables = [
            (name, cells := _as_cells(table), self._positions(cells)) for name, table in tables.items()
        ]

    def _positions(self, cells: Cells) -> list[int]:
        return [self._names.index(name) for name in cells.by]

    def cases(self, tier: str = "full", toward: str | None = None) -> list[Case]:
        """In their fixed order. With `toward`, some whose names cannot start with that text are left out."""
        if self._rows:
            return self._chosen(self._rows.of_tier(tier), toward)
        found = [Case(self.prefix, (), ())]
        quick_positions = self._positions(self._quick)
        quick_depth = max(quick_positions, default=0)
        for depth, axis in enumerate(self.axes):
            found = self._crossed(found, axis)
            if tier == "quick" and depth == quick_depth:
                found = [case for case in found if self._quick.at(case.labels, quick_positions)]
            if toward is not None:
                found = [
                    case for case in found if toward.startswith(case.name) or case.name.startswith(toward)
                ]
        return found

    def _chosen(self, rows: list[list[int]], toward: str | None) -> list[Case]:
        """The rows are sorted, so each shares its start with the one before. Any further axis is crossed."""
        found: list[Case] = []

        def descend(start: Case, rows: list[list[int]], depth: int) -> None:
            if depth == len(rows[0]):
                found.extend(reduce(self._crossed, self.axes[depth:], [start]))
                return
            axis = self.axes[depth]
            cells, glue = _as_cells(axis.values), "_" if axis.joined else "."
            choices = cells.at(start.labels, self._positions(cells))
            for position, own in groupby(rows, itemgetter(depth)):
                label, value = _labelled(choices[position])
                name = start.name + ("" if label[0] == "_" else glue + label)
                if toward is None or toward.startswith(name) or name.startswith(toward):
                    descend(Case(name, (*start.labels, label), (*start.values, value)), list(own), depth + 1)

        if rows:
            descend(Case(self.prefix, (), ()), rows, 0)
        return found

    def _crossed(self, cases: list[Case], axis: Axis) -> list[Case]:
        cells = _as_cells(axis.values)
        positions, glue = self._positions(cells), "_" if axis.joined else "."
        steps: dict[int, list[tuple[str, tuple[str], tuple[Any]]]] = {}
        crossed: list[Case] = []
        new = tuple.__new__  # twice as fast as calling Case
        for name, labels, values in cases:
            choices = cells.at(labels, positions)
            if id(choices) not in steps:
                steps[id(choices)] = [
                    ("" if label[0] == "_" else glue + label, (label,), (value,))
                    for label, value in map(_labelled, choices)
                ]
            crossed += [
                new(Case, (name + end, labels + label, values + value))
                for end, label, value in steps[id(choices)]
            ]
        return crossed

    def parameters(self, case: Case) -> dict[str, Any]:
        """What the test function is called with; those that depend on the driver are still functions."""
        parameters = dict(zip(self._names, case.values, strict=False))
        for name, cells, positions in self._tables:
            parameters[name] = cells.at(case.labels, positions)
        return parameters

    def call(self, gl: Session, **parameters: Any) -> None:
        for name, value in parameters.items():
            if type(value) is FunctionType:
                parameters[name] = value(gl)
        self.test(gl, **parameters)

    def run(self, gl: Session, case: Case) -> Verdict:
        return gl.run(self.call, self.parameters(case))


def _as_cells(table: Any) -> Cells:
    return table if isinstance(table, Cells) else Cells("", {"*": table})


def _labelled(item: Any) -> tuple[str, Any]:
    if isinstance(item, tuple):
        return item
    if type(item) is int:
        return integer_label(item), item
    return item if isinstance(item, str) else item.label, item


def cases_of(test: Any, prefix: str, /, *grid: Axis | Rows, quick: Any = True, **tables: Any) -> Any:
    """Marks a generated test: it runs once for each point of the axes, or for each of the rows after them."""
    axes = [axis for axis in grid if not isinstance(axis, Rows)]
    rows = next((rows for rows in grid if isinstance(rows, Rows)), None)
    test.group = Group(prefix, axes, quick, tables, test, rows)
    return test


def cases(prefix: str, *axes: Axis, quick: Any, **tables: Any) -> Callable[[Callable[..., None]], Any]:
    """The same as a decorator, which stored suites use."""
    return lambda test: cases_of(test, prefix, *axes, quick=quick, **tables)
