"""`generate` writes the same bytes every time, all or nothing, and only over its own files."""

import itertools
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from small_specs import glconform, suite_of, write_specs

from glconform.generator.enumerating.cells import shortened
from glconform.harness.cases import Cells
from glconform.harness.suite import Suite

RENAME = ("  view.levels:", "  view.first:")


def contents(folder):
    return {path.relative_to(folder): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@pytest.fixture
def out(tmp_path):
    return tmp_path / "out"


@pytest.fixture
def generate(tmp_path, out):
    def run(*edits, options=()):
        specs = write_specs(tmp_path / "specs", *edits)
        return glconform("generate", "--specs", specs, "--output", out, *options)

    assert run().returncode == 0
    return run


def test_the_suite_has_the_cases_and_outcomes_of_the_specs(generate, out):
    (group,) = Suite(out).groups("gl.view.levels")
    outcomes = {case.name: group.parameters(case)["expected"] for case in group.cases()}
    assert {name: (found.errors, found.state) for name, found in outcomes.items()} == {
        **{f"gl.view.levels.{level}": ((0,), {"min_level": level}) for level in (0, 1, 2)},
        **{f"gl.view.levels.{level}": ((0x0501,), None) for level in (3, 4)},
    }


def test_the_output_does_not_depend_on_the_hash_seed(cli, generate, out, tmp_path):
    for seed in (1, 2):
        assert (
            cli("generate", "--specs", "specs", "--output", seed, env={"PYTHONHASHSEED": seed}).returncode
            == 0
        )
        assert contents(tmp_path / str(seed)) == contents(out)


def test_stale_files_go_and_other_files_stay(generate, out):
    mine = {"gl/test_mine.py": b"# mine\n", "gl/test_copy.py": (out / "gl/test_view__levels.py").read_bytes()}
    for path, data in mine.items():
        (out / path).write_bytes(data)
    assert "1 removed" in generate(RENAME).stdout
    assert sorted(path.name for path in (out / "gl").glob("test_view*")) == [
        "test_view__first.py",
        "test_view__formats.py",
    ]
    assert {path: (out / path).read_bytes() for path in mine} == mine


def test_a_file_in_the_way_stops_everything(generate, out):
    (out / "gl/test_view__first.py").write_text("# mine\n")
    before = contents(out)
    result = generate(RENAME)
    assert result.returncode == 2
    assert "test_view__first.py: the generator did not write this file" in result.stderr
    assert contents(out) == before


def test_bad_specs_leave_the_output_alone(generate, out):
    before = contents(out)
    assert generate(RENAME, ("range(0, 5)", "range(0, 2)")).returncode == 2
    assert contents(out) == before


def test_a_failure_at_any_step_of_writing_leaves_the_old_suite(generate, out, monkeypatch):
    before, replace = contents(out), Path.replace
    for failing in itertools.count():
        steps = itertools.count()

        def move(source, destination, steps=steps, failing=failing):
            if next(steps) == failing:
                raise OSError(28, "No space left on device", str(destination))
            return replace(source, destination)

        monkeypatch.setattr(Path, "replace", move)
        result = generate(RENAME)
        if result.returncode == 0:
            break
        assert (result.returncode, "No space left" in result.stderr) == (2, True)
        assert contents(out) == before
    assert failing > 3
    assert generate(RENAME, options=["--check"]).returncode == 0


def test_check_only_compares(generate, out):
    assert generate(options=["--check"]).returncode == 0
    before = contents(out)
    result = generate(RENAME, options=["--check"])
    assert result.returncode == 1
    for change, path in [("missing", "gl/test_view__first.py"), ("stale", "gl/test_view__levels.py")]:
        assert f"{change}: {out / path}" in result.stdout
    assert f"changed: {out / 'suite.json'}" in result.stdout
    assert contents(out) == before


def test_the_traceability_page_has_sources_errata_and_counts(tmp_path):
    page = suite_of(write_specs(tmp_path))["TRACEABILITY.md"]
    assert "| The level must exist. | GL 4.6 §8.18 | 2 | 2 | wrong_error |" in page
    assert "| view.state | The offsets add up. | GL 4.6 §8.18 | 9 |  |" in page
    assert "| formats | GL 4.6 table 8.12 | 21 | wrong_error |" in page
    assert "| RG8 | 7 |" in page


@settings(derandomize=True, database=None, deadline=None)
@given(st.dictionaries(st.tuples(*[st.sampled_from("abc")] * 3), st.sampled_from("xy"), min_size=1))
def test_a_shortened_table_gives_every_cell_back(cells):
    table = Cells("first.second.third", dict(shortened(cells.items(), apart={"c"})))
    assert {labels: table.at(labels, [0, 1, 2]) for labels in cells} == cells
