"""A tiny suite in the form that the generator writes, so that tests of running do not move with the specs.

Each API has the 16 cases `API.view.format.ORIGINAL.NEW` and the 3 cases `API.storage.levels.N`.
"""

import json
import shutil
from pathlib import Path

from glconform.harness.suite import packaged_suite
from glconform.tables import SUITE_FORMAT

_HEAD = """
from glconform.harness.cases import Axis, Cells, cases
from glconform.harness.outcomes import error, ok
from glconform.harness.suite import tokens_of
from glconform.harness.verdicts import Failure, Pictures

GL = tokens_of(__file__)
"""

_VIEW_FORMAT = """
FORMATS = [GL.RGBA8, GL.R32F, GL.RG8, GL.R16F]


@cases(
    "API.view.format",
    Axis("orig_format", FORMATS),
    Axis("internalformat", FORMATS),
    quick=Cells("orig_format", {"*": False, "rgba8": True}),
    expected=Cells("orig_format.internalformat", {
        "*": error("view.format_class", GL.INVALID_OPERATION),
        **dict.fromkeys(["rgba8.rgba8", "rgba8.r32f", "r32f.rgba8", "r32f.r32f"], ok()),
        **dict.fromkeys(["rg8.rg8", "rg8.r16f", "r16f.rg8", "r16f.r16f"], lambda gl: ok()),
    }),
)
def test_format(gl, orig_format, internalformat, expected):
    original, view = (gl.generate("glGenTextures", "glDeleteTextures") for _ in range(2))
    gl.glBindTexture(GL.TEXTURE_2D, original)
    gl.call("glTexStorage2D", GL.TEXTURE_2D, 1, orig_format, 4, 4)
    name = gl.preferred_name("glTextureView")
    gl.check("view.made", expected, name, view, GL.TEXTURE_2D, original, internalformat, 0, 1, 0, 1)
"""

_STORAGE_LEVELS = """
@cases("API.storage.levels", Axis("levels", [1, 2, 3]), quick=True)
def test_levels(gl, levels):
    gl.assume_less(levels, 3, "needs a larger texture")
    gl.glBindTexture(GL.TEXTURE_2D, gl.generate("glGenTextures", "glDeleteTextures"))
    gl.glTexStorage2D(GL.TEXTURE_2D, levels, GL.R8, 2, 2)
    if gl.glGetError():
        red, green, white = b"\\xff\\0\\0", b"\\0\\xff\\0", b"\\xff\\xff\\xff"
        pictures = Pictures(1, 2, red + red, red + green, bytes(3) + white)
        raise Failure(["storage.made"], ["a wrong texel"], pictures)
"""

_RULES = {
    "view.format_class": ("The formats must be of one class.", "not compatible"),
    "view.made": ("A valid call makes a view.", ""),
    "storage.made": ("A valid call makes storage.", ""),
}
_SWEEPS = {
    "storage.levels": (_STORAGE_LEVELS, ["storage.made"], {"full": 3, "quick": 3}),
    "view.format": (_VIEW_FORMAT, ["view.format_class", "view.made"], {"full": 16, "quick": 4}),
}


def write_sample_suite(folder: Path) -> Path:
    sweeps = []
    for api in ("gl", "gles"):
        (folder / api).mkdir(parents=True)
        (folder / api / "__init__.py").touch()
        shutil.copy(packaged_suite() / api / "tables.json", folder / api)
        for name, (code, rules, cases) in _SWEEPS.items():
            file = f"{api}/test_{name.replace('.', '_')}.py"
            (folder / file).write_text(_HEAD + code.replace("API", api))
            sweeps.append(
                {
                    "prefix": f"{api}.{name}",
                    "api": api,
                    "file": file,
                    "summary": "",
                    "rules": rules,
                    "cases": cases,
                }
            )
    source = {"gl": "GL 4.6 §8.18", "gles": "OES_texture_view"}
    rules = [
        {"id": rule, "summary": summary, "source": source, "when": when}
        for rule, (summary, when) in _RULES.items()
    ]
    index = {
        "format": SUITE_FORMAT,
        "version": "1",
        "specs_hash": "5a" * 32,
        "rules": rules,
        "sweeps": sweeps,
    }
    (folder / "suite.json").write_text(json.dumps(index))
    return folder
