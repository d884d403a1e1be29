"""Merges the files of a spec folder, and overlays on top of them, into one document."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from pathlib import Path

from glconform.generator.reading.former_names import with_present_names
from glconform.generator.reading.overlays import Edit, Layers, overlaid
from glconform.generator.reading.problems import Location, Problems
from glconform.generator.reading.superseding import without_superseded
from glconform.generator.reading.yaml_files import Map, map_at, read_yaml
from glconform.tables.packaged import PACKAGED as PACKAGED

FORMAT_VERSION = 1
MAX_FILES = 200


def spec_files(folder: Path) -> list[Path]:
    """In an order that is the same on every system. Hidden files are an editor's, and are left out."""
    found = [
        path
        for path in folder.rglob("*")
        if path.suffix.lower() in (".yaml", ".yml")
        and not path.is_dir()
        and not any(part.startswith(".") for part in path.relative_to(folder).parts)
    ]
    return sorted(found, key=lambda path: path.relative_to(folder).with_suffix("").as_posix())


def read_layers(specs: Path, overlays: Sequence[Path], problems: Problems) -> Layers:
    document = map_at(Location(str(specs), 0))
    for file in _files(specs, 0, problems):
        _add_sections(document, file, problems)
    merged = document
    edits: list[Edit] = []
    for layer, overlay in enumerate(overlays, 1):
        files = list(_files(overlay, layer, problems))
        merged = without_superseded(merged, files)
        for file in files:
            merged = overlaid(merged, with_present_names(file, document), edits, problems)
    return Layers(document, merged, edits)


def _files(folder: Path, layer: int, problems: Problems) -> Iterator[Map]:
    paths = spec_files(folder) if folder.is_dir() else []
    if not 0 < len(paths) <= MAX_FILES:
        cause = f"more than {MAX_FILES} spec files" if paths else "not a folder with .yaml or .yml files"
        problems.add(Location(str(folder), 0, layer), cause)
        return
    for path in paths:
        file = read_yaml(path, layer, problems)
        if file is None:
            continue
        if not isinstance(file, Map):
            problems.add(
                Location(str(path), 1, layer), "a spec file is a mapping of sections, such as `formats:`"
            )
        elif str(file.get("version")) not in (str(FORMAT_VERSION), f"{FORMAT_VERSION}.0"):
            found = f"has format version {file['version']}" if "version" in file else "has no format version"
            problems.add(file.where("version"), f"the file {found}; this release reads `version: 1`")
        else:
            for name in ["version", *(name for name, section in file.items() if section == "")]:
                del file[name]
            yield file


def _add_sections(document: Map, file: Map, problems: Problems) -> None:
    for name, section in file.items():
        if not isinstance(section, Map):
            problems.add(name.at, f"section {name!r} must be a mapping")
            continue
        merged = document.setdefault(name, map_at(section.at))
        for key, value in section.items():
            if key in merged:
                problems.add(key.at, f"duplicate key {key!r}, first given at {merged.where(key)}")
            else:
                merged[key] = value
