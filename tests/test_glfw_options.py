"""The options of the glfw runner, in a real window."""

import subprocess
import sys
from pathlib import Path

import pytest
from compiling import compile_c, system_library

pytestmark = pytest.mark.usefixtures("live")

# GLFW keeps state for the whole process, so each context gets one.
ASK = """
import ctypes, sys
import glfw
from glconform.harness.suite import Suite
from glconform.runners.opening import open_driver
from glconform.runners.protocol import Request

tables = Suite().tables("gl")
sys.platform, *options = sys.argv[1:]
driver = open_driver("glfw", Request("gl", tables, dict(option.split("=") for option in options)))
flags = (ctypes.c_int * 1)()
driver.function("glGetIntegerv")(0x821E, flags)  # CONTEXT_FLAGS
through = glfw.get_window_attrib(glfw.get_current_context(), glfw.CONTEXT_CREATION_API)
print("forward" if flags[0] & 1 else "plain", "egl" if through == glfw.EGL_CONTEXT_API else "native")
"""


@pytest.fixture(autouse=True)
def on_x11(display, monkeypatch):
    monkeypatch.setenv("DISPLAY", display)
    for name in ("WAYLAND_DISPLAY", "XDG_SESSION_TYPE", "ANGLE_DEFAULT_PLATFORM"):
        monkeypatch.delenv(name, raising=False)


@pytest.mark.parametrize(
    ("arguments", "context"),
    [
        ("linux", "plain native"),
        ("darwin", "forward native"),
        ("darwin forward_compatible=no", "plain native"),
        ("linux forward_compatible=yes context=egl", "forward egl"),
    ],
)
def test_the_context_is_as_asked(arguments, context):
    result = subprocess.run([sys.executable, "-c", ASK, *arguments.split()], capture_output=True, text=True)
    assert result.stdout == f"{context}\n", result.stderr


def test_angle(cli, angle, sample_suite, tmp_path):
    linked = ["-shared", "-fPIC", angle, system_library("libX11.so.6"), f"-Wl,-rpath,{angle.parent}"]
    compile_c(Path(__file__).with_name("windowed_angle.c"), tmp_path / "libEGL.so.1", *linked)
    (tmp_path / "libGLESv2.so.2").symlink_to(angle.with_name("libGLESv2.so"))
    environment = {
        "LD_LIBRARY_PATH": tmp_path,
        "VK_ICD_FILENAMES": angle.with_name("vk_swiftshader_icd.json"),
    }
    arguments = ["run", "--runner=glfw", "--api=gles", "--suite", sample_suite]
    result = cli(*arguments, "--runner-option=angle=vulkan", env=environment)
    assert result.returncode == 0 and "ANGLE" in result.stdout, result.stderr
    result = cli(*arguments, "--runner-option=angle=metal", env=environment)
    assert result.returncode == 2 and "angle=metal, but the renderer is 'ANGLE" in result.stderr


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["angle=vulkan"], "but the renderer is"),
        (["angle=vulkan", "context=native"], "needs context=egl"),
        (["context=glx"], "give one of native, egl"),
        (["forward_compatible=maybe"], "give one of yes, no"),
    ],
)
def test_what_cannot_be_had_is_a_clear_error(cli, options, message):
    result = cli("info", "--runner=glfw", "--api=gles", *(f"--runner-option={option}" for option in options))
    assert result.returncode == 2 and message in result.stderr and "Traceback" not in result.stderr
