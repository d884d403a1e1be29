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

_SAMPLE_QUERIES = (GL.SAMPLES, GL.NUM_SAMPLE_COUNTS)
# The others of §22.3: INTERNALFORMAT_SUPPORTED and all that follow it in the registry, then
# IMAGE_FORMAT_COMPATIBILITY_TYPE and CLEAR_TEXTURE. The tables have few of these tokens.
_WIDE_QUERIES = {*range(0x826F, GL.VIEW_COMPATIBILITY_CLASS + 1), GL.TEXTURE_COMPRESSED, 0x90C7, 0x9365}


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
        context, errors = self.context, []
        counts = self._listed(context.profile.sample_counts, target, internalformat)
        if context.dialect.has_wide_format_query:
            # It answers for whatever the driver does not support, too.
            is_valid = (target in context.tables.targets or target == GL.RENDERBUFFER) and (
                pname in _SAMPLE_QUERIES or pname in _WIDE_QUERIES
            )
        else:
            is_valid = counts is not None and pname in _SAMPLE_QUERIES
        if not is_valid:
            errors.append(GL.INVALID_ENUM)
        if count < 0:
            errors.append(GL.INVALID_VALUE)
        context.refuse(errors)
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
        context, row = self.context, self.context.targets.get(target)
        name = row.name if row else RENDERBUFFER if target == GL.RENDERBUFFER else ""
        format = context.renderbuffer_formats.get(internalformat)
        if context.dialect.answers_unsized_formats:
            format = context.stand_ins.get(internalformat, format)
        if not format or name not in context.profile.sample_counts:
            return None
        return counts.get(name, {}).get(format.name, ())
