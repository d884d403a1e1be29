"""What `explore` draws, and what it finds with that. The driver is a model in this process."""

import re
import tarfile
from pathlib import Path

import pytest
import yaml

from glconform.execution.connect import open_session
from glconform.explore.actions import InSecondContext, NewTexture, ThroughEglImage
from glconform.explore.isolation import replay
from glconform.explore.menu import Menu, runner_parts_of
from glconform.explore.oracle import Examiner, Learner
from glconform.explore.playing import play
from glconform.explore.search import Explorer
from glconform.harness.suite import Suite
from glconform.tables.tokens import GL

# Each matches the words of a step before its colon.
KINDS = [
    r" large\b",
    r"^draw\w* .* filling",
    r"^clear\w* .* filling",
    r"^resolve_to .* filling",
    r"^draw_blended",
    r" one_image",
    r" whole",
    *(f" partner_{kind}" for kind in ("same_target", "view", "image", "renderbuffer")),
    r"^(?!new)\w+ .* multisample .*own_samples",
    r" under_",
    r"^(?!new)\w+ view .*bits_",
    r"^set_parameters",
    r"^reset_parameters",
    r"^(?!\w*set_|view|attach|inspect|delete|storage)\w+ .* with_\w+ sampler",
    r" kept_bindings",
    r"^\w+ mutable .*one_image",
    r"^\w+ renderbuffer .*(one_image|whole)",
    r"^attach renderbuffer",
    r" second_context",
    r" egl_image_as_",
]


class Driver:
    """In the place of an IsolatedDriver. It keeps the steps of each sequence that passes."""

    def __init__(self, suite, api):
        self.gl = open_session("model", suite.tables(api), {})
        self.menu = Menu(suite, self.gl.tables, self.gl.capabilities, runner_parts_of(self.gl))
        self.played = []

    def play(self, sequence, answers, taken):
        log = []
        verdict = self.gl.run(lambda gl: replay(Examiner(gl, answers), self.menu, sequence, taken, log), {})
        self.played += log * (verdict.status == "Pass")
        return verdict, len(log)

    def close(self):
        pass

    def explore(self, rounds, first=0):
        model = open_session("model", self.gl.tables, {})
        explorer = Explorer(model, self, self.menu, lambda _: False)
        numbers = range(first, first + rounds)
        return next(filter(None, (explorer.round(0, number) for number in numbers)), None)


@pytest.mark.parametrize("api", ["gl", "gles"])
def test_every_kind_of_step_is_drawn_and_played(api):
    driver = Driver(Suite(), api)
    model = open_session("model", driver.gl.tables, {})
    explorer, missing = Explorer(model, driver, driver.menu, lambda _: False), KINDS
    for number in range(15):
        assert explorer.round(0, number) is None
        words = {step.partition(":")[0] for step in driver.played}
        if not (missing := [kind for kind in missing if not any(re.search(kind, one) for one in words)]):
            break
    assert not missing


def test_a_transfer_that_heeds_the_scissor_test_is_found_and_shrunk():
    driver, enabled = Driver(Suite(), "gl"), set()
    gl = driver.gl
    enable, disable = gl.glEnable, gl.glDisable
    gl.glEnable = lambda capability: (enabled.add(capability), enable(capability))
    gl.glDisable = lambda capability: (enabled.discard(capability), disable(capability))
    for name in filter(
        re.compile(r"gl(Copy|Clear)?(Tex|Image)Sub(Image(\dD)?|Data)$").match, gl.tables.functions
    ):
        real = gl.entry_point(name)
        gl._entry_points[name] = lambda *given, real=real: GL.SCISSOR_TEST in enabled or real(*given)
    found = driver.explore(rounds=15, first=6)  # the earlier rounds draw no such step, and take a minute
    assert found and not found.is_model_fault
    assert all(step.startswith(("new ", "view ")) for step in found.steps[:-1]) and len(found.steps) <= 4
    assert re.match(r"\w+ [^:]* under_scissor_test", found.steps[-1])
    assert re.search(found.pattern(), found.steps[-1])


@pytest.mark.parametrize("api", ["gl", "gles"])
def test_a_legal_target_and_a_legal_format_are_legal_together(api):
    """That is how explore reads a covering array. For most operations, this sweep has every such triple."""
    suite = Suite()
    known, cases = Driver(suite, api).menu.precedents, {}
    for group in suite.groups(f"{api}.texel.surface"):
        for row in map(group.parameters, group.cases()):
            cases.setdefault((row["target"], row["view_format"]), set()).add(row["operation"].label)
    sweeps = yaml.safe_load((Path(__file__).parents[1] / "specs/sweeps/texel_paths.yaml").read_bytes())[
        "sweeps"
    ]
    swept = set().union(*cases.values()).difference(sweeps["texel.surface"]["let"]["in_pairs"])
    for (target, format), labels in cases.items():
        if format in (GL.RGBA8, GL.SRGB8_ALPHA8, GL.RG16UI, GL.R32F, GL.DEPTH24_STENCIL8):
            assert set(known.operations.given(target=target, format=format)) & swept == labels & swept


@pytest.mark.parametrize(("parts", "steps"), [((), 1), (("sharing",), 2), (("sharing", "egl_images"), 3)])
def test_a_step_needs_its_part_of_the_runner(parts, steps):
    suite, log = Suite(), []
    gl = open_session("model", suite.tables("gl"), {})
    menu = Menu(suite, gl.tables, gl.capabilities, parts)
    flat = [row.token for row in menu.targets].index(GL.TEXTURE_2D)
    sequence = [NewTexture(0, flat, 0, 0, 0, 0, 0, 0), InSecondContext(0, 0), ThroughEglImage(0, 0, 0, 0)]
    verdict = gl.run(lambda _: play(Learner(gl), menu, sequence, lambda _: False, log), {})
    assert (verdict.status, len(log)) == ("Pass", steps)


def test_a_stored_suite_without_the_newer_sweeps_is_explored(tmp_path):
    with tarfile.open(Path(__file__).with_name("released") / "format-1.tar.xz") as archive:
        archive.extraction_filter = getattr(tarfile, "data_filter", None)
        archive.extractall(tmp_path)
    suite = Suite(next(tmp_path.rglob("suite.json")).parent)
    assert "gl.texel.surface" not in suite.sweeps
    driver = Driver(suite, "gl")
    assert driver.explore(rounds=1) is None
    assert any(step.startswith("upload") for step in driver.played)
