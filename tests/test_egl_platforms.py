"""The egl runner and the reproducers on libraries that offer less than Mesa's, and on ANGLE."""

import ctypes
import json
import platform
import shutil
import sys

import pytest
from compiling import compile_c, lesser_egl, system_library
from result_files import named

from glconform.harness.suite import Suite
from glconform.runners import native
from glconform.runners.egl_library import EglLibrary
from glconform.runners.live import bind

pytestmark = pytest.mark.usefixtures("live")

CASE = "view.format.rgba8.r32f"
BESIDE = ("libGLESv2.so.2", "libOpenGL.so.0")


def flags(**options):
    return [f"--runner-option={key}={value}" for key, value in options.items()]


@pytest.fixture
def run(cli, sample_suite):
    def run(*arguments, env=None, **options):
        common = ["--runner=egl", "--suite", sample_suite, "--output=out", "--jobs=1"]
        return cli("run", *common, *flags(**options), *arguments, env=env)

    return run


@pytest.fixture
def works(run, reproduce, tmp_path):
    """Both the runner and a reproducer that is written with the same options."""

    def check(apis=("gl", "gles"), **options):
        result = run(*["--api=gles"] * (len(apis) == 1), **options)
        assert (result.returncode, result.stderr) == (0, ""), result.stdout
        assert len(named(tmp_path / "out", "Pass")) == 18 * len(apis)
        for api in apis:
            ran = reproduce(f"{api}.{CASE}", *flags(**options))()
            assert (ran.returncode, ran.stdout[-5:], ran.stderr) == (0, "PASS\n", ""), ran.stdout

    return check


@pytest.mark.parametrize(
    "lacks",
    [
        "SURFACELESS,EGL_1_5",
        "SURFACELESS",  # it is promised, and refused
        "PBUFFER",
        "EXT_GETTER,DEFAULT_DISPLAY",
        "CORE_GETTER,DEFAULT_DISPLAY",
        "EXT_GETTER,CORE_GETTER",
        "PLATFORMS,CORE_GETTER,EGL_1_5",
        "CONFIGS",
        "ROBUSTNESS",
    ],
)
def test_a_library_that_lacks_something(works, tmp_path, lacks):
    works(library=lesser_egl(tmp_path / "lib/libEGL.so", lacks))


def test_egl_1_4_that_takes_only_a_major_version(works, run, tmp_path):
    library = lesser_egl(tmp_path / "lib/libEGL.so", "EGL_1_5,CREATE_CONTEXT")
    works(["gles"], library=library)
    assert "a core profile needs EGL 1.5 or EGL_KHR_create_context" in run("--api=gl", library=library).stderr


@pytest.mark.parametrize("lacks", ["CORE_ADDRESSES", "CORE_ADDRESSES,EGL_1_5", "SAFE_ADDRESSES,EGL_1_5"])
def test_core_functions_from_the_libraries_beside(works, tmp_path, lacks):
    library = lesser_egl(tmp_path / "lib/libEGL.so", lacks)
    for name in BESIDE:
        library.with_name(name).symlink_to(system_library(name))
    works(library=library)


def test_core_functions_from_a_twin_with_the_name_of_the_vendor(works, tmp_path):
    library = lesser_egl(tmp_path / "lib/libEGL_acme.so", "SAFE_ADDRESSES,EGL_1_5")
    library.with_name("libGLESv2_acme.so").symlink_to(system_library(BESIDE[0]))
    library.with_name("libGL_acme.so").symlink_to(system_library("libGL.so.1"))
    works(library=library)


def test_core_functions_from_the_library_itself(works, tmp_path):
    linked = ["-Wl,--no-as-needed", system_library("libOpenGL.so.0")]
    works(library=lesser_egl(tmp_path / "lib/libEGL.so", "SAFE_ADDRESSES,EGL_1_5", *linked))


def test_core_functions_from_a_library_that_is_named(works, run, tmp_path):
    library = lesser_egl(tmp_path / "lib/libEGL.so", "CORE_ADDRESSES,EGL_1_5")
    result = run(library=library)  # the system's libGLESv2 is not this vendor's
    assert result.returncode == 2 and "gl_library=PATH" in result.stderr
    works(["gles"], library=library, gl_library=BESIDE[0])


