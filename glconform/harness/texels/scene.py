"""The textures, framebuffers and test data of one texel case."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np

from glconform.harness.fixtures import allocate, new_framebuffer, new_texture, new_view, require_views
from glconform.harness.outcomes import SUCCESS
from glconform.harness.session import Session
from glconform.harness.texels import framebuffers, precision, transfers
from glconform.harness.texels.expectations import Bits
from glconform.harness.texels.layouts import layout_of
from glconform.harness.texels.patterns import Pattern
from glconform.harness.texels.stores import Alias, Store
from glconform.harness.verdicts import SETUP_RULE
from glconform.tables.objects import Shape, Window, extent_of
from glconform.tables.tokens import GL


class Scene:
    def __init__(self, gl: Session, shape: Shape, formats: Sequence[int], beside: Sequence[int] = ()) -> None:
        """`formats` has all those of the store: the one under test first, and its own last.

        Its bits are also copied to or from textures of the formats `beside`.
        """
        require_views(gl, shape)
        gl.needs(shape.target, *formats, *beside)
        tables = gl.tables
        self.gl = gl
        self.rule = SETUP_RULE  # the one that a failure cites
        self.tolerances = tables.tolerances
        rows = [tables.formats[format] for format in dict.fromkeys(formats)]
        if len(rows) > 1:
            view_class = tables.view_classes[rows[0].view_class]
            gl.require(view_class.needs)
            gl.assume(not view_class.driver_choice or gl.offers_class(formats[-1]), _NO_CLASS)
        others = [tables.formats[format] for format in beside if format not in formats]
        self.pattern = Pattern(tuple(map(layout_of, rows + others)), gl.capabilities.meets(rows[0].exact))
        self.stores: list[Store] = []  # the first is the one under test
        self.view: Alias | None = None  # what a message counts levels and layers from
        self._framebuffers: dict[int, int] = {}
        self._samples = 0
        if tables.targets[shape.target].multisample:
            targets = [
                t.token for t in tables.targets.values() if t.multisample and gl.capabilities.meets(t.needs)
            ]
            self._samples = gl.fixture_samples(targets, formats)

    def call(self, function: str, *arguments: Any) -> None:
        """A valid call, which a later failure shows."""
        self.gl.check(self.rule, SUCCESS, self.gl.preferred_name(function), *arguments)

    def bind_framebuffer(self, binding: int) -> int:
        """Each binding has one, so that every attachment replaces an earlier one."""
        if binding in self._framebuffers:
            self.gl.bind_framebuffer(binding, self._framebuffers[binding])
        else:
            self._framebuffers[binding] = new_framebuffer(self.gl, binding)
        return self._framebuffers[binding]

    def describe(self, title: str, name: int, shape: Shape, format: int) -> Alias:
        """A texture that has, or will get, this store."""
        extent = extent_of(Shape(*shape[:5]), self.gl.tables.targets)
        store = Store(title, self._samples if self.gl.tables.targets[shape.target].multisample else 0)
        store.whole = Alias(self, store, name, format, extent)
        return store.whole

    def allocate(self, title: str, shape: Shape, format: int, name: int = 0) -> Alias:
        whole = self.describe(title, name or new_texture(self.gl), shape, format)
        allocate(self.gl, whole.name, shape, format, whole.store.samples)
        if whole.store.samples:
            whole.store.samples = self.gl.granted_samples(shape.target, format, whole.store.samples)
            counts = {store.samples for store in self.stores}
            self.gl.assume(counts <= {0, whole.store.samples}, _UNEQUAL_SAMPLES)
        whole.set_filter()
        self.stores.append(whole.store)
        return whole

    def fill(self, whole: Alias) -> Alias:
        """Gives every texel of a store a new value."""
        store = whole.store
        store.levels = []
        for box in whole.levels():
            if whole.target.multisample:
                store.levels.append(
                    Bits.exactly(np.zeros((*whole.blocks(box), whole.format.bytes), np.uint8))
                )
                for z in range(box.depth):
                    framebuffers.fill_slice(whole, box._replace(z=z, depth=1))
            else:
                texels = whole.new_texels(box)
                transfers.upload(whole, box, texels)
                store.levels.append(self.as_uploaded(whole, Bits.exactly(texels)))
        store.initial = list(store.levels)
        return whole

    def as_uploaded(self, texture: Alias, texels: Bits) -> Bits:
        """For texels of the pattern, whose bits no conversion may change."""
        if texture.format.view_class:
            return texels
        return precision.transferred(texture.layout, texels, self.tolerances)

    def new_view(self, original: Alias, window: Window, format: int) -> Alias:
        self.gl.require(self.gl.tables.storage_needs(window.target, format))
        name = new_view(self.gl, original.name, window, format, original.format.token)
        view = Alias(self, original.store, name, format, original.extent.viewed(window))
        view.set_filter()
        return view

    def chain(self, whole: Alias, windows: Sequence[Window], format: int) -> list[Alias]:
        """The texture, and each view in turn. Only the last has the new format."""
        chain = [whole]
        for number, window in enumerate(windows, 1):
            chain.append(
                self.new_view(chain[-1], window, format if number == len(windows) else whole.format.token)
            )
        return chain

    def plain_like(self, view: Alias, title: str, multisample: bool = False) -> Alias:
        """A filled texture of the plainest target that has room for every level and slice of the view."""
        width, height, slices = view.extent.size()
        targets = (GL.TEXTURE_2D_MULTISAMPLE, GL.TEXTURE_2D_MULTISAMPLE_ARRAY)
        target = (targets if multisample else (GL.TEXTURE_2D, GL.TEXTURE_2D_ARRAY))[slices > 1]
        if view.format.block[2] > 1 or max(width, height).bit_length() < view.extent.levels:
            target = GL.TEXTURE_3D
        return self.fill(
            self.allocate(title, Shape(target, view.extent.levels, width, height, slices), view.format.token)
        )


_NO_CLASS = "the driver gives the format no view class, and need not"
_UNEQUAL_SAMPLES = "the driver gives the case's textures different sample counts for one request, as it may"
