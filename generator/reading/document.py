"""Merges the files of a spec folder, and overlays on top of them, into one document."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from glconform.generator.reading.problems import Location, Problems, unknown
from glconform.generator.reading.yaml_files import Items, Map, map_at, read_yaml, text_at
from glconform.tables.packaged import PACKAGED as PACKAGED

FORMAT_VERSION = 1
MAX_FILES = 200
# An overlay may delete one of these that a later release has dropped already.
_SWITCHES = ("optional", "unspecified", "needs")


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


def read_document(specs: Path, overlays: Sequence[Path], problems: Problems) -> Map:
    document = map_at(Location(str(specs), 0))
    for file in _files(specs, problems):
        _add_sections(document, file, problems)
    for overlay in overlays:
        for file in _files(overlay, problems):
            document = _overlaid(document, file, problems)
    return document


def _files(folder: Path, problems: Problems) -> Iterator[Map]:
    paths = spec_files(folder) if folder.is_dir() else []
    if not 0 < len(paths) <= MAX_FILES:
        cause = f"more than {MAX_FILES} spec files" if paths else "not a folder with .yaml or .yml files"
        problems.add(Location(str(folder), 0), cause)
        return
    for path in paths:
        file = read_yaml(path, problems)
        if file is None:
            continue
        if not isinstance(file, Map):
            problems.add(Location(str(path), 1), "a spec file is a mapping of sections, such as `formats:`")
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


def _overlaid(base: Map, overlay: Map, problems: Problems) -> Map:
    """Mappings merge, `key+` appends to a list, `key-` removes from one, null deletes, the rest replaces."""
    result = map_at(base.at)
    result.update(base)  # a copy, as an alias may share `base`
    edited = {}
    for key, value in overlay.items():
        name = text_at(key.rstrip("+-"), key.at)
        current = result.get(name)
        if not isinstance(value, Map):
            edited[name] = name
        if name != key:
            if isinstance(current, Items) and isinstance(value, Items):
                result[name] = _edited_list(current, value, key.endswith("+"), problems)
            elif current is None:
                problems.add(key.at, f"{key!r} has no list to edit here: {unknown('key', name, result)}")
            else:
                problems.add(key.at, f"{key!r} edits a list, so both it and {name!r} must be lists")
        elif value is None:
            if name not in result and name not in _SWITCHES:
                problems.add(key.at, f"cannot delete it: {unknown('key', name, result)}")
            result.pop(name, None)
        elif isinstance(value, Map):
            result[name] = _overlaid(
                current if isinstance(current, Map) else map_at(value.at), value, problems
            )
        else:
            result[name] = value
    # A key carries its line, and a mistake in a new value must point at the overlay.
    relocated = map_at(base.at)
    relocated.update((edited.get(name, name), value) for name, value in result.items())
    return relocated


def _edited_list(current: Items, edit: Items, append: bool, problems: Problems) -> Items:
    def plain(item: Any) -> str:
        """A condition does not count: a later release may have corrected it."""
        return str(item).removeprefix("GL_").partition(" if ")[0]

    if append:
        result = Items(current + edit)
    else:
        removed = set(map(plain, edit))
        present = list(map(plain, current))
        for missing in removed.difference(present):
            problems.add(edit.at, f"cannot remove it from the list: {unknown('item', missing, present)}")
        result = Items(item for item in current if plain(item) not in removed)
    result.at = edit.at
    return result
