"""Occlusion queries (§4.2), as far as conditional rendering needs them (§10.9)."""

from __future__ import annotations

from glconform.runners.model.context import Commands
from glconform.runners.model.errors import require
from glconform.runners.model.pipeline import Query
from glconform.runners.protocol import Buffer
from glconform.tables.tokens import GL


class OcclusionCommands(Commands):
    def glGenQueries(self, n: int, ids: Buffer) -> None:
        self.context.queries.generate(n, ids)

    def glDeleteQueries(self, n: int, ids: Buffer) -> None:
        self.context.queries.delete(n, ids)

    def glBeginQuery(self, target: int, name: int) -> None:
        pipeline = self.context.pipeline
        require(target == GL.SAMPLES_PASSED, "the model lacks this query target")
        require(not pipeline.active_query, "a query is active already")
        pipeline.active_query = self.context.queries.bind(name, Query)
        pipeline.active_query.has_passed = False

    def glEndQuery(self, target: int) -> None:
        require(target == GL.SAMPLES_PASSED and self.context.pipeline.active_query, "no such query is active")
        self.context.pipeline.active_query = None

    def glBeginConditionalRender(self, name: int, mode: int) -> None:
        pipeline, query = self.context.pipeline, self.context.queries[name]
        require(mode == GL.QUERY_WAIT, "the model lacks this mode")
        require(pipeline.condition is None, "conditional rendering has begun already")
        require(query is not pipeline.active_query, "the query is still active")
        pipeline.condition = query.has_passed

    def glEndConditionalRender(self) -> None:
        require(self.context.pipeline.condition is not None, "conditional rendering has not begun")
        self.context.pipeline.condition = None
