"""The textures, framebuffers and test data of one texel case."""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager, nullcontext
from typing import Any

from glconform.harness.fixtures import allocate, new_framebuffer, new_texture, new_view, require_views
from glconform.harness.outcomes import SUCCESS
from glconform.harness.session import Session
from glconform.harness.texels import framebuffers, ignored_state, precision, transfers
from glconform.harness.texels.conditions import Bindings, Conditions
from glconform.harness.texels.expectations import Bits
from glconform.harness.texels.layouts import layout_of
from glconform.harness.texels.operation import Operation
from glconform.harness.texels.patterns import Pattern
from glconform.harness.texels.renderbuffers import Renderbuffer
from glconform.harness.texels.stores import Alias, Store
from glconform.harness.verdicts import SETUP_RULE, Failure
from glconform.runners.protocol import MAX_PROBE_HEIGHT, MAX_PROBE_WIDTH
from glconform.tables.objects import Shape, Window, extent_of
from glconform.tables.tokens import GL

_PLAINEST = Conditions()


class Scene:
    def __init__(
        self,
        gl: Session,
        shape: Shape,
        formats: Sequence[int],
        beside: Sequence[int] = (),
        conditions: Conditions = _PLAINEST,
        filling: Operation | None = None,
    ) -> None:
        """`formats` has all those of the store: the one under test first, and its own last.

        Its bits are also copied to or from textures of the formats `beside`. `filling` gives it its first
        texels, in place of uploads.
        """
        require_views(gl, shape)
        if conditions.partner == "view":
            gl.require_feature("views")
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
        is_exact = gl.capabilities.meets(rows[0].exact)
        self.pattern = Pattern(tuple(map(layout_of, rows + others)), is_exact, conditions.bits)
        self._patterns = {row.token: self.pattern for row in rows + others}
        self.conditions = conditions
        self.bindings = Bindings(conditions.rebinding == "when_needed")
        self.stores: list[Store] = []  # the first is the one under test
        self.view: Alias | None = None  # what a message counts levels and layers from
        self.prepared: dict[Hashable, list[Any]] = {}
        self.framebuffers: dict[Hashable, int] = {}  # of the current context
        self._formats = (*formats, *beside)
        self._filling = filling
        gl.release_program_at_end()
        if shape.height > MAX_PROBE_HEIGHT or (filling and shape.width > MAX_PROBE_WIDTH):
            gl.assume(gl.has_pipeline_probes, "the runner's own probes read no image of this size")
        if tables.targets[shape.target].multisample:
            self._texture_samples()

    def _texture_samples(self) -> int:
        gl = self.gl
        targets = [
            t.token for t in gl.tables.targets.values() if t.multisample and gl.capabilities.meets(t.needs)
        ]
        return self._samples_in(targets)

    def _samples_in(self, targets: Sequence[int]) -> int:
        if self.conditions.samples:
            return self.gl.samples_up_to(targets, self._formats, self.conditions.samples)
        return self.gl.fixture_samples(targets, self._formats)

    def pattern_for(self, format: int) -> Pattern:
        if format not in self._patterns:
            row = self.gl.tables.formats[format]
            self._patterns[format] = Pattern((layout_of(row),), self.gl.capabilities.meets(row.exact))
        return self._patterns[format]

    def call(self, function: str, *arguments: Any) -> None:
        """A valid call, which a later failure shows."""
        with self.during(function):
            self.gl.check(self.rule, SUCCESS, self.gl.preferred_name(function), *arguments)

    def during(self, function: str) -> AbstractContextManager[None]:
        state = self.conditions.ignored
        return nullcontext() if state == "nothing" else ignored_state.in_force(self.gl, state, function)

    @contextmanager
    def citing(self, *rules: str) -> Iterator[None]:
        """A failure in the block cites these too, after its own."""
        try:
            yield
        except Failure as failure:
            raise Failure(
                [*dict.fromkeys([*failure.rules, *rules])], failure.lines, failure.pictures
            ) from None

    def framebuffer_for(self, binding: int) -> int:
        """Zero until there is one."""
        return self.framebuffers.get(binding, 0)

    def bind_framebuffer(self, binding: int) -> int:
        """Each binding has one, so that every attachment replaces an earlier one."""
        if binding in self.framebuffers:
            self.gl.bind_framebuffer(binding, self.framebuffers[binding])
        else:
            self.framebuffers[binding] = new_framebuffer(self.gl, binding)
        return self.framebuffers[binding]

    def new_framebuffer(self, binding: int) -> int:
        """For an operation that has several attachments, or changes its state."""
        name = new_framebuffer(self.gl, binding)
        self.framebuffers["own", name] = name
        return name

    def delete_framebuffers(self) -> None:
        while self.framebuffers:
            self.gl.delete_now(self.framebuffers.popitem()[1], "glDeleteFramebuffers")
        self.bindings.forget()

    def delete(self, texture: Alias) -> None:
        self.gl.delete_now(
            texture.name, "glDeleteRenderbuffers" if texture.is_renderbuffer else "glDeleteTextures"
        )
        self.bindings.forget()  # its name may come back

    def describe(self, title: str, name: int, shape: Shape, format: int) -> Alias:
        """A texture that has, or will get, this store."""
        extent = extent_of(Shape(*shape[:5]), self.gl.tables.targets)
        store = Store(
            title, self._texture_samples() if self.gl.tables.targets[shape.target].multisample else 0
        )
        store.whole = Alias(self, store, name, format, extent)
        return store.whole

    def allocate(self, title: str, shape: Shape, format: int, name: int = 0, by_name: bool = False) -> Alias:
        whole = self.describe(title, name or new_texture(self.gl), shape, format)
        with self.during("glTexStorage"):
            allocate(self.gl, whole.name, shape, format, whole.store.samples, by_name=by_name)
        self.bindings.changes(shape.target, whole.name)
        if whole.store.samples:
            whole.store.samples = self.gl.granted_samples(shape.target, format, whole.store.samples)
            counts = {store.samples for store in self.stores}
            self.gl.assume(counts <= {0, whole.store.samples}, _UNEQUAL_SAMPLES)
        whole.set_filter()
        self.stores.append(whole.store)
        return whole

    def new_renderbuffer(self, title: str, shape: Shape, format: int) -> Alias:
        """`shape` is that of a texture with one image."""
        gl, samples = self.gl, 0
        gl.require(gl.tables.storage_needs(GL.RENDERBUFFER, format), "a renderbuffer of this format")
        if gl.tables.targets[shape.target].multisample:
            samples = self._samples_in([GL.RENDERBUFFER])
        name, store = gl.generate("glGenRenderbuffers", "glDeleteRenderbuffers"), Store(title, samples)
        store.whole = Renderbuffer(self, store, name, format, extent_of(shape, gl.tables.targets))
        store.whole.bind()
        gl.call("glRenderbufferStorageMultisample", GL.RENDERBUFFER, samples, format, *shape[2:4])
        if samples:
            granted = gl.ask(
                samples, "glGetRenderbufferParameteriv", GL.RENDERBUFFER, GL.RENDERBUFFER_SAMPLES
            )
            store.samples = max(granted, samples)
        self.stores.append(store)
        return store.whole

    def fill(self, whole: Alias) -> Alias:
        """Gives every texel of a store a new value."""
        store, focus = whole.store, whole.focus
        whole.focus = None
        if self._filling and store is self.stores[0]:
            self._fill_by(self._filling, whole.holding_anything())
        elif whole.target.multisample or whole.is_renderbuffer:
            box = whole.holding_anything().level(0)
            for z in range(box.depth):
                framebuffers.fill_slice(whole, box._replace(z=z, depth=1))
        else:
            store.levels = []
            for box in whole.levels():
                texels = whole.new_texels(box)
                transfers.upload(whole, box, texels)
                store.levels.append(self.as_uploaded(whole, Bits.exactly(texels)))
        store.initial, store.is_unchecked, whole.focus = list(store.levels), False, focus
        return whole

    def _fill_by(self, operation: Operation, whole: Alias) -> None:
        conditions, rule = self.conditions, self.rule
        self.conditions = conditions._replace(extent="all", ignored="nothing", partner="texture")
        operation.perform(whole)
        self.conditions, self.rule, self.view = conditions, rule, None
        self.gl.show_no_call()

    def as_uploaded(self, texture: Alias, texels: Bits) -> Bits:
        """For texels of the pattern, whose bits no conversion may change."""
        if texture.format.view_class:
            return texels
        return precision.transferred(texture.layout, texels, self.tolerances)

    def new_view(self, original: Alias, window: Window, format: int) -> Alias:
        self.gl.require(self.gl.tables.storage_needs(window.target, format))
        with self.during("glTextureView"):
            name = new_view(self.gl, original.name, window, format, original.format.token)
        self.bindings.changes(window.target, name)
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
        shape = Shape(target, view.extent.levels, width, height, slices)
        return self.fill(self.allocate(title, shape, self.conditions.partner_format or view.format.token))


_NO_CLASS = "the driver gives the format no view class, and need not"
_UNEQUAL_SAMPLES = "the driver gives the case's textures different sample counts for one request, as it may"
