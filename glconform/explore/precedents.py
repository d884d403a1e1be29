"""What a sequence may do: whatever some case of the suite does. So the rules stay in specs/ alone."""

from __future__ import annotations

from collections.abc import Hashable, Iterator
from typing import Any, Generic, NamedTuple, TypeVar

from glconform.harness.suite import Suite
from glconform.harness.texels.operation import Operation
from glconform.harness.texels.parameters import USUAL
from glconform.tables.tokens import GL

T = TypeVar("T", bound=Hashable)
Row = dict[str, Any]

_LEVEL_RANGE = {GL.TEXTURE_BASE_LEVEL, GL.TEXTURE_MAX_LEVEL}


class Crossing(Generic[T]):
    """A covering array lacks most points, so a value counts as legal if it has met each circumstance."""

    def __init__(self) -> None:
        self._met: dict[tuple[str, Hashable], dict[T, None]] = {}

    def add(self, value: T, **circumstances: Hashable) -> None:
        for circumstance in circumstances.items():
            self._met.setdefault(circumstance, {})[value] = None

    def given(self, **circumstances: Hashable) -> list[T]:
        first, *others = (self._met.get(circumstance, {}) for circumstance in circumstances.items())
        return [value for value in first if all(value in other for other in others)]


class Change(NamedTuple):
    """Of parameters other than the range of levels."""

    values: dict[int, int]
    skips: list[Any]  # each is true, or a function of the session that is, if the driver lacks it


class Precedents:
    """An operation stands here as its label. A sweep that the suite lacks gives no precedent."""

    def __init__(self, suite: Suite, api: str) -> None:
        self._suite, self._api = suite, api
        self.by_label: dict[str, Operation] = {}
        self._learn_operations()
        self._learn_conditions()
        self._learn_bits()
        self._learn_sequences()
        self._learn_parameters()
        self._learn_sharing()

    def _rows(self, *sweeps: str) -> Iterator[Row]:
        for name in (f"{self._api}.texel.{sweep}" for sweep in sweeps):
            for group in self._suite.groups(name) if name in self._suite.sweeps else ():
                for case in group.cases():
                    row = group.parameters(case)
                    for key, value in row.items():
                        if isinstance(value, Operation):
                            row[key] = self.by_label.setdefault(value.label, value).label
                    yield row

    def _learn_operations(self) -> None:
        self.operations, self.fillings = Crossing[str](), Crossing[str]()
        self.in_a_range: set[str] = set()  # of levels that is less than the texture has
        for row in self._rows("window"):
            self.operations.add(row["operation"], target=row["target"])
            if not row["operation"].startswith("image"):  # an image outside the range cannot be reached
                self.in_a_range.add(row["operation"])
        for row in self._rows("format"):
            self.operations.add(row["operation"], format=row["view_format"])
        for row in self._rows("surface", "rendered"):
            shape = row["shape"]
            target = (shape.views or [shape])[-1].target
            self.operations.add(row["operation"], target=target, format=row["view_format"])
            self.fillings.add(row["filling"], target=shape.target, format=row["store_format"])

    def _learn_conditions(self) -> None:
        """Each of the first three gives an operation with a value."""
        self.partners, self.ignored, self.with_own_samples = (Crossing[tuple[str, str]]() for _ in range(3))
        self.sample_counts: dict[int, None] = {}
        self.much_used_formats: list[int] = []  # each once for every sweep here that has it
        for sweep, axis, crossing in (
            ("partner", "partner", self.partners),
            ("ignored_state", "ignored", self.ignored),
            ("samples", "partner", self.with_own_samples),
        ):
            rows = list(self._rows(sweep))
            for row in rows:
                crossing.add((row["operation"], row[axis]), target=row["target"], format=row["view_format"])
            self.sample_counts |= dict.fromkeys(row["samples"] for row in rows if "samples" in row)
            self.much_used_formats += dict.fromkeys(row["view_format"] for row in rows)

    def _learn_bits(self) -> None:
        self.wild_stores = Crossing[tuple[int, int]]()  # a format, and the integers that read it
        self.wild_bits: dict[str, None] = {}
        self.with_any_bits = Crossing[tuple[str, str]]()  # an operation and its partner
        for row in (row for row in self._rows("bits") if row["shape"].views):
            self.wild_stores.add((row["store_format"], row["integer_format"]), target=row["target"])
            self.wild_bits[row["bits"]] = None
            use = row["operation"], row["partner"]
            self.with_any_bits.add(use, target=row["target"], format=row["view_format"])

    def _learn_sequences(self) -> None:
        self.on_one_image: set[str] = set()
        self.with_kept_bindings: set[str] = set()
        self.on_renderbuffers: set[str] = set()
        self.earlier_formats, self.on_mutable = Crossing[int](), Crossing[str]()
        for row in self._rows("at_once", "between"):
            self.on_one_image |= {row["first"], row["second"]}
        for row in self._rows("rebinding"):
            self.on_one_image |= {row["first"], row["second"]}
            self.with_kept_bindings |= {row["first"], row["second"]}
            if row["neighbour"] == "renderbuffer":
                self.on_renderbuffers.add(row["second"])
        for row in self._rows("earlier"):
            self.earlier_formats.add(row["earlier_format"], target=row["target"], format=row["format"])
            self.on_mutable.add(row["earlier_use"], target=row["target"], format=row["earlier_format"])
            self.with_kept_bindings |= {row["earlier_use"], row["operation"]}

    def _learn_parameters(self) -> None:
        self.changes: dict[str, Change] = {}
        self.changeable, self.holders = Crossing[str](), Crossing[str]()
        self.after_change = Crossing[tuple[str, str]]()  # a change and an operation
        for row in self._rows("parameter"):
            name, operation = row["change"], row["second"]
            if name not in self.changes:
                self.changes[name] = _change_of(row)
            self.with_kept_bindings.add(operation)
            if self.changes[name].values.keys() <= _LEVEL_RANGE:
                self.in_a_range.add(operation)
                continue
            subject = {"target": row["target"], "format": row["format"]}
            self.changeable.add(name, **subject)
            self.holders.add(row["holder"], change=name)
            self.after_change.add((name, operation), holder=row["holder"], **subject)

    def _learn_sharing(self) -> None:
        self.in_second_context = {row[use] for row in self._rows("contexts") for use in ("write", "read")}
        self.imports, self.through_import = Crossing[str](), Crossing[str]()
        for row in self._rows("egl_image"):
            shape = row["texture"]
            source = (shape.views or [shape])[-1].target, bool(shape.views), row["exported"] == "renderbuffer"
            self.imports.add(row["imported"], source=source, format=row["format"])
            operation = row["first" if row["first_through"] == "import" else "second"]
            self.through_import.add(operation, imported=row["imported"], format=row["format"])


def _change_of(row: Row) -> Change:
    """A case has a parameter for each token of the state, named after it."""
    state = {getattr(GL, key.upper(), None): value for key, value in row.items()}
    values = {pname: state[pname] for pname, usual in USUAL.items() if state.get(pname, usual) != usual}
    return Change(values, [value for key, value in row.items() if key.rstrip("_") == "skip"])
