"""Describes a recorded case in words: its calls, what is expected, and the rules behind that."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

from glconform.harness.capabilities import Capabilities
from glconform.harness.spelling import Spelling
from glconform.harness.suite import Suite
from glconform.recording.steps import (
    Branch,
    Call,
    ExpectTexels,
    ExpectValue,
    Interpreting,
    PlatformCall,
    SkipIf,
    Step,
    Stop,
    Variable,
)

_SHADER_PLUMBING = ("Shader", "Program", "Uniform", "VertexArray", "ActiveTexture", "Viewport")


def step_lines(steps: Sequence[Step], spelling: Spelling) -> Iterator[str]:
    """A value that several forms of a query must give stands once. Shaders are left to the reproducer."""
    asked: set[tuple[Any, ...]] = set()
    bound = None
    is_under_test = False
    for step in steps:
        is_under_test = step.is_under_test if isinstance(step, Call) else is_under_test
        match step:
            case Call(function="glBindTexture") if step == bound:
                pass
            case Call() if not _is_plumbing(step):
                asked.clear()
                bound = step if step.function == "glBindTexture" else bound
                yield _call_text(step, spelling) + (f" → {step.result.name}" if step.result else "")
                if step.is_under_test:
                    errors = " or ".join(spelling.error(code, step.success) for code in step.errors)
                    yield f"    must give {errors}  [{', '.join(step.rules)}]"
                    for error, rules in step.other_readings:
                        yield f"    {spelling.error(error, step.success)} is a warning  [{', '.join(rules)}]"
            case PlatformCall():
                bound = None
                yield _platform_text(step, spelling)
            case Interpreting(buffer=None):
                yield f"a difference in what follows is only a warning  [{', '.join(step.rules)}]"
            case SkipIf() | Branch(when="refused") if not is_under_test:
                yield "    the driver may refuse this"
            case Stop():
                yield f"{step.status.lower()}: {step.why}"
            case ExpectValue(logs=()) if (
                key := (step.rule, step.pname, step.call.arguments[1:] or step.call)
            ) not in asked:
                asked.add(key)
                yield f"    {_call_text(step.call, spelling)} must be {_value(step, spelling)}  [{step.rule}]"
            case ExpectTexels():
                yield f"    {step.what} must hold what was last written there  [{step.rule}]"
            case Branch(when="refused"):
                yield "if it gave an error:"
                yield from (f"    {line}" for line in step_lines(step.steps, spelling))
                yield "if it succeeded:"


def _platform_text(step: PlatformCall, spelling: Spelling) -> str:
    if step.result:
        target, name, level, layer = step.arguments
        source = f"{name.name} as {spelling.token(target)}, level {level}, slice {layer}"
        return f"make an EGL image of {source} → {step.result.name}"
    arguments = (str(value.name if isinstance(value, Variable) else value) for value in step.arguments)
    return " ".join([*step.action.split("_"), *arguments])


def _value(step: ExpectValue, spelling: Spelling) -> str:
    if isinstance(step.expected, Variable):
        return "as before" if step.expected.name.startswith("before") else step.expected.name
    return spelling.state(step.pname, step.expected)


def _is_plumbing(call: Call) -> bool:
    is_snapshot = call.result is not None and call.result.name.startswith(("before", "answer"))
    return is_snapshot or (not call.rules and any(word in call.function for word in _SHADER_PLUMBING))


def _call_text(call: Call, spelling: Spelling) -> str:
    pairs = zip(spelling.functions[call.function].parameters, call.arguments, strict=False)
    arguments = (
        value.name if isinstance(value, Variable) else spelling.argument(*parameter, value)
        for parameter, value in pairs
    )
    return f"{call.function}({', '.join(arguments)})"


def rules_in(steps: Sequence[Step]) -> Iterator[str]:
    for step in steps:
        if isinstance(step, Branch):
            yield from rules_in(step.steps)
        elif isinstance(step, ExpectTexels) or (isinstance(step, ExpectValue) and not step.logs):
            yield step.rule
        elif isinstance(step, Call) and step.is_under_test:
            yield from step.rules
            yield from (rule for _, rules in step.other_readings for rule in rules)
        elif isinstance(step, Interpreting):
            yield from step.rules


def rule_lines(
    suite: Suite, api: str, rule_ids: Sequence[str], driver: Capabilities | None = None
) -> Iterator[str]:
    rules = suite.rules_for([driver]) if driver else suite.rules
    for rule in (rules[rule_id] for rule_id in dict.fromkeys(rule_ids) if rule_id in rules):
        yield f"{rule.id} ({rule.source.get(api, '')}): {rule.summary}"
        if rule.interpretation:
            yield f"    this is an interpretation: {rule.interpretation}"
        if rule.when:
            yield f"    when {rule.when}"
