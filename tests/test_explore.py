"""`explore` against the model, the model with faults planted in it, and a live driver."""

import re
from pathlib import Path

import pytest

KNOWN = Path(__file__).parents[1] / "baselines" / "mesa-22.3.6" / "explore-known.txt"
ROUNDS = ("--rounds", 2, "--output=out")


@pytest.fixture
def explore(cli, saboteur):
    def run(*arguments, **faults):
        options = [f"--runner-option={key}={fault}" for key, fault in faults.items()]
        return cli("explore", "--runner=saboteur", *options, *ROUNDS, *arguments, env=saboteur)

    return run


def steps_of(output):
    return re.findall(r"^  \d+\. (\w+)", output, re.MULTILINE)


@pytest.mark.parametrize("api", ["gl", "gles"])
def test_the_model_agrees_with_itself(explore, api):
    result = explore("--api", api)
    assert result.returncode == 0, result.stdout + result.stderr
    assert int(re.search(r"of ([\d,]+) steps, 0 disagreements", result.stdout)[1].replace(",", "")) > 300


@pytest.mark.parametrize(("fault", "words"), [("error", "got GL_INVALID_ENUM"), ("segfault", "SIGSEGV")])
def test_a_disagreement_shrinks_to_its_two_steps(explore, tmp_path, fault, words):
    result = explore("--rounds", 1, RGBA8=fault)
    assert result.returncode == 1 and words in result.stdout
    # Besides a view step, a deleted original leaves a view, and an operation may take one as its partner.
    assert steps_of(result.stdout)[0] == "new" and len(steps_of(result.stdout)) <= 2
    [reproducer] = (tmp_path / "out").glob("*.c")
    assert "VALID(glTextureView(" in reproducer.read_text("utf-8")


def test_known_steps_are_left_out(explore, tmp_path):
    (tmp_path / "known.txt").write_text("^view\n^delete\npartner_view\n")
    assert explore("--known=known.txt", RGBA8="segfault").returncode == 0


def test_the_same_seed_gives_the_same_run(live, cli):
    def run(seed):
        result = cli("explore", "--seed", seed, "--rounds=1", "--known", KNOWN, "--output=out")
        assert result.returncode in (0, 1) and "FAULT IN THE MODEL" not in result.stdout, result.stderr
        return result.stdout.replace(f"seed {seed}", "").replace(f"seed{seed}", "")

    assert run(1) == run(1) != run(2)
