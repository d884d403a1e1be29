"""Type-checks an expression and turns it into a function of its variables.

The syntax is a small part of Python's, so Python's parser reads it. Nothing is handed to `eval` or
`compile`: each construct that is allowed has a method here, and any other is refused.
"""

from __future__ import annotations

import ast
import operator
import re
import warnings
from collections.abc import Callable, Mapping, Sequence
from typing import Any

from glconform.generator.language import describing, vocabulary
from glconform.generator.language.arguments import in_order
from glconform.generator.language.definitions import Definition
from glconform.generator.language.expressions import (
    Expression,
    FixedScope,
    Run,
    Scope,
    Variables,
    combined,
    common_type,
    constant,
    item_type,
)
from glconform.generator.language.lookups import compile_lookup
from glconform.generator.language.operators import ARITHMETIC, COMPARISONS, MAX_INTEGER, MAX_LENGTH, bounded
from glconform.generator.language.values import EvaluationError, Symbolic
from glconform.generator.language.vocabulary import FUNCTIONS, MAX_LIST
from glconform.generator.language.world import World
from glconform.generator.reading.lookups import expressions_in
from glconform.generator.reading.problems import Location, Problem, SpecError, refuse, unknown
from glconform.generator.reading.yaml_files import Map, text_at
from glconform.tables import ObjectKind

MAX_DEPTH = 100  # with the definitions that it calls
MAX_COST = 20_000  # operations, with the definitions that it calls
_VERSION = re.compile(r"'(GL|ES) [1-9]\.[0-9]'")
_COMPARABLE = ("int", "token", "text", "bool", "operation")
_OBJECTS = ("shape", "texture", "framebuffer")
_COST_OF_AN_OBJECT = 50  # in operations
_MAX_KEPT = 2000  # results of one call of a definition


def _calling(function: Callable[..., Any], world: World, runs: Sequence[Run]) -> Run:
    """Most calls have few arguments, and building a list for them would double their cost."""
    match runs:
        case [a]:
            return lambda v: function(world, a(v))
        case [a, b]:
            return lambda v: function(world, a(v), b(v))
        case [a, b, c]:
            return lambda v: function(world, a(v), b(v), c(v))
    return lambda v: function(world, *[run(v) for run in runs])


