"""Covering arrays: what they have, what `check` says of them, and that their names stay."""

from itertools import combinations, product

import pytest
from small_specs import glconform, problems_of, suite_of, write_specs

from glconform.generator.enumerating import covering
from glconform.generator.rendering.output import write_suite
from glconform.harness.suite import Suite

SWEEP = """
  view.mixed:
    summary: Five axes.
    command: view
    axes:
      orig_format: formats
      internalformat: formats
      minlevel: range(0, {levels})
      width: {{narrow: 8, wide: 16, widest: 32}}
      height: {{flat: 8, square: width}}{more}
    only:
      height: height_label == 'flat' or minlevel != 1
    with:
      origtexture: immutable(shape(TEXTURE_2D, 3, width, height{factor}, 1), orig_format)
    cover: {cover}
errata:"""
FORMATS = ("r8", "r8ui", "r8i", "rg8")
LEGAL = [
    point
    for point in product(FORMATS, FORMATS, "0123", ("narrow", "wide", "widest"), ("flat", "square"))
    if point[4] == "flat" or point[2] != "1"
]


def specs_with(folder, cover, levels=4, more="", factor=""):
    sweep = SWEEP.format(cover=cover, levels=levels, more=more, factor=factor)
    return write_specs(folder / "specs", ("\nerrata:", sweep))


def group_of(folder, cover, **changes):
    write_suite(folder / "suite", suite_of(specs_with(folder, cover, **changes)))
    [group] = Suite(folder / "suite").groups("gl.view.mixed")
    return group


def names(group, tier="full"):
    return [case.name.removeprefix("gl.view.mixed.") for case in group.cases(tier)]


def combinations_in(points, count):
    return {part for point in points for part in combinations(enumerate(point), count)}


@pytest.mark.parametrize("count", [2, 3])
def test_few_legal_points_have_every_legal_combination(tmp_path, count):
    group = group_of(tmp_path, f"{{full: {count}, quick: 1}}")
    full, quick = ([case.labels for case in group.cases(tier)] for tier in ("full", "quick"))
    assert set(quick) < set(full) < set(LEGAL) and len(full) < 1.5 * 4**count
    assert combinations_in(full, count) == combinations_in(LEGAL, count)
    assert combinations_in(quick, 1) == combinations_in(LEGAL, 1) and len(quick) <= 5


def test_named_axes_are_crossed_in_full(tmp_path):
    points = [case.labels for case in group_of(tmp_path, "{full: [1, [width, minlevel]]}").cases()]
    assert {point[2:4] for point in points} == {point[2:4] for point in LEGAL} and len(points) == 12


def test_a_case_has_the_values_of_its_name_and_is_found_by_it(tmp_path):
    group = group_of(tmp_path, "{full: 3}")
    for case in group.cases():
        parameters = group.parameters(case)
        assert parameters["width"] == {"narrow": 8, "wide": 16, "widest": 32}[case.labels[3]]
        assert parameters["height"] == (8 if case.labels[4] == "flat" else parameters["width"])
        assert bool(parameters["expected"].rules) >= (case.labels[2] == "3")
        assert case in group.cases(toward=case.name)


def test_an_axis_may_have_more_values_than_there_are_letters(tmp_path):
    group = group_of(tmp_path, "{full: 1}", levels=150)
    assert sorted(group.parameters(case)["minlevel"] for case in group.cases()) == list(range(150))


def test_check_prints_what_it_has_proven(tmp_path):
    cover = "[{among: minlevel == 0, full: [[width, height]]}, {full: 3, quick: 1}]"
    printed = glconform("check", f"--specs={specs_with(tmp_path, cover)}").stdout
    axes = "orig_format, internalformat, minlevel, width, height"
    assert (
        f"full tier: all {len(combinations_in(LEGAL, 3))} combinations of any 3 of {axes}, in view.mixed"
        in printed
    )
    assert "full tier: all 6 combinations of width × height where minlevel == 0, in view.mixed" in printed
    assert f"quick tier: all 17 combinations of any 1 of {axes}, in view.mixed" in printed


def test_the_proof_notices_a_missing_case(tmp_path, monkeypatch):
    choose = covering.choose
    monkeypatch.setattr(covering, "choose", lambda *given: dict(list(choose(*given).items())[1:]))
    [(_, line, message)] = problems_of(specs_with(tmp_path, "{full: [[width, minlevel]]}"))
    assert "cover:" in line and message == "the full tier misses a combination of minlevel × width"


@pytest.mark.parametrize(
    ("among", "changes"),
    [
        ("minlevel < 4", {"levels": 6}),
        ("taller == 1", {"more": "\n      taller: {_no: 1, taller: 2}", "factor": " * taller"}),
    ],
    ids=["value", "axis"],
)
def test_a_later_stage_keeps_every_name_in_its_tier(tmp_path, among, changes):
    before = group_of(tmp_path / "before", "{full: 3, quick: 2}")
    stages = f"[{{among: {among}, full: 3, quick: 2}}, {{full: 3, quick: 2}}]"
    after = group_of(tmp_path / "after", stages, **changes)
    for tier in ("quick", "full"):
        assert set(names(before, tier)) < set(names(after, tier))


def test_the_choice_is_the_one_that_was_released(tmp_path):
    """Any change to it renames the cases of every covering array."""
    released = """
        r8.r8.0.wide.flat r8.r8.3.narrow.square r8.r8ui.2.widest.flat r8.r8i.2.wide.square
        r8.rg8.1.widest.flat r8ui.r8.2.wide.square r8ui.r8.1.widest.flat r8ui.r8ui.0.narrow.square
        r8ui.r8i.1.widest.flat r8ui.rg8.3.wide.square r8i.r8.2.narrow.flat r8i.r8ui.3.wide.square
        r8i.r8i.0.widest.square r8i.rg8.1.narrow.flat rg8.r8.3.widest.flat rg8.r8ui.1.wide.flat
        rg8.r8i.3.narrow.square rg8.rg8.0.narrow.flat rg8.rg8.2.widest.flat
    """
    assert names(group_of(tmp_path, "{full: 2}")) == released.split()


@pytest.mark.parametrize(
    ("cover", "cause"),
    [
        ("{full: [[width, hieght]]}", "unknown axis 'hieght'; did you mean height?"),
        ("{quick: 1}", "full"),
        ("{full: 0}", "1"),
        ("{full: 2, among: width}", "bool"),
        ("{full: 2, quick: 1}\n    quick: true", "`cover` chooses the quick tier"),
    ],
)
def test_a_wrong_cover_is_an_error_at_its_line(tmp_path, cover, cause):
    [(file, line, message)] = problems_of(specs_with(tmp_path, cover))
    assert file == "rules.yaml" and ("cover:" in line or "quick:" in line) and cause in message


def test_too_many_points_are_refused(tmp_path):
    more = "\n      taller: range(1, 1000)"
    [(_, line, message)] = problems_of(specs_with(tmp_path, "{full: 2}", 100, more, " * taller"))
    assert "view.mixed" in line and "at most 4,000,000 points" in message
