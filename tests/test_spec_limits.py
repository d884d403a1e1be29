"""Past a limit, specs are refused with the file or the sweep that is the cause."""

import pytest
from small_specs import problems_of, write_overlay, write_specs

from glconform.generator.compiling.loader import load_spec
from glconform.generator.enumerating.expansion import expand
from glconform.generator.language.expressions import Expression


def sweep(axes, more=""):
    return f"sweeps:\n  view.big: {{summary: Big., command: view, axes: {{{axes}}}, {more}}}\n"


def definitions(first, each, count):
    return "definitions:\n" + "".join(f"  {each.format(n, n - 1) if n else first}\n" for n in range(count))


TOO_MUCH = {
    "file size": ("#" * 2_000_001, "larger than 2,000,000 bytes"),
    "nesting": ("definitions: {a: " + "[" * 40 + "]" * 40 + "}", "nested more than 32 deep"),
    "nesting by aliases": (definitions("a0: &a0 [1]", "a{0}: &a{0} [*a{1}]", 40), "nested more than 32 deep"),
    "aliases": (definitions("a0: &a0 [1]", "a{0}: &a{0} [*a{1}, *a{1}, *a{1}]", 25), "200,000 values"),
    "length": (sweep(f"minlevel: 1{' + 1' * 600}"), "at most 2,000 characters"),
    "depth": (sweep(f"minlevel: '{'-' * 1500}1'"), "nests more than|cannot read"),
    "operations": (
        definitions("d0(x): x", "d{0}(x): d{1}(x) + d{1}(x + 1)", 18) + sweep("minlevel: d17(1)"),
        "more than 20,000 operations",
    ),
    "integer": (sweep("minlevel: (1 << 64) * 2"), "larger than 2 to the 64th"),
    "list": (sweep("minlevel: 'range(0, 1 << 40)'"), "at most 100,000 items"),
    "steps": (
        sweep("a: 'range(0, 100000)'", "quick: 'len(first(a, range(0, 100000))) > 1'"),
        "more than 20,000,000 steps",
    ),
    "cases": (
        sweep("a: 'range(0, 9000)', b: 'range(0, 9000)', minlevel: 'range(0, 9000)'"),
        "sweep view.big takes the suite past 2,000,000 cases",
    ),
    "values that `only` drops": (
        sweep("a: 'range(0, 9000)', b: 'range(0, 100000)'", f"only: {{b: a < 0{' and b < 0' * 60}}}"),
        "tries more than 2,000,000 values",
    ),
    "problems": (f"view_targets: {{TEXTURE_2D: [{'X, ' * 600}]}}", "gave up after 500 problems"),
}


@pytest.mark.parametrize(("overlay", "messages"), TOO_MUCH.values(), ids=TOO_MUCH)
def test_too_much_is_refused(tmp_path, overlay, messages):
    found = problems_of(write_specs(tmp_path / "specs"), write_overlay(tmp_path / "overlay", overlay))
    assert {file for file, _, _ in found} == {"overlay.yaml"}
    assert any(part in message for _, _, message in found for part in messages.split("|"))


def test_ten_times_the_cases_take_at_most_ten_times_the_evaluations(tmp_path, monkeypatch):
    evaluate, counts = Expression.evaluate, []

    def counting(expression, variables):
        counts[-1] += 1
        return evaluate(expression, variables)

    monkeypatch.setattr(Expression, "evaluate", counting)
    for size in (10, 100):
        overlay = write_overlay(
            tmp_path / "overlay", sweep(f"a: 'range(0, {size})', minlevel: 'range(0, 50)'")
        )
        counts.append(0)
        expand(load_spec(write_specs(tmp_path / "specs"), [overlay]))
    assert counts[0] < counts[1] <= 10 * counts[0]
