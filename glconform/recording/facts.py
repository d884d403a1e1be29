"""Notes which parts of a profile are read. A recording is valid on any driver that has the same there."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from typing import Any, TypeVar

from glconform.harness.capabilities import MOST_COUNTS, SAMPLE_LIMITS
from glconform.recording.steps import Call, Fact
from glconform.runners.profile import Profile
from glconform.tables import Tables
from glconform.tables.tokens import GL

T = TypeVar("T")
Part = tuple[str, ...]  # the keys that lead to it in the profile's JSON form


class _WatchedNames(frozenset[str]):
    parts: set[Part]

    def __contains__(self, name: object) -> bool:
        self.parts.add(("extensions", str(name)))
        return super().__contains__(name)


class _WatchedMapping(Mapping[str, T]):
    def __init__(self, items: Mapping[str, T], parts: set[Part], *place: str) -> None:
        self._items, self._parts, self._place = items, parts, place

    def __getitem__(self, key: str) -> T:
        value = self._items[key]
        self._parts.add((*self._place, key))
        return value

    def __iter__(self) -> Iterator[str]:
        return iter(self._items)

    def __len__(self) -> int:
        return len(self._items)


def watched(profile: Profile, parts: set[Part]) -> Profile:
    """The same profile, which adds to `parts` as it is read."""
    extensions = _WatchedNames(profile.extensions)
    extensions.parts = parts
    limits: Any = _WatchedMapping(profile.limits, parts, "limits")
    return profile._replace(
        extensions=extensions,
        limits=limits,
        sample_counts={
            holder: _WatchedMapping(counts, parts, "sample_counts", holder)
            for holder, counts in profile.sample_counts.items()
        },
        view_classes=_WatchedMapping(profile.view_classes, parts, "view_classes"),
    )


def facts_of(tables: Tables, profile: Profile, parts: Iterable[Part]) -> list[Fact]:
    """For the parts that a query gives, which are all but the version and the extensions."""
    inquiry = _Inquiry(tables, profile)
    ways = {"limits": inquiry.limit, "sample_counts": inquiry.counts, "view_classes": inquiry.view_class}
    found = (fact for kind, *keys in sorted(parts) if kind in ways for fact in ways[kind](*keys))  # type: ignore[operator]
    return list(dict.fromkeys(found))


class _Inquiry:
    def __init__(self, tables: Tables, profile: Profile) -> None:
        self._tables, self._profile = tables, profile
        self._tokens = vars(GL) | dict(tables.tokens)

    def _offered(self, function: str) -> str | None:
        entry_points = (
            self._tables.functions[function].entry_points if function in self._tables.functions else {}
        )
        return next((name for name, needs in entry_points.items() if self._profile.meets(needs)), None)

    def limit(self, name: str) -> Iterator[Fact]:
        value = self._profile.limits[name]
        yield Fact(f"GL_{name}", Call("glGetIntegerv", (self._tokens[name],)), 1, (value,) * (value > 0))

    def counts(self, holder: str, format: str) -> Iterator[Fact]:
        profile, subject = self._profile, (self._tokens[holder], self._tokens[format])
        if not (query := self._offered("glGetInternalformativ")):
            yield from (fact for name in SAMPLE_LIMITS for fact in self.limit(name))
            return
        counts, where = profile.sample_counts[holder][format], f"of GL_{format} in GL_{holder}"
        call = Call(query, (*subject, GL.SAMPLES, MOST_COUNTS))
        yield Fact(f"GL_SAMPLES {where}", call, MOST_COUNTS, tuple(sorted(counts, reverse=True)))
        marked = profile.nonconformant_counts.get(holder, {}).get(format, ())
        if query := self._offered("glGetInternalformatSampleivNV"):
            for count in counts:
                call = Call(query, (*subject, count, GL.CONFORMANT_NV, 1))
                yield Fact(
                    f"GL_CONFORMANT_NV {where} with {count} samples", call, 1, (1,) * (count not in marked)
                )

    def view_class(self, format: str) -> Iterator[Fact]:
        query, row = self._offered("glGetInternalformativ"), self._tables.formats[self._tokens[format]]
        if query and self._profile.meets(self._tables.features.get("view_class_query", ())):
            name, target = self._profile.view_classes[format], next(iter(row.targets), GL.TEXTURE_2D)
            value = int(name, 16) if name.startswith("0x") else self._tokens.get(name, GL.NONE)
            call = Call(query, (target, row.token, GL.VIEW_COMPATIBILITY_CLASS, 1))
            yield Fact(f"GL_VIEW_COMPATIBILITY_CLASS of GL_{format}", call, 1, (value,) * (value > 0))
