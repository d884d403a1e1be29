"""Parses requirements such as `4.3 or ARB_texture_view`."""

from __future__ import annotations

import re

from glconform.generator.reading.problems import Problems, unknown
from glconform.generator.reading.yaml_files import Map, Text
from glconform.tables import ALWAYS, NEVER, Requirement, both, implies, is_version

_MAX_ALTERNATIVES = 64


def _simplified(groups: list[tuple[str, ...]]) -> Requirement:
    """Without the versions and the alternatives that others imply, so that a skip's reason can be read."""

    def newest_only(group: tuple[str, ...]) -> tuple[str, ...]:
        newest = max(filter(is_version, group), default="")
        return tuple(atom for atom in group if atom == newest or not is_version(atom))

    kept: list[tuple[str, ...]] = []
    for group in map(newest_only, groups):
        if not implies((group,), tuple(kept)):
            kept = [other for other in kept if not implies((other,), (group,))] + [group]
    return tuple(kept)


class RequirementParser:
    def __init__(self, document: Map, api: str, problems: Problems) -> None:
        self.api = api
        self.problems = problems
        profile = document["apis"][api]
        self.extensions, self.relaxing_extensions = (
            tuple(dict.fromkeys(name.removeprefix("GL_") for name in profile.get(key, ())))
            for key in ("extensions", "relaxing_extensions")
        )
        self.oldest = self.version(profile["oldest"], profile["oldest"])
        self.newest = self.version(profile["newest"], profile["newest"])
        self.features: dict[str, Requirement] = {}
        for name, by_api in document["features"].items():
            self.features[str(name)] = self.parse(by_api.get(api))

    def version(self, word: str, source: Text) -> str:
        if match := re.fullmatch(r"([1-9]\.[0-9])0*", word):
            return match[1]
        self.problems.add(source.at, f"{word!r} is no version: write it as major.minor, such as 4.3")
        return "1.0"

    def parse(self, source: Text | None, text: str | None = None) -> Requirement:
        """`text` is the part of `source` to read, if not all of it."""
        if source is None:
            return NEVER
        groups: list[tuple[str, ...]] = []
        for alternative in re.split(r"\s+or\s+", source if text is None else text):
            needs = ALWAYS
            for word in re.split(r"\s+and\s+", alternative):
                needs = both(needs, self.atom(word.removeprefix("GL_"), source))[: _MAX_ALTERNATIVES + 1]
            groups += needs
        if len(groups) > _MAX_ALTERNATIVES:
            self.problems.add(source.at, f"the requirement has more than {_MAX_ALTERNATIVES} alternatives")
            return NEVER
        return _simplified(groups)

    def conditional(self, source: Text) -> tuple[str, Requirement]:
        """Splits `WORD` or `WORD if REQUIREMENT`."""
        word, *condition = re.split(r"\s+if\s+", source, maxsplit=1)
        return word, self.parse(source, condition[0]) if condition else ALWAYS

    def atom(self, word: str, source: Text) -> Requirement:
        if word == "always":
            return ALWAYS
        if word in self.features:
            return self.features[word]
        if word in self.extensions or word in self.relaxing_extensions:
            return ((word,),)
        if re.fullmatch(r"[0-9.,]+", word):
            version = self.version(word, source)
            if version > self.newest:
                self.problems.add(source.at, f"the newest version of {self.api} is {self.newest}")
            return ALWAYS if version <= self.oldest else ((version,),)
        known = [*self.extensions, *self.relaxing_extensions, *self.features, "always"]
        self.problems.add(source.at, unknown(f"{self.api} extension or feature", word, known))
        return ALWAYS