def test_the_library_of_another_vendor_is_passed_over(works, run, tmp_path):
    library = lesser_egl(tmp_path / "lib/libEGL.so", "EGL_1_5")
    (tmp_path / "other.c").write_text("const char *glGetString(unsigned name) { (void)name; return 0; }\n")
    for name in BESIDE:
        other = compile_c(tmp_path / "other.c", library.with_name(name), "-shared", "-fPIC")
    works(library=library)
    result = run(library=library, gl_library=other)
    assert result.returncode == 2 and "does not answer for the context" in result.stderr


@pytest.mark.parametrize(
    ("lacks", "runner_says", "program_says"),
    [
        ("CONFIGS,NO_CONFIG", "no config", "no config"),
        ("DESKTOP", "client APIs: OpenGL_ES\n", "client APIs: OpenGL_ES;"),
        ("VERSIONS", "4.6, 4.5, 4.4, 4.3, 4.2, 4.1, 4.0, 3.3 (EGL_BAD_MATCH)", "version 4.5 is refused"),
        (
            "SURFACELESS,PBUFFER",
            "without a surface (EGL_BAD_MATCH) or with a pbuffer",
            "cannot be made current",
        ),
    ],
)
def test_a_refusal_says_what_the_library_offers(run, reproduce, tmp_path, lacks, runner_says, program_says):
    library = lesser_egl(tmp_path / "lib/libEGL.so", lacks)
    result, ran = run("--api=gl", library=library), reproduce(f"gl.{CASE}")(library)
    assert (result.returncode, ran.returncode) == (2, 2)
    assert runner_says in result.stderr and program_says in ran.stdout
    for text in (result.stderr, ran.stdout):
        assert "EGL 1.5" in text and "EGL_KHR_fence_sync" in text and "EGL_MESA_platform_surfaceless" in text
        assert "apt-get" not in text and "Traceback" not in text


@pytest.mark.parametrize(("surface", "lacks"), [("none", "SURFACELESS"), ("pbuffer", "PBUFFER")])
def test_a_surface_that_is_asked_for_is_the_only_one_tried(works, run, tmp_path, surface, lacks):
    works(["gles"], surface=surface)
    assert run(surface=surface, library=lesser_egl(tmp_path / "lib/libEGL.so", lacks)).returncode == 2


@pytest.mark.parametrize("options", [{"platform": "device"}, {"platform": "0x31DD"}, {"device": 0}], ids=str)
def test_a_platform_that_is_asked_for(works, options):
    works(["gles"], **options)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"library": "missing/libEGL.so"}, "cannot load"),
        ({"library": "libm.so.6"}, "is no EGL library"),
        ({"gl_library": "missing.so"}, "cannot load missing.so"),
        ({"platform": "amiga"}, "one of surfaceless, device"),
        ({"platform": "0x1234"}, "platform 0x1234: there is no such display"),
        ({"angle": "swiftshader"}, "platform angle: there is no such display"),
        ({"angle": "glide"}, "give one of d3d11"),
        ({"angle": "vulkan", "device": 0}, "ask for different platforms"),
        ({"attributes": "1:2"}, "needs a platform"),
        ({"platform": "x11", "attributes": "1:2:3"}, "give pairs of numbers"),
        ({"platform": "x11", "attributes": "1:99999999999"}, "give pairs of numbers"),
        ({"device": "-1"}, "give an index"),
        ({"device": "99"}, "device(s), numbered from 0"),
        ({"surface": "window"}, "give one of none, pbuffer"),
    ],
    ids=str,
)
def test_a_wrong_option_is_a_clear_error(run, options, message):
    result = run("--api=gles", **options)
    assert result.returncode == 2 and message in result.stderr
    assert "apt-get" not in result.stderr and "Traceback" not in result.stderr


@pytest.mark.parametrize("runner", ["egl", "glfw"])
def test_es_3_0(cli, reproduce, sample_suite, display, tmp_path, runner):
    suite = shutil.copytree(sample_suite, tmp_path / "suite")
    tables = json.loads((suite / "gles/tables.json").read_bytes())
    (suite / "gles/tables.json").write_text(json.dumps(tables | {"oldest": "3.0"}))
    environment = {"MESA_GLES_VERSION_OVERRIDE": "3.0", "DISPLAY": display, "XDG_SESSION_TYPE": "x11"}
    chosen, name = ("--runner", runner, "--suite", suite), "gles.storage.levels.1"
    result = cli("run", *chosen, "--include", name, env=environment)
    assert result.returncode == 0 and "OpenGL ES 3.0" in result.stdout, result.stderr
    ran = reproduce(name, *chosen, env=environment)()
    assert ran.returncode == 0 and "OpenGL ES 3.0" in ran.stdout


