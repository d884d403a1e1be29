"""Internal format queries (§22.3, ES §20.3, NV_internalformat_sample_query)."""

from __future__ import annotations

from collections.abc import Sequence

from glconform.runners.model.context import Commands, records_errors
from glconform.runners.model.errors import GLError, require
from glconform.runners.model.limits import token_named
from glconform.runners.model.samples import RENDERBUFFER
from glconform.runners.profile import SampleCounts
from glconform.runners.protocol import Buffer
from glconform.tables.tokens import GL


def _answer(values: Sequence[int], count: int, params: Buffer) -> None:
    if count < 0:
        raise GLError(GL.INVALID_VALUE)
    for index, value in enumerate(values[:count]):
        params[index] = value


class FormatQueryCommands(Commands):
    @records_errors
    def glGetInternalformativ(
        self, target: int, internalformat: int, pname: int, count: int, params: Buffer
    ) -> None:
        context = self.context
        counts = self._listed(context.profile.sample_counts, target, internalformat)
        if context.dialect.has_wide_format_query:
            # It answers for whatever the driver does not support, too.
            require(target in context.tables.targets or target == GL.RENDERBUFFER, "this is no target")
        elif counts is None or pname not in (GL.SAMPLES, GL.NUM_SAMPLE_COUNTS):
            raise GLError(GL.INVALID_ENUM)
        if pname == GL.VIEW_COMPATIBILITY_CLASS:
            is_viewable = internalformat not in context.unviewable_formats
            name = context.view_classes.get(internalformat, "NONE") if is_viewable else "NONE"
            _answer([token_named(context.tables, name) or GL.NONE], count, params)
        elif pname == GL.NUM_SAMPLE_COUNTS:
            _answer([len(counts or ())], count, params)
        else:
            require(pname == GL.SAMPLES, "the model lacks this query")
            _answer(counts or (), count, params)

    @records_errors
    def glGetInternalformatSampleivNV(
        self, target: int, internalformat: int, samples: int, pname: int, count: int, params: Buffer
    ) -> None:
        profile = self.context.profile
        counts = self._listed(profile.sample_counts, target, internalformat)
        if counts is None:
            raise GLError(GL.INVALID_ENUM)
        require(pname == GL.CONFORMANT_NV, "the model lacks this query")
        if samples not in counts:
            raise GLError(GL.INVALID_OPERATION)
        nonconformant = self._listed(profile.nonconformant_counts, target, internalformat) or ()
        _answer([samples not in nonconformant], count, params)

    def _listed(self, counts: SampleCounts, target: int, internalformat: int) -> Sequence[int] | None:
        """None unless the target has samples and the format is renderable."""
        row, format = self.context.targets.get(target), self.context.tables.formats.get(internalformat)
        name = row.name if row else RENDERBUFFER if target == GL.RENDERBUFFER else ""
        return counts.get(name, {}).get(format.name) if format else None
