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
from pathlib import Path
from typing import NamedTuple

import libcst as cst
from libcst.metadata import MetadataWrapper, WhitespaceInclusivePositionProvider
from mutmut.mutation.mutators import mutation_operators

_CONTEXT = 18  # characters of a name on each side of the change


class Mutant(NamedTuple):
    module: str
    scope: str  # the module with the function, or with the constant
    change: str  # with the scope, a name that no edit elsewhere alters
    lines: range  # of the statement; empty if it runs on import
    is_guard: bool
    start: int
    end: int
    replacement: str

    @property
    def name(self) -> str:
        return f"{self.scope}: {self.change}"

    def applied_to(self, source: str) -> str:
        return source[: self.start] + self.replacement + source[self.end :]


def mutants_of(path: Path) -> list[Mutant]:
    source = path.read_text(encoding="utf-8")
    wrapper, tree = MetadataWrapper(cst.parse_module(source)), ast.parse(source)
    spans = wrapper.resolve(WhitespaceInclusivePositionProvider)
    offsets = [0, 0, *accumulate(map(len, source.splitlines(keepends=True)))]
    mutants: list[Mutant] = []
    names: Counter[tuple[str, str]] = Counter()
    for node, is_guard in _nodes(wrapper.module, False):
        for mutated in _mutations(node):
            first, last = spans[node].start, spans[node].end
            start, end = offsets[first.line] + first.column, offsets[last.line] + last.column
            text = wrapper.module.code_for_node(mutated)
            if isinstance(node, cst.BaseCompoundStatement):  # on its own, it would lose its indentation
                start, end = 0, len(source)
                text = wrapper.module.code_for_node(wrapper.module.deep_replace(node, mutated))
            scope, lines = _place(tree, first.line, path.stem)
            change = _change(source, start, end, text)
            names[scope, change] += 1
            if names[scope, change] > 1:
                change += f" ({names[scope, change]})"
            mutants.append(Mutant(path.stem, scope, change, lines, is_guard, start, end, text))
    return mutants


def _mutations(node: cst.CSTNode) -> Iterator[cst.CSTNode]:
    for node_type, _, operator in mutation_operators:
        if isinstance(node, node_type):
            yield from operator(node)


def _nodes(node: cst.CSTNode, is_guard: bool) -> Iterator[tuple[cst.CSTNode, bool]]:
    if isinstance(node, cst.Annotation):
        return
    is_guard = is_guard or _starts_guard(node)
    yield node, is_guard
    for child in node.children:
        yield from _nodes(child, is_guard)


def _starts_guard(node: cst.CSTNode) -> bool:
    """A call or the definition of `require` or `require_*`, which refuse what the suite must never do."""
    name = (
        node.func if isinstance(node, cst.Call) else node.name if isinstance(node, cst.FunctionDef) else None
    )
    name = name.attr if isinstance(name, cst.Attribute) else name
    return isinstance(name, cst.Name) and name.value.strip("_").split("_")[0] == "require"


def _place(node: ast.AST, line: int, scope: str, in_function: bool = False) -> tuple[str, range]:
    """The scope and the lines of the innermost statement at a line."""
    for child in ast.iter_child_nodes(node):
        inner = child.body if isinstance(child, ast.match_case) else [child]
        for part in inner:
            if isinstance(part, ast.stmt | ast.ExceptHandler) and line in _lines(part):
                if isinstance(part, ast.FunctionDef | ast.ClassDef):
                    scope += f".{part.name}"
                elif isinstance(part, ast.Assign) and not in_function:
                    scope += f".{ast.unparse(part.targets[0])}"
                return _place(part, line, scope, in_function or isinstance(part, ast.FunctionDef))
    return scope, _lines(node) if in_function and isinstance(node, ast.stmt | ast.ExceptHandler) else range(0)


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
