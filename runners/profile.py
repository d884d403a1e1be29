"""A profile: everything that a case may ask of a driver before it decides what to do."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from glconform.tables import Requirement, is_version

# By the name of a multisample target or RENDERBUFFER, then of a format. The greatest count comes first.
SampleCounts = Mapping[str, Mapping[str, Sequence[int]]]
_NOTHING: Mapping[str, Any] = {}


class Profile(NamedTuple):
    """Of one context. Tokens and extensions go by their names, without GL_."""

    api: str
    is_model: bool
    vendor: str
    renderer: str
    version_text: str
    version: str  # major.minor; a driver may hand out a newer context than was asked for
    extensions: frozenset[str]
    limits: dict[str, int]  # zero where the context lacks the limit
    sample_counts: SampleCounts = _NOTHING  # for each renderable format about which the driver answers
    nonconformant_counts: SampleCounts = _NOTHING  # those that NV_internalformat_sample_query marks so
    view_classes: Mapping[str, str] = _NOTHING  # by format, where the driver chooses: a class, or NONE
    choices: Mapping[str, str] = _NOTHING  # how the model uses each freedom; no case can ask for these

    def meets(self, requirement: Requirement) -> bool:
        return any(
            all(atom <= self.version if is_version(atom) else atom in self.extensions for atom in group)
            for group in requirement
        )
