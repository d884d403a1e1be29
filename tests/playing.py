"""Builds the player with the sanitizers, and makes packs for this machine's driver."""

import functools
import os
import struct
import subprocess
import sys
import zlib
from pathlib import Path

from compiling import compile_c

from glconform.packing.container import Block, Container

STRICT_C = ["-std=c99", "-pedantic", "-Wall", "-Wextra", "-Werror"]
SANITIZERS = ["-g", "-fsanitize=address,undefined", "-fno-sanitize-recover=all"]
# An exit status that no other fault has. A driver's crash is to be a signal, as in any other build.
SANITIZER_OPTIONS = {
    "ASAN_OPTIONS": "exitcode=99:allocator_may_return_null=1:handle_segv=0",
    "UBSAN_OPTIONS": "exitcode=99",
}
VIEWS = [f"gl.view.format.rgba8.{format}" for format in ("rgba8ui", "r32f", "r32ui")]
WINDOWS = "gl.texel.window.2d_array.2d_array.inside.*"


def glconform(*arguments):
    done = subprocess.run(
        [sys.executable, "-m", "glconform", *map(str, arguments)], capture_output=True, text=True
    )
    assert done.returncode == 0, done.stderr


class Workshop:
    """Makes each thing when it is first asked for."""

    def __init__(self, folder):
        self.folder = folder

    @functools.cached_property
    def sources(self):
        glconform("player", "--output", self.folder / "sources")
        return self.folder / "sources"

    @functools.cached_property
    def player(self):
        first, *others = sorted(self.sources.glob("*.c"))
        return compile_c(first, self.folder / "glconform-player", *others, *STRICT_C, *SANITIZERS, "-ldl")

    @functools.cached_property
    def faulty(self):
        """The option that puts tests/faulty_egl.c in front of the driver."""
        source = Path(__file__).with_name("faulty_egl.c")
        flags = ("-shared", "-fPIC", "-Wl,--no-as-needed", "-lEGL")
        return f"--runner-option=library={compile_c(source, self.folder / 'libfaulty.so', *flags)}"

    @functools.cached_property
    def profile(self):
        assert self.play("--write-profile", "device.json", cwd=self.folder).returncode == 0
        return self.folder / "device.json"

    @functools.cached_property
    def small_pack(self):
        return self.pack("small.pack", *(f"--include={glob}" for glob in (*VIEWS, WINDOWS)))

    def pack(self, name, *selection):
        glconform("pack", "--profile", self.profile, "--output", self.folder / name, *selection)
        return self.folder / name

    def start(self, *arguments, cwd, **environment):
        return subprocess.Popen(
            [self.player, *map(str, arguments)],
            cwd=cwd,
            env={**os.environ, **SANITIZER_OPTIONS, **environment},
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            encoding="utf-8",
        )

    def play(self, *arguments, cwd, **environment):
        process = self.start(*arguments, cwd=cwd, **environment)
        output, errors = process.communicate()
        assert process.returncode != 99, errors
        return subprocess.CompletedProcess(process.args, process.returncode, output, errors)


def blocks_of(pack):
    """As docs/pack-format.md describes them."""
    data = pack.read_bytes()
    _, _, count, place, _ = struct.unpack_from("<8sIIQI", data)
    rows = (struct.unpack_from("<QIII", data, place + 20 * number) for number in range(count))
    return [Block(data[at : at + stored], size) for at, stored, size, _ in rows]


def unpacked(block):
    return zlib.decompress(block.stored, -15)


def write_blocks(path, blocks):
    with path.open("wb") as file:
        container = Container(file)
        for block in blocks:
            container.add(block)
        container.close()