class Compiler:
    """Compiles the expressions of one API."""

    def __init__(self, world: World, definitions: Mapping[str, Definition]) -> None:
        self.world = world
        self.definitions = definitions
        self.constants = vocabulary.constants(world)
        self.attribute_types = vocabulary.attribute_types(world)
        self.used_definitions: set[str] = set()
        self._bodies: dict[tuple[str, ...], Expression] = {}
        self._expanding: list[str] = []
        self._token_attributes: dict[str, Callable[[Any], Any]] = {}

    def compile(
        self, source: Any, scope: Scope, at: Location, expect: str | None = None, words: bool = False
    ) -> Expression:
        """`source` is a YAML integer, boolean, text, list or lookup. A list's items are joined into one list.

        With `words`, a bare word that names no text is itself the text.
        """
        at = getattr(source, "at", at)
        if isinstance(source, Map):
            expression = compile_lookup(
                source,
                lambda key, at: self.compile(key, scope, at),
                lambda value, at: self.compile(value, scope, at, words=words),
            )
        elif words and isinstance(source, str) and self._is_bare_word(source, scope, at):
            expression = constant("text", text_at(source, at))
        elif isinstance(source, list):
            expression = _Walk(self, scope, at).joined([self.compile(item, scope, at) for item in source])
        elif isinstance(source, int):
            expression = constant("bool" if isinstance(source, bool) else "int", source)
        elif isinstance(source, str) and source:
            expression = _Walk(self, scope, at).visit(parse(source, at))
        else:
            raise refuse(at, "expected an expression")
        if expect and expect != "any" and not common_type(expression.type, expect):
            raise refuse(at, f"expected {expect}, but this is {expression.type}")
        if expression.cost > MAX_COST or expression.depth > MAX_DEPTH:
            raise refuse(
                at, f"the expression has more than {MAX_COST:,} operations, or nests over {MAX_DEPTH} deep"
            )
        return expression._replace(at=at)

    def _is_bare_word(self, source: str, scope: Scope, at: Location) -> bool:
        if not re.fullmatch(r"[a-z][a-z0-9_]*", source) or scope.type_of(source):
            return False
        definition = self.definitions.get(source)
        return not definition or bool(definition.parameters) or self.body(source, [], at).type != "text"

    def check_names(self, definition: Definition) -> None:
        """Without the types of its arguments, only a definition's syntax and names can be checked."""
        if not definition.parameters:
            self.compile(definition.source, FixedScope({}), definition.at)
            return
        # Stored specs may have anything in an unused list.
        for source in () if isinstance(definition.source, list) else expressions_in(definition.source):
            tree = parse(source, source.at)
            names = [node for node in ast.walk(tree) if isinstance(node, ast.Name)]
            bound = [node.id for node in names if isinstance(node.ctx, ast.Store)]
            known = [
                *definition.parameters,
                *bound,
                *FUNCTIONS,
                *self.definitions,
                *self.world.tables.objects,
            ]
            walk = _Walk(self, FixedScope(dict.fromkeys(known, "any")), source.at)
            for node in ast.walk(tree):
                if isinstance(node, ast.Call) and node.keywords and not walk.object_kind(node):
                    walk.callee(node)
                elif isinstance(node, ast.Name):
                    walk.visit(node)

    def token_attribute(self, name: str) -> Callable[[Any], Any]:
        if name not in self._token_attributes:
            self._token_attributes[name] = vocabulary.token_attribute(self.world, name)
        return self._token_attributes[name]

    def body(self, name: str, types: Sequence[str], at: Location) -> Expression:
        """A definition, checked for these types of argument."""
        key, definition = (name, *types), self.definitions[name]
        self.used_definitions.add(name)
        if name in self._expanding or len(self._expanding) > 20:
            raise refuse(at, f"definition {name} refers to itself, or lies over 20 definitions deep")
        if len(types) != len(definition.parameters):
            raise refuse(at, f"{name} takes {len(definition.parameters)} argument(s), not {len(types)}")
        if key not in self._bodies:
            self._expanding.append(name)
            try:
                scope = FixedScope(dict(zip(definition.parameters, types, strict=True)))
                self._bodies[key] = self.compile(definition.source, scope, definition.at)
            except SpecError as error:
                if at.layer <= definition.at.layer:
                    raise
                # The definition is not the overlay's own, so what can be put right is the call.
                called = f"in the call of {name}({', '.join(types)})"
                raise SpecError(
                    found if found.at.layer >= at.layer else Problem(at, f"{called}: {found.message}")
                    for found in error.problems
                ) from None
            finally:
                self._expanding.pop()
        return self._bodies[key]


def parse(source: str, at: Location) -> ast.expr:
    if len(source) > MAX_LENGTH:
        raise refuse(at, f"an expression may have at most {MAX_LENGTH:,} characters")
    try:
        with warnings.catch_warnings(action="ignore"):
            return ast.parse(" ".join(source.split()), mode="eval").body
    except SyntaxError as error:
        raise refuse(at, f"cannot read the expression `{source[:80]}`: {error.msg}") from None
    except (ValueError, RecursionError, MemoryError):
        raise refuse(at, f"cannot read the expression `{source[:80]}`") from None


