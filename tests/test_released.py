"""What a release wrote, and what was written against it, still works.

Each archive in released/ was made by the release that introduced its format: `export-specs`, the example
overlays and one of edits, the packaged suite, a run on llvmpipe with its failures as a baseline, and the
options and signatures that it had.
"""

import importlib
import importlib.resources
import inspect
import json
import tarfile
from functools import reduce
from pathlib import Path

import pytest
from result_files import statuses

from glconform.cli import deqp_protocol
from glconform.generator.compiling.loader import load_spec
from glconform.harness.suite import Suite
from glconform.reports.folder import read_report

ARCHIVES = sorted(Path(__file__).with_name("released").glob("*.tar.xz"))


@pytest.fixture(scope="module", params=ARCHIVES, ids=lambda path: path.name)
def stored(request, tmp_path_factory):
    folder = tmp_path_factory.mktemp("released")
    with tarfile.open(request.param) as archive:
        archive.extractall(folder)
    return folder


def names(suite):
    return {case.name for sweep in suite.sweeps for group in suite.groups(sweep) for case in group.cases()}


def test_no_case_is_renamed(stored):
    assert sorted(names(Suite(stored / "suite")) - names(Suite()))[:10] == []


def test_a_stored_suite_runs(stored, cli, tmp_path):
    result = cli("run", "--suite", stored / "suite", "--tier=quick", "--fraction=5", "--output=out")
    assert result.returncode == 0, result.stdout
    assert set(statuses(tmp_path / "out").values()) == {"Pass"}


def test_stored_specs_generate_the_same_cases(stored, cli, tmp_path):
    result = cli("generate", "--specs", stored / "specs", "--output=suite")
    assert result.returncode == 0, result.stderr
    assert names(Suite(tmp_path / "suite")) == names(Suite(stored / "suite"))
    assert cli("run", "--suite=suite", "--tier=quick", "--fraction=11", "--output=out").returncode == 0


def test_stored_overlays_apply_to_the_packaged_specs(stored):
    overlays = sorted((stored / "overlays").iterdir())
    spec = load_spec(overlays=overlays)
    gl = spec.apis["gl"]
    clauses = {clause.rule.id: clause for clause in gl.commands["attach"].clauses}
    assert len(overlays) == 4 and "SR8_EXT" in gl.tables.tokens and len(gl.commands) > 4
    assert clauses["attach.layer_cube_before_dsa"].optional
    assert not gl.tables.formats[gl.tables.tokens["RGB10"]].exact


def test_a_stored_overlay_whose_format_is_now_packaged_gives_a_working_suite(stored, cli, tmp_path):
    result = cli("generate", "--overlay", stored / "overlays" / "srgb_r8", "--output=suite")
    assert result.returncode == 0, result.stderr
    assert cli("run", "--suite=suite", "--include=*.sr8*", "--fraction=3", "--output=out").returncode == 0
    assert set(statuses(tmp_path / "out").values()) == {"Pass"}


def test_stored_results_open(stored, cli):
    assert read_report(stored / "results").counts == {"Fail": 13, "Pass": 66}
    cli("report", stored / "results", "--output", stored / "results")
    assert "gl.texel.window.2d.2d.inside.blit_from" in (stored / "results" / "report.html").read_text("utf-8")


def test_a_stored_baseline_gates(stored, cli, tmp_path):
    listed = statuses(stored, "baseline.csv")
    selection = [f"--include={name}" for name in listed]
    result = cli("run", "--baseline", stored / "baseline.csv", *selection, "--output=out")
    assert "warning" not in result.stderr
    assert statuses(tmp_path / "out") == dict.fromkeys(listed, "UnexpectedImprovement(Pass)")  # on the model


def test_every_option_is_still_there(stored, cli):
    for command, options in json.loads((stored / "options.json").read_bytes()).items():
        if command == "deqp":
            text = " ".join(option for parameter in deqp_protocol.command.params for option in parameter.opts)
        else:
            text = cli(command, "--help").stdout
        assert [option for option in options if option not in text] == [], command


def find(name):
    parts = name.split(".")
    for count in range(len(parts) - 1, 0, -1):
        try:
            return reduce(getattr, parts[count:], importlib.import_module(".".join(parts[:count])))
        except ModuleNotFoundError:
            continue


def test_every_function_takes_the_arguments_that_it_took(stored):
    """A name that ends in = had a default."""
    for name, before in json.loads((stored / "signatures.json").read_bytes()).items():
        parameters = list(inspect.signature(find(name)).parameters.values())
        present = getattr(find(name), "former_parameters", {})
        assert [parameter.name for parameter in parameters[: len(before)]] == [
            present.get(old.rstrip("="), old.rstrip("=")) for old in before
        ], name
        for parameter, old in zip(parameters, [*before, *"=" * len(parameters)], strict=False):
            assert parameter.default is not parameter.empty or not old.endswith("="), name


@pytest.mark.parametrize("path", sorted(ARCHIVES[0].parent.glob("*-modules.txt")), ids=lambda path: path.name)
def test_every_module_can_be_imported_by_the_name_that_it_had(path):
    for name in path.read_text("utf-8").split():
        module = importlib.import_module(name)
        assert module is importlib.import_module(module.__name__)


def test_the_packaged_specs_are_found_through_their_package():
    package = importlib.import_module("glconform.specs")
    assert Path(package.__file__).with_name("formats.yaml").is_file()
    assert importlib.resources.files(package).joinpath("formats.yaml").is_file()


@pytest.mark.parametrize(("command", "ids"), [("mipmap", "mipmap"), ("own_copy", "copy")])
def test_a_stored_command_keeps_names_that_are_now_packaged(stored, cli, tmp_path, command, ids):
    [source] = (stored / "overlays").glob("invalidate*/*.yaml")
    text = source.read_text("utf-8").replace("invalidate.", f"{ids}.")
    (tmp_path / "own").mkdir()
    text = text.replace("  invalidate:", f"  {command}:").replace(
        "command: invalidate", f"command: {command}"
    )
    (tmp_path / "own" / "own.yaml").write_text(text, "utf-8")
    result = cli("check", "--overlay=own")
    assert result.returncode == 0, result.stderr
    gl = load_spec(overlays=[tmp_path / "own"]).apis["gl"]
    [form] = gl.sweeps[f"{ids}.level"].command.forms.values()
    assert form.function.name == "glInvalidateTexImage" and "sub_image" in gl.commands
