"""Reads one YAML file into plain data that remembers its lines.

Only integers, true, false and null are typed. Everything else is text, so NO, ON and 4.60 stay as
they were written, and a missing value is empty text. Tags are refused.
"""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import yaml

from glconform.generator.reading.problems import Location, Problems, SpecError, collecting, refuse
from glconform.text_files import UndecodableError, decode

MAX_FILE_BYTES = 2_000_000
MAX_NESTING = 32
MAX_NODES = 200_000  # in one file, with every alias expanded

_INTEGER = re.compile(r"[-+]?[0-9]{1,20}|0[xX][0-9a-fA-F]{1,16}")
_COLON = re.compile(r"\s*:")
_WORDS = {"true": True, "True": True, "false": False, "False": False, "null": None, "~": None}
_PARSER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)


class Text(str):
    at: Location


class Items(list[Any]):
    at: Location


class _Words(Items):
    """`{zero, unused}`: the list of these texts, each as the expression that gives it."""


class Map(dict[Any, Any]):
    """Its keys are Text."""

    at: Location

    def where(self, key: str) -> Location:
        return next((found.at for found in self if found == key), self.at)


def text_at(value: str, at: Location) -> Text:
    text = Text(value)
    text.at = at
    return text


def map_at(at: Location) -> Map:
    mapping = Map()
    mapping.at = at
    return mapping


def read_yaml(path: Path, layer: int, problems: Problems) -> Any:
    """The file's one document; None if it is empty, or unreadable and so added to `problems`."""
    file = Location(str(path), 0, layer)
    with collecting(problems):
        return _Reader(file, problems).document(_read_text(path, file))
    return None


def _read_text(path: Path, at: Location) -> str:
    try:
        with path.open("rb") as file:
            data = file.read(MAX_FILE_BYTES + 1)
        if len(data) > MAX_FILE_BYTES:
            raise refuse(at, f"the file is larger than {MAX_FILE_BYTES:,} bytes")
        # Text pasted from a PDF or a web page brings no-break spaces and decomposed accents.
        return unicodedata.normalize("NFC", decode(data)).replace("\xa0", " ")
    except OSError as error:
        raise refuse(at, f"cannot read it: {error.strerror}") from None
    except UndecodableError as error:
        raise refuse(at._replace(line=error.line), str(error)) from None


