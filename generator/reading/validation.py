"""Checks a merged document against the JSON Schema, and says what is wrong in a spec editor's words."""

from __future__ import annotations

import json
from functools import cache
from typing import Any

from jsonschema import Draft7Validator, ValidationError
from jsonschema.exceptions import best_match

from glconform.generator.reading.problems import Location, Problems, unknown, unknown_choice
from glconform.generator.reading.yaml_files import Map
from glconform.tables.packaged import PACKAGED

SCHEMA = PACKAGED / "schema.json"
_REQUIRED_SECTIONS = ("apis", "tokens", "limits", "targets", "formats", "pixel_types", "functions")
_TYPE_NAMES = {
    "object": "a mapping",
    "array": "a list",
    "string": "text",
    "boolean": "true or false (yes, no, on and off are text here)",
    "integer": "an integer",
    "number": "a number",
}


@cache
def _validator() -> Draft7Validator:
    return Draft7Validator(json.loads(SCHEMA.read_bytes()))


def sections() -> list[str]:
    schema: Any = _validator().schema
    return [name for name in schema["properties"] if name != "version"]


def validate(document: Map, problems: Problems) -> set[tuple[Any, ...]]:
    """Returns the path of each value that is not valid."""
    invalid: set[tuple[Any, ...]] = set()
    for section in _REQUIRED_SECTIONS:
        if section not in document:
            problems.add(
                document.at, f"no file has the section `{section}`; to add to the specs, use --overlay"
            )
            invalid.add(())
    for error in _validator().iter_errors(document):
        is_about_key = "propertyNames" in error.schema_path
        invalid.add((*error.absolute_path, *[error.instance] * is_about_key))
        _explain(best_match([error]), document, problems)
    return invalid


def _explain(error: ValidationError, document: Map, problems: Problems) -> None:
    at, path = _locate(document, error), ".".join(map(str, error.absolute_path))
    schema: Any = error.schema
    found: Any = error.instance
    wanted: Any = error.validator_value
    if error.validator == "additionalProperties":
        for key in found:
            if key not in schema["properties"]:
                problems.add(
                    key.at, unknown(f"key of {path}" if path else "section", key, schema["properties"])
                )
        return
    if error.validator == "required":
        missing = " and ".join(f"`{key}`" for key in wanted if key not in found)
        message = f"lacks {missing}"
    elif error.validator == "type":
        kinds = [wanted] if isinstance(wanted, str) else wanted
        shown = "it is empty" if found in (None, "") else f"it is {str(found)[:60]!r}"
        message = f"must be {' or '.join(_TYPE_NAMES[kind] for kind in kinds if kind != 'null')}, but {shown}"
    elif error.validator == "enum":
        message = unknown_choice("value", str(found), wanted)
    elif error.validator == "pattern":
        message = f"{found[:60]!r} is not {schema['description']}"
    elif error.validator in ("minLength", "minProperties"):
        message = "is empty"
    elif error.validator == "not":
        message = f"write a version as major.minor, such as {found}.0"
    else:
        message = error.message[-200:]
    problems.add(getattr(found, "at", at) if isinstance(found, str) else at, f"{path}: {message}")


def _locate(document: Map, error: ValidationError) -> Location:
    node: Any = document
    at = document.at
    for step in error.absolute_path:
        at = node.where(str(step)) if isinstance(node, Map) else getattr(node[step], "at", node.at)
        node = node[step]
    return at
