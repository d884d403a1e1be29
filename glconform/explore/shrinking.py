"""Makes a sequence that fails shorter and plainer."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import asdict, replace
from typing import Any

from glconform.explore.actions import Action
from glconform.explore.sequences import Sequence

Fails = Callable[[Sequence], bool]


def shrunk(sequence: Sequence, fails: Fails) -> Sequence:
    """Afterwards no single step can go, and no single choice can be its plainest."""
    while (smaller := _with_plainer_steps(_without_idle_steps(sequence, fails), fails)) != sequence:
        sequence = smaller
    return sequence


def _without_idle_steps(sequence: Sequence, fails: Fails) -> Sequence:
    """Long runs first, as each try that crashes the driver costs a process."""
    length = len(sequence)
    while length := length // 2:
        for at in reversed(range(0, len(sequence), length)):
            if fails(shorter := sequence[:at] + sequence[at + length :]):
                sequence = shorter
    return sequence


def _plainer(action: Action) -> Iterator[dict[str, Any]]:
    """All the choices at once, and then each."""
    plainest = {
        name: name == "is_tamed" if isinstance(value, bool) else 0 for name, value in asdict(action).items()
    }
    yield plainest
    yield from ({name: value} for name, value in plainest.items())


def _with_plainer_steps(sequence: Sequence, fails: Fails) -> Sequence:
    for at in range(len(sequence)):
        for choices in _plainer(sequence[at]):
            plainer = (*sequence[:at], replace(sequence[at], **choices), *sequence[at + 1 :])
            if plainer != sequence and fails(plainer):
                sequence = plainer
    return sequence
