"""Draws that read the store which they write, in the ways that are no feedback loop (GL 4.6 §9.3.1)."""

from __future__ import annotations

from glconform.harness.texels import framebuffers, observing, precision
from glconform.harness.texels.stores import Alias, Box
from glconform.tables.objects import Window
from glconform.tables.tokens import GL


def draw_from_itself(view: Alias, source: str = "same_image") -> None:
    """From the other half of the `same_image` after a barrier, from an `other_level`, or from a `sibling`."""
    {"same_image": _from_other_half, "other_level": _from_other_level, "sibling": _from_siblings}[source](
        view
    )


def _from_other_half(view: Alias) -> None:
    for box in (box for box in view.ends() if box.width > 1):
        framebuffers.attach(view, GL.DRAW_FRAMEBUFFER, box.level, box.z)
        framebuffers.draw(view, box, view.gl.is_es)
        view.scene.call("glTextureBarrier")
        left = box._replace(width=box.width // 2)
        _draw_fetched(view, left._replace(x=left.width), view, left)


def _from_other_level(view: Alias) -> None:
    view.gl.assume(view.extent.levels > 1, "the texture has no second level")
    box = view.ends()[0]
    sampled = box.level - 1 if box.level else 1
    drawn = _within(box, view.level(sampled))
    with view.setting({GL.TEXTURE_BASE_LEVEL: sampled, GL.TEXTURE_MAX_LEVEL: sampled}):
        framebuffers.attach(view, GL.DRAW_FRAMEBUFFER, box.level, box.z)
        _draw_fetched(view, drawn._replace(level=sampled, z=0), view, drawn)


def _from_siblings(view: Alias) -> None:
    """A view of another level, and one of another layer. Neither has a texel of the image that is drawn."""
    box, extent, token = view.ends()[0], view.extent, view.target.token
    windows = [Window(token, int(not box.level), 1, 0, extent.layers)] * (extent.levels > 1)
    windows += [Window(token, box.level, 1, int(not box.z), 1)] * (extent.layers > 1)
    view.gl.assume(bool(windows), "the texture has no second image")
    for number, window in enumerate(windows):
        sibling = view.scene.new_view(view, window, view.format.token)
        drawn = _within(box, sibling.level(0))
        drawn = drawn._replace(width=max(drawn.width >> number, 1))  # so that part of the first draw stays
        framebuffers.attach(view, GL.DRAW_FRAMEBUFFER, box.level, box.z)
        _draw_fetched(sibling, drawn._replace(level=0, z=0), view, drawn)


def _within(box: Box, other: Box) -> Box:
    return box._replace(width=min(box.width, other.width), height=min(box.height, other.height))


def _draw_fetched(sampled: Alias, source: Box, view: Alias, box: Box) -> None:
    observing.bind_for_sampling(sampled)
    kind, level = observing.sampler_kind(sampled), source.level - sampled.sampled_levels.start
    view.gl.pipeline_probes.draw_fetched(sampled.target.token, kind, level, source[1:4], box.size)
    view.gl.expect_no_error(view.scene.rule)
    view.wrote(box, precision.converted(view.layout, sampled.known(source), view.scene.tolerances))
