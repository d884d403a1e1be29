"""The packaged suite as a whole: on the model, and on a live driver in any order."""

import pytest
from result_files import named, statuses

from glconform.execution.connect import open_session
from glconform.harness.suite import Suite

STEP = 29  # the whole suite takes minutes on the model


@pytest.mark.parametrize("selection", [["--tier=quick"], [f"--fraction={STEP}"]], ids=["quick", "spread"])
def test_the_model_passes_every_case(cli, tmp_path, selection):
    result = cli("run", "--output=out", *selection)
    assert result.returncode == 0, result.stdout
    assert set(statuses(tmp_path / "out").values()) == {"Pass"}
    assert "not that any driver conforms" in result.stdout


def test_a_shuffled_run_gives_the_same_results(live, cli, tmp_path):
    sweeps = ["view.*", "storage.*", "attach.*", "texel.window.2d*", "texel.history.*", "texel.format.r32f.*"]
    selection = ["--runner=egl", "--tier=quick", *(f"--include=gl.{glob}" for glob in sweeps)]
    cli("run", *selection, "--output=plain")
    cli("run", *selection, "--output=shuffled", "--shuffle=1")
    assert len(named(tmp_path / "plain", "Pass")) > 4000 and not named(tmp_path / "plain", "Flake")
    assert statuses(tmp_path / "shuffled") == statuses(tmp_path / "plain")


@pytest.mark.parametrize("api", ["gl", "gles"])
def test_a_case_leaves_no_object_behind(api):
    suite = Suite()
    gl = open_session("model", suite.tables(api), {})
    context = gl.driver.context
    state = (dict(context.enabled), dict(context.pixel_modes))
    for sweep in (sweep for sweep in suite.sweeps.values() if sweep.api == api):
        for group in suite.groups(sweep.prefix):
            for case in group.cases("quick")[::7]:
                group.run(gl, case)
                names = (context.textures.used, context.framebuffers.used, context.buffers.used)
                assert not any(names) and (context.enabled, context.pixel_modes) == state, case.name


def test_a_wrong_texel_says_where_it_belongs():
    suite = Suite()
    gl = open_session("model", suite.tables("gl"), {})
    view = gl.glTextureView
    gl.glTextureView = lambda *arguments: view(*arguments[:6], 0, arguments[7])  # drops minlayer
    group, case = suite.find("gl.texel.window.2d_array.2d_array.inside.fetch")
    verdict = group.run(gl, case)
    assert verdict.rules == ("operation.fetch", "texel.window")
    assert verdict.lines[0] == (
        "level 0, layer 0, (0, 0) of the view should be store level 1, layer 2, "
        "but holds store level 1, layer 0"
    )
    assert verdict.lines[-1] == "the same works on a plain texture"
    assert verdict.pictures[:2] == (4, 2) and verdict.pictures.expected != verdict.pictures.actual


@pytest.mark.parametrize("api", ["gl", "gles"])
def test_a_module_reads_from_the_top(api):
    suite = Suite()
    for sweep in (sweep for sweep in suite.sweeps.values() if sweep.api == api):
        text = (suite.folder / sweep.file).read_text("utf-8")
        assert text.rindex("\ndef test_") < text.index("\ncases_of("), sweep.file
        has_texels = "from glconform.harness.texels import" in text
        needs_a_driver = sweep.prefix.endswith("texel.at_limit")  # for the size of each of its images
        assert ("# The calls of one case" in text) == (has_texels and not needs_a_driver), sweep.file


def test_the_calls_that_a_texel_module_shows_are_those_of_its_case(cli):
    text = (Suite().folder / "gl" / "test_texel__window.py").read_text("utf-8")
    name, *shown = text.partition("# The calls of one case, ")[2].partition("\ndef ")[0].splitlines()
    explained = cli("explain", name.rstrip(":")).stdout
    assert "glTextureView(" in explained and "\n".join(line[2:] for line in shown) in explained
