"""What a spec may ask the harness to do: the checks of an effect, whole procedures, and texel methods.

A test holds this list to the harness's own signatures.
"""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple


class Procedure(NamedTuple):
    module: str  # under glconform.harness
    parameters: dict[str, str]  # after `gl` and the rule; name: type
    takes_state: bool = False  # and then a mapping from query tokens to expected values
    optional: tuple[str, ...] = ()  # parameters that keep their default unless `with` gives them
    choices: Mapping[str, tuple[str, ...]] = {}  # the values of each text parameter


_TEXTURE = {"shape": "shape", "format": "token"}
_SCENE = {"shape": "shape", "store_format": "token", "view_format": "token"}
_HISTORIES = (
    *("fresh", "view_first", "refilled", "parent_deleted", "sibling_deleted", "parent_parameters"),
    *("over_mutable", "rebound", "made_by_name"),
)
_TWO = {"first": "operation", "second": "operation"}
_AROUND = {
    "history": _HISTORIES,
    "partner": ("texture", "same_target", "view", "image", "larger_image", "renderbuffer"),
    "extent": ("part", "all"),
    "ignored": (
        *("nothing", "scissor_test", "masks", "blending", "logic_op", "tests", "primitives", "discard"),
        *(
            "sample_mask",
            "srgb",
            "failed_condition",
            "unpack_buffer",
            "pack_buffer",
            "unpack_modes",
            "pack_modes",
        ),
    ),
    "bits": ("denormal", "not_a_number", "sign_only", "extreme"),
    "neighbour": ("itself", "same_store", "image_format", "other_store", "renderbuffer"),
    "between": ("nothing", "new_view", "flush", "other_clear", "detach", "delete_framebuffer", "delete_view"),
    "rebinding": ("always", "when_needed"),
    "holder": ("texture", "by_name", "sampler_object"),
    "moment": ("before_storage", "after_storage", "after_use"),
    "second_context": (
        *("writes", "writes_original", "writes_and_ends", "reads", "sets_base_level", "deletes_original"),
        *("makes_texture", "gives_storage", "makes_view"),
    ),
    "exported": ("texture", "renderbuffer"),
    "imported": ("texture", "renderbuffer", "storage", "view_of_storage"),
    "first_through": ("source", "import"),
    "meanwhile": ("nothing", "image_destroyed", "first_deleted", "import_respecified"),
}


def _varied(module: str, required: dict[str, str], takes_state: bool = False, **optional: str) -> Procedure:
    """One whose texts have the values above."""
    parameters = required | optional
    choices = {name: _AROUND[name] for name, kind in parameters.items() if kind == "text"}
    return Procedure(f"texels.{module}", parameters, takes_state, tuple(optional), choices)


