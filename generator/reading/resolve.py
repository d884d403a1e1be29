"""Turns the table sections of a valid document into the Tables of one API."""

from __future__ import annotations

import keyword
import re
from collections.abc import Mapping
from statistics import mode
from typing import Any

from glconform.generator.reading.object_kinds import resolve_object_kinds
from glconform.generator.reading.problems import Location, Problems, unknown
from glconform.generator.reading.requirements import RequirementParser
from glconform.generator.reading.yaml_files import Map, Text
from glconform.tables import (
    ALWAYS,
    NEVER,
    Format,
    Function,
    Requirement,
    Tables,
    Target,
    ViewClass,
    both,
)
from glconform.tables.tokens import GL

_COMPONENTS = {
    "RED": 1,
    "RG": 2,
    "RGB": 3,
    "RGBA": 4,
    "DEPTH_COMPONENT": 1,
    "DEPTH_STENCIL": 2,
    "STENCIL_INDEX": 1,
}
_MARKS = ("TX", "RB", "CR", "MR", "TF", "RR", "NS", "RT", "IM", "VC")
_SCALARS = "enum|int|uint|sizei|boolean|bitfield|float|intptr|sizeiptr|ubyte|char|void"
_C_TYPE = rf"(?:const )?(?:{_SCALARS})\*{{0,2}}"


def resolve_tables(document: Map, api: str, problems: Problems) -> Tables:
    return _Resolver(document, api, problems).tables()


def resolve_bindings(document: Map, tables: Tables) -> dict[int, int]:
    """By target. One that has no `binding` takes that of the first with its size and flags, or 0."""

    def kind(row: Map) -> tuple[Any, ...]:
        return tuple(row["size"]), *(row.get(flag, False) for flag in ("cube", "mipmaps", "multisample"))

    rows = document["targets"]
    of_kind = {kind(row): row["binding"] for row in reversed(rows.values()) if "binding" in row}
    bindings = {}
    for token, target in tables.targets.items():
        row = rows[target.name]
        bindings[token] = tables.tokens.get(
            row.get("binding", of_kind.get(kind(row), "")).removeprefix("GL_"), 0
        )
    return bindings