class _Reader:
    """Builds from parser events, so that limits apply before anything large is made."""

    def __init__(self, file: Location, problems: Problems) -> None:
        self.file = file
        self.problems = problems
        self.anchors: dict[str, tuple[Any, int, int]] = {}  # value, nodes, height
        self.nodes = 0
        self.deepest = 0
        self.events: Iterator[Any] = iter(())
        self.lines: list[str] = []

    def document(self, text: str) -> Any:
        self.events = yaml.parse(text, _PARSER)
        self.lines = re.split(r"\r\n|[\r\n\x85\u2028\u2029]", text)
        documents: list[Any] = []
        try:
            for event in self.events:
                if isinstance(event, yaml.DocumentStartEvent):
                    documents += filter(None, [self.node(next(self.events), 0)])
                    if len(documents) > 1:
                        raise refuse(self.location(event), "a spec file holds one YAML document")
        except yaml.YAMLError as error:
            raise self.syntax_error(error, text) from None
        return documents[0] if documents else None

    def syntax_error(self, error: yaml.YAMLError, text: str) -> SpecError:
        if isinstance(error, yaml.reader.ReaderError):
            control = re.search(r"[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x84\x86-\x9f\ufffe\uffff]", text)
            line = text.count("\n", 0, control.start()) + 1 if control else 0
            return refuse(self.file._replace(line=line), "YAML does not allow this control character")
        assert isinstance(error, yaml.MarkedYAMLError) and error.problem_mark
        lines = text.split("\n")
        line = min(error.problem_mark.line, len(lines) - 1)
        cause = f"not valid YAML: {error.problem}"
        if re.match(r" *\t", lines[line]):
            cause = "a tab indents this line; YAML allows only spaces there"
        elif error.context_mark and error.context_mark.line != line:
            cause += f" ({error.context}, from line {error.context_mark.line + 1})"
        return refuse(self.file._replace(line=line + 1), cause)

    def location(self, event: Any) -> Location:
        return Location(self.file.file, event.start_mark.line + 1, self.file.layer)

    def grow(self, nodes: int, depth: int, at: Location) -> None:
        self.nodes += nodes
        self.deepest = max(self.deepest, depth)
        if depth > MAX_NESTING:
            raise refuse(at, f"nested more than {MAX_NESTING} deep")
        if self.nodes > MAX_NODES:
            raise refuse(at, f"more than {MAX_NODES:,} values, counting what aliases expand to")

    def node(self, event: Any, depth: int, is_key: bool = False) -> Any:
        at = self.location(event)
        if isinstance(event, yaml.AliasEvent):
            if event.anchor not in self.anchors:
                raise refuse(at, f"alias *{event.anchor} has no complete anchor before it")
            value, nodes, height = self.anchors[event.anchor]
            self.grow(nodes, depth + height, at)
            return value
        if event.tag not in (None, "!"):
            raise refuse(at, f"YAML tags such as {event.tag} are not allowed")
        nodes_before, deepest_before, self.deepest = self.nodes, self.deepest, 0
        self.grow(1, depth, at)
        if isinstance(event, yaml.ScalarEvent):
            value = _scalar(event.value, at, typed=not event.style and not is_key)
        elif isinstance(event, yaml.SequenceStartEvent):
            value = self.sequence(at, depth + 1)
        else:
            value = self.mapping(at, depth + 1)
        if event.anchor:
            self.anchors[event.anchor] = (value, self.nodes - nodes_before, self.deepest - depth)
        self.deepest = max(self.deepest, deepest_before)
        return value

    def until(self, end: type) -> Iterator[Any]:
        while not isinstance(event := next(self.events), end):
            yield event

    def sequence(self, at: Location, depth: int) -> Items:
        items = Items()
        items.at = at
        for event in self.until(yaml.SequenceEndEvent):
            item = self.node(event, depth)
            items += item if isinstance(item, _Words) else [item]  # so that an overlay can remove one
        return items

    def has_colon(self, key: Any) -> bool:
        line: str = self.lines[key.end_mark.line]
        return _COLON.match(line, key.end_mark.column) is not None

    def mapping(self, at: Location, depth: int) -> Map | _Words:
        mapping = map_at(at)
        merged = []
        lines: dict[str, int] = {}
        words = _Words()
        words.at = at
        for event in self.until(yaml.MappingEndEvent):
            key, value = self.node(event, depth, is_key=True), self.node(next(self.events), depth)
            if not isinstance(key, Text):
                raise refuse(self.location(event), "a key must be plain text")
            key = text_at(key.removeprefix("GL_"), key.at)
            if key == "<<" and isinstance(value, Map):
                merged.append(value)
            elif key == "<<":
                raise refuse(key.at, "`<<` takes one mapping, such as `<<: *common`")
            elif key in lines:
                self.problems.add(key.at, f"duplicate key {key!r}, first given on line {lines[key]}")
            else:
                mapping[key], lines[key] = value, key.at.line
                if value == "" and not self.has_colon(event):
                    words.append(text_at(repr(str(key)), key.at))
        for other in merged:
            mapping.update({key: value for key, value in other.items() if key not in mapping})
        return words if words and len(words) == len(mapping) else mapping


def _scalar(value: str, at: Location, typed: bool) -> Any:
    if typed and value in _WORDS:
        return _WORDS[value]
    if typed and _INTEGER.fullmatch(value):
        return int(value, 16 if "x" in value.lower() else 10)
    return text_at(value.strip(), at)
