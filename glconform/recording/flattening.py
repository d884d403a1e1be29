"""Steps as a person reads them: one query a step, and each thing made where it is first used."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from glconform.recording.steps import (
    CLEAN_UP,
    OTHER_CALL,
    Branch,
    Call,
    ExpectState,
    ExpectValue,
    Once,
    ReadState,
    Step,
)


def flattened(steps: Sequence[Step], made: set[str] | None = None) -> Iterator[Step]:
    made = set() if made is None else made
    for step in steps:
        match step:
            case Once():
                if step.key not in made:
                    made.add(step.key)
                    yield from flattened(step.steps, made)
            case Branch():
                yield step._replace(steps=list(flattened(step.steps, set(made))))
            case ReadState():
                for call, answer in zip(_questions(step), step.answers, strict=True):
                    yield call._replace(result=answer)
            case ExpectState():
                for query, call, value in zip(step.queries, _questions(step), step.expected, strict=True):
                    yield ExpectValue(step.rule, call, value, query.pname)
            case _ if step is not CLEAN_UP and step is not OTHER_CALL:
                yield step


def _questions(step: ReadState | ExpectState) -> Iterator[Call]:
    for query in step.queries:
        yield Call(
            query.function, (step.subject if query.subject is None else query.subject, *query.arguments)
        )
