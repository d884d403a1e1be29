"""Renders the page that lets a spec editor audit the encoding against the text."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping
from typing import NamedTuple

from glconform.generator.compiling.rules import Rule, Spec
from glconform.generator.enumerating.proof import Proof
from glconform.generator.enumerating.tally import entries_of
from glconform.generator.rendering.templating import markdown, render


class _ClauseRow(NamedTuple):
    rule: Rule
    errors: str
    cases: int
    alone: int


def render_traceability(spec: Spec, proofs: Mapping[str, Proof], marker: str) -> str:
    tallies = [proof.full for proof in proofs.values()]

    def cases(rule: Rule) -> int:
        return sum(tally.rules[rule.id] for tally in tallies)

    clauses = {}
    for command in (command for api in spec.apis.values() for command in api.commands.values()):
        for clause in command.clauses:
            errors = " or ".join([*(error.name for error in clause.errors), *["none"] * clause.optional])
            errors = f"{errors.removesuffix(' or none')} is tolerated" if clause.tolerated else errors
            alone = sum(tally.alone[clause.rule.id] for tally in tallies)
            clauses[clause.rule.id] = _ClauseRow(clause.rule, errors, cases(clause.rule), alone)
    tables: dict[str, dict[str, int]] = {}
    for api in spec.apis.values():
        for table, entry in entries_of(api.tables):
            tables.setdefault(table, {})[entry] = sum(tally.entries[table, entry] for tally in tallies)
    return render(
        "traceability.md.j2",
        marker=marker,
        total=sum(tally.cases for tally in tallies),
        clauses=[clauses[name] for name in spec.rules if name in clauses],
        others=[(rule, cases(rule)) for rule in spec.rules.values() if rule.id not in clauses],
        interpretations=[rule for rule in spec.rules.values() if rule.interpretation],
        sources=spec.table_sources,
        tables=tables,
        table_cases=sum((tally.tables for tally in tallies), Counter()),
        errata=spec.errata,
        errata_about=lambda name: ", ".join(
            markdown(erratum.id) for erratum in spec.errata if name in erratum.about
        ),
    )
