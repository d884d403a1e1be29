"""Mistakes in kinds of object, calls and queries that are written in YAML."""

import pytest
from small_specs import errors_of_check, write_overlay, write_specs

OVERLAY = """\
tokens: {INVALID_ENUM: 0x0500, THING: 0x9000, THING_BINDING: 0x9001, THING_SIZE: 0x9002}
functions:
  glGenThings: {c: "void(sizei n, uint* things)", gl: always}
  glDeleteThings: {c: "void(sizei n, const uint* things)", gl: always}
  glIsThing: {c: boolean(uint thing), gl: always}
  glBindThing: {c: "void(enum target, uint thing)", gl: always}
  glThingSize: {c: "void(enum target, int size)", gl: always}
  glGetThingiv: {c: "void(enum target, enum pname, int* params)", gl: always}
  glGetIntegerv: {c: "void(enum pname, int* data)", gl: always}
objects:
  thing:
    summary: It has a size.
    generate: glGenThings
    delete: glDeleteThings
    test: glIsThing
    attributes: {size: 0}
    bind: glBindThing(THING, thing)
    binding: glGetIntegerv(THING_BINDING)
    set_up:
      - glThingSize(THING, size)
    queries:
      - glGetThingiv(THING, THING_SIZE)
commands:
  grow:
    summary: A thing can grow.
    source: &section {gl: "GL 4.6 §1"}
    forms:
      _size: {function: glThingSize}
    arguments:
      target: THING
      thing: thing('bound', size=2)
      size: 3
    set_up:
      - glBindThing(THING, 0)
    clauses:
      grow.smaller: {error: INVALID_VALUE, when: size < thing.size, summary: It grows., source: *section}
    effects:
      grow.size:
        gives:
          glGetThingiv(THING, THING_SIZE): within(size, 8)
        summary: It is at least so large.
        source: *section
sweeps:
  grow.size: {summary: Sizes., command: grow, axes: {size: [1, 2]}}
"""

MISTAKES = [
    ("generate: glGenThings", "generate: glIsThing", "needs a function of the form void(sizei, uint*)"),
    ("delete: glDeleteThings", "delete: glDeleteThing", "did you mean glDeleteThings"),
    ("attributes: {size: 0}", "attributes: {size: 0, kind: 1}", "cannot name an attribute"),
    ("attributes: {size: 0}", "attributes: {size: LARGE}", "unknown token 'LARGE'"),
    ("bind: glBindThing(THING, thing)", "bind: glBindThing(thing)", "takes (target, thing) here, not 1"),
    ("binding: glGetIntegerv(THING_BINDING)", "binding: glIsThing(thing)", "must write its answer"),
    ("- glThingSize(THING, size)", "- glThingSize(THING, 4)", "reads no attribute"),
    ("- glGetThingiv(THING, THING_SIZE)", "- glGetThingiv(THING, sise)", "did you mean size"),
    ("thing: thing('bound', size=2)", "thing: thing('bound', sise=2)", "unknown attribute of thing"),
    ("thing: thing('bound', size=2)", "thing: thing('bound', 2)", "attributes by name"),
    ("thing: thing('bound', size=2)", "thing: thing('created')", "'created'"),
    ("- glBindThing(THING, 0)", "- glBindThing(THING, thing('bound'))", "by the bare name"),
    ("- glBindThing(THING, 0)", "- glBindThing(0, 0)", "is GLenum, but its argument is int"),
    ("- glBindThing(THING, 0)", "- glBindThing", "write a GL call"),
    ("glGetThingiv(THING, THING_SIZE): within", "glThingSize(THING, 1): within", "is no query"),
    ("within(size, 8)", "formats", "a query gives an int"),
    ("{error: INVALID_VALUE,", "{result: THING,", "in a command that has `returns`"),
]


@pytest.mark.parametrize(("old", "new", "message"), MISTAKES, ids=[new for _, new, _ in MISTAKES])
def test_a_mistake_is_reported_at_its_line(tmp_path, old, new, message):
    assert OVERLAY.count(old) == 1
    overlay = write_overlay(tmp_path / "overlay", OVERLAY.replace(old, new))
    found = errors_of_check(write_specs(tmp_path / "specs"), overlay)
    assert [line for _, line, text in found if message in text and new in line], found


def test_without_a_mistake_it_is_accepted(tmp_path, cli):
    overlay = write_overlay(tmp_path / "overlay", OVERLAY)
    result = cli("check", "--specs", write_specs(tmp_path / "specs"), "--overlay", overlay)
    assert result.returncode == 0, result.stderr
