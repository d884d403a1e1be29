"""The steps of a random sequence. A number picks from whatever there is by then, so any sequence plays."""

from __future__ import annotations

from typing import NamedTuple


class NewTexture(NamedTuple):
    stage: int  # immutable, empty or mutable
    target: int
    format: int
    palette: int  # picks the other formats that its views may have
    levels: int
    width: int
    height: int
    slices: int


class Storage(NamedTuple):
    texture: int


class View(NamedTuple):
    texture: int
    target: int
    format: int
    minlevel: int
    numlevels: int
    minlayer: int
    numlayers: int
    is_tamed: bool  # the numbers are brought into range


class Operate(NamedTuple):
    texture: int
    operation: int


class SetRange(NamedTuple):
    texture: int
    base_level: int
    max_level: int


class Attach(NamedTuple):
    framebuffer: int
    texture: int
    form: int
    point: int
    level: int
    layer: int
    is_tamed: bool


class Clear(NamedTuple):
    framebuffer: int


class Inspect(NamedTuple):
    texture: int


class Delete(NamedTuple):
    texture: int
    while_bound: int  # the framebuffer, if any


Action = NewTexture | Storage | View | Operate | SetRange | Attach | Clear | Inspect | Delete
