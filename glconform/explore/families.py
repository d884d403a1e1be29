"""The stores of a sequence and their textures, with the words in which a step names them."""

from __future__ import annotations

from glconform.harness.session import Session
from glconform.harness.texels.conditions import Bindings, Conditions
from glconform.harness.texels.layouts import layout_of
from glconform.harness.texels.observing import check_store
from glconform.harness.texels.parameters import USUAL
from glconform.harness.texels.patterns import Pattern
from glconform.harness.texels.scene import Scene
from glconform.harness.texels.stores import Alias
from glconform.tables.objects import Shape, token_label

_LARGE = 32 * 32  # texels of an image


class Family(Scene):
    """A store, planned or made, with the formats that its textures may have."""

    original: Texture

    def __init__(
        self, gl: Session, shape: Shape, palette: list[int], conditions: Conditions, bindings: Bindings
    ) -> None:
        """All families have the same `bindings`, as they have the same context."""
        super().__init__(gl, shape, palette, conditions=conditions)
        self.shape = shape
        self.palette = palette
        self.bindings = bindings
        self.has_any_bits = conditions.bits != "tame"
        rows = [gl.tables.formats[format] for format in palette]
        layouts = [layout_of(row) for row in rows]
        self._own_patterns = {
            row.token: Pattern((layout, *layouts), gl.capabilities.meets(row.exact), conditions.bits)
            for row, layout in zip(rows, layouts, strict=True)
        }

    def pattern_for(self, format: int) -> Pattern:
        """Each format is the one under test in some step, so each has test data that suits it."""
        return self._own_patterns.get(format) or super().pattern_for(format)

    def check(self) -> None:
        """A change of parameters may leave the texture that reads the store incomplete."""
        original = self.original
        with original.alias.setting({} if original.is_deleted else original.undoing):
            check_store(original.alias.store)
        self.bindings.use_sampler(self.gl, 0)


class Texture:
    """Or a renderbuffer."""

    def __init__(self, family: Family, alias: Alias, stage: str) -> None:
        self.family = family
        self.alias = alias
        self.stage = stage  # empty, mutable, plain, view or renderbuffer
        self.is_deleted = False
        self.filling = 0  # picks the operation that gives its store the first texels
        self.earlier: Texture | None = None  # its mutable images, if operations can reach them
        self.change = ""  # of its parameters
        self.holder = ""  # through which that was made
        self.changed: list[int] = []

    @property
    def has_store(self) -> bool:
        return self.stage not in ("empty", "mutable")

    @property
    def is_ranged(self) -> bool:
        return len(self.alias.sampled_levels) < self.alias.extent.levels

    @property
    def has_own_samples(self) -> bool:
        store = self.alias.store
        return bool(store.later_samples or (store.samples and self.family.conditions.samples))

    @property
    def undoing(self) -> dict[int, int]:
        usual = USUAL | self.alias.filters()
        return {pname: usual[pname] for pname in self.changed}

    def in_use(self) -> Alias:
        self.family.view = self.alias
        return self.alias

    def describe(self, verb: str, *traits: str, detail: str = "") -> str:
        """The words before the colon are those that tell one bug from another."""
        alias, extent, store = self.alias, self.alias.extent, self.family.original.alias
        flags = {
            "level_offset": extent.min_level,
            "layer_offset": extent.min_layer,
            "reinterpreted": alias.format is not store.format,
            "compressed": alias.format.family,
            "depth_stencil": alias.layout.has_depth or alias.layout.has_stencil,
            "multisample": alias.target.multisample,
            "ranged": self.is_ranged,
            "large": extent.width * extent.height >= _LARGE,
            f"bits_{self.family.conditions.bits}": self.family.has_any_bits,
            f"with_{self.change}": self.change,
            "sampler": alias.sampler,
        }
        words = [verb, self.stage, *(flag for flag, holds in flags.items() if holds), *traits]
        size = "x".join(map(str, extent.size()))
        subject = f"{_label(alias)} {size}, {extent.levels} levels"
        if self.stage == "view":
            subject += f", from level {extent.min_level} and layer {extent.min_layer} of {_label(store)}"
        return f"{' '.join(words)}: {subject}{'; ' * bool(detail)}{detail}"


def _label(alias: Alias) -> str:
    return f"{token_label(alias.target.name)} {token_label(alias.format.name)}"
