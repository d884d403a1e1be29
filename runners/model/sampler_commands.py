"""Sampler objects (§8.2 and §8.3, likewise in ES)."""

from __future__ import annotations

from typing import Any

from glconform.runners.model.context import Commands, records_errors
from glconform.runners.model.dialect import offers
from glconform.runners.model.errors import GLError
from glconform.runners.model.parameters import deliver_parameter, is_legal, vector_value
from glconform.runners.model.pipeline_freedoms import SAMPLER_NAME_ERROR
from glconform.runners.model.sampler_state import SAMPLER_STATE, Parameters
from glconform.runners.protocol import Buffer, NotImplementedByRunner
from glconform.tables.tokens import GL

_SURE_UNITS = 16  # every version has as many


class SamplerCommands(Commands):
    @records_errors
    def glGenSamplers(self, count: int, samplers: Buffer) -> None:
        """Every command that could tell gives a generated name its state, so it has that at once."""
        names = self.context.samplers
        if count < 0:
            raise GLError(GL.INVALID_VALUE)
        names.generate(count, samplers)
        for index in range(count):
            names.objects[samplers[index]] = dict(SAMPLER_STATE)

    glCreateSamplers = glGenSamplers

    @records_errors
    def glDeleteSamplers(self, count: int, samplers: Buffer) -> None:
        context = self.context
        if count < 0:
            raise GLError(GL.INVALID_VALUE)
        for sampler in context.samplers.delete(count, samplers) if count else ():
            context.bound_samplers = {u: s for u, s in context.bound_samplers.items() if s is not sampler}

    def glIsSampler(self, sampler: int) -> int:
        return GL.TRUE if sampler in self.context.samplers.objects else GL.FALSE

    @records_errors
    def glBindSampler(self, unit: int, name: int) -> None:
        context = self.context
        if unit >= _SURE_UNITS:
            raise NotImplementedByRunner("the model does not implement GL_MAX_COMBINED_TEXTURE_IMAGE_UNITS")
        if not name:
            context.bound_samplers.pop(unit, None)
        elif name in context.samplers.objects:
            context.bound_samplers[unit] = context.samplers[name]
        else:
            raise GLError(GL.INVALID_OPERATION)

    @records_errors
    def glSamplerParameteri(self, sampler: int, pname: int, param: int) -> None:
        self._set(sampler, pname, param)

    @records_errors
    def glSamplerParameterfv(self, sampler: int, pname: int, params: Buffer) -> None:
        self._set(sampler, pname, vector_value(pname, "float", params))

    @records_errors
    def glSamplerParameterIiv(self, sampler: int, pname: int, params: Buffer) -> None:
        self._set(sampler, pname, vector_value(pname, "int", params))

    @records_errors
    def glSamplerParameterIuiv(self, sampler: int, pname: int, params: Buffer) -> None:
        self._set(sampler, pname, vector_value(pname, "uint", params))

    @records_errors
    def glGetSamplerParameteriv(self, sampler: int, pname: int, params: Buffer) -> None:
        deliver_parameter(self._checked(sampler, pname, [])[pname], params)

    def _set(self, name: int, pname: int, value: Any) -> None:
        errors = [] if is_legal(self.context, pname, value) else [GL.INVALID_ENUM]
        self._checked(name, pname, errors)[pname] = value

    def _checked(self, name: int, pname: int, errors: list[int]) -> Parameters:
        context = self.context
        if name not in context.samplers.objects:
            is_corrected = (
                offers(context.profile, gl="4.1", es="3.0") or context.choice(SAMPLER_NAME_ERROR) == "later"
            )
            errors.insert(0, GL.INVALID_OPERATION if is_corrected else GL.INVALID_VALUE)
        if pname not in SAMPLER_STATE or pname in context.dialect.absent_parameters:
            errors.append(GL.INVALID_ENUM)
        context.refuse(errors)
        return context.samplers[name]
