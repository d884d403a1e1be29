"""The commands that set the state of a context, and those that only order others."""

from __future__ import annotations

from glconform.runners.model.context import Commands, records_errors
from glconform.runners.model.errors import GLError, require
from glconform.runners.model.pipeline import COMPARISONS
from glconform.tables.tokens import GL

_LOGIC_OPS = range(GL.CLEAR, GL.CLEAR + 16)
_WORD_BITS = 32


class StateCommands(Commands):
    def glGetError(self) -> int:
        errors = self.context.errors
        return errors.pop() if errors else GL.NO_ERROR

    def glEnable(self, cap: int) -> None:
        self._switch(cap, True)

    def glDisable(self, cap: int) -> None:
        self._switch(cap, False)

    def _switch(self, cap: int, is_on: bool) -> None:
        context = self.context
        if cap == GL.BLEND:
            context.pipeline.blends = [is_on] * context.limits.draw_buffers
            return
        require(cap in context.enabled, "the model lacks this capability")
        require(cap not in context.dialect.absent_switches, "the driver has no such switch")
        context.enabled[cap] = is_on

    @records_errors
    def glEnablei(self, target: int, index: int) -> None:
        self._switch_one(target, index, True)

    @records_errors
    def glDisablei(self, target: int, index: int) -> None:
        self._switch_one(target, index, False)

    def _switch_one(self, target: int, index: int, is_on: bool) -> None:
        require(target == GL.BLEND, "the model lacks this indexed capability")
        self._check_draw_buffer(index)
        self.context.pipeline.blends[index] = is_on

    def _check_draw_buffer(self, index: int) -> None:
        if not 0 <= index < self.context.limits.draw_buffers:
            raise GLError(GL.INVALID_VALUE)

    def glViewport(self, x: int, y: int, width: int, height: int) -> None:
        """Only primitives heed it, and each probe sets its own."""
        require(min(width, height) >= 0, "the viewport has a negative size")

    def glScissor(self, x: int, y: int, width: int, height: int) -> None:
        require(min(width, height) >= 0, "the scissor box has a negative size")
        self.context.pipeline.scissor = (x, y, width, height)

    def glCullFace(self, mode: int) -> None:
        require(mode in (GL.BACK, GL.FRONT_AND_BACK), "the model lacks this cull mode")
        self.context.pipeline.cull_face = mode

    @records_errors
    def glSampleMaski(self, number: int, mask: int) -> None:
        if number >= self.context.limits.sample_mask_words:
            raise GLError(GL.INVALID_VALUE)
        pipeline, shift = self.context.pipeline, number * _WORD_BITS
        word = (2**_WORD_BITS - 1) << shift
        pipeline.sample_mask = pipeline.sample_mask & ~word | mask << shift & word

    def glStencilFunc(self, func: int, ref: int, mask: int) -> None:
        require(func in COMPARISONS, "this is no comparison")
        self.context.pipeline.stencil_function = (func, ref, mask)

    def glStencilOp(self, fail: int, zfail: int, zpass: int) -> None:
        known = {GL.KEEP, GL.ZERO, GL.REPLACE, GL.INVERT}
        require({fail, zfail, zpass} <= known, "the model lacks this stencil operation")
        self.context.pipeline.stencil_operations = (fail, zfail, zpass)

    def glStencilMask(self, mask: int) -> None:
        self.context.pipeline.stencil_mask = mask

    def glDepthFunc(self, func: int) -> None:
        require(func in COMPARISONS, "this is no comparison")
        self.context.pipeline.depth_function = func

    def glDepthMask(self, flag: int) -> None:
        self.context.pipeline.depth_mask = bool(flag)

    def glBlendFunc(self, sfactor: int, dfactor: int) -> None:
        require({sfactor, dfactor} <= {GL.ZERO, GL.ONE, GL.DST_ALPHA}, "the model lacks this blend factor")
        self.context.pipeline.blend_factors = (sfactor, dfactor)

    def glLogicOp(self, opcode: int) -> None:
        require(opcode in _LOGIC_OPS, "this is no logical operation")
        self.context.pipeline.logic_op = opcode

    def glColorMask(self, *channels: int) -> None:
        self.context.pipeline.color_masks = [tuple(map(bool, channels))] * self.context.limits.draw_buffers

    @records_errors
    def glColorMaski(self, index: int, *channels: int) -> None:
        self._check_draw_buffer(index)
        self.context.pipeline.color_masks[index] = tuple(map(bool, channels))

    def glClearColor(self, red: float, green: float, blue: float, alpha: float) -> None:
        self.context.pipeline.clear_color = (red, green, blue, alpha)

    def glPixelStorei(self, pname: int, param: int) -> None:
        modes = self.context.pixel_modes
        require(pname in modes, "the driver lacks this pixel storage mode")
        is_alignment = pname in (GL.PACK_ALIGNMENT, GL.UNPACK_ALIGNMENT)
        require(param in (1, 2, 4, 8) if is_alignment else param >= 0, "the mode cannot have this value")
        modes[pname] = param

    def glFlush(self) -> None:
        """It promises no completion, and so nothing that another context could rely on (§5.3.1)."""

    def glFinish(self) -> None:
        group = self.context.share_group
        group.finishes[group.current] += 1

    def glMemoryBarrier(self, barriers: int) -> None:
        require(barriers, "the barrier has no bits")
        while self.context.unfenced_stores:
            self.context.unfenced_stores.pop().unfenced.clear()

    def glTextureBarrier(self) -> None:
        self.context.rendered_levels.clear()