PROCEDURES = {
    "unchanged": Procedure("checks", {"subject": "any"}),
    "texture_parameters": Procedure("checks", {"texture": "texture", "target": "token"}, takes_state=True),
    "texture_levels": Procedure(
        "checks",
        {
            "texture": "texture",
            "target": "token",
            "format": "token",
            "levels": "int",
            "size": "list[int]",
            "samples": "int",
            "fixed_sample_locations": "bool",
        },
    ),
    "view_class": Procedure("checks", {"target": "token", "format": "token", "view_class": "token"}),
    "attachment": Procedure(
        "checks", {"framebuffer": "framebuffer", "points": "list[token]"}, takes_state=True
    ),
    "attachment_point": Procedure(
        "checks", {"framebuffer": "framebuffer", "point": "token"}, takes_state=True
    ),
    "attachment_format": Procedure(
        "checks", {"framebuffer": "framebuffer", "point": "token", "format": "token"}
    ),
    "own_parameter": Procedure(
        "object_life",
        {
            "shape": "shape",
            "format": "token",
            "pname": "token",
            "numbers": "list[int]",
            "tokens": "list[token]",
            "order": "text",
        },
        choices={"order": ("original_first", "original_later", "view")},
    ),
    "delete_attached": Procedure(
        "object_life",
        {"shape": "shape", "point": "token", "format": "token", "binding": "token", "deleted": "text"},
        choices={"deleted": ("view", "original", "plain")},
    ),
    "view_binding": Procedure("object_life", {"shape": "shape", "query": "token", "other_target": "token"}),
    "delete_framebuffer": Procedure("object_life", {"binding": "token", "other": "token"}),
    "combination": Procedure(
        "framebuffer_status",
        {"framebuffer": "framebuffer", "status": "token", "exactly": "bool"},
        optional=("exactly",),
    ),
    "attached_level": Procedure(
        "framebuffer_status",
        {"texture": "texture", "level": "int", "base_level": "int", "max_level": "int", "status": "token"},
    ),
    "missing_face": Procedure(
        "framebuffer_status", {"face": "int", "layer": "int", "status": "token"}, optional=("status",)
    ),
    "missing_image": Procedure(
        "framebuffer_status",
        {"texture": "texture", "level": "int", "layer": "int", "status": "token"},
        optional=("status",),
    ),
    "refused_query": Procedure(
        "framebuffer_status", {"framebuffer": "framebuffer", "point": "token", "pname": "token"}
    ),
    "one_operation": Procedure(
        "texels.scenarios",
        {"operation": "operation", **_SCENE, "history": "text"},
        choices={"history": _HISTORIES},
    ),
    "two_aliases": Procedure(
        "texels.scenarios",
        {"first": "operation", "second": "operation", **_SCENE, "other": "shape", "other_format": "token"},
    ),
    "level_range": Procedure(
        "texels.scenarios",
        {"operation": "operation", **_TEXTURE, "base_level": "int", "max_level": "int", "moment": "text"},
        choices={"moment": ("before_storage", "after_storage", "after_use")},
    ),
    "past_the_end": Procedure("texels.scenarios", {"operation": "operation", **_TEXTURE, "refusal": "token"}),
    "attached_before_storage": Procedure(
        "texels.scenarios",
        {**_TEXTURE, "level": "int", "layer": "int", "earlier": "text"},
        choices={"earlier": ("empty", "mutable", "cleared")},
    ),
    "inner_region": Procedure("texels.regions", {"operation": "operation", **_TEXTURE}),
    "moved_copy": Procedure(
        "texels.regions",
        {"command": "text", "direction": "text", **_TEXTURE, "other_format": "token"},
        choices={"command": ("copy_image", "copy_pixels", "blit"), "direction": ("to", "from")},
    ),
    "one_aspect": Procedure(
        "texels.regions",
        {"command": "text", **_TEXTURE, "mask": "token"},
        choices={"command": ("clear", "blit")},
    ),
    "swizzle": Procedure("texels.view_state", {**_SCENE, "sources": "list[token]"}),
    "level_of_detail": Procedure(
        "texels.view_state", {"shape": "shape", "filter": "token", "lookup": "list[int]"}
    ),
    "absent_image": Procedure(
        "texels.view_state",
        {"shape": "shape", "absent": "text"},
        choices={"absent": ("level", "layer", "deleted")},
    ),
    "saturated_draw": Procedure("texels.saturation", {**_SCENE, "stored": "list[int]"}),
    "specified_images": Procedure(
        "texels.mutable_images", {**_TEXTURE, "source": "text"}, choices={"source": ("memory", "framebuffer")}
    ),
    "under_conditions": _varied(
        "varied_use",
        {"operation": "operation", **_SCENE, "filling": "operation"},
        history="text",
        partner="text",
        extent="text",
        samples="int",
        ignored="text",
    ),
    "with_any_bits": _varied(
        "varied_use",
        {"operation": "operation", **_SCENE, "integer_format": "token", "bits": "text"},
        partner="text",
    ),
    "in_turn": _varied(
        "use_sequences",
        {**_TWO, **_SCENE, "image": "list[int]", "neighbour": "text"}
        | {"other": "shape", "other_format": "token", "other_image": "list[int]"},
        between="text",
        first_again="bool",
        partner="text",
        extent="text",
        rebinding="text",
    ),
    "changed_parameters": _varied(
        "use_sequences",
        {**_TWO, **_SCENE, "holder": "text", "moment": "text", "rebinding": "text"},
        takes_state=True,
    ),
    "bound_before_storage": _varied(
        "earlier_lives", {"operation": "operation", **_TEXTURE, "image": "list[int]", "filling": "operation"}
    ),
    "over_earlier_images": _varied(
        "earlier_lives",
        {"earlier_use": "operation", "operation": "operation", "earlier": "shape", "earlier_format": "token"}
        | {**_TEXTURE, "filling": "operation", "rebinding": "text"},
    ),
    "in_two_contexts": _varied(
        "shared_objects", {"write": "operation", "read": "operation", **_SCENE, "second_context": "text"}
    ),
    "through_egl_image": _varied(
        "shared_objects",
        {**_TWO, **_TEXTURE, "image": "list[int]"}
        | dict.fromkeys(("exported", "imported", "first_through", "meanwhile"), "text"),
    ),
}

