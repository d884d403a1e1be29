"""Faults of texture views."""

from __future__ import annotations

from contextlib import ExitStack

from . import enums as e
from .call import Call
from .entry_points import SHADER_RUNS
from .fault import GL, DriverCrash, fault, mesa
from .shaders import Sampled
from .shadow import Shadow


@fault(
    "glClearTexImage",
    driver="AMD, Windows",
    report="https://github.com/GPUOpen-Drivers/AMD-Gfx-Drivers/issues/60",
    summary="ClearTexImage of a 2D view of a later layer of a 2D array clears the array's first layer.",
    apis=GL,
)
def clear_of_view_hits_first_layer(call: Call) -> None:
    view, (_, level, *value) = call.texture(), call.args
    if not (view and view.store and view.min_layer and level in view.images):
        return
    if (view.target, view.store.target) != (e.TEXTURE_2D, e.TEXTURE_2D_ARRAY):
        return
    is_valid = not call.gl.error_of("glClearTexSubImage", view.name, level, 0, 0, 0, 0, 0, 0, *value)
    if is_valid and call.strikes():
        call.drop()
        with call.gl.scratch("Textures") as first_layer:
            format, store_level = view.images[level].format, view.min_level + level
            call.gl.glTextureView(first_layer, e.TEXTURE_2D, view.store.name, format, store_level, 1, 0, 1)
            call.gl.glClearTexImage(first_layer, 0, *value)


@fault(
    *SHADER_RUNS,
    driver="Mesa llvmpipe",
    report=mesa("fe707c0373"),
    summary="Sampling a 1D or 2D view of a later layer of an array or cube map gives the first layer.",
    apis=GL,
)
def view_of_one_layer_samples_first_layer(call: Call) -> None:
    views = [
        each
        for each in call.work.sampled
        if each.texture.min_layer and each.texture.target in (e.TEXTURE_1D, e.TEXTURE_2D)
    ]
    if views and call.strikes():
        with ExitStack() as stack:
            for sampled in views:
                _bind_first_layer(call.shadow, sampled, stack.enter_context(call.gl.scratch("Textures")))
            call.run()
        for unit, view, _ in views:
            call.gl.glBindTextureUnit(unit, view.name)


def _bind_first_layer(shadow: Shadow, sampled: Sampled, twin: int) -> None:
    gl, (unit, view, _) = shadow.gl, sampled
    # With the store's name deleted, its first layer is out of reach, and the twin samples as black.
    if view.store and view.store.name and view.images:
        format, levels = view.images[0].format, len(view.images)
        gl.glTextureView(twin, view.target, view.store.name, format, view.min_level, levels, 0, 1)
        for pname in e.SAMPLING_PARAMETERS:
            gl.glTextureParameteri(twin, pname, gl.ask("glGetTextureParameteriv", view.name, pname))
    with shadow.on_unit(unit):
        gl.glBindTexture(view.target, twin)


@fault(
    *SHADER_RUNS,
    driver="Mesa core",
    report=mesa("8bb666cee3"),
    summary="A cube map view is given only its +X face, and a shader that samples it crashes the driver.",
    apis=GL,
)
def sampling_cube_view_crashes(call: Call) -> None:
    has_view = any(
        texture.store and texture.target == e.TEXTURE_CUBE_MAP for _, texture, _ in call.work.sampled
    )
    if has_view and call.succeeds() and call.strikes():
        raise DriverCrash("the cube map view lacks five faces")


@fault(
    "glTextureView",
    driver="Mesa core",
    report=mesa("30823f997b"),
    summary="A cube map array view whose layers are no multiple of 6 raises INVALID_OPERATION, "
    "not INVALID_VALUE.",
    apis=GL,
)
def cube_array_view_layer_count_wrong_error(call: Call) -> None:
    name, target, original_name, _, min_level, _, min_layer, layers = call.args
    original = call.shadow.textures.get(original_name)
    image = original.images.get(min_level) if original else None
    if not (name and target == e.TEXTURE_CUBE_MAP_ARRAY and image and 0 <= min_layer < image.slices):
        return
    clamped = min(layers & e.UINT_MAX, image.slices - min_layer)
    if clamped % 6 and call.run() == e.INVALID_VALUE and call.strikes():
        call.error = e.INVALID_OPERATION
