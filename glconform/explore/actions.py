"""The steps of a random sequence. A number picks from whatever there is by then, so any sequence plays."""

from __future__ import annotations

from dataclasses import dataclass


@dataclass(frozen=True)
class NewTexture:
    stage: int  # immutable, empty, mutable, or a renderbuffer
    target: int
    format: int
    palette: int  # picks the other formats that its views may have
    levels: int
    width: int
    height: int
    slices: int
    # From here on, zero is the plainest choice.
    is_much_used: bool = False  # the format is one that the suite crosses with everything
    large: int = 0  # a size in place of the width and the height
    filling: int = 0
    samples: int = 0  # a count, with a value for each sample
    bits: int = 0  # that only integers keep
    earlier: int = 0  # how its mutable images differ from its store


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
    # From here on, zero is the plainest choice.
    image: int = 0  # the only one that it visits
    is_whole: bool = False
    partner: int = 0
    ignored: int = 0
    keeps_bindings: bool = False


@dataclass(frozen=True)
class InSecondContext:
    texture: int
    operation: int


@dataclass(frozen=True)
class ThroughEglImage:
    texture: int
    operation: int
    image: int
    imported: int


@dataclass(frozen=True)
class ChangeParameters:
    texture: int
    change: int
    holder: int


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


Action = (
    NewTexture
    | Storage
    | View
    | Operate
    | InSecondContext
    | ThroughEglImage
    | ChangeParameters
    | SetRange
    | Attach
    | Clear
    | Inspect
    | Delete
)
