"""Each planted fault shows under the conditions of its report, and only when it is armed."""

import ctypes
import sys
from collections import Counter
from contextlib import contextmanager
from functools import cache, partial
from pathlib import Path

import pytest

from glconform.harness.suite import Suite
from glconform.runners.opening import open_driver
from glconform.runners.protocol import Request

sys.path.append(str(Path(__file__).parents[1]))

from benchmarks.reported import FAULTS, DriverCrash, Planted
from benchmarks.reported.real import Real
from tests.reported import (  # noqa: F401 (they register)
    copy_programs,
    example_programs,
    framebuffer_programs,
    second_programs,
    texture_programs,
)
from tests.reported.gl import BLACK, GREEN, RED, Gl, e
from tests.reported.programs import CRASH, CUBE, PROGRAMS

each_fault = pytest.mark.parametrize(
    ("name", "api"), [(fault.name, api) for fault in FAULTS for api in fault.apis]
)


@cache
def tables(api):
    return Suite().tables(api)


@contextmanager
def context(api, armed=None):
    """A new context, bare if `armed` is None."""
    driver = open_driver("egl", Request(api, tables(api), {}))
    real = Real(driver.function)  # also finds the functions that the suite does not call
    function = partial(getattr, real)
    planted = Planted(function, tables(api), armed or set())
    gl = Gl(function, api, driver.sharing, driver.egl_images)
    if armed is not None:
        gl = Gl(planted.function, api, planted.sharing(driver.sharing), planted.egl_images(driver.egl_images))
    try:
        yield gl, planted
    finally:
        driver.close()


def outcome(name, api, armed, near=False):
    with context(api, armed) as (gl, planted):
        try:
            result = PROGRAMS[name].run(gl, near)
        except DriverCrash:
            result = CRASH
        assert gl.GetError() == e.NO_ERROR
        return result, planted.fired


def test_every_fault_has_a_program():
    assert Counter(fault.set_name for fault in FAULTS) == {"first": 30, "examples": 11, "second": 30}
    assert sorted(fault.name for fault in FAULTS) == sorted(PROGRAMS)


@each_fault
def test_fault_shows_only_when_armed(live, name, api):
    _, right, wrong = PROGRAMS[name]
    assert outcome(name, api, None) == (right, set())
    for armed, expected in ((set(), right), ({name}, wrong)):
        result, fired = outcome(name, api, armed)
        assert result == expected
        assert name in fired


@each_fault
def test_fault_spares_a_near_miss(live, name, api):
    result, fired = outcome(name, api, {name}, near=True)
    assert name not in fired
    assert result == outcome(name, api, None, near=True)[0]


def test_first_error_outlives_wrapped_calls(live):
    with context("gl", set()) as (gl, _):
        gl.Enable(0)
        gl.filled(GREEN)
        gl.TexStorage2D(e.TEXTURE_2D, 1, e.RGBA8, -1, -1)
        gl.Scissor(0, 0, -1, -1)
        assert [gl.GetError(), gl.GetError()] == [e.INVALID_ENUM, e.NO_ERROR]


def test_suffixed_names_are_wrapped_and_missing_ones_stay_missing(live):
    with context("gl", {"copy-skips-sample-check-of-renderbuffers"}) as (gl, _):
        sides = [(gl.renderbuffer(samples), e.RENDERBUFFER, 0, 0, 0, 0) for samples in (0, 4)]
        gl.CopyImageSubDataEXT(*sides[0], *sides[1], 4, 4, 1)
        assert gl.GetError() == e.NO_ERROR
    assert Planted(lambda name: None, tables("gl"), set()).function("glTextureView") is None


def test_each_context_has_its_own_error_and_framebuffers(live):
    with context("gles", {"deleting-bound-framebuffer-loses-contents"}) as (gl, _):
        own, others = gl.filled(GREEN), gl.filled(RED)
        framebuffer = gl.framebuffer(own)
        gl.TexStorage2D(e.TEXTURE_2D, 1, e.RGBA8, 4, 4)
        assert gl.sharing.create()
        gl.sharing.make_current(True)
        gl.framebuffer(others)
        assert gl.GetError() == e.NO_ERROR
        gl.sharing.make_current(False)
        gl.sharing.destroy()
        assert gl.GetError() == e.INVALID_OPERATION
        gl.delete("Framebuffers", framebuffer)
        assert (gl.read(own), gl.read(others)) == (BLACK, RED)


