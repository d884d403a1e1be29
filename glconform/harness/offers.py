"""The questions that a case asks before it decides what to do. The driver's profile answers them."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable, Sequence
from typing import Any, TypeVar

from glconform.harness.spelling import Spelling
from glconform.harness.verdicts import Skip
from glconform.runners.profile import Profile
from glconform.tables import ALWAYS, Requirement, Tables, Target, describe
from glconform.tables.tokens import GL

T = TypeVar("T")

_MAX_CACHED = 2000
# In the usual pattern of 16, a sample lies on the pixel's edge, where a probe's triangle is clipped.
_MOST_USEFUL_SAMPLES = 8


class Offers(ABC):
    def __init__(self, tables: Tables, capabilities: Profile) -> None:
        self.tables = tables
        self.capabilities = capabilities
        self.spelling = Spelling(tables)
        self.is_es = tables.api == "gles"
        self._features = {name: capabilities.meets(needs) for name, needs in tables.features.items()}
        self._lacking = self._lacking_tokens()
        self._cache: dict[Hashable, Any] = {}

    def _lacking_tokens(self) -> dict[int, str]:
        tables, lacking = self.tables, {}
        rows = [(format.token, format.needs) for format in tables.formats.values()]
        rows += [
            (token, row.needs) for row in tables.targets.values() for token in (row.token, row.proxy) if token
        ]
        for token, needs in rows:
            if not self.capabilities.meets(needs):
                lacking[token] = f"needs {describe(needs)}"
        return lacking

    def cached(self, key: Hashable, make: Callable[[], T]) -> T:
        try:
            found: T = self._cache[key]
        except KeyError:
            if len(self._cache) >= _MAX_CACHED:
                self._cache.clear()
            found = self._cache[key] = make()
        return found

    # Versions and extensions

    def has(self, feature: str) -> bool:
        """A stored suite that lacks a feature was read from the newest text alone, which has it."""
        return self._features.get(feature, True)

    def meets(self, requirement: str) -> bool:
        """For a requirement such as "4.3 or ARB_texture_view"."""
        groups = (tuple(group.split(" and ")) for group in requirement.split(" or "))
        return self.cached(requirement, lambda: self.capabilities.meets(tuple(groups)))

    def offers(self, function: str) -> bool:
        return any(map(self.capabilities.meets, self.tables.functions[function].entry_points.values()))

    def require(self, requirement: Requirement, what: str = "") -> None:
        if requirement != ALWAYS and not self.capabilities.meets(requirement):
            reason = f"needs {describe(requirement)}" if requirement else "is not in this API"
            raise Skip(f"{what} {reason}".strip())

    def require_feature(self, feature: str) -> None:
        if not self._features[feature]:
            self.require(self.tables.features[feature])

    def needs(self, *tokens: int) -> None:
        """Skip unless the driver has these formats and targets."""
        for token in tokens:
            if token in self._lacking:
                raise Skip(self._lacking[token])

    def assume(self, condition: bool, otherwise: str) -> None:
        if not condition:
            raise Skip(otherwise)

    def skip_if(self, condition: bool, reason: str) -> None:
        self.assume(not condition, reason)

    def assume_less(self, smaller: int, larger: int, reason: str) -> None:
        self.assume(smaller < larger, reason)

    # Limits

    def limit(self, name: str) -> int:
        return self.capabilities.limits[name]

    def level_count(self, target: Target) -> int:
        """The most levels that a texture of this target can have."""
        return self.limit(self.spelling.token(target.limit).removeprefix("GL_")).bit_length()

    # Sample counts (GL 4.6 §22.3)

    def _listed_counts(self, target: int, format: int) -> Sequence[int]:
        """The greatest first. Where the driver must have one and lists none, a case tries one."""
        row, meets = self.tables.formats[format], self.capabilities.meets
        if target != GL.RENDERBUFFER:
            self.needs(target, format)
        if not meets(self.tables.storage_needs(GL.RENDERBUFFER, format)):
            return ()
        is_integer = row.type in ("int", "uint") and not self.tables.is_depth_or_stencil(row)
        if is_integer and not self.has("integer_samples"):
            return ()
        counts = self.capabilities.sample_counts.get(self._holder(target), {}).get(row.name)
        if counts is None and meets(row.surely_renders):  # it has refused a valid query, and fails here
            return (max(self.internalformat_value(target, format, GL.SAMPLES), 1),)
        return counts or ((1,) if meets(row.must_render) and not meets(row.may_lack_samples) else ())

    def _holder(self, target: int) -> str:
        return "RENDERBUFFER" if target == GL.RENDERBUFFER else self.tables.targets[target].name

    def multisamples(self, target: int, format: int) -> bool:
        return bool(self._listed_counts(target, format))

    def samples_to_try(self, target: int, format: int) -> int:
        return max(self._listed_counts(target, format), default=1)

    def max_samples(self, target: int, format: int) -> int:
        """Skips the case if there are none."""
        if counts := self._listed_counts(target, format):
            return counts[0]
        self.require(self.tables.formats[format].renderable, "a multisample texture of this format")
        raise Skip("the driver offers no sample counts for the format, and need not")

    def _usable_counts(self, target: int, format: int) -> set[int]:
        most = self.max_samples(target, format)
        if not self.has("sample_count_query"):  # only the limit is known, and any request may be raised
            return set(range(1, most + 1))
        marked = self.capabilities.nonconformant_counts.get(self._holder(target), {})
        listed = set(self._listed_counts(target, format))
        return listed.difference(marked.get(self.tables.formats[format].name, ()))

    def _common_counts(self, targets: Sequence[int], formats: Sequence[int]) -> list[int]:
        """Those that all these have as they are, and that can be rendered to as the specification says."""

        def find() -> list[int]:
            each = (self._usable_counts(target, format) for target in targets for format in formats)
            most = self.capabilities.limits.get("MAX_FRAMEBUFFER_SAMPLES")  # §9.4.1
            counts = [count for count in set.intersection(*each) if not most or count <= most]
            self.assume(bool(counts), "the formats have no usable sample count in common")
            return sorted(counts, key=lambda count: -count if count <= _MOST_USEFUL_SAMPLES else count)

        self.assume(bool(targets), "the driver has no multisample textures")
        return self.cached(("samples", *targets, *formats), find)

    def fixture_samples(self, targets: Sequence[int], formats: Sequence[int], rank: int = 0) -> int:
        """A count that all these have. Each `rank` gives another."""
        counts = self._common_counts(targets, formats)
        self.assume(rank < len(counts), "the formats have too few sample counts in common")
        return counts[rank]

    def samples_up_to(self, targets: Sequence[int], formats: Sequence[int], most: int) -> int:
        """The greatest that is more than half of that, so that the powers of two lead to different counts."""
        counts = [count for count in self._common_counts(targets, formats) if most // 2 < count <= most]
        self.assume(bool(counts), f"the formats have no sample count of about {most} in common")
        return max(counts)

    def shared_samples(self, formats: Sequence[int], rank: int) -> int:
        """Of renderbuffers, and of each multisample target that can hold all the formats."""
        tables, meets = self.tables, self.capabilities.meets
        targets = [
            token
            for token, row in tables.targets.items()
            if row.multisample and all(meets(tables.storage_needs(token, format)) for format in formats)
        ]
        return self.fixture_samples([GL.RENDERBUFFER, *targets], formats, rank)

    def most_samples_granted(self, target: int, format: int, samples: int) -> int:
        """A request may be raised to the next count (§8.8). A view has that of its store's format."""
        tables, row = self.tables, self.tables.formats[format]
        if not self.has("sample_count_query"):
            return max(samples, self.limit("MAX_SAMPLES"))
        members = tables.view_classes[row.view_class].formats if row.view_class else (format,)
        listed = [
            by_format.get(tables.formats[member].name, ())
            for holder, by_format in self.capabilities.sample_counts.items()
            if holder != "RENDERBUFFER"
            for member in members
        ]
        if target == GL.RENDERBUFFER:
            listed = [self._listed_counts(target, format)]
        granted = max(
            min((count for count in counts if count > samples), default=samples) for counts in listed
        )
        is_listed = bool(self._listed_counts(target, format))
        return granted if is_listed else max(granted, self.limit("MAX_SAMPLES"))

    # View classes

    def offers_class(self, format: int) -> bool:
        """Whether the driver gives the format a view class, where that is its own choice."""
        self.needs(format)
        row = self.tables.formats[format]
        if row.name in self.capabilities.view_classes:
            return self.capabilities.view_classes[row.name] != "NONE"
        self.require_feature("view_class_query")
        target = next(iter(row.targets), GL.TEXTURE_2D)
        return self.internalformat_value(target, format, GL.VIEW_COMPATIBILITY_CLASS) != GL.NONE

    def class_is_promised(self, first: int, second: int) -> bool:
        rows = self.tables.formats
        return first == second or all(
            self.capabilities.meets(rows[token].in_class) for token in (first, second)
        )

    @abstractmethod
    def internalformat_value(self, target: int, format: int, pname: int) -> int:
        """Asks the driver itself, where the profile has no answer. A refusal fails the case."""