class _Resolver:
    def __init__(self, document: Map, api: str, problems: Problems) -> None:
        self.document = document
        self.api = api
        self.problems = problems
        self.requirements = RequirementParser(document, api, problems)
        self.tokens = {str(name): value for name, value in document["tokens"].items()}

    def tables(self) -> Tables:
        document = self.document
        formats = self.formats()
        view_classes = self.view_classes(formats)
        for name in (*document["limits"], *document["pixel_types"]):
            self.token(name)
        for name in document["tokens"]:
            if keyword.iskeyword(name):
                self.problems.add(name.at, f"{name} cannot name a token")
        functions = self.functions()
        return Tables(
            api=self.api,
            oldest=self.requirements.oldest,
            newest=self.requirements.newest,
            extensions=self.requirements.extensions,
            features=self.requirements.features,
            tokens=self.tokens,
            limits=tuple(map(str, document["limits"])),
            formats=formats,
            targets=self.targets(),
            view_classes=view_classes,
            functions=functions,
            tolerances={str(name): float(row["value"]) for name, row in document["tolerances"].items()},
            relaxing_extensions=self.requirements.relaxing_extensions,
            citations={
                str(cited): tuple(map(self.requirements.conditional, texts))
                for cited, texts in document["citations"].get(self.api, {}).items()
            },
            objects=resolve_object_kinds(document["objects"], self.tokens, functions, self.problems),
        )

    def member(self, what: str, source: Text, known: Mapping[Any, Any], name: str | None = None) -> Any:
        name = (name or source).removeprefix("GL_")
        if name not in known:
            self.problems.add(source.at, unknown(what, name, known))
        return known.get(name)

    def token(self, source: Text) -> int:
        return self.member("token", source, self.tokens) or 0

    def target(self, source: Text, name: str | None = None) -> int:
        """0 for a target that this API lacks."""
        row = self.member("target", source, self.document["targets"], name)
        return self.tokens.get((name or source).removeprefix("GL_"), 0) if row and self.api in row else 0

    def targets(self) -> dict[int, Target]:
        view_targets = self.document["view_targets"]
        for name in view_targets:
            self.target(name)
        targets = {}
        for name, row in self.document["targets"].items():
            if self.api not in row:
                continue
            if "binding" in row:
                self.token(row["binding"])
            if "limit" in row:
                self.member("limit", row["limit"], self.document["limits"])
            targets[self.token(name)] = Target(
                token=self.token(name),
                name=str(name),
                dimensions=len(row["size"]),
                texel_dimensions=row["size"].count("texels"),
                array="layers" in row["size"],
                cube=row.get("cube", False),
                mipmaps=row.get("mipmaps", False),
                multisample=row.get("multisample", False),
                holds_depth=row.get("holds_depth", False),
                limit=self.token(row["limit"]) if "limit" in row else 0,
                proxy=self.token(row["proxy"]) if "proxy" in row and self.api == "gl" else 0,
                glsl=str(row["glsl"]),
                view_targets=tuple(dict.fromkeys(filter(None, map(self.target, view_targets.get(name, ()))))),
                needs=self.requirements.parse(row[self.api]),
            )
        return targets

    def formats(self) -> dict[int, Format]:
        formats: dict[int, Format] = {}
        for section, build in (("formats", self.uncompressed), ("compressed_formats", self.compressed)):
            for name, row in self.document[section].items():
                token = self.token(name)
                if token in formats:
                    self.problems.add(name.at, f"{name} has the same value as {formats[token].name}")
                elif (format := build(name, row)) and token:
                    formats[token] = format
        return formats

    def blank_format(self, name: Text, row: Map) -> Format:
        self.member("base format", row["base"], _COMPONENTS)
        return Format(
            token=self.token(name),
            name=str(name),
            base=self.token(row["base"]),
            type=str(row["type"]),
            srgb=row.get("srgb", False),
            bits=(),
            shared_bits=0,
            pixel_format=0,
            pixel_type=0,
            bytes=0,
            packed=(),
            family="",
            block=(1, 1, 1),
            block_header=(),
            targets={},
            forbidden_targets=(),
            view_class="",
            needs=NEVER,
            renderable=NEVER,
            must_render=NEVER,
            filterable=ALWAYS,
            exact=ALWAYS,
            image=NEVER,
        )

    def uncompressed(self, name: Text, row: Map) -> Format | None:
        format = self.blank_format(name, row)
        pixel = self.member("pixel type", row["pixel"], self.document["pixel_types"])
        base = row["base"].removeprefix("GL_")
        if self.api not in row or not pixel or base not in _COMPONENTS:
            return None
        if not _COMPONENTS[base] == len(row["bits"]) == len(pixel.get("packed", row["bits"])):
            self.problems.add(
                row["bits"].at, f"`bits` and `pixel` must fit the {_COMPONENTS[base]} of {base}"
            )
        marks = dict.fromkeys(_MARKS, NEVER) | {"TX": ALWAYS, "VC": ALWAYS}
        for source in row[self.api]:
            mark, needs = self.requirements.conditional(source)
            self.member("mark", source, marks, mark)
            marks[mark] = needs
        integer = format.type in ("int", "uint") and base != "STENCIL_INDEX"
        return format._replace(
            bits=tuple(row["bits"]),
            shared_bits=row.get("shared", 0),
            pixel_format=self.pixel_format(row, f"{base}_INTEGER" if integer else base, "packed" in pixel),
            pixel_type=self.token(row["pixel"]),
            bytes=pixel["bytes"] * (1 if "packed" in pixel else len(row["bits"])),
            packed=tuple(pixel.get("packed", ())),
            needs=marks["TX"],
            renderable=ALWAYS if marks["CR"] == ALWAYS else tuple(dict.fromkeys(marks["CR"] + marks["MR"])),
            surely_renders=marks["CR"] if marks["MR"] else ALWAYS,
            may_lack_samples=marks["NS"],
            in_class=marks["VC"],
            in_renderbuffers=marks["RB"],
            must_render=marks["RR"],
            filterable=marks["TF"],
            exact=marks["RT"],
            image=marks["IM"],
        )

    def pixel_format(self, row: Map, usual: str, is_packed: bool) -> int:
        """The harness and the model know one order of components besides that of the base."""
        own = self.tokens.get(usual, 0)
        given = self.token(row["pixel_format"]) if "pixel_format" in row else own
        if given not in (own, 0) and (given != GL.BGRA_EXT or usual != "RGBA" or is_packed):
            others = "BGRA_EXT is for a base of RGBA that is neither integer nor packed"
            self.problems.add(row["pixel_format"].at, f"`pixel_format` must be {usual} here; {others}")
        return given

    def compressed(self, name: Text, row: Map) -> Format | None:
        format = self.blank_format(name, row)
        family = self.member("family", row["family"], self.document["families"])
        if not family or self.api not in family:
            return None
        support = family[self.api]
        targets: dict[int, Requirement] = {}
        for source in support["targets"]:
            target, needs = self.requirements.conditional(source)
            if token := self.target(source, target):
                targets[token] = needs
        width, height, depth = [*row["block"], 1][:3]
        return format._replace(
            bytes=row["bytes"],
            family=str(row["family"]),
            block=(width, height, depth),
            block_header=tuple(row.get("header", family.get("header", ()))),
            targets=targets,
            forbidden_targets=tuple(filter(None, map(self.target, support.get("forbidden", ())))),
            needs=both(self.requirements.parse(support["needs"]), self.optional_needs(row)),
        )

    def optional_needs(self, row: Map) -> Requirement:
        return self.requirements.parse(row["needs"]) if "needs" in row else ALWAYS

    def view_classes(self, formats: dict[int, Format]) -> dict[str, ViewClass]:
        """Also enters each class in the rows of its formats."""
        rows = {**self.document["formats"], **self.document["compressed_formats"]}
        class_of: dict[str, str] = {}
        first_at: dict[str, Location] = {}
        classes = {}
        for name, row in self.document["view_classes"].items():
            members: dict[Text, Format] = {}
            for source in row["formats"]:
                plain = source.removeprefix("GL_")
                if class_of.get(plain) == name:
                    self.problems.add(source.at, f"{name} lists {plain} twice")
                elif plain in class_of:
                    both_named = f"{plain} is in two classes: {class_of[plain]} and {name}"
                    self.problems.add(source.at, f"{both_named}; the other is at {first_at[plain]}")
                elif self.member("format", source, rows) and self.tokens.get(plain) in formats:
                    members[source] = formats[self.tokens[plain]]
                class_of[plain], first_at[plain] = name, source.at
            self.check_sizes(name, members)
            is_chosen = self.api in row.get("driver_choice", ())
            promised = self.requirements.parse(row["promised"]) if "promised" in row else ALWAYS
            for format in members.values():
                in_class = NEVER if is_chosen else both(format.in_class, promised)
                formats[format.token] = format._replace(view_class=str(name), in_class=in_class)
            if members:
                classes[str(name)] = ViewClass(
                    name=str(name),
                    token=self.tokens.get(name, 0),
                    formats=tuple(format.token for format in members.values()),
                    driver_choice=is_chosen,
                    needs=self.optional_needs(row),
                )
        return classes

    def check_sizes(self, name: str, members: Mapping[Text, Format]) -> None:
        def size(format: Format) -> str:
            if format.family:
                return f"{format.bytes}-byte blocks of {'×'.join(map(str, format.block))}"
            return f"{sum(format.bits) + format.shared_bits}-bit texels"

        sizes = [size(format) for format in members.values()]
        usual = mode(sizes or [""])
        for source, own in zip(members, sizes, strict=True):
            if own != usual:
                self.problems.add(source.at, f"{name} mixes sizes: it has {usual}, but {source} has {own}")

    def functions(self) -> dict[str, Function]:
        functions = {}
        for name, row in self.document["functions"].items():
            result, parameters = self.prototype(row["c"])
            support = row.get(self.api, {})
            by_suffix = support if isinstance(support, dict) else {"core": support}
            entry_points = {
                name + ("" if suffix == "core" else suffix): self.requirements.parse(needs)
                for suffix, needs in by_suffix.items()
            }
            functions[str(name)] = Function(str(name), result, parameters, entry_points)
        return functions

    def prototype(self, source: Text) -> tuple[str, tuple[tuple[str, str], ...]]:
        text = re.sub(r"\s*(\*+)\s*", r"\1 ", re.sub(r"\bGL(?=[a-z])", "", " ".join(source.split())))
        whole = re.fullmatch(rf"({_C_TYPE}) ?\((.*)\)", text)
        listed = [] if not whole or whole[2].strip() in ("", "void") else whole[2].split(",")
        matches = [re.fullmatch(rf"({_C_TYPE}) ([A-Za-z]\w*)", part.strip(), re.ASCII) for part in listed]
        if not whole or not all(matches):
            self.problems.add(source.at, "write a prototype such as `void(uint texture, int level)`")
        return whole[1] if whole else "void", tuple((match[1], match[2]) for match in matches if match)
