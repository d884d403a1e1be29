"""Asks a driver for its profile."""

from __future__ import annotations

import ctypes
import re
from itertools import takewhile

from glconform.runners.profile import Profile, SampleCounts
from glconform.runners.protocol import Driver, GLFunction, RunnerError
from glconform.tables import Format, Tables
from glconform.tables.tokens import GL

Capabilities = Profile

MOST_COUNTS = 64
_MOST_FLAGS = 16  # a lost context has one for ever
# The harness reads these, whatever the tables of a suite list.
SAMPLE_LIMITS = (
    "MAX_SAMPLES",
    "MAX_COLOR_TEXTURE_SAMPLES",
    "MAX_DEPTH_TEXTURE_SAMPLES",
    "MAX_INTEGER_SAMPLES",
)


def query_capabilities(driver: Driver, tables: Tables) -> Profile:
    return _Inquiry(driver, tables).profile()


def limits_of(tables: Tables) -> list[str]:
    return list(dict.fromkeys((*tables.limits, *SAMPLE_LIMITS, "MAX_FRAMEBUFFER_SAMPLES")))


def sample_limits(tables: Tables, target: int, format: Format) -> list[str]:
    """Those that bound the format's samples where they cannot be asked for (GL 4.1 §3.8.6)."""
    any_format, color, depth, integer = SAMPLE_LIMITS
    is_texture = target != GL.RENDERBUFFER
    if tables.is_depth_or_stencil(format):
        return [any_format, *[depth] * is_texture]
    return [any_format, *[color] * is_texture, *[integer] * (format.type in ("int", "uint"))]


class _Inquiry:
    def __init__(self, driver: Driver, tables: Tables) -> None:
        self._driver, self._tables = driver, tables
        self._get_string, self._get_integer, self._get_error = map(
            self._function, ("glGetString", "glGetIntegerv", "glGetError")
        )

    def profile(self) -> Profile:
        tables, tokens = self._tables, vars(GL) | dict(self._tables.tokens)
        version_text = _text(self._get_string(GL.VERSION))
        version = f"{self._integer(GL.MAJOR_VERSION)}.{self._integer(GL.MINOR_VERSION)}"
        if version < tables.oldest:
            raise RunnerError(
                f"the context is {version_text!r}; the suite needs {tables.api} {tables.oldest}"
            )
        is_es = bool(re.match(r"OpenGL ES\b", version_text))
        if not self._driver.is_model and is_es != (tables.api == "gles"):
            raise RunnerError(f"asked for a {tables.api} context, but got {version_text!r}")
        get_indexed, count = self._function("glGetStringi"), self._integer(GL.NUM_EXTENSIONS)
        extensions = (_text(get_indexed(GL.EXTENSIONS, index)) for index in range(count))
        profile = Profile(
            api=tables.api,
            is_model=self._driver.is_model,
            vendor=_text(self._get_string(GL.VENDOR)),
            renderer=_text(self._get_string(GL.RENDERER)),
            version_text=version_text,
            version=version,
            extensions=frozenset(name.removeprefix("GL_") for name in extensions),
            limits={name: self._integer(tokens[name]) for name in limits_of(tables)},
        )
        counts = self._sample_counts(profile)
        return profile._replace(
            sample_counts=counts,
            nonconformant_counts=self._nonconformant(profile, counts),
            view_classes=self._view_classes(profile),
        )

    def _function(self, name: str) -> GLFunction:
        found = self._driver.function(name)
        if found is None:
            api, oldest = self._tables.api, self._tables.oldest
            raise RunnerError(f"the context has no {name}, so it is older than {api} {oldest}")
        return found

    def _offered(self, profile: Profile, function: str) -> GLFunction | None:
        row = self._tables.functions.get(function)
        names = [name for name, needs in row.entry_points.items() if profile.meets(needs)] if row else []
        return self._driver.function(names[0]) if names else None

    def _is_refused(self) -> bool:
        """Clears every error flag, of which a driver may have several."""
        return bool(list(takewhile(bool, (self._get_error() for _ in range(_MOST_FLAGS)))))

    def _integer(self, token: int) -> int:
        value = (ctypes.c_int * 4)()
        self._get_integer(token, value)
        self._is_refused()  # a limit that this API lacks stays zero
        return int(value[0])

    def _answer(self, query: GLFunction, *question: int, count: int = 1) -> list[int] | None:
        """None if the driver refuses. The cases that need the answer then fail, and no others."""
        values = (ctypes.c_int * MOST_COUNTS)()
        query(*question, count, values)
        return None if self._is_refused() else list(values[:count])

    def _sample_counts(self, profile: Profile) -> SampleCounts:
        tables, query = self._tables, self._offered(profile, "glGetInternalformativ")

        def counts(target: int, format: Format) -> tuple[int, ...] | None:
            if query is None:
                return (min(profile.limits[name] for name in sample_limits(tables, target, format)),)
            # What the driver leaves unwritten stays zero.
            answer = self._answer(query, target, format.token, GL.SAMPLES, count=MOST_COUNTS)
            return None if answer is None else tuple(count for count in answer if count > 0)

        holders = {
            row.name: row.token
            for row in tables.targets.values()
            if row.multisample and profile.meets(row.needs)
        }
        return {
            name: {
                format.name: found
                for format in tables.formats.values()
                if profile.meets(tables.storage_needs(target, format.token))
                and (found := counts(target, format)) is not None
            }
            for name, target in (holders | {"RENDERBUFFER": GL.RENDERBUFFER}).items()
        }

    def _nonconformant(self, profile: Profile, counts: SampleCounts) -> SampleCounts:
        query, tokens = self._offered(profile, "glGetInternalformatSampleivNV"), self._tables.tokens
        marked: dict[str, dict[str, tuple[int, ...]]] = {}
        for target, by_format in counts.items():
            for format, offered in by_format.items():
                for count in offered:
                    question = (tokens[target], tokens[format], count, GL.CONFORMANT_NV)
                    if query and self._answer(query, *question) == [GL.FALSE]:
                        row = marked.setdefault(target, {})
                        row[format] = (*row.get(format, ()), count)
        return marked

    def _view_classes(self, profile: Profile) -> dict[str, str]:
        tables, query = self._tables, self._offered(profile, "glGetInternalformativ")
        if not query or not profile.meets(tables.features.get("view_class_query", ())):
            return {}
        names = {row.token: row.name for row in tables.view_classes.values()} | {GL.NONE: "NONE"}
        chosen = (row for row in tables.view_classes.values() if row.driver_choice)
        found = {}
        for format in (tables.formats[token] for row in chosen for token in row.formats):
            question = (next(iter(format.targets), GL.TEXTURE_2D), format.token, GL.VIEW_COMPATIBILITY_CLASS)
            if profile.meets(format.needs) and (answer := self._answer(query, *question)):
                found[format.name] = names.get(answer[0], f"0x{answer[0]:04X}")
        return found


def _text(value: bytes | None) -> str:
    return (value or b"").decode(errors="replace")