_SWITCH = (False, True)
_STAGE = ("fragment", "compute")
_OTHER_SIZE = ("equal", "larger", "smaller")
_MAPPING = ("flipped", "enlarged", "reduced", "halved", "clipped", "scissored")
_READING = ("read_pixels", "download")


def _switches(*names: str) -> dict[str, tuple[object, ...]]:
    return dict.fromkeys(names, _SWITCH)


# The methods of operations, by module under glconform.harness.texels, with the values of each option.
METHODS: dict[str, dict[str, dict[str, tuple[object, ...]]]] = {
    "writes": {
        "upload": _switches("by_name", "from_buffer"),
        "copy_from_framebuffer": _switches("by_name"),
        "copy_image_to": {},
        "clear_texture": _switches("part", "no_data"),
        "clear_framebuffer": {
            "value": ("other", "zero", "one"),
            **_switches("scissored", "layered", "by_name", "separately", "with_clear_color", "switch_srgb"),
        },
        "draw": _switches("layered", "switch_srgb"),
        "blit_to": _switches("by_name", "switch_srgb"),
        "image_store": {"one_layer": _SWITCH, "stage": _STAGE},
        "generate_mipmap": _switches("by_name", "checkerboards"),
    },
    "reads": {
        "fetch": {"stage": _STAGE, "stencil": _SWITCH},
        "sample": {"at": ("levels", "between_levels", "outside"), **_switches("linear", "skip_decode")},
        "texture_size": {},
        "query_levels": {},
        "image_load": {"one_layer": _SWITCH, "stage": _STAGE},
        "image_size": {},
        "download": _switches("by_name", "part"),
        "read_pixels": {},
        "blit_from": _switches("by_name", "switch_srgb"),
        "copy_to_texture": {},
        "copy_image_from": {},
    },
    "stateful_writes": {
        "blended_draw": _switches("by_absent_alpha", "switch_srgb"),
        "masked_write": {"command": ("draw", "clear"), "mask": ("first", "others", "no_alpha")},
        "plain_draw": {},
        "negative_blend": {},
        "dithered_write": {"command": ("draw", "clear")},
        "inverting_draw": _switches("switch_srgb"),
        "write_each_sample": {"command": ("draw", "image_store")},
        "draw_from_itself": {"source": ("same_image", "other_level", "sibling")},
        "tested_draw": {
            "test": ("depth", "stencil", "both"),
            "other_size": _OTHER_SIZE,
            "cleared": ("nothing", "color", "depth", "stencil"),
        },
        "discarded_write": {"command": ("clear", "draw", "blit"), "by": ("discard", "failed_condition")},
        "clear_one_buffer": {"buffer": ("depth", "stencil")},
        "behind_a_gap": {"place": (1, 2, 3)},
        "beside_another": {
            "command": ("draw", "blend", "blend_one", "mask_one", "clear", "blit"),
            "place": (0, 1),
            "other_size": _OTHER_SIZE,
            "other_format": _SWITCH,
        },
        "unequal_layers": {"other_layers": ("more", "fewer")},
        "resolve_to": {},
        "mapped_blit_to": {"mapping": _MAPPING},
        "copy_within": {"command": ("copy_image", "blit", "copy_pixels")},
        "stored_upload": {"modes": ("aligned", "padded", "overlapping", "swapped"), "from_buffer": _SWITCH},
        "converted_upload": {"command": ("upload", "clear")},
        "mipmap_as_it_is": {},
        "invalidate": {
            "command": (
                *("level", "box", "attachment", "attachment_box", "attachment_by_name", "read_attachment"),
                *("depth", "stencil"),
            )
        },
    },
    "stateful_reads": {
        "gather": _switches("last_component"),
        "compare_depth": {},
        "sample_by_gradient": {},
        "wrap": {},
        "mirror": _switches("once"),
        "border": _switches("swizzled", "of_sampler"),
        "sample_with_sampler": {},
        "read_second_attachment": {},
        "mapped_blit_from": {"mapping": _MAPPING},
        "stored_read": {"command": _READING, "modes": ("aligned", "padded", "swapped"), "to_buffer": _SWITCH},
        "converted_read": {"command": _READING},
        "one_aspect_read": {"command": _READING, "buffer": ("depth", "stencil")},
    },
}
