"""Takes unchanged sweeps from earlier suites, and writes what a later run needs to do the same.

Each API of a suite has a file with the fingerprints and the findings of its sweeps. The file counts only
if this very code wrote it and its checksum holds. Anything else is passed over, and costs only time.
"""

from __future__ import annotations

import json
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from glconform.generator.compiling.rules import ApiSpec, Spec, Sweep
from glconform.generator.enumerating.expansion import sweep_prefix
from glconform.generator.enumerating.findings import Findings
from glconform.generator.enumerating.fingerprints import digest, fingerprints_of
from glconform.generator.rendering.abbreviating import abbreviated, spelt_out
from glconform.generator.rendering.json_files import json_text
from glconform.generator.rendering.own_source import source_digest


class Module(NamedTuple):
    text: str
    rules: list[str]  # every rule that its cases check


class _Record(NamedTuple):
    """What an earlier suite says of one sweep."""

    prefix: str
    fields: Mapping[str, Any]
    module_file: Path


def module_path(api: ApiSpec, sweep: Sweep) -> str:
    return f"{api.tables.api}/test_{sweep.id.replace('.', '__')}.py"


def _records_path(api: ApiSpec) -> str:
    return f"{api.tables.api}/fingerprints.json"


class Reuse:
    def __init__(self, spec: Spec, earlier: Sequence[Path]) -> None:
        self.fingerprints = fingerprints_of(spec)
        self._source = source_digest()  # now, as the files may be edited while a long run goes on
        self._records = [
            record for folder in earlier for api in spec.apis.values() for record in self._read(folder, api)
        ]

    def findings(self) -> dict[str, Findings]:
        """Of the unchanged sweeps, by prefix."""
        return {record.prefix: Findings.from_json(record.fields) for record in self._records}

    def findings_and_modules(self) -> tuple[dict[str, Findings], dict[str, Module]]:
        """Of those whose module is unchanged too, and still as it was written. An empty sweep has none."""
        findings, modules = {}, {}
        for prefix, fields, file in self._records:
            if prefix in findings or fields["module_fingerprint"] != self.fingerprints[prefix].module:
                continue
            if "module_checksum" in fields:
                text = _text_of(file)
                if digest(text) != fields["module_checksum"]:
                    continue
                modules[prefix] = Module(text, fields["module_rules"])
            findings[prefix] = Findings.from_json(fields)
        return findings, modules

    def file_for_later(
        self, api: ApiSpec, findings: Mapping[str, Findings], modules: Mapping[str, Module]
    ) -> dict[str, str]:
        """Its text by its path. `findings` go by the id of a sweep, and `modules` by its prefix."""
        records = {}
        for sweep in api.sweeps.values():
            prefix = sweep_prefix(api, sweep)
            if fingerprint := self.fingerprints.get(prefix):
                fields: dict[str, Any] = {
                    "fingerprint": fingerprint.findings,
                    "module_fingerprint": fingerprint.module,
                }
                if module := modules.get(prefix):
                    fields |= {"module_checksum": digest(module.text), "module_rules": module.rules}
                records[sweep.id] = fields | findings[sweep.id].to_json()
        head = {"generator": self._source, "checksum": digest([self._source, records])}
        short, names = abbreviated(records)
        sections = {**head, **short, "names": names}
        return {_records_path(api): json_text(_records_path(api), sections)}

    def _read(self, folder: Path, api: ApiSpec) -> Iterator[_Record]:
        try:
            data = json.loads(_text_of(folder / _records_path(api)))
            records = spelt_out({key: fields for key, fields in data.items() if "." in key}, data["names"])
            if data["checksum"] != digest([self._source, records]):
                return
        except (ValueError, KeyError, AttributeError, TypeError, RecursionError):
            return
        for sweep in api.sweeps.values():
            prefix, fields = sweep_prefix(api, sweep), records.get(sweep.id)
            fingerprint = self.fingerprints.get(prefix)
            if fields and fingerprint and fields["fingerprint"] == fingerprint.findings:
                yield _Record(prefix, fields, folder / module_path(api, sweep))


def _text_of(path: Path) -> str:
    """Empty if it cannot be read. Git may have changed its line endings."""
    try:
        return path.read_bytes().replace(b"\r\n", b"\n").decode() if path.is_file() else ""
    except (OSError, UnicodeDecodeError):
        return ""
