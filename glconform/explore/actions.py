"""The steps of a random sequence. A number picks from whatever there is by then, so any sequence plays."""

from __future__ import annotations

from dataclasses import dataclass


@dataclass(frozen=True)
class NewTexture:
    stage: int  # immutable, empty or mutable
    target: int
    format: int
    palette: int  # picks the other formats that its views may have
    levels: int
    width: int
    height: int
    slices: int


@dataclass(frozen=True)
class Storage:
    texture: int


@dataclass(frozen=True)
class View:
    texture: int
    target: int
    format: int
    minlevel: int
    numlevels: int
    minlayer: int
    numlayers: int
    is_tamed: bool  # the numbers are brought into range


@dataclass(frozen=True)
class Operate:
    texture: int
    operation: int


@dataclass(frozen=True)
class SetRange:
    texture: int
    base_level: int
    max_level: int


@dataclass(frozen=True)
class Attach:
    framebuffer: int
    texture: int
    form: int
    point: int
    level: int
    layer: int
    is_tamed: bool


@dataclass(frozen=True)
class Clear:
    framebuffer: int


@dataclass(frozen=True)
class Inspect:
    texture: int


@dataclass(frozen=True)
class Delete:
    texture: int
    while_bound: int  # the framebuffer, if any


Action = NewTexture | Storage | View | Operate | SetRange | Attach | Clear | Inspect | Delete
