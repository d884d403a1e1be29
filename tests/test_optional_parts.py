"""The optional parts of the runner protocol, and what a runner without them gets."""

from types import SimpleNamespace

import pytest
from result_files import statuses

from glconform.harness.capabilities import query_capabilities
from glconform.harness.session import Session
from glconform.harness.suite import Suite
from glconform.runners.model import Model
from glconform.runners.protocol import Probes

SUITE = Suite()


def verdicts(gl, sweep):
    [group] = SUITE.groups(f"gles.texel.{sweep}")
    return {case.name: group.run(gl, case) for case in group.cases("quick")}


@pytest.fixture(scope="module")
def first_protocol():
    """The model, with only what the first release of the protocol had."""
    tables = SUITE.tables("gles")
    model = Model(tables)
    probes = SimpleNamespace(**{name: getattr(model.probes, name) for name in vars(Probes) if name[0] != "_"})
    driver = SimpleNamespace(is_model=True, function=model.function, probes=probes)
    return Session(driver, tables, query_capabilities(model, tables))


@pytest.mark.parametrize(("sweep", "lacking"), [("contexts", "second context"), ("egl_image", "EGL images")])
def test_a_runner_without_a_part_skips_its_cases(first_protocol, sweep, lacking):
    found = {(verdict.status, *verdict.lines) for verdict in verdicts(first_protocol, sweep).values()}
    assert found == {("Skip", f"the runner gives no {lacking}")}


@pytest.mark.parametrize("sweep", ["surface", "at_once", "samples", "large"])
def test_the_first_probes_pass_what_they_can_and_skip_the_rest(first_protocol, sweep):
    found = verdicts(first_protocol, sweep).values()
    assert {verdict.status for verdict in found} - {"Pass"} == {"Skip"}
    assert all("runner's own probes" in verdict.lines[0] for verdict in found if verdict.status == "Skip")


def test_a_glfw_window_shares_with_a_second(live, display, cli, tmp_path):
    selection = ["--include=gl.texel.contexts.lone.*", "--jobs=1"]
    for runner in ("egl", "glfw"):
        cli("run", f"--runner={runner}", *selection, f"--output={runner}", env={"DISPLAY": display})
    found = statuses(tmp_path / "glfw")
    assert found == statuses(tmp_path / "egl") and list(found.values()).count("Pass") > 20
