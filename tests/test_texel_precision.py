"""The harness's codecs against the model's, which were written apart, and the soundness of its bounds."""

import numpy as np
import pytest

from glconform.harness.suite import Suite
from glconform.harness.texels import precision
from glconform.harness.texels.expectations import Bits
from glconform.harness.texels.layouts import layout_of
from glconform.harness.texels.patterns import Pattern
from glconform.runners.model import codecs

TABLES = Suite().tables("gl")
FORMATS = [format for format in TABLES.formats.values() if not format.family]
IN_A_CLASS = [format for format in FORMATS if format.view_class]


def by_name(format):
    return format.name


def noise(format, count=500):
    return np.random.default_rng(1).integers(0, 256, (count, format.bytes), np.uint8)


@pytest.mark.parametrize("format", FORMATS, ids=by_name)
def test_both_decoders_agree(format):
    layout, texels = layout_of(format), noise(format)
    expected = codecs.decode(format, texels)[:, : layout.count]
    np.testing.assert_array_equal(layout.values(layout.fields(texels)), expected)


@pytest.mark.parametrize("format", IN_A_CLASS, ids=by_name)
def test_test_data_survives_every_format_of_the_class(format):
    members = [TABLES.formats[token] for token in TABLES.view_classes[format.view_class].formats]
    texels = Pattern(tuple(map(layout_of, [format, *members]))).take(500)
    for member in members:
        assert (codecs.encode(member, codecs.decode(member, texels)) == texels).all(), member.name


@pytest.mark.parametrize("writer", [f for f in IN_A_CLASS if f.type.endswith("norm")], ids=by_name)
def test_a_step_in_one_format_stays_within_the_bounds_of_every_other(writer):
    layout = layout_of(writer)
    texels = Pattern((layout,)).take(500)
    known = precision.converted(layout, Bits.exactly(texels), TABLES.tolerances)
    fields = layout.fields(texels)
    steps = np.random.default_rng(2).integers(-1, 2, fields.shape) * (fields != 0) * (fields != layout.one)
    rounded = layout.texels((fields + steps) & layout.all_ones)
    assert not known.wrong(rounded).any()
    # The bounds of one texel are wide where a step may cross a float's sign; a slice has many texels.
    # With an alpha of two bits, a step does so from two of its four values.
    telling = 0.4 if writer.bits[-1] == 2 else 0.75
    for reader in (TABLES.formats[token] for token in TABLES.view_classes[writer.view_class].formats):
        bounds = precision.reading(layout_of(reader), known, TABLES.tolerances, decode_srgb=False)
        assert not bounds.wrong(codecs.decode(reader, rounded)).any(), reader.name
        assert bounds.wrong(codecs.decode(reader, np.roll(texels, 1, axis=0))).mean() > telling, reader.name