class _Walk:
    def __init__(self, compiler: Compiler, scope: Scope, at: Location, nesting: int = 0) -> None:
        self.compiler = compiler
        self.world = compiler.world
        self.scope = scope
        self.at = at
        self.nesting = nesting

    def refusal(self, message: str) -> SpecError:
        return refuse(self.at, message)

    def visit(self, node: ast.expr, expect: str | None = None) -> Expression:
        method = getattr(self, f"on_{type(node).__name__}", None)
        self.nesting += 1
        if self.nesting > MAX_DEPTH // 4:
            raise self.refusal(f"the expression nests more than {MAX_DEPTH // 4} deep")
        if method is None:
            raise self.refusal(f"{type(node).__name__} is not part of the expression language")
        expression: Expression = method(node)
        self.nesting -= 1
        if expect and expression.type != expect:
            raise self.refusal(f"`{ast.unparse(node)}` is {expression.type}, where {expect} is needed")
        return expression

    def on_Constant(self, node: ast.Constant) -> Expression:
        kind = {int: "int", bool: "bool", str: "text"}.get(type(node.value))
        if kind is None or (isinstance(node.value, int) and node.value > MAX_INTEGER):
            raise self.refusal(
                f"{str(node.value)[:40]} is not an integer of up to 64 bits, a boolean or a text"
            )
        # A text keeps its line, in case it reaches a parameter that has no such value.
        return constant(kind, text_at(node.value, self.at) if isinstance(node.value, str) else node.value)

    def on_Name(self, node: ast.Name) -> Expression:
        name, compiler, world = node.id.removeprefix("GL_"), self.compiler, self.world
        if kind := self.scope.type_of(name):
            return Expression(kind, operator.itemgetter(name), frozenset([name]), form=("name", name))
        if name in compiler.constants:
            return constant(*compiler.constants[name])
        if name in compiler.definitions:
            return self.definition(name, [])
        if name in world.limits:
            return Expression("int", lambda variables: world.limits[name], asks_driver=True)
        if name in world.tokens:
            return constant("token", world.tokens[name])
        if name.isupper():
            raise self.refusal(unknown("token", name, world.tokens))
        known = [*self.scope.names(), *compiler.constants, *compiler.definitions, *world.tokens]
        raise self.refusal(unknown("variable", name, known))

    def on_Attribute(self, node: ast.Attribute) -> Expression:
        owner = self.visit(node.value)
        types = self.compiler.attribute_types.get(owner.type, {})
        if node.attr not in types:
            raise self.refusal(unknown(f"attribute of {owner.type}", node.attr, types))
        get = (
            self.compiler.token_attribute(node.attr)
            if owner.type == "token"
            else operator.attrgetter(node.attr)
        )
        run = owner.run
        name = owner.form[1] if owner.form[:1] == ("name",) else None
        return combined(
            types[node.attr],
            (lambda v: get(v[name])) if name else lambda v: get(run(v)),
            owner,
            form=("attribute", node.attr, owner),
            asks_driver=node.attr == "limit",
        )

    def on_UnaryOp(self, node: ast.UnaryOp) -> Expression:
        if not isinstance(node.op, ast.Not | ast.USub):
            raise self.refusal("the unary operators are `not` and `-`")
        operand = self.visit(node.operand, "bool" if isinstance(node.op, ast.Not) else "int")
        run = operand.run
        return combined(
            operand.type, (lambda v: not run(v)) if operand.type == "bool" else lambda v: 0 - run(v), operand
        )

    def on_BoolOp(self, node: ast.BoolOp) -> Expression:
        def pair(left: Expression, right: Expression) -> Expression:
            a, b = left.run, right.run
            run: Run = (lambda v: a(v) and b(v)) if isinstance(node.op, ast.And) else lambda v: a(v) or b(v)
            return combined("bool", run, left, right)

        *others, result = (self.visit(value, "bool") for value in node.values)
        for operand in reversed(others):
            result = pair(operand, result)
        return result

    def on_BinOp(self, node: ast.BinOp) -> Expression:
        apply = ARITHMETIC.get(type(node.op))
        if apply is None:
            raise self.refusal("the arithmetic operators are + - * // % << and >>")
        left, right = self.visit(node.left), self.visit(node.right)
        a, b, types = left.run, right.run, (left.type, right.type)
        if isinstance(node.op, ast.Add) and item_type(left.type) is not None is not item_type(right.type):
            return self.joined([left, right])
        if types == ("token", "int") and isinstance(node.op, ast.Add):
            return combined("token", lambda v: bounded(a(v) + b(v)), left, right)
        if types != ("int", "int"):
            raise self.refusal(f"`{ast.unparse(node)}` does arithmetic on {left.type} and {right.type}")
        return combined("int", lambda v: bounded(apply(a(v), b(v))), left, right)

    def on_Compare(self, node: ast.Compare) -> Expression:
        if len(node.ops) > 1:
            pairs = zip([node.left, *node.comparators], node.ops, node.comparators, strict=False)
            return self.on_BoolOp(ast.BoolOp(ast.And(), [ast.Compare(a, [op], [b]) for a, op, b in pairs]))
        left, right, op = self.visit(node.left), self.visit(node.comparators[0]), type(node.ops[0])
        a, b = left.run, right.run
        if (
            op in (ast.In, ast.NotIn)
            and left.type in _COMPARABLE
            and common_type(right.type, f"list[{left.type}]")
        ):
            spend, wanted = self.world.spend, op is ast.In

            def contains(variables: Variables) -> bool:
                items = b(variables)
                if len(items) > 100:
                    spend(len(items) // 10)
                return (a(variables) in items) == wanted

            return combined("bool", contains, left, right)
        comparable = _COMPARABLE if op in (ast.Eq, ast.NotEq) else ("int", "token")
        if op not in COMPARISONS or left.type != right.type or left.type not in comparable:
            raise self.refusal(
                f"`{ast.unparse(node)}` cannot compare {left.type} with {right.type} in this way"
            )
        apply = COMPARISONS[op]
        if right.cost == 1 and not right.names and not right.asks_driver:
            value = str(b({})) if right.type == "text" else b({})  # without its line, it compares faster
            return combined("bool", lambda v: apply(a(v), value), left, right)
        return combined("bool", lambda v: apply(a(v), b(v)), left, right)

    def on_IfExp(self, node: ast.IfExp) -> Expression:
        test, yes, no = self.visit(node.test, "bool"), self.visit(node.body), self.visit(node.orelse)
        kind = common_type(yes.type, no.type)
        if kind is None:
            raise self.refusal(f"the two sides of `if ... else` are {yes.type} and {no.type}")
        t, a, b = test.run, yes.run, no.run
        return combined(kind, lambda v: a(v) if t(v) else b(v), test, yes, no)

    def on_List(self, node: ast.List) -> Expression:
        return self.joined([self.visit(item) for item in node.elts])

    def joined(self, parts: Sequence[Expression]) -> Expression:
        """One flat list of the parts, each an item or a list."""
        kinds = {part.type if item_type(part.type) is None else item_type(part.type) for part in parts} - {""}
        if len(kinds) > 1:
            raise self.refusal(f"the list mixes {' and '.join(sorted(map(str, kinds)))}")
        runs = [(part.run, item_type(part.type) is not None) for part in parts]
        spend = self.world.spend

        def join(variables: Variables) -> tuple[Any, ...]:
            items: list[Any] = []
            for run, is_list in runs:
                if not is_list:
                    items.append(run(variables))
                    continue
                items += run(variables)
                spend(len(items) // 10)
                if len(items) > MAX_LIST:
                    raise EvaluationError(f"a list may have at most {MAX_LIST:,} items")
            return tuple(items)

        return combined(f"list[{kinds.pop() if kinds else ''}]", join, *parts)

    def on_Subscript(self, node: ast.Subscript) -> Expression:
        items, index = self.visit(node.value), self.visit(node.slice, "int")
        kind = item_type(items.type)
        if not kind:
            raise self.refusal(f"`{ast.unparse(node.value)}` is {items.type}, which has no items")
        a, b = items.run, index.run
        return combined(kind, lambda v: a(v)[b(v)], items, index)

    def on_ListComp(self, node: ast.ListComp) -> Expression:
        loop = node.generators[0]
        if (
            len(node.generators) > 1
            or len(loop.ifs) > 1
            or loop.is_async
            or not isinstance(loop.target, ast.Name)
        ):
            raise self.refusal("write a list as `[ITEM for NAME in LIST if CONDITION]`")
        source, name = self.visit(loop.iter), loop.target.id
        kind = item_type(source.type)
        if not kind:
            raise self.refusal(f"`{ast.unparse(loop.iter)}` is {source.type}, which has no items")
        inner = _Walk(self.compiler, FixedScope({name: kind}, self.scope), self.at, self.nesting)
        item = inner.visit(node.elt)
        keep = inner.visit(loop.ifs[0], "bool") if loop.ifs else constant("bool", True)
        if item_type(item.type) is not None:
            raise self.refusal("a list cannot hold lists")

        outer = (item.names | keep.names) - {name}

        def build(variables: Variables) -> tuple[Any, ...]:
            values, local = source.run(variables), {read: variables[read] for read in outer}
            self.world.spend(len(values) * (item.cost + keep.cost))
            return tuple([item.run(local) for local[name] in values if keep.run(local)])

        return combined(
            f"list[{item.type}]", build, source, combined("", build, item, keep)._replace(names=outer)
        )

    def callee(self, node: ast.Call) -> tuple[str, bool, list[ast.expr]]:
        """The name, whether it is a definition, and the arguments in the order of its parameters."""
        if not isinstance(node.func, ast.Name):
            raise self.refusal("call a function by its name")
        name, definitions = node.func.id, self.compiler.definitions
        if name in definitions and definitions[name].is_meant_at(name, self.at):
            return name, True, in_order(node, name, definitions[name].parameters_for(node, self.at), self.at)
        if name not in FUNCTIONS:
            raise self.refusal(
                unknown("function", name, [*FUNCTIONS, *definitions, *self.world.tables.objects])
            )
        return name, False, in_order(node, name, FUNCTIONS[name].names, self.at, FUNCTIONS[name].defaults)

    def object_kind(self, node: ast.Call) -> ObjectKind | None:
        """The kind that the call makes. In an overlay, a definition of that name comes first."""
        name = getattr(node.func, "id", "")
        definition = self.compiler.definitions.get(name)
        return (
            None
            if definition and definition.at.layer <= self.at.layer
            else self.world.tables.objects.get(name)
        )

    def declared(self, node: ast.Call, row: ObjectKind) -> Expression:
        types, world = describing.attribute_types(row), self.world
        if len(node.args) != 1:
            raise self.refusal(
                f"{row.name}() takes a kind of name, such as 'bound', and then attributes by name"
            )
        kind, given = self.visit(node.args[0], "text"), {}
        for keyword in node.keywords:
            if keyword.arg not in types:
                raise self.refusal(unknown(f"attribute of {row.name}", str(keyword.arg), types))
            if keyword.arg in given:
                raise self.refusal(f"{row.name}() is given `{keyword.arg}` twice")
            given[keyword.arg] = self.visit(keyword.value, types[keyword.arg])

        def describe(variables: Variables) -> Any:
            values = {name: value.run(variables) for name, value in given.items()}
            return describing.describe_declared(world, row, kind.run(variables), values)

        call = combined(row.name, describe, kind, *given.values(), form=("object", kind, given))
        return call._replace(cost=call.cost + _COST_OF_AN_OBJECT)

    def on_Call(self, node: ast.Call) -> Expression:
        if row := self.object_kind(node):
            return self.declared(node, row)
        name, is_definition, nodes = self.callee(node)
        arguments = [self.visit(argument) for argument in nodes]
        if is_definition:
            return self.definition(name, arguments)
        result = self.result_type(name, [argument.type for argument in arguments])
        if name in vocabulary.TAKE_A_FEATURE:
            feature = getattr(nodes[0], "value", None)
            if not isinstance(feature, str) or feature not in self.world.tables.features:
                raise self.refusal(
                    unknown("feature", ast.unparse(nodes[0]).strip("'"), self.world.tables.features)
                )
        if name in vocabulary.TAKE_A_VERSION and not _VERSION.fullmatch(ast.unparse(nodes[0])):
            raise self.refusal(f"{name}() takes an API and a version, such as 'GL 4.3' or 'ES 3.1'")
        call = combined(
            result,
            _calling(FUNCTIONS[name].run, self.world, [argument.run for argument in arguments]),
            *arguments,
            form=("call", name, *arguments),
            asks_driver=name in vocabulary.ASK_THE_DRIVER,
        )
        return call._replace(cost=call.cost + _COST_OF_AN_OBJECT) if result in _OBJECTS else call

    def result_type(self, name: str, types: list[str]) -> str:
        builtin = FUNCTIONS[name]
        wanted = builtin.types
        if (
            name == "attached"
            and types[2] in self.compiler.attribute_types["attachment"].keys() & self.world.tables.objects
        ):
            wanted[2] = types[2]
        if builtin.names[-1].startswith("*"):
            wanted[-1:] = wanted[-1:] * max(len(types) - len(wanted) + 1, 1)
        elif len(wanted) - len(builtin.defaults) <= len(types):
            wanted = wanted[: len(types)]
        pairs = list(zip(wanted, types, strict=False))
        bound = next((item_type(got) or got for want, got in pairs if "T" in want), "")
        if len(wanted) != len(types) or any(
            want not in ("any", got) and want.replace("T", bound) != got for want, got in pairs
        ):
            raise self.refusal(f"{name}() takes ({builtin.signature}), not ({', '.join(types)})")
        return builtin.result.replace("T", bound)

    def definition(self, name: str, arguments: Sequence[Expression]) -> Expression:
        body = self.compiler.body(name, [argument.type for argument in arguments], self.at)
        parameters, runs = (
            self.compiler.definitions[name].parameters,
            [argument.run for argument in arguments],
        )
        keeps = not body.asks_driver and all(argument.type in _COMPARABLE for argument in arguments)
        kept: dict[tuple[Any, ...], Any] = {}

        def call(variables: Variables) -> Any:
            values = tuple([run(variables) for run in runs])
            if not keeps or Symbolic in map(type, values) or len(kept) > _MAX_KEPT:
                return body.run(dict(zip(parameters, values, strict=True)))
            key = (*values, *map(id, values))  # two tokens may be equal, and yet have different names
            if key not in kept:
                kept[key] = body.run(dict(zip(parameters, values, strict=True)))
            return kept[key]

        return combined(body.type, call, *arguments, body._replace(names=frozenset()))