@pytest.mark.parametrize("api", ["gl", "gles"])
def test_the_driver_is_asked_to_tell_of_a_reset(run, reproduce, tmp_path, api):
    library = lesser_egl(tmp_path / "lib/libEGL.so", "STEADY_GPU")
    result = run(f"--include={api}.view.format.rgba8.*", library=library)
    assert named(tmp_path / "out", "Fail") == {f"{api}.view.format.rgba8.rg8"}
    assert "GL_GUILTY_CONTEXT_RESET" in result.stdout
    ran = reproduce(f"{api}.view.format.rgba8.rg8")(library)
    assert ran.returncode == 1 and ran.stdout.endswith("FAIL the context was lost\n")


@pytest.mark.skipif(platform.machine() != "x86_64", reason="takes ms_abi for a second calling convention")
@pytest.mark.parametrize("options", [{}, {"device": 0}], ids=str)
def test_a_reproducer_calls_everything_as_eglapientry_says(reproduce, tmp_path, options):
    convention = "-DEGLAPIENTRY=__attribute__((ms_abi))"
    library = lesser_egl(tmp_path / "lib/libEGL.so", "CDECL", convention)
    ran = reproduce(f"gl.{CASE}", *flags(**options), flags=[convention])(library)
    assert (ran.returncode, ran.stdout[-5:]) == (0, "PASS\n")


def test_on_windows_the_runner_calls_with_stdcall(monkeypatch):
    function, cdecl, made = Suite().tables("gl").functions["glGetError"], ctypes.CFUNCTYPE, []
    monkeypatch.setattr(ctypes, "WINFUNCTYPE", lambda *types: made.append(types) or cdecl(*types), False)
    monkeypatch.setattr(ctypes, "CFUNCTYPE", None)
    monkeypatch.setattr(sys, "platform", "win32")
    egl = EglLibrary("libEGL.so.1")
    assert "EGL_EXT_platform_base" in egl.client_extensions
    bind(native.symbol(egl.handle, "eglGetError"), function)
    assert made[-1] == (ctypes.c_uint,)


@pytest.mark.parametrize(
    "options", [{"angle": "swiftshader"}, {"platform": "angle", "attributes": "0x3203:0x3450,0x3209:0x3487"}]
)
def test_angle_needs_no_variable_to_choose_its_back_end(cli, angle, options):
    arguments = ["--runner=egl", *flags(library=angle, **options), "--include=gles.storage.levels.*"]
    environment = {"ANGLE_DEFAULT_PLATFORM": None, "DISPLAY": None}
    result = cli("run", *arguments, "--tier=quick", env=environment)
    assert result.returncode == 0 and "SwiftShader" in result.stdout, result.stdout + result.stderr


def test_a_reproducer_for_angle_runs_on_angle_though_linked_with_mesa(reproduce, angle, sample_suite):
    options = flags(library=angle, angle="swiftshader")
    program = reproduce("gles.storage.levels.1", *options, "--suite", sample_suite)
    ran = program()
    assert (ran.returncode, ran.stderr) == (0, "") and ran.stdout.startswith("renderer: ANGLE")
    ran = program("libEGL.so.1")
    assert ran.returncode == 0 and "ANGLE" not in ran.stdout
    assert ran.stderr.startswith("warning: ") and "SwiftShader" in ran.stderr


def test_a_reproducer_whose_library_is_gone_takes_no_other(reproduce, tmp_path):
    library = lesser_egl(tmp_path / 'a "*??/libEGL.so', "NOTHING")
    program = reproduce(f"gl.{CASE}", *flags(library=library.relative_to(tmp_path)))
    assert program().returncode == 0
    library.unlink()
    for ran in (program(), program("libm.so.6"), program("--help")):
        assert ran.returncode == 2 and "ERROR" in ran.stdout and "PASS" not in ran.stdout
