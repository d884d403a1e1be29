"""An installed copy works outside the checkout."""

import shutil
import subprocess

import pytest
from installing import Installation, copy_project, from_wheel
from result_files import statuses


def from_git(tmp_path_factory):
    if not shutil.which("git"):
        pytest.skip("git is not installed")
    folder = tmp_path_factory.mktemp("git")
    source = copy_project(folder / "source")
    git = ["git", "-c", "user.name=test", "-c", "user.email=test@example.com", "-c", "commit.gpgsign=false"]
    for arguments in (["init"], ["add", "."], ["commit", "--message", "All"]):
        subprocess.run([*git, *arguments], cwd=source, check=True, capture_output=True)
    return Installation(folder / "environment", f"git+{source.as_uri()}")


@pytest.mark.parametrize("install", [from_wheel, from_git], ids=["wheel", "git"])
def test_an_installed_copy_runs_cases_on_the_model(install, tmp_path_factory, tmp_path):
    installed = install(tmp_path_factory)
    where = installed.run(tmp_path, "python", "-c", "import glconform.specs as s; print(s.__file__)")
    assert where.stdout.startswith(str(installed.folder))

    selection = ["--include", "gles.view.mutable.*", "--include", "gl.texel.past_the_end.*upload"]
    result = installed.run(tmp_path, "glconform", "run", *selection, "--jobs", 1, "--output", "out")
    assert result.returncode == 0, result.stdout + result.stderr
    found = statuses(tmp_path / "out")
    assert set(found.values()) == {"Pass"}
    assert {name.partition(".")[0] for name in found} == {"gl", "gles"}
    assert "<style" in (tmp_path / "out" / "report.html").read_text("utf-8")


def test_python_in_a_checkout_finds_every_subpackage(tmp_path_factory):
    checkout = copy_project(tmp_path_factory.mktemp("checkout") / "source")
    code = "import glconform.runners.protocol as p, glconform.generated_tests; print(p.__file__)"
    where = from_wheel(tmp_path_factory).run(checkout, "python", "-c", code)
    assert where.stdout.startswith(str(checkout)), where.stderr
