"""Builds reproducers, and EGL libraries that each lack something, with a real C compiler."""

import functools
import shutil
import subprocess
from pathlib import Path

import pytest


@functools.cache
def _can_compile():
    probe = ["cc", "-fsyntax-only", "-xc", "-"]
    return shutil.which("cc") and not subprocess.run(probe, input=b"#include <EGL/egl.h>\n").returncode


def compile_c(source, output, *flags):
    if not _can_compile():
        pytest.skip("needs a C compiler and the EGL headers (apt-get install gcc libc6-dev libegl-dev)")
    output.parent.mkdir(exist_ok=True)
    subprocess.run(["cc", "-Wall", "-Wextra", "-Werror", source, "-o", output, *flags], check=True)
    return output


def lesser_egl(output, lacks, *flags):
    """`lacks` has names from tests/lesser_egl.c, with commas between them."""
    flags = [f"-DLACKS={lacks}", *["-DNO_CORE_GETTER"] * ("CORE_GETTER" in lacks), *flags]
    return compile_c(Path(__file__).with_name("lesser_egl.c"), output, "-shared", "-fPIC", *flags)


def system_library(name):
    found = subprocess.run(["cc", f"-print-file-name={name}"], capture_output=True, text=True, check=True)
    return Path(found.stdout.strip()).resolve(strict=True)
