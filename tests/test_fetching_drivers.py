"""baselines/drivers.py, with tools on PATH that fetch the wrong thing."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

SCRIPT = Path(__file__).parents[1] / "baselines" / "drivers.py"

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="the drivers are for Linux")


@pytest.mark.parametrize(
    ("driver", "tool", "script", "message"),
    [
        ("angle", "other", "", "npm is not installed"),
        ("angle", "npm", "echo offline >&2; exit 1", "failed:\noffline"),
        ("angle", "npm", "echo changed > package.tgz", "has the SHA-256"),
        ("mesa", "apt-get", "", "knows no source of Debian 12"),
        ("mesa", "apt-get", "echo file:/mirror", "no longer has Mesa 25.0.7"),
    ],
)
def test_a_fetch_that_goes_wrong_says_so_and_leaves_nothing(tmp_path, driver, tool, script, message):
    (tmp_path / tool).write_text(f"#!/bin/sh\n{script}\n")
    (tmp_path / tool).chmod(0o755)
    command = [sys.executable, SCRIPT, driver, "--cache", tmp_path / "cache"]
    result = subprocess.run(command, env=os.environ | {"PATH": str(tmp_path)}, capture_output=True, text=True)
    assert result.returncode == 1 and message in result.stderr and "Traceback" not in result.stderr
    assert not list((tmp_path / "cache").iterdir())
