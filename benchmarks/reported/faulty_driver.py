"""The EGL driver with the faults before it, as the suite's cases meet it."""

from __future__ import annotations

from collections.abc import Collection

from glconform.harness.capabilities import query_capabilities
from glconform.harness.cases import Case, Group
from glconform.harness.session import Session
from glconform.runners.opening import open_driver
from glconform.runners.protocol import Probes, Request
from glconform.runners.shader_probes import ShaderProbes
from glconform.tables import Tables

from .fault import DriverCrash
from .planted import Planted


class FaultyDriver:
    is_model = False

    def __init__(self, tables: Tables, armed: Collection[str]) -> None:
        real = open_driver("egl", Request(tables.api, tables, {}))
        self.planted = Planted(real.function, tables, set())
        self.function, self.close = self.planted.function, real.close
        probes = ShaderProbes(self.function, tables)
        self.probes: Probes = probes
        sharing, images = getattr(real, "sharing", None), getattr(real, "egl_images", None)
        self.sharing = probes.following(self.planted.sharing(sharing)) if sharing else None
        self.egl_images = self.planted.egl_images(images) if images else None
        self.session = Session(self, tables, query_capabilities(real, tables))
        self.session.explains = False
        self._armed = set(armed)

    def status_of(self, group: Group, case: Case) -> str:
        self.planted.armed = self._armed  # which also makes the faults forget the case before
        self.planted.fired.clear()
        try:
            return group.run(self.session, case).status
        except DriverCrash:
            return "Crash"
