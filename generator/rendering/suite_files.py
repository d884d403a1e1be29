"""Renders every file of a suite, in memory."""

from __future__ import annotations

import hashlib
import json
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from glconform import __version__
from glconform.generator.compiling.rules import ApiSpec, Spec, Sweep
from glconform.generator.enumerating.expansion import Group, by_sweep, sweep_prefix
from glconform.generator.enumerating.findings import Findings
from glconform.generator.enumerating.proving_apis import prove_apis
from glconform.generator.rendering.json_files import json_text
from glconform.generator.rendering.modules import render_module, render_operations, rules_of
from glconform.generator.rendering.output import marker_for
from glconform.generator.rendering.reuse import Module, Reuse, module_path
from glconform.generator.rendering.traceability import render_traceability
from glconform.tables import SUITE_FORMAT


def render_suite(spec: Spec, earlier: Sequence[Path] = ()) -> dict[str, str]:
    """The text of each file, by its path within the suite. Raises SpecError if coverage falls short.

    A sweep that one of the `earlier` suites has, unchanged, is taken from there.
    """
    reuse = Reuse(spec, earlier)
    known, modules = reuse.findings_and_modules()
    proven = prove_apis(spec, _render_sweeps, known)
    proofs = {api: result.proof for api, result in proven.items()}
    files = {"TRACEABILITY.md": render_traceability(spec, proofs, marker_for("TRACEABILITY.md"))}
    for path in ("__init__.py", *(f"{api}/__init__.py" for api in spec.apis)):
        files[path] = f"# {marker_for(path)}\n"
    rows = []
    for name, api in spec.apis.items():
        _, findings, rendered = proven[name]
        modules |= rendered
        files[f"{name}/tables.json"] = json_text(f"{name}/tables.json", api.tables.to_file())
        files[f"{name}/operations.py"] = render_operations(api, marker_for(f"{name}/operations.py"))
        files |= reuse.file_for_later(api, findings, modules)
        for sweep in api.sweeps.values():
            if module := modules.get(sweep_prefix(api, sweep)):
                files[module_path(api, sweep)] = module.text
                rows.append(_sweep_row(api, sweep, findings[sweep.id], module))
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
        "sweeps": rows,
    }
    files["suite.json"] = json_text("suite.json", index)
    return files


def _render_sweeps(groups: Sequence[Group]) -> dict[str, Module]:
    """By the prefix of each sweep."""
    return {
        own[0].sweep_prefix: Module(
            render_module(own, marker_for(module_path(own[0].api, own[0].sweep))),
            [rule.id for rule in rules_of(own)],
        )
        for own in by_sweep(groups).values()
    }


def _sweep_row(api: ApiSpec, sweep: Sweep, findings: Findings, module: Module) -> dict[str, Any]:
    return {
        "prefix": sweep_prefix(api, sweep),
        "api": api.tables.api,
        "file": module_path(api, sweep),
        "summary": " ".join(sweep.summary.split()),
        "rules": module.rules,
        "cases": {"quick": findings.quick.cases, "full": findings.full.cases},
    }
