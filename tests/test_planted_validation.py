"""The suite catches a driver that mishandles any one integer argument, or that lacks any one status."""

import ctypes
from functools import cache

import pytest

from glconform.harness.capabilities import query_capabilities
from glconform.harness.session import Session
from glconform.harness.suite import Suite
from glconform.runners.model import Model
from glconform.runners.model.errors import Misuse
from glconform.tables.tokens import GL

SUITE = Suite()
SUBJECTS = {
    "glRenderbufferStorage": "renderbuffer",
    "glRenderbufferStorageMultisample": "renderbuffer",
    "glNamedRenderbufferStorageMultisample": "renderbuffer",
    "glCopyImageSubData": "copy",
    "glTexSubImage3D": "sub_image",
    "glTextureSubImage2D": "sub_image",
    "glCopyTexSubImage3D": "sub_image",
    "glCompressedTexSubImage3D": "sub_image",
    "glClearTexSubImage": "clear_region",
    "glGetTextureSubImage": "read_region",
    "glInvalidateTexSubImage": "invalidate_region",
    "glBindImageTexture": "image_unit",
}
FAULTS = {
    "never_negative": lambda value: max(value, 0),
    "one_less": lambda value: value - (value > 0),
    "in_16_bits": lambda value: ctypes.c_int16(value).value,
}
SOURCE_CORNER = ("x", "y")  # any value is legal, and the texel cases check what is read
BYTE_COUNTS = (
    "imageSize",
    "bufSize",
)  # zero is as wrong as less, and none is above the memory that is passed
STATUSES = ["ATTACHMENT", "MISSING_ATTACHMENT", "MULTISAMPLE", "LAYER_TARGETS"]


class Planter:
    is_model = True

    def __init__(self, model, name, faulty):
        self.probes, self._model, self._name, self._faulty = model.probes, model, name, faulty

    def function(self, name):
        real = self._model.function(name)
        return (lambda *arguments: self._faulty(real, *arguments)) if real and name == self._name else real


@cache
def cases(api, subject):
    """Those of the quick tier come first."""
    prefixes = [prefix for prefix in SUITE.sweeps if prefix.startswith(f"{api}.{subject}.")]
    groups = [group for prefix in prefixes if "format" not in prefix for group in SUITE.groups(prefix)]
    return [(group, case) for tier in ("quick", "full") for group in groups for case in group.cases(tier)]


def is_caught(api, subject, name, faulty):
    """Only a wrong answer counts, and no failure of a case's own set-up."""
    tables = SUITE.tables(api)
    model = Model(tables)
    gl = Session(Planter(model, name, faulty), tables, query_capabilities(model, tables))
    for group, case in cases(api, subject):
        try:
            verdict = group.run(gl, case)
        except Misuse:
            continue
        if verdict.status == "Fail" and "general.valid_call" not in verdict.rules:
            return True
    return False


def changing(place, fault):
    return lambda real, *arguments: real(*arguments[:place], fault(arguments[place]), *arguments[place + 1 :])


@pytest.mark.parametrize("fault", FAULTS)
@pytest.mark.parametrize("name", SUBJECTS)
def test_a_fault_in_one_argument(name, fault):
    parameters = SUITE.tables("gl").functions[name].parameters
    missed = [
        parameter
        for place, (c_type, parameter) in enumerate(parameters)
        if c_type in ("int", "sizei") and parameter not in SOURCE_CORNER
        if fault == "one_less" or parameter not in BYTE_COUNTS
        if not is_caught("gl", SUBJECTS[name], name, changing(place, FAULTS[fault]))
    ]
    assert missed == []


@pytest.mark.parametrize("status", STATUSES)
@pytest.mark.parametrize("api", ["gl", "gles"])
def test_a_status_that_counts_as_complete(api, status):
    def faulty(real, target):
        answer = real(target)
        return (
            GL.FRAMEBUFFER_COMPLETE if answer == getattr(GL, f"FRAMEBUFFER_INCOMPLETE_{status}") else answer
        )

    assert is_caught(api, "complete", "glCheckFramebufferStatus", faulty)


def test_a_driver_without_a_fault_is_not_caught():
    assert not is_caught("gl", "image_unit", "glBindImageTexture", changing(2, int))
