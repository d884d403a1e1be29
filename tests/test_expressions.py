"""The expression language computes what Python would, and refuses everything else."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from small_specs import write_specs

from glconform.generator.compiling.loader import load_spec
from glconform.generator.enumerating.source import source_of
from glconform.generator.language.compiler import Compiler
from glconform.generator.language.expressions import FixedScope
from glconform.generator.language.vocabulary import ATTRIBUTE_TYPES, FUNCTIONS
from glconform.generator.reading.problems import Location, SpecError

seeded = settings(derandomize=True, database=None, deadline=None, max_examples=200)
HERE = Location("here.yaml", 7)


@pytest.fixture(scope="module")
def value_of(tmp_path_factory):
    compiler = Compiler(load_spec(write_specs(tmp_path_factory.mktemp("specs"))).apis["gl"].world, {})

    def evaluate(source, **variables):
        return compiler.compile(source, FixedScope(dict.fromkeys(variables, "int")), HERE).evaluate(variables)

    return evaluate


def built(form, *parts):
    return st.builds(form.format, *parts)


def integers(*names):
    def larger(part):
        comparison = built("{} {} {}", part, st.sampled_from(["<", "<=", "==", "!=", ">", ">="]), part)
        condition = comparison | built("not {} {} {}", comparison, st.sampled_from(["and", "or"]), comparison)
        return st.one_of(
            built("({} {} {})", part, st.sampled_from(["+", "-", "*", "//", "%"]), part),
            built("{}({}, {})", st.sampled_from(["min", "max"]), part, part),
            built("({} if {} else {})", part, condition, part),
            built("len([i for i in range(0, 5) if i < {}])", part),
        )

    return st.recursive(st.integers(-9, 9).map(str) | st.sampled_from(names), larger, max_leaves=8)


@seeded
@given(integers("x", "y"), st.integers(-50, 50), st.integers(-50, 50))
def test_integers_behave_as_in_python(value_of, source, x, y):
    try:
        expected = eval(source, {"x": x, "y": y})
    except ZeroDivisionError:
        with pytest.raises(SpecError, match="division by zero"):
            value_of(source, x=x, y=y)
    else:
        assert value_of(source, x=x, y=y) == expected


@seeded
@given(integers("MAX_TEXTURE_SIZE"))
def test_the_code_written_for_a_limit_computes_what_the_expression_does(value_of, source):
    class Driver:
        def limit(name):
            return 4096

    try:
        code = source_of(value_of(source))
    except SpecError as error:
        assert "on some drivers" in str(error) or "division by zero" in str(error)
    else:
        assert eval(code, {"gl": Driver}) == eval(source, {"MAX_TEXTURE_SIZE": 4096})


_ATOMS = ["0", "-1", "7", "true", "''", "'zero'", "'views'", "R8", "TEXTURE_2D", "MAX_SAMPLES", "NULL", "[]"]
_ATOMS += ["formats", "one_of(1, 2)", "shape(TEXTURE_2D, 2, 4, 4, 1)", "texture_name('zero')"]
_ATTRIBUTES = sorted({name for names in ATTRIBUTE_TYPES.values() for name in names})
anything = st.recursive(
    st.sampled_from(_ATOMS),
    lambda part: st.one_of(
        built("{}({})", st.sampled_from(list(FUNCTIONS)), st.lists(part, max_size=3).map(", ".join)),
        built("({}).{}", part, st.sampled_from(_ATTRIBUTES)),
        built("({} {} {})", part, st.sampled_from(["+", "<<", ">>", "//", "in", "<", "==", "and"]), part),
        built("{}[{}]", part, part),
        built("[{} for i in {}]", part | st.just("i"), part),
    ),
    max_leaves=4,
)


@settings(seeded, max_examples=600)
@given(anything | st.text(max_size=20))
def test_any_text_gives_a_value_that_can_be_written_or_an_error_at_its_line(value_of, source):
    try:
        code = source_of(value_of(source))
    except SpecError as error:
        assert [problem.at for problem in error.problems] == [HERE]
    else:
        assert compile(code, "generated", "eval")


@pytest.mark.parametrize(
    "source",
    [
        "__import__('os')",
        "open('file')",
        "R8.__class__",
        "texture_name('zero').description",
        "'a'.upper()",
        "(lambda: 1)()",
        "f'{R8}'",
        "(x := 1)",
        "2 ** 64",
        "'a' * 9",
        "min(*formats)",
        "formats[0:1]",
        "{1: 2}",
        "1.5",
        "1; 2",
        "range(**formats)",
    ],
)
def test_the_rest_of_python_is_refused(value_of, source):
    with pytest.raises(SpecError, match=r"here\.yaml:7: "):
        value_of(source)


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ("range(0, stp=3)", "unknown parameter of range 'stp'; did you mean stop? (one of: first, stop)"),
        ("range(0, first=3)", "range(first, stop) is given `first` twice"),
        ("range(stop=1, stop=3)", "range(first, stop) is given `stop` twice"),
        ("shape(TEXTURE_2D, width=1, height=1)", "lacks `levels` and `slices`"),
        ("range(0, 1, 2)", "takes 2 argument(s), not 3"),
        ("range(first=0, 3)", "positional argument follows keyword argument"),
        ("range(stop=R8, first=0)", "takes (first: int, stop: int), not (int, token)"),
        ("min(1, more=2)", "they have no names"),
        ("has(feature='veiws')", "did you mean views?"),
    ],
)
def test_a_wrong_call_is_explained(value_of, source, message):
    with pytest.raises(SpecError) as caught:
        value_of(source)
    assert message in str(caught.value)


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("[f for f in formats if f.integer]", "(GL.R8UI, GL.R8I)"),
        ("[GL_RG8, R8.view_formats]", "(GL.RG8, GL.R8, GL.R8UI)"),
        ("after(formats, RG8)", "GL.R8"),
        ("first(2, range(3, 9))", "(3, 4)"),
        ("R8.mipmaps or TEXTURE_2D.color", "False"),
        ("0 < 1 < 1", "False"),
        ("range(stop=3, first=1)", "(1, 2)"),
        ("shape(TEXTURE_2D, 3, height=4, slices=1, width=8)", "Shape(GL.TEXTURE_2D, 3, 8, 4, 1)"),
        (
            "immutable(shape(TEXTURE_2D, 1, 1, 1, 1), R8, fixedsamplelocations=false).fixed_sample_locations",
            "False",
        ),
        ("immutable(format=R8, shape=shape(TEXTURE_2D, 1, 1, 1, 1)).fixed_sample_locations", "True"),
        ("in_api(feature='views')", "True"),
        ("TEXTURE_2D.binding", "GL.NONE"),
        ("log2(TEXTURE_2D.limit) + 1", 'log2(gl.limit("MAX_TEXTURE_SIZE")) + 1'),
        ("view(shape(TEXTURE_2D, 3, 8, 4, 9), TEXTURE_2D, 1, 2, 0, 1).width", "4"),
    ],
)
def test_values(value_of, source, expected):
    assert source_of(value_of(source)) == expected
