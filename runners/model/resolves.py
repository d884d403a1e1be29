"""How a blit makes one value of the samples of a pixel (§18.3.1, ES §16.2.1)."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from glconform.runners.model import conversions
from glconform.runners.model import pipeline_freedoms as free
from glconform.runners.model.codecs import Blocks, Values, linear_to_srgb
from glconform.runners.model.context import Context
from glconform.runners.model.dialect import offers
from glconform.runners.model.formats import kind_of
from glconform.runners.model.stores import Samples
from glconform.tables import Format

Planes = Sequence[tuple[Samples, Blocks]]  # the texels of each group of samples that are alike


def read(context: Context, format: Format, blocks: Blocks, decodes_srgb: bool) -> Values:
    values = conversions.load(context, format, blocks)
    return conversions.linearize(context, values) if format.srgb and decodes_srgb else values


def resolve(context: Context, format: Format, part: str, planes: Planes, decodes_srgb: bool) -> Values:
    """Only `part` of the result counts: the colour ("r"), the depth or the stencil."""
    habit = _habit(context, format, part)
    if habit in ("first_sample", "last_sample", "by_pixel"):
        return read(context, format, _selected(planes, habit), decodes_srgb)
    if habit in ("least", "greatest"):
        depths = [read(context, format, blocks, False) for _, blocks in planes]
        extreme: Values = np.min(depths, axis=0) if habit == "least" else np.max(depths, axis=0)
        return extreme
    first = planes[0][1]
    is_even = np.all([(blocks == first).all(axis=-1, keepdims=True) for _, blocks in planes], axis=0)
    # The model's own arithmetic must not move a pixel whose samples are equal.
    mixed = _mixed(context, format, planes, habit == "weighted", decodes_srgb)
    return np.where(is_even, read(context, format, first, decodes_srgb), mixed)


def _habit(context: Context, format: Format, part: str) -> str:
    if part == "d":
        return context.choice(free.DEPTH_RESOLVE)
    if part == "s" or kind_of(format) != "float":
        if (
            not offers(context.profile, gl="4.4", es="3.0")
            and context.choice(free.OLD_INTEGER_RESOLVE) == "mean"
        ):
            return "mean"
        return context.choice(free.STENCIL_RESOLVE if part == "s" else free.INTEGER_RESOLVE)
    habit, others = context.choice(free.COLOR_RESOLVE), free.COLOR_RESOLVE.values[:-1]
    return others[format.token % len(others)] if habit == "by_format" else habit


def _selected(planes: Planes, habit: str) -> Blocks:
    count = sum(len(samples) for samples, _ in planes)
    if habit != "by_pixel":
        sample = 0 if habit == "first_sample" else count - 1
        return next(blocks for samples, blocks in planes if sample in samples)
    selected = planes[0][1].copy()
    chosen = np.indices(selected.shape[:-1]).sum(axis=0) % count
    for samples, blocks in planes:
        np.copyto(selected, blocks, where=np.isin(chosen, samples)[..., None])
    return selected


def _mixed(context: Context, format: Format, planes: Planes, is_weighted: bool, decodes_srgb: bool) -> Values:
    space = context.choice(free.SRGB_RESOLVE)
    is_linear = decodes_srgb if space == "as_read" else space == "decoded"
    weights = [sum(1 + sample * is_weighted for sample in samples) for samples, _ in planes]
    mixed = np.zeros((*planes[0][1].shape[:-1], 4))
    with np.errstate(invalid="ignore"):  # infinities of both signs
        for weight, (_, blocks) in zip(weights, planes, strict=True):
            mixed += weight * read(context, format, blocks, is_linear)
    mixed /= sum(weights)
    if not format.srgb or is_linear == decodes_srgb:
        return mixed
    return linear_to_srgb(mixed) if is_linear else conversions.linearize(context, mixed)
