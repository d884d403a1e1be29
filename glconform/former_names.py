"""Keeps each module and parameter usable under the name that it had in an earlier release."""

import sys
from collections.abc import Callable
from functools import wraps
from importlib import import_module
from importlib.machinery import ModuleSpec, SourceFileLoader
from importlib.util import spec_from_file_location
from types import ModuleType
from typing import Any, TypeVar, cast

F = TypeVar("F", bound=Callable[..., Any])

_FOLDERS = {
    ("specs", "tables"): "objects tokens",
    ("specs", "generator.reading"): "document problems requirements resolve validation yaml_files",
    ("specs", "generator.language"): "expressions values vocabulary world",
    ("specs", "generator.compiling"): "loader procedures rules",
    ("generator", "generator.enumerating"): "cells expansion outcomes points proof proving_apis source tally",
    ("generator", "generator.rendering"): "functions modules output suite_files templating traceability",
    ("generator", "generator.comparing"): "diff edits",
    ("repro", "recording"): "c_context c_data c_program explanation recorder steps",
}
_RENAMED = {
    "repro": "recording",
    "specs.tables": "tables",
    "specs.text_files": "text_files",
    "specs.compile_commands": "generator.compiling.commands",
    "specs.compile_sweeps": "generator.compiling.sweeps",
    "specs.compiling": "generator.compiling.shared",
    **{f"{old}.{name}": f"{new}.{name}" for (old, new), names in _FOLDERS.items() for name in names.split()},
}
_PRESENT_NAMES = {f"glconform.{old}": f"glconform.{new}" for old, new in _RENAMED.items()}


def former_parameters(**present: str) -> Callable[[F], F]:
    """`present` has the name of each parameter by the one that it had."""

    def decorate(function: F) -> F:
        @wraps(function)
        def call(*arguments: Any, **named: Any) -> Any:
            return function(*arguments, **{present.get(name, name): value for name, value in named.items()})

        call.__dict__["former_parameters"] = present
        return cast(F, call)

    return decorate


class _EmptyPackage(SourceFileLoader):
    def exec_module(self, module: ModuleType) -> None:
        """The file is not there: specs/ holds only data."""


def _specs_package(name: str) -> ModuleSpec | None:
    """Programs find the packaged YAML by its `__file__`, which a namespace package would lack."""
    from glconform.tables.packaged import PACKAGED

    path = str(PACKAGED / "__init__.py")
    return spec_from_file_location(name, path, loader=_EmptyPackage(name, path))


class FormerNames:
    """A finder and its loader. Both names give the same module, so its classes exist once."""

    def find_spec(self, name: str, path: Any = None, target: Any = None) -> ModuleSpec | None:
        if name == "glconform.specs":
            return _specs_package(name)
        return ModuleSpec(name, self) if name in _PRESENT_NAMES else None  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        """The default one will do, since it is replaced at once."""

    def exec_module(self, module: ModuleType) -> None:
        sys.modules[module.__name__] = import_module(_PRESENT_NAMES[module.__name__])
