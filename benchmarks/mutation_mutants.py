"""The mutants of the model: mutmut's operators on every node of its source.

mutmut's own walk leaves out decorated functions and module constants. Those hold most of the GL
commands and every initial value, so the walk is done here.
"""

from __future__ import annotations

import ast
import re
from collections import Counter
from collections.abc import Iterator
from itertools import accumulate, takewhile
from typing import NamedTuple

import libcst as cst
from libcst.metadata import MetadataWrapper, WhitespaceInclusivePositionProvider
from mutmut.mutation.mutators import mutation_operators

_CONTEXT = 18  # characters of a name on each side of the change

# Why a mutant is left out. A guard refuses what the suite must never do. The code about profiles says
# which drivers there are, and is no part of any of them.
GUARD, PROFILE = "guard", "profile"
_PROFILE_MODULES = ("drawing", "extensions", "freedoms")
_PROFILE_NAMES = (
    "UnlawfulProfileError",
    "_check_choices",
    "_check_counts",
    "_check_limits",
    "_check_view_classes",
)


class Mutant(NamedTuple):
    module: str
    scope: str  # the module with the function, or with the constant
    change: str  # with the scope, a name that no edit elsewhere alters
    line: int
    lines: range  # of the statement; empty if it runs on import
    function: range  # the lines of the outermost one around it
    sets: frozenset[str]  # the constants and attributes that the statement may set
    left_out: str  # why, if it is
    start: int
    end: int
    replacement: str

    @property
    def name(self) -> str:
        return f"{self.scope}: {self.change}"

    def applied_to(self, source: str) -> str:
        return source[: self.start] + self.replacement + source[self.end :]


def mutants_of(module: str, source: str) -> list[Mutant]:
    wrapper, tree = MetadataWrapper(cst.parse_module(source)), ast.parse(source)
    spans = wrapper.resolve(WhitespaceInclusivePositionProvider)
    offsets = [0, 0, *accumulate(map(len, source.splitlines(keepends=True)))]
    mutants: list[Mutant] = []
    names: Counter[tuple[str, str]] = Counter()
    for node, left_out in _nodes(
        wrapper.module, module, PROFILE if module.endswith(_PROFILE_MODULES) else ""
    ):
        for mutated in _mutations(node):
            first, last = spans[node].start, spans[node].end
            start, end = offsets[first.line] + first.column, offsets[last.line] + last.column
            text = wrapper.module.code_for_node(mutated)
            if isinstance(node, cst.BaseCompoundStatement):  # on its own, it would lose its indentation
                start, end = 0, len(source)
                text = wrapper.module.code_for_node(wrapper.module.deep_replace(node, mutated))
            scope, lines, function, sets = _place(tree, first.line, module)
            change = _change(source, start, end, text)
            names[scope, change] += 1
            if names[scope, change] > 1:
                change += f" ({names[scope, change]})"
            mutants.append(
                Mutant(module, scope, change, first.line, lines, function, sets, left_out, start, end, text)
            )
    return mutants


def _mutations(node: cst.CSTNode) -> Iterator[cst.CSTNode]:
    for node_type, _, operator in mutation_operators:
        if isinstance(node, node_type):
            yield from operator(node)


def _nodes(node: cst.CSTNode, module: str, left_out: str) -> Iterator[tuple[cst.CSTNode, str]]:
    if isinstance(node, cst.Annotation):
        return
    name = _name(node)
    if name == "Misuse" or name.strip("_").split("_")[0] == "require":
        left_out = left_out or GUARD
    elif name in _PROFILE_NAMES and module == "completing":
        left_out = left_out or PROFILE
    yield node, left_out
    for child in node.children:
        yield from _nodes(child, module, left_out)


def _name(node: cst.CSTNode) -> str:
    """What the node calls or defines, or the exception of an `if` that does nothing but raise it."""
    match node:
        case cst.Call(func=cst.Name(value=name) | cst.Attribute(attr=cst.Name(value=name))):
            return str(name)
        case cst.FunctionDef() | cst.ClassDef():
            return str(node.name.value)
        case cst.If(
            body=cst.IndentedBlock(body=[cst.SimpleStatementLine(body=[cst.Raise(exc=cst.Call() as call)])]),
            orelse=None,
        ):
            return _name(call)
    return ""


def _place(
    node: ast.AST, line: int, scope: str, function: range = range(0)
) -> tuple[str, range, range, frozenset[str]]:
    """The scope, lines, function and targets of the innermost statement at a line."""
    for child in ast.iter_child_nodes(node):
        inner = child.body if isinstance(child, ast.match_case) else [child]
        for part in inner:
            if isinstance(part, ast.stmt | ast.ExceptHandler) and line in _lines(part):
                if isinstance(part, ast.FunctionDef | ast.ClassDef):
                    scope += f".{part.name}"
                elif isinstance(part, ast.Assign) and not function:
                    scope += f".{ast.unparse(part.targets[0])}"
                if isinstance(part, ast.FunctionDef):
                    function = function or _lines(part)
                return _place(part, line, scope, function)
    if not isinstance(node, ast.stmt | ast.ExceptHandler):
        return scope, range(0), function, frozenset()
    return scope, _lines(node) if function else range(0), function, frozenset(_targets(node, bool(function)))


def _targets(statement: ast.AST, in_function: bool) -> Iterator[str]:
    for node in ast.walk(statement):
        match node:
            case ast.Name(ctx=ast.Store()) if not in_function:
                yield node.id
            case ast.Attribute(value=ast.Name(id="self")):  # a method may change it too
                yield node.attr


def _lines(node: ast.stmt | ast.ExceptHandler) -> range:
    return range(node.lineno, (node.end_lineno or node.lineno) + 1)


def _change(source: str, start: int, end: int, replacement: str) -> str:
    """Such as `if level «<→<=» 0:`."""
    head = source[source.rfind("\n", 0, start) + 1 : start]
    tail = source[end:].partition("\n")[0].partition("  #")[0]
    old, new = (
        re.findall(r"\w+|[<>=!*/]+|.", " ".join((head + text + tail).split()))
        for text in (source[start:end], replacement)
    )
    before = _shared(old, new)
    after = _shared(old[before:][::-1], new[before:][::-1])
    was, becomes = ("".join(tokens[before : len(tokens) - after]) for tokens in (old, new))
    if len(was) > 3 * _CONTEXT:
        was = f"{was[: 2 * _CONTEXT]}…"
    left, right = "".join(old[:before]), "".join(old[len(old) - after :])
    return f"{left[-_CONTEXT:]}«{was}→{becomes}»{right[:_CONTEXT]}".strip()


def _shared(first: list[str], second: list[str]) -> int:
    """The length of their common start."""
    return sum(1 for _ in takewhile(bool, map(str.__eq__, first, second)))
