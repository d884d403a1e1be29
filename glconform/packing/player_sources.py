"""The player's sources: the C files as they are, and two that have what it must know of a suite."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from importlib.resources import files

from glconform import __version__
from glconform.execution import growth
from glconform.execution.watch import CONTEXT_LOST
from glconform.harness.capabilities import MOST_COUNTS, limits_of, sample_limits
from glconform.harness.suite import Suite
from glconform.harness.verdicts import SETUP_RULE, UNCHANGED_RULE
from glconform.packing import device_files
from glconform.recording.c_data import c_string
from glconform.reports.folder import DRIVER_LOG
from glconform.runners import egl_settings
from glconform.runners.profile_files import PROFILE_FORMAT
from glconform.runners.protocol import Request
from glconform.tables import APIS, Format, Requirement, Tables, is_version
from glconform.tables.tokens import GL

HEADING = "/* Written by `glconform player`. Do not edit. */\n"
_TOKENS = (
    *("VENDOR", "RENDERER", "VERSION", "MAJOR_VERSION", "MINOR_VERSION", "EXTENSIONS", "NUM_EXTENSIONS"),
    *("SAMPLES", "CONFORMANT_NV", "VIEW_COMPATIBILITY_CLASS", "OUT_OF_MEMORY"),
)
_ALWAYS: Requirement = ((),)


def player_sources(suite: Suite) -> dict[str, str]:
    """By file name."""
    folder = files("glconform.runners") / "player"
    fixed = {one.name: one.read_text("utf-8") for one in folder.iterdir() if one.is_file()}
    return fixed | {"constants.h": _constants(), "tables.c": _tables(suite)}


def _constants() -> str:
    values = {
        "RELEASE": __version__,
        "SETUP_RULE": SETUP_RULE,
        "UNCHANGED_RULE": UNCHANGED_RULE,
        "EGL_OPTIONS": " ".join(egl_settings.OPTIONS),
        "PROFILE_FORMAT": PROFILE_FORMAT,
        "MOST_COUNTS": MOST_COUNTS,
        "MOST_MEGABYTES": growth.MOST_MEGABYTES,
        "LEAST_GROWTH_MEGABYTES": growth.LEAST_GROWTH_MEGABYTES,
        "DRIVER_LOG": DRIVER_LOG,
        **{name: value for name, value in vars(device_files).items() if name.isupper()},
        **{f"GL_{name}": getattr(GL, name) for name in _TOKENS},
        "GL_CONTEXT_LOST": CONTEXT_LOST,
    }
    spelt = {name: c_string(value) if isinstance(value, str) else value for name, value in values.items()}
    return HEADING + "".join(f"#define {name} {value}\n" for name, value in spelt.items())


def _array(declaration: str, rows: Iterable[str]) -> str:
    end = ".format.name" if "Question" in declaration else ".api" if "Inquiry" in declaration else ".name"
    return (
        f"\n{declaration}[] = {{\n"
        + "".join(f"    {row},\n" for row in rows)
        + f"    {{{end} = NULL}}\n}};\n"
    )


def _numbers(values: Iterable[int]) -> str:
    return "{" + (", ".join(f"0x{value:04X}" for value in values) or "0") + "}"


def _needs(requirement: Requirement) -> str:
    groups = (" ".join(atom if is_version(atom) else f"GL_{atom}" for atom in group) for group in requirement)
    return c_string("|".join(groups)) if requirement else "NULL"


def _named(name: str, token: int = 0, needs: Requirement = _ALWAYS) -> str:
    return f"{{{c_string(name)}, {_needs(needs)}, 0x{token:04X}}}"


def _question(format: Format, needs: Requirement, target: int, limits: Iterable[int] = ()) -> str:
    return f"{{{_named(format.name, format.token, needs)}, 0x{target:04X}, {_numbers(limits)}}}"


def _entry_points(tables: Tables, function: str) -> list[str]:
    offers = tables.functions[function].entry_points if function in tables.functions else {}
    return [_named(name, needs=needs) for name, needs in offers.items()]


def _lists(tables: Tables) -> Mapping[str, Sequence[str]]:
    """In the order of an Inquiry's members."""
    tokens = vars(GL) | dict(tables.tokens)
    holders = [(row.name, row.token, row.needs) for row in tables.targets.values() if row.multisample]
    holders.append(("RENDERBUFFER", GL.RENDERBUFFER, _ALWAYS))
    classes = tables.view_classes.values()
    chosen = (tables.formats[token] for row in classes if row.driver_choice for token in row.formats)
    return {
        "limits": [_named(name, tokens[name]) for name in limits_of(tables)],
        "holders": [_named(*holder) for holder in holders],
        "classes": [_named("NONE"), *(_named(row.name, row.token) for row in classes)],
        "format_query": _entry_points(tables, "glGetInternalformativ"),
        "sample_query": _entry_points(tables, "glGetInternalformatSampleivNV"),
        "sample_questions": [
            _question(format, needs, target, (tokens[name] for name in sample_limits(tables, target, format)))
            for _, target, _ in holders
            for format in tables.formats.values()
            if (needs := tables.storage_needs(target, format.token))
        ],
        "class_questions": [
            _question(row, row.needs, next(iter(row.targets), GL.TEXTURE_2D)) for row in chosen
        ],
    }


def _choices(name: str, values: Mapping[str, Sequence[int]]) -> str:
    return _array(
        f"const Choice {name}", (f"{{{c_string(key)}, {_numbers(row)}}}" for key, row in values.items())
    )


def _parts(suite: Suite) -> Iterator[str]:
    inquiries = []
    for tables in (suite.tables(api) for api in APIS if any(one.api == api for one in suite.sweeps.values())):
        lists = {f"{tables.api}_{name}": rows for name, rows in _lists(tables).items()}
        for name, rows in lists.items():
            yield _array(f"static const {'Question' if name.endswith('questions') else 'Named'} {name}", rows)
        versions = " ".join(f"{major}.{minor}" for major, minor in Request(tables.api, tables, {}).versions())
        texts = map(c_string, (tables.api, tables.oldest, versions))
        members = (*texts, _needs(tables.features.get("view_class_query", ())), *lists)
        inquiries.append(f"{{{', '.join(members)}}}")
    yield _array("const Inquiry INQUIRIES", inquiries)
    yield _choices("PLATFORMS", {name: [value] for name, value in egl_settings.PLATFORMS.items()})
    yield _choices("ANGLE_BACK_ENDS", egl_settings.ANGLE_BACK_ENDS)


def _tables(suite: Suite) -> str:
    return HEADING + '#include "tables.h"\n' + "".join(_parts(suite))
