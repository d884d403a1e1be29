"""Measures speed and memory on the machine's EGL driver, as ratios within this one run. Linux only.

    python benchmarks/speed.py [--repeat N] [MEASUREMENT]...

The comparison with piglit needs Debian's piglit, xvfb and xauth, and `tiers` Mesa 22.3.6's llvmpipe.
"""

from __future__ import annotations

import json
import os
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path
from statistics import median
from time import perf_counter, sleep
from typing import NamedTuple

import click

BASELINES = Path(__file__).resolve().parents[1] / "baselines" / "mesa-22.3.6"
# The cases without texels, less those on which Mesa crashes or hangs: a bare loop could not go on after them.
FATAL = re.findall(
    r"^(gl\.(?!texel)\S+),(?:Crash|Timeout)$", (BASELINES / "llvmpipe.csv").read_text("utf-8"), re.M
)
NOT_VALIDATION = ["gl.texel.*", *FATAL]
GLCONFORM, PLAYER = [sys.executable, "-m", "glconform"], "./glconform-player"
RUN = [*GLCONFORM, "run", "--runner=egl", "--api=gl", "--output=out"]
VALIDATION = [*RUN, *(f"--exclude={glob}" for glob in NOT_VALIDATION)]
PIGLIT = (
    "piglit run quick_gl -p x11_egl -c -j2 -t texture_view -t texview -t texture.storage -t layered-rendering"
)
BARE_CONTEXT = """
import os
os.environ.update(PYOPENGL_PLATFORM="egl", EGL_PLATFORM="surfaceless")
import numpy
from OpenGL import EGL, GL
display = EGL.eglGetDisplay(EGL.EGL_DEFAULT_DISPLAY)
EGL.eglInitialize(display, None, None)
EGL.eglBindAPI(EGL.EGL_OPENGL_API)
context = EGL.eglCreateContext(display, EGL.EGLConfig(), EGL.EGL_NO_CONTEXT, None)
assert EGL.eglMakeCurrent(display, EGL.EGL_NO_SURFACE, EGL.EGL_NO_SURFACE, context)
"""


class Cost(NamedTuple):
    seconds: float
    megabytes: float  # the peak of the largest process


def cost_of(command: Sequence[str]) -> Cost:
    started = perf_counter()
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
    # A run on a driver with bugs ends with 1.
    if process.returncode not in ((0, 1) if {"glconform", PLAYER} & set(command) else (0,)):
        raise click.ClickException(f"exit status {process.returncode} from: {' '.join(command)}")
    return Cost(perf_counter() - started, usage.ru_maxrss / 1024)


def compared(repeat: int, *commands: Sequence[str], warm_up: bool = False) -> list[Cost]:
    """Medians. The commands take turns, so that a busy moment hits all of them."""
    rounds = [[cost_of(command) for command in commands] for _ in range(repeat + warm_up)][warm_up:]
    return [Cost(*map(median, zip(*costs, strict=True))) for costs in zip(*rounds, strict=True)]


def _against(first: Cost, second: Cost) -> str:
    return f"{first.seconds:.1f} s against {second.seconds:.1f} s"


def bare_loop(repeat: int) -> str:
    script = str(Path(__file__).with_name("bare_loop.py"))
    bare = json.loads(subprocess.check_output([sys.executable, script, *NOT_VALIDATION]))
    [suite] = compared(repeat, [*VALIDATION, "--jobs=1"])
    rates = (
        f"{bare['cases'] / suite.seconds:,.0f} against {bare['cases'] / bare['seconds']:,.0f} cases a second"
    )
    return f"{bare['seconds'] / suite.seconds:.2f} of a bare loop's rate ({rates}, {bare['calls']:,} calls)"


def _against_piglit(repeat: int, make_command: Callable[[], Sequence[str]]) -> str:
    if not (shutil.which("piglit") and shutil.which("xvfb-run")):
        return "not measured: needs piglit and xvfb-run"
    theirs = ["xvfb-run", "-a", "-s", "-noreset", *PIGLIT.split(), "-o", "piglit"]
    ours, other = compared(repeat, make_command(), theirs, warm_up=True)
    return f"{ours.seconds / other.seconds:.2f} of piglit's time ({_against(ours, other)})"


def piglit(repeat: int) -> str:
    return _against_piglit(repeat, lambda: [*RUN, "--tier=quick", "--jobs=2"])


def _playing(*selection: str) -> list[str]:
    """Builds the player and packs these GL cases, neither of which is timed."""
    for step in (
        [*GLCONFORM, "player", "--output=player"],
        ["sh", "-c", "cc -O2 player/*.c -ldl -o glconform-player"],
        [PLAYER, "--write-profile=device.json"],
        [*GLCONFORM, "pack", "--profile=device.json", "--api=gl", "--output=cases.pack", *selection],
    ):
        subprocess.run(step, check=True, stdout=subprocess.DEVNULL)
    return [PLAYER, "--pack=cases.pack"]


