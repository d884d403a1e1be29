"""The four edits of docs/editing-specs.md, from an installed wheel through to a live driver."""

import shutil

import pytest
from installing import from_wheel
from result_files import named, statuses
from small_specs import EXAMPLES

from glconform.generator.compiling.loader import load_spec

MOVED = "compressed_rgb_bptc_signed_float"
OLD_MATE = "compressed_rgb_bptc_unsigned_float"
NEW_MATES = ["compressed_rgba_bptc_unorm", "compressed_srgb_alpha_bptc_unorm"]


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return shutil.copytree(EXAMPLES, tmp_path_factory.mktemp("edits") / "examples").parent


@pytest.fixture(scope="module")
def glconform(tmp_path_factory, folder):
    def run(*arguments, status=(0,)):
        result = from_wheel(tmp_path_factory).run(folder, "glconform", *arguments)
        assert result.returncode in status, result.stdout + result.stderr
        return result

    return run


@pytest.fixture(scope="module")
def run(glconform, folder):
    """Gives the folder of the results."""

    def run_cases(runner, *globs, suite=None):
        output = folder / f"results{len(list(folder.iterdir()))}"
        options = [*(f"--include={glob}" for glob in globs), *([f"--suite={suite}"] if suite else [])]
        glconform("run", "--runner", runner, "--jobs", 1, "--output", output, *options, status=(0, 1))
        return output

    return run_cases


@pytest.fixture(scope="module")
def moved(glconform, folder):
    glconform("export-specs", "specs")
    path = folder / "specs" / "view_classes.yaml"
    text = path.read_text("utf-8").replace(f"[{MOVED.upper()}, ", "[")
    path.write_text(
        text.replace(f"{NEW_MATES[1].upper()}]", f"{NEW_MATES[1].upper()}, {MOVED.upper()}]"), "utf-8"
    )
    glconform("generate", "--specs", "specs", "--output", "moved")
    return "moved"


@pytest.fixture(scope="module")
def extended(glconform):
    """Three overlays in one suite, as generating takes most of these tests' time."""
    overlays = [f"--overlay=examples/{name}" for name in ("srgb_rg8", "invalidate_tex_image", "samplers")]
    glconform("generate", *overlays, "--output", "extended")
    return "extended"


def pairs_with_moved(names, mates):
    return {name for name in names if MOVED in name and any(mate in name for mate in mates)}


def test_the_example_overlay_is_the_edit_in_place(moved, folder):
    assert load_spec(overlays=[EXAMPLES / "move_format"]).entries == load_spec(folder / "specs").entries


def test_moving_a_format_changes_only_lines_that_name_the_two_classes(moved, folder, tmp_path_factory):
    (packaged,) = from_wheel(tmp_path_factory).folder.rglob("generated_tests")
    changed = set()
    for path in (folder / moved).glob("*/test_*.py"):
        old = packaged / path.relative_to(folder / moved)
        changed |= set(path.read_text("utf-8").splitlines()) ^ set(old.read_text("utf-8").splitlines())
    outcomes = {line for line in changed if "ok(" in line or "VIEW_FORMAT_CLASS" in line}
    assert outcomes and all(MOVED in line for line in outcomes)
    cells = {line for line in changed if line.lstrip().startswith('"')}
    assert [line for line in cells if "bptc" not in line.lower()] == []


def test_the_driver_fails_exactly_the_cases_that_the_move_changes(live, moved, run):
    globs = ["gl.view.format.compressed_*bptc*bptc*", "gles.view.format.compressed_rgb_bptc*bptc*"]
    globs += [
        "gl.view.class_query.*bptc*",
        "gl.view.format_on_target.2d.*bptc*",
        "gl.texel.format.*bptc*.fetch",
    ]
    before, after = run("egl", *globs), run("egl", *globs, suite=moved)
    names = statuses(after)
    affected = pairs_with_moved(names, [*NEW_MATES, OLD_MATE])
    affected |= {name for name in names if name.startswith(f"gl.view.class_query.{MOVED}.")}
    assert f"gl.view.format.{MOVED}.{OLD_MATE}" in affected
    assert named(after, "Fail") - named(before, "Fail") == affected - named(after, "Skip") != set()
    unaffected = {name: status for name, status in names.items() if name not in affected}
    assert unaffected.items() <= statuses(before).items()
    assert "Pass" in unaffected.values()
    # The model shares the edited table, so it agrees with the suite.
    assert named(run("model", *globs, suite=moved), "Fail") == set()


def test_an_extension_format_is_tested_like_any_other(live, extended, run):
    globs = ["*.view.format.srg8.r*8", "gl.view.class_query.srg8.*"]
    globs += ["*.storage.format.2d.2d.srg8", "*.texel.format.r16f.srg8.*"]
    on_model = run("model", *globs, suite=extended)
    assert set(statuses(on_model).values()) == {"Pass"}

    found = statuses(run("egl", *globs, suite=extended))
    if found["gles.view.format.srg8.rg8"] == "Skip":
        pytest.skip("the driver lacks EXT_texture_sRGB_RG8")
    assert {name for name, status in found.items() if status not in ("Pass", "Skip")} == set()
    for name in ("view.format.srg8.r8", "storage.format.2d.2d.srg8", "texel.format.r16f.srg8.sample"):
        assert found[f"gles.{name}"] == "Pass"


def test_a_new_command_passes_on_the_driver(live, extended, run, glconform):
    found = statuses(run("egl", "gl.invalidate.*", suite=extended))
    assert set(found.values()) == {"Pass"}
    summary = glconform("diff", "--overlay", "examples/invalidate_tex_image").stdout
    assert summary.startswith(f"{len(found)} cases added, 0 removed, 0 changed")


def test_the_model_skips_a_new_command_and_says_why(extended, glconform, folder):
    options = ["--suite", extended, "--include", "gl.sampler.bind.*", "--jobs", 1, "--output", "skipped"]
    result = glconform("run", *options, status=(2,))
    assert "the model does not implement glActiveTexture" in result.stderr
    assert set(statuses(folder / "skipped").values()) == {"Skip"}


def test_a_new_kind_of_object_passes_on_the_driver(live, extended, run):
    found = statuses(run("egl", "*.sampler.*", suite=extended))
    assert set(found.values()) == {"Pass"}
    assert {"gl.sampler.names.create.minus_1", "gles.sampler.bind.past_last.deleted"} <= found.keys()


def test_explain_shows_the_calls_that_the_overlay_spells_out(live, extended, glconform):
    shown = glconform("explain", "--suite", extended, "--runner=egl", "gl.sampler.bind.1.unbound").stdout
    assert "glActiveTexture(GL_TEXTURE0)" in shown and "glBindSampler(1, sampler1)" in shown


def test_a_reproducer_gives_a_call_for_names_all_its_memory(live, extended, glconform, folder):
    case = "gl.sampler.names.gen.0"
    glconform("repro", "--suite", extended, "--runner=egl", case, "--output", "names.c")
    assert "glGenSamplers(0, (void *)" in (folder / "names.c").read_text("utf-8")
