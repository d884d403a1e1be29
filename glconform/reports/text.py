"""Wording that the terminal, JUnit, pytest and the page have in common."""

from __future__ import annotations

import shlex
from collections.abc import Mapping
from typing import TYPE_CHECKING

from glconform.harness.memory import DEFAULT_MAX_MEGABYTES

if TYPE_CHECKING:
    from glconform.execution.results import Detail
    from glconform.harness.suite import Rule

MODEL_CAVEAT = "A run on the model shows that the suite is consistent, not that any driver conforms."
EDITED_RULES_HINT = (
    "The model knows the published specifications, and not your edits. If an edit changes a rule on purpose, "
    "make it depend on an extension through a feature, or judge it on a driver."
)


def printable(text: str) -> str:
    """Control characters as escapes: a driver's text must not steer a terminal or break XML."""
    if text.isprintable():
        return text
    return "".join(letter if letter.isprintable() else ascii(letter)[1:-1] for letter in text)


def count_of(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def rerun_command(
    runner: str,
    options: Mapping[str, str],
    suite: str | None,
    strict: bool = False,
    max_texture_mb: int = DEFAULT_MAX_MEGABYTES,
) -> str:
    """The command that runs one case again, up to the name."""
    words = ["glconform", "run", *_runner_words(runner, options, strict)]
    words += ["--max-texture-mb", str(max_texture_mb)] * (max_texture_mb != DEFAULT_MAX_MEGABYTES)
    return shlex.join([*words, *(["--suite", suite] if suite else []), "--include"])


def replay_command(pack: str, runner: str, options: Mapping[str, str], strict: bool) -> str:
    """Likewise, on the device."""
    words = ["glconform-player", "--pack", pack, *_runner_words(runner, options, strict)]
    return shlex.join([*words, "--include"])


def _runner_words(runner: str, options: Mapping[str, str], strict: bool) -> list[str]:
    words = ["--runner", runner]
    for key, value in options.items():
        words += ["--runner-option", f"{key}={value}"]
    return words + ["--strict"] * strict


def failure_lines(name: str, detail: Detail, rules: Mapping[str, Rule], rerun: str) -> list[str]:
    api = name.partition(".")[0]
    lines = list(detail.lines)
    for rule_id in detail.rules:
        if rule := rules.get(rule_id):
            source = f" ({rule.source[api]})" if api in rule.source else ""
            lines.append(f"rule {rule_id}{source}: {rule.summary}")
            lines += [f"this is an interpretation: {rule.interpretation}"] * bool(rule.interpretation)
        else:
            lines.append(f"rule {rule_id}")
    return [printable(line) for line in (*lines, f"rerun: {rerun} {name}")]
