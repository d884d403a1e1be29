"""Finds a runner by name and opens a driver with it."""

from __future__ import annotations

import importlib
from collections.abc import Collection, Mapping
from typing import cast

from glconform.runners.protocol import ENTRY_POINT_GROUP, Driver, Request, Runner, RunnerError

_LIVE = {"egl": "glconform.runners.egl", "glfw": "glconform.runners.glfw_window"}


def open_driver(runner: str, request: Request) -> Driver:
    if runner == "model":
        from glconform.runners.model import open_model

        refuse_unknown_options(request, "model", ("profile",))
        return open_model(request)
    from glconform.runners.live import LiveDriver

    return LiveDriver(_live_runner(runner)(request), request.tables)


def refuse_unknown_options(request: Request, runner: str, known: tuple[str, ...]) -> None:
    for key in request.options:
        if key not in known:
            raise RunnerError(f"runner {runner} has no option {key!r}; it has: {', '.join(known) or 'none'}")


def choice(options: Mapping[str, str], key: str, values: Collection[str]) -> str | None:
    """The value of an option that has only a few, or None if it is not given."""
    value = options.get(key)
    if value is not None and value not in values:
        raise RunnerError(f"{key}={value}: give one of {', '.join(values)}")
    return value


def _live_runner(name: str) -> Runner:
    if name in _LIVE:
        return cast(Runner, importlib.import_module(_LIVE[name]).open_context)
    from importlib.metadata import entry_points

    plugins = entry_points(group=ENTRY_POINT_GROUP)
    if name not in plugins.names:
        known = ", ".join(["model", *_LIVE, *sorted(plugins.names)])
        raise RunnerError(f"there is no runner {name!r}; those installed are: {known}")
    try:
        return cast(Runner, plugins[name].load())
    except Exception as error:  # a plugin's import can fail in any way
        raise RunnerError(f"runner {name!r} ({plugins[name].value}) cannot be loaded: {error!r}") from None
