"""Renders every file of a suite, in memory."""

from __future__ import annotations

import hashlib
import json
from collections.abc import Mapping, Sequence
from itertools import groupby
from typing import Any

from glconform import __version__
from glconform.generator.compiling.rules import Spec
from glconform.generator.enumerating.expansion import Group
from glconform.generator.enumerating.proving_apis import prove_apis
from glconform.generator.rendering.modules import render_module, rules_of
from glconform.generator.rendering.output import marker_for
from glconform.generator.rendering.traceability import render_traceability
from glconform.tables import SUITE_FORMAT, TIERS


def render_suite(spec: Spec) -> dict[str, str]:
    """The text of each file, by its path within the suite. Raises SpecError if coverage falls short."""
    proven = prove_apis(spec, _render_sweeps)
    proofs = {api: result.proof for api, result in proven.items()}
    files = {"TRACEABILITY.md": render_traceability(spec, proofs, marker_for("TRACEABILITY.md"))}
    for path in ("__init__.py", *(f"{api}/__init__.py" for api in spec.apis)):
        files[path] = f"# {marker_for(path)}\n"
    for name, api in spec.apis.items():
        files[f"{name}/tables.json"] = _json(f"{name}/tables.json", api.tables.to_json())
    rendered = [pair for result in proven.values() for pair in result.product]
    files |= {row["file"]: module for row, module in rendered}
    rules = [
        {"id": rule.id, "summary": rule.summary, "source": rule.source, "when": rule.when}
        | ({"interpretation": rule.interpretation} if rule.interpretation else {})
        for rule in spec.rules.values()
    ]
    index = {
        "format": SUITE_FORMAT,
        "version": __version__,
        "specs_hash": hashlib.sha256(json.dumps(sorted(spec.entries.items())).encode()).hexdigest(),
        "rules": rules,
        "sweeps": [row for row, _ in rendered],
    }
    files["suite.json"] = _json("suite.json", index)
    return files


def _render_sweeps(groups: Sequence[Group]) -> list[tuple[dict[str, Any], str]]:
    """For each sweep, its row of the index and its module."""
    rendered = []
    for _, same_sweep in groupby(groups, key=lambda group: group.sweep_prefix):
        own = list(same_sweep)
        path = f"{own[0].api.tables.api}/test_{own[0].sweep.id.replace('.', '__')}.py"
        rendered.append((_sweep_row(own, path), render_module(own, marker_for(path))))
    return rendered


def _sweep_row(groups: Sequence[Group], path: str) -> dict[str, Any]:
    return {
        "prefix": groups[0].sweep_prefix,
        "api": groups[0].api.tables.api,
        "file": path,
        "summary": " ".join(groups[0].sweep.summary.split()),
        "rules": [rule.id for rule in rules_of(groups)],
        "cases": {tier: sum(group.count(tier) for group in groups) for tier in TIERS},
    }


def _json(path: str, sections: Mapping[str, Any]) -> str:
    """One line a row, so that a diff shows the rows that changed."""

    def rows(value: Any) -> str:
        if isinstance(value, dict) and value:
            return (
                "{\n"
                + ",\n".join(f"  {json.dumps(key)}: {json.dumps(row)}" for key, row in value.items())
                + "\n }"
            )
        if isinstance(value, list) and value:
            return "[\n" + ",\n".join(f"  {json.dumps(row)}" for row in value) + "\n ]"
        return json.dumps(value)

    members = {"about": marker_for(path), **sections}
    return "{" + ",\n ".join(f"{json.dumps(key)}: {rows(value)}" for key, value in members.items()) + "\n}\n"
