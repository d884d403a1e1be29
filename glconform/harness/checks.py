"""Compares the state of an object with what a generated test expects, through every form of query."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from glconform.harness import bgra, declared, families
from glconform.harness.declared import LiveObject
from glconform.harness.fixtures import LiveFramebuffer, LiveTexture, image_targets
from glconform.harness.image_state import image_state
from glconform.harness.outcomes import between
from glconform.harness.queries import Batch, Query
from glconform.harness.session import Session
from glconform.tables import Target
from glconform.tables.tokens import GL

_VIEW_PARAMETERS = (
    GL.TEXTURE_VIEW_MIN_LEVEL,
    GL.TEXTURE_VIEW_NUM_LEVELS,
    GL.TEXTURE_VIEW_MIN_LAYER,
    GL.TEXTURE_VIEW_NUM_LAYERS,
)
_FEATURE_OF = {
    GL.TEXTURE_IMMUTABLE_FORMAT: "immutable_format",
    GL.TEXTURE_IMMUTABLE_LEVELS: "immutable_levels",
    GL.TEXTURE_TARGET: "texture_target_query",
    GL.DEPTH_STENCIL_TEXTURE_MODE: "stencil_sampling",
    GL.FRAMEBUFFER_ATTACHMENT_LAYERED: "layered_attachment",
    **dict.fromkeys(_VIEW_PARAMETERS, "views"),
}
_SIZES = (GL.TEXTURE_WIDTH, GL.TEXTURE_HEIGHT, GL.TEXTURE_DEPTH)
_WATCHED_POINTS = (GL.COLOR_ATTACHMENT0, GL.COLOR_ATTACHMENT1, GL.DEPTH_ATTACHMENT, GL.STENCIL_ATTACHMENT)
_ATTACHMENT_IDENTITY = (GL.FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE, GL.FRAMEBUFFER_ATTACHMENT_OBJECT_NAME)
_ATTACHMENT_IMAGE = (
    GL.FRAMEBUFFER_ATTACHMENT_TEXTURE_LEVEL,
    GL.FRAMEBUFFER_ATTACHMENT_TEXTURE_CUBE_MAP_FACE,
    GL.FRAMEBUFFER_ATTACHMENT_TEXTURE_LAYER,
    GL.FRAMEBUFFER_ATTACHMENT_LAYERED,
)
_BY_NAME = None


def _offered(gl: Session, pnames: Iterable[int]) -> list[int]:
    return [pname for pname in pnames if pname not in _FEATURE_OF or gl.has(_FEATURE_OF[pname])]


def _forms(
    gl: Session, family: Sequence[tuple[str, str]], target: int, by_name: bool
) -> list[tuple[str, int | None]]:
    """Each query function that the driver has, with its subject."""
    subjects = (target, _BY_NAME) if by_name else (target,)
    return [
        (gl.preferred_name(function), subject)
        for pair in family
        for function, subject in zip(pair, subjects, strict=False)
        if gl.offers(function)
    ]


# Textures


def _has_parameters(gl: Session, target: Target) -> bool:
    return not target.multisample or gl.has("multisample_parameters")


def texture_parameters(gl: Session, rule: str, texture: int, target: int, state: Mapping[int, Any]) -> None:
    def plan() -> tuple[Batch, list[int], int]:
        pnames, forms = (_offered(gl, state), _forms(gl, families.GET_PARAMETER, target, by_name=True))
        return gl.batch([Query(*form, (pname,)) for form in forms for pname in pnames]), pnames, len(forms)

    if not gl.cached(("has parameters", target), lambda: _has_parameters(gl, _target_row(gl, target))):
        return
    batch, pnames, form_count = gl.cached(("parameters", target, *state), plan)
    gl.glBindTexture(target, texture)
    if not pnames:
        return
    expected = gl.cached((batch, *state.values()), lambda: [state[pname] for pname in pnames] * form_count)
    gl.expect_state(rule, batch, texture, expected)


def texture_levels(
    gl: Session,
    rule: str,
    texture: int,
    target: int,
    format: int,
    levels: int,
    size: Sequence[int],
    samples: int,
    fixed_sample_locations: bool,
) -> None:
    """`size` is the width, height and depth of level 0. With no levels, that level must be empty.

    A multisample texture may have more `samples` than were asked for (§8.8), and any other has none.
    """
    if not gl.has("level_queries"):
        return
    row = gl.cached(("target", target), lambda: _target_row(gl, target))
    is_proxy = target != row.token
    has_bytes = not is_proxy and target != GL.TEXTURE_CUBE_MAP  # by name, it may be one face or six

    def expectations() -> dict[tuple[int, int], Any]:
        expected: dict[tuple[int, int], Any] = {}
        for level in range(levels):
            state = image_state(gl, "level_size", row.token, level=level, **_named(size))
            sides = _named([state.get(pname, 1) for pname in _SIZES])
            state[GL.TEXTURE_INTERNAL_FORMAT] = bgra.reported_format(gl, gl.tables.formats[format])
            state |= image_state(gl, "level_bytes", format, **sides) if has_bytes else {}
            state |= image_state(gl, "texture_format", format) if level == levels - 1 else {}
            expected |= {(level, pname): value for pname, value in state.items()}
        if levels and (not is_proxy or gl.has("proxy_samples")):
            most = gl.most_samples_granted(row.token, format, samples) if row.multisample else 0
            expected[0, GL.TEXTURE_SAMPLES] = between(min(samples, most), most)
            expected[0, GL.TEXTURE_FIXED_SAMPLE_LOCATIONS] = fixed_sample_locations or not row.multisample
        if levels == 0 or (row.mipmaps and levels < gl.level_count(row)):
            expected |= {(levels, pname): 0 for pname in _SIZES[: row.dimensions]}
        return expected

    def plan() -> tuple[Batch, list[Any]]:
        expected = expectations()
        batch, picks = gl.cached(
            ("levels", target, *expected), lambda: _level_batch(gl, target, is_proxy, list(expected))
        )
        values = list(expected.values())
        return batch, [values[at] for at in picks]

    batch, values = gl.cached((target, format, levels, size, samples, fixed_sample_locations), plan)
    if not is_proxy:
        gl.glBindTexture(target, texture)
    gl.expect_state(rule, batch, texture, values)


def _named(sides: Sequence[int]) -> dict[str, int]:
    return dict(zip(("width", "height", "depth"), sides, strict=True))


def _target_row(gl: Session, target: int) -> Target:
    return next(row for row in gl.tables.targets.values() if target in (row.token, row.proxy))


def _level_batch(
    gl: Session, target: int, is_proxy: bool, keys: list[tuple[int, int]]
) -> tuple[Batch, list[int]]:
    """The queries, and for each the place of its key. Further faces of a cube map are asked less."""
    first, *faces = image_targets(target)
    brief = [
        at for at, (_, pname) in enumerate(keys) if pname in (GL.TEXTURE_WIDTH, GL.TEXTURE_INTERNAL_FORMAT)
    ]
    rows: list[tuple[tuple[str, int | None], int]] = [
        (("glGetTexLevelParameteriv", face), at) for face in faces for at in brief
    ]
    forms = _forms(gl, families.GET_LEVEL_PARAMETER, first, by_name=not is_proxy)
    rows += [(form, at) for form in forms for at in range(len(keys))]
    return gl.batch([Query(*form, keys[at]) for form, at in rows]), [at for _, at in rows]


def view_class(gl: Session, rule: str, target: int, format: int, view_class: Any) -> None:
    gl.require(gl.tables.storage_needs(target, format))
    name = gl.tables.formats[format].view_class
    if name:
        gl.require(gl.tables.view_classes[name].needs)
    query = Query("glGetInternalformativ", target, (format, GL.VIEW_COMPATIBILITY_CLASS, 1))
    gl.expect_state(rule, gl.batch([query]), 0, [view_class])


# Framebuffers


def _attachment_forms(gl: Session, framebuffer: int) -> tuple[tuple[str, int | None], ...]:
    bound = [binding for binding, name in gl.framebuffer_bindings.items() if name == framebuffer]
    forms: list[tuple[str, int | None]] = [
        ("glGetFramebufferAttachmentParameteriv", binding) for binding in bound
    ]
    if gl.has("direct_state_access"):
        forms.append(("glGetNamedFramebufferAttachmentParameteriv", _BY_NAME))
    return tuple(forms)


def _expect_attachment(
    gl: Session, rule: str, framebuffer: int, points: Sequence[int], state: Mapping[int, Any]
) -> None:
    forms = _attachment_forms(gl, framebuffer)

    def plan() -> tuple[Batch, list[int]]:
        pnames = _offered(gl, state)
        return gl.batch(
            [Query(*form, (point, pname)) for form in forms for point in points for pname in pnames]
        ), pnames

    batch, pnames = gl.cached((forms, points, *state), plan)
    gl.expect_state(rule, batch, framebuffer, [state[pname] for pname in pnames] * (len(forms) * len(points)))


def attachment(
    gl: Session, rule: str, framebuffer: LiveFramebuffer, points: Sequence[int], state: Mapping[int, Any]
) -> None:
    """These points have this state, and the others are as they were remembered."""
    _expect_attachment(gl, rule, framebuffer, points, state)
    if framebuffer.remembered:
        before, values = framebuffer.remembered[0]
        kept = gl.cached(
            (before, points),
            lambda: [at for at, q in enumerate(before.queries) if q.arguments[0] not in points],
        )
        batch = gl.cached(("kept", before, points), lambda: gl.batch([before.queries[at] for at in kept]))
        gl.expect_state(rule, batch, framebuffer, [values[at] for at in kept])


def attachment_point(gl: Session, rule: str, framebuffer: int, point: int, state: Mapping[int, Any]) -> None:
    _expect_attachment(gl, rule, framebuffer, (point,), state)


def attachment_format(gl: Session, rule: str, framebuffer: int, point: int, format: int) -> None:
    if state := gl.cached(
        ("attachment format", format), lambda: image_state(gl, "attachment_format", format)
    ):
        _expect_attachment(gl, rule, framebuffer, (point,), state)


# Before and after


def remember(gl: Session, *objects: LiveTexture | LiveFramebuffer | LiveObject) -> None:
    """The last step before the call under test. Textures are bound in the order given."""
    if others := [subject for subject in objects if isinstance(subject, LiveObject)]:
        declared.remember(gl, others)
    for subject in objects:
        if isinstance(subject, LiveObject):
            continue
        if subject.kind == "deleted":
            gl.delete_now(
                subject, "glDeleteTextures" if isinstance(subject, LiveTexture) else "glDeleteFramebuffers"
            )
        elif isinstance(subject, LiveFramebuffer):
            if subject.kind in ("bound", "unbound", "created") and _attachment_forms(gl, subject):
                batch = _framebuffer_batch(gl, subject)
                subject.remembered = [(batch, gl.read(batch, subject))]
        elif subject.target:
            if subject.kind != "proxy":
                gl.glBindTexture(subject.target, subject)
            subject.remembered = [(batch, gl.read(batch, subject)) for batch in _texture_batches(gl, subject)]


def unchanged(gl: Session, rule: str, *objects: LiveTexture | LiveFramebuffer | LiveObject) -> None:
    """Textures are bound in the order given."""
    if others := [subject for subject in objects if isinstance(subject, LiveObject)]:
        declared.unchanged(gl, rule, others)
    for subject in objects:
        if isinstance(subject, LiveObject):
            continue
        if isinstance(subject, LiveTexture):
            if not subject.target:
                if subject:
                    gl.expect_result(rule, False, "glIsTexture", subject)
            elif subject.kind != "proxy":
                gl.glBindTexture(subject.target, subject)
        for batch, values in subject.remembered or ():
            gl.expect_state(rule, batch, subject, values)


def _texture_batches(gl: Session, texture: LiveTexture) -> list[Batch]:
    target = texture.target

    def plan() -> list[Batch]:
        row = _target_row(gl, target)
        if not row.dimensions:
            return []
        keys = [(0, pname) for pname in (*_SIZES[: row.dimensions], GL.TEXTURE_INTERNAL_FORMAT)]
        keys += [(1, GL.TEXTURE_WIDTH)] * row.mipmaps + [(0, GL.TEXTURE_SAMPLES)] * row.multisample
        image = image_targets(target)[0]
        groups = [[Query("glGetTexLevelParameteriv", image, key) for key in keys]] * gl.has("level_queries")
        if target == row.token and _has_parameters(gl, row):
            pnames = (GL.TEXTURE_IMMUTABLE_FORMAT, GL.TEXTURE_IMMUTABLE_LEVELS, *_VIEW_PARAMETERS)
            groups.append([Query("glGetTexParameteriv", target, (pname,)) for pname in _offered(gl, pnames)])
        return [gl.batch(queries) for queries in groups if queries]

    return gl.cached(("snapshot", target), plan)


def _framebuffer_batch(gl: Session, framebuffer: LiveFramebuffer) -> Batch:
    form, in_use = _attachment_forms(gl, framebuffer)[0], framebuffer.points_in_use
    textured = framebuffer.points_with_textures

    def plan() -> Batch:
        keys = [
            (point, GL.FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE) for point in _WATCHED_POINTS if point not in in_use
        ]
        keys += [
            (point, pname)
            for point in in_use
            for pname in _offered(gl, _ATTACHMENT_IDENTITY + _ATTACHMENT_IMAGE * (point in textured))
        ]
        return gl.batch([Query(*form, key) for key in keys])

    return gl.cached(("snapshot", form, in_use, textured), plan)