def player(repeat: int) -> str:
    played, run = compared(repeat, _playing(*VALIDATION[len(RUN) :]), [*VALIDATION, "--jobs=1"])
    return (
        f"the validation cases go {run.seconds / played.seconds:.1f} times as fast ({_against(played, run)})"
    )


def player_and_piglit(repeat: int) -> str:
    def two_shards() -> list[str]:
        shard = shlex.join([*_playing("--tier=quick"), "--fraction=2"])
        both = "".join(f"{shard} --fraction-start={start} --output=out{start} & " for start in "12")
        return ["sh", "-c", f"{both}wait; test -f out1/failures.csv -a -f out2/failures.csv"]

    return _against_piglit(repeat, two_shards)


def jobs(repeat: int) -> str:
    one, two = compared(repeat, [*VALIDATION, "--jobs=1"], [*VALIDATION, "--jobs=2"])
    return f"two are {one.seconds / two.seconds:.2f} times as fast as one ({_against(two, one)})"


def one_case(repeat: int) -> str:
    names = ["gl.view.format.rgba8.r32f", "gl.texel.window.2d_array.2d.inside.sample"]
    commands = [[*RUN, f"--include={name}"] for name in names]
    bare, *cases = compared(3 * repeat, [sys.executable, "-c", BARE_CONTEXT], *commands, warm_up=True)
    state, texels = (f"{case.seconds / bare.seconds:.2f}" for case in cases)
    return f"{state} times the {bare.seconds:.2f} s of imports and a context; {texels} times for a texel case"


def scaling(repeat: int) -> str:
    tenth, whole = compared(repeat, [*VALIDATION, "--jobs=1", "--fraction=10"], [*VALIDATION, "--jobs=1"])
    memory = f"{whole.megabytes / tenth.megabytes:.2f} times the peak memory ({whole.megabytes:.0f} MB)"
    return f"ten times the cases take {whole.seconds / tenth.seconds:.1f} times the time and {memory}"


def _cost_with_workers(command: Sequence[str]) -> Cost:
    """The memory is the peak of the largest worker, which the kernel forgets when that ends."""
    started, kilobytes = perf_counter(), 0
    with subprocess.Popen(command, stdout=subprocess.DEVNULL) as process:
        while process.poll() is None:
            with suppress(OSError):
                for worker in Path(f"/proc/{process.pid}/task/{process.pid}/children").read_text().split():
                    peaks = re.findall(r"VmHWM:\s*(\d+)", Path(f"/proc/{worker}/status").read_text())
                    kilobytes = max([kilobytes, *map(int, peaks)])
            sleep(0.05)
    if process.returncode:
        raise click.ClickException(f"exit status {process.returncode} from: {' '.join(command)}")
    return Cost(perf_counter() - started, kilobytes / 1024)


def tiers(repeat: int) -> str:
    """As a gate runs them. The full tier runs once, with whatever the shader cache holds."""
    gate = [f"--baseline={BASELINES}/llvmpipe.csv", f"--flakes={BASELINES}/llvmpipe-flakes.txt"]
    lines = [""]
    for api in ("gl", "gles"):
        command = [*RUN, f"--api={api}", "--jobs=2", *gate]
        full = _cost_with_workers(command)
        quick = sorted(_cost_with_workers([*command, "--tier=quick"]) for _ in range(repeat))[repeat // 2]
        lines.append(
            f"  {api}: the full tier takes {full.seconds / quick.seconds:.1f} times as long as the quick one "
            f"({_against(full, quick)}), and a worker {full.megabytes / quick.megabytes:.2f} times "
            f"the memory ({full.megabytes:.0f} MB against {quick.megabytes:.0f} MB)"
        )
    return "\n".join(lines)


MEASUREMENTS: dict[str, Callable[[int], str]] = {
    measure.__name__: measure
    for measure in (bare_loop, piglit, jobs, one_case, scaling, tiers, player, player_and_piglit)
}


@click.command(help=__doc__)
@click.argument("names", nargs=-1, type=click.Choice(list(MEASUREMENTS)), metavar="[MEASUREMENT]...")
@click.option("--repeat", type=click.IntRange(1), default=3, show_default=True)
def main(names: tuple[str, ...], repeat: int) -> None:
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)  # an installed copy has its bytecode
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        for name in names or MEASUREMENTS:
            click.echo(f"{name}: {MEASUREMENTS[name](repeat)}")


if __name__ == "__main__":
    main()