def test_a_faults_own_calls_neither_heed_nor_change_the_state(live):
    armed = {"invalidating-read-framebuffer-hits-draw", "copy-of-snorm8-is-inexact"}
    asked = (*e.TIGHT_PIXELS, *e.PIXEL_BUFFER_BINDINGS.values(), *e.BINDINGS.values())
    asked += (
        e.SCISSOR_BOX,
        e.SCISSOR_TEST,
        e.COLOR_WRITEMASK,
        e.RASTERIZER_DISCARD,
        e.DRAW_FRAMEBUFFER_BINDING,
    )
    with context("gl", armed) as (gl, _):
        real = Real(lambda name: getattr(gl, name[2:]))
        lost, copied, snorm = gl.filled(GREEN), gl.storage(), gl.storage(format=e.RGBA8_SNORM)
        gl.copy(gl.filled(b"\x80\x01\x02\x03"), snorm)
        gl.framebuffer(copied, e.READ_FRAMEBUFFER)
        gl.framebuffer(lost, e.DRAW_FRAMEBUFFER)
        query = gl.new("Queries")
        gl.BeginQuery(e.SAMPLES_PASSED, query)
        gl.EndQuery(e.SAMPLES_PASSED)
        gl.BeginConditionalRender(query, e.QUERY_WAIT)
        gl.ColorMask(False, False, False, True)
        gl.Scissor(1, 1, 1, 1)
        gl.Enable(e.SCISSOR_TEST)
        gl.Enable(e.RASTERIZER_DISCARD)
        gl.PixelStorei(e.UNPACK_SWAP_BYTES, True)
        gl.PixelStorei(e.PACK_ROW_LENGTH, 9)
        gl.BindBuffer(e.PIXEL_UNPACK_BUFFER, gl.new("Buffers"))
        before = [real.four("glGetIntegerv", pname) for pname in asked]
        gl.InvalidateFramebuffer(e.READ_FRAMEBUFFER, 1, (ctypes.c_uint * 1)(e.COLOR_ATTACHMENT0))
        gl.copy(snorm, copied)
        assert [real.four("glGetIntegerv", pname) for pname in asked] == before
        gl.EndConditionalRender()
        assert (gl.texel(lost), gl.texel(copied)) == (BLACK, b"\x81\x01\x02\x03")
        assert gl.GetError() == e.NO_ERROR


def errors_of_spoiled_calls(name, api, armed):
    """Run a program, and before each call that a fault watches, make it with each integer spoiled."""
    watched = {call for fault in FAULTS for call in fault.calls}
    errors = []
    with context(api, armed) as (gl, _):

        def spoiling(function_name):
            function = getattr(gl, function_name[2:])

            def call(*args):
                # With a pointer among the arguments, a huge size would be read or written.
                has_pointer = any(isinstance(arg, bytes | ctypes.Array) for arg in args)
                for index, arg in enumerate(args):
                    if function_name == "glCopyImageSubData" and CUBE in args and index in (5, 11, 14):
                        continue  # Mesa 22.3 itself crashes on a face that is out of range
                    for value in (-1, 0) if has_pointer or "Draw" in function_name else (-1, 0, 1 << 30):
                        if isinstance(arg, int):
                            function(*args[:index], value, *args[index + 1 :])
                            errors.append(gl.GetError())
                return function(*args)

            return call if function_name in watched else function

        PROGRAMS[name].run(Gl(spoiling, api, gl.sharing, gl.egl_images), False)
        return [*errors, gl.GetError()]


@each_fault
def test_invalid_calls_keep_their_errors_unarmed(live, name, api):
    assert errors_of_spoiled_calls(name, api, set()) == errors_of_spoiled_calls(name, api, None)
