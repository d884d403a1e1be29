"""Installs the project into an environment of its own, without the network."""

import os
import shutil
import subprocess
import sys
import sysconfig
import venv
from functools import cache
from pathlib import Path

_ROOT = Path(__file__).parents[1]
_PIP = [sys.executable, "-m", "pip", "--quiet", "--disable-pip-version-check"]
_OFFLINE = ["--no-deps", "--no-index", "--no-build-isolation"]


class Installation:
    """An environment that has glconform from `source`, and borrows its dependencies from this one."""

    def __init__(self, folder, source):
        venv.create(folder, symlinks=os.name != "nt")
        self.folder = folder
        paths = sysconfig.get_paths("venv", {"base": folder, "platbase": folder})
        borrowed = [path for path in sys.path if path.endswith(("site-packages", "dist-packages"))]
        Path(paths["purelib"], "borrowed.pth").write_text("\n".join(borrowed))
        self._scripts = paths["scripts"]
        python = shutil.which("python", path=self._scripts)
        subprocess.run(
            [*_PIP, "--python", python, "install", "--ignore-installed", "--no-compile", *_OFFLINE, source],
            check=True,
        )

    def run(self, cwd, program, *arguments):
        environment = {**os.environ, "PYTHONIOENCODING": "utf-8", "PYTHONPATH": ""}
        command = [shutil.which(program, path=self._scripts), *map(str, arguments)]
        return subprocess.run(command, cwd=cwd, env=environment, capture_output=True, encoding="utf-8")


def copy_project(folder):
    """A build writes into its source folder, so it gets a copy."""
    left_out = shutil.ignore_patterns("__pycache__")
    for name in ("generated_tests", "generator", "glconform", "runners", "specs"):
        shutil.copytree(_ROOT / name, folder / name, ignore=left_out)
    for name in ("LICENSE", "README.md", "pyproject.toml"):
        shutil.copy(_ROOT / name, folder)
    return folder


def from_wheel(tmp_path_factory):
    """One for the whole session."""
    return _from_wheel(tmp_path_factory.getbasetemp() / "wheel")


@cache
def _from_wheel(folder):
    source = copy_project(folder / "source")
    subprocess.run([*_PIP, "wheel", *_OFFLINE, "--wheel-dir", folder, source], check=True)
    shutil.rmtree(source)
    (wheel,) = folder.glob("*.whl")
    return Installation(folder / "environment", wheel)
