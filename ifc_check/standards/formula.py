"""An equation's text, derived from its code so that the two cannot disagree."""

import ast
import inspect
import linecache
import math
import textwrap
from collections.abc import Callable, Mapping
from functools import lru_cache
from numbers import Real
from typing import Any

_SUM, _PRODUCT, _SIGN, _POWER, _ATOM = range(5)
_OPERATORS: dict[type[ast.operator], tuple[str, int]] = {
    ast.Add: (" + ", _SUM),
    ast.Sub: (" − ", _SUM),
    ast.Mult: (" × ", _PRODUCT),
    ast.Div: (" / ", _PRODUCT),
    ast.Pow: ("^", _POWER),
}
_RELATIONS = {"at_most": " ≤ ", "at_least": " ≥ "}
_FUNCTIONS = {"sqrt": "√", "minimum": "min", "maximum": "max"}


def number_text(value: float) -> str:
    """Five significant figures, with an exponent only for the very large and the very small."""
    if 1e5 <= abs(value) < 1e7:
        return f"{value:.0f}"
    mantissa, _, exponent = f"{value:.5g}".partition("e")
    return f"{mantissa}e{int(exponent)}" if exponent else mantissa


class Formula:
    """The expression that a one-statement function returns."""

    def __init__(self, function: Callable[..., Any]) -> None:
        definition = ast.parse(_source(function)).body[0]
        assert isinstance(definition, ast.FunctionDef)
        body = definition.body[1:] if ast.get_docstring(definition) else definition.body
        if len(body) != 1 or not isinstance(body[0], ast.Return) or body[0].value is None:
            raise TypeError(f"the body of the equation {function.__name__} must be one return statement")
        self.tree = body[0].value
        parameters = inspect.signature(function).parameters
        names = {node.id for node in ast.walk(self.tree) if isinstance(node, ast.Name)} - set(parameters)
        self._constants = {name: function.__globals__[name] for name in names & function.__globals__.keys()}
        self._symbolic = _render(self.tree, {})[0]
        self._substituted = lru_cache(maxsize=256)(
            lambda given: _render(self.tree, self._constants | dict(given))[0]
        )

    def text(self, values: Mapping[str, Any] | None = None) -> str:
        """With symbols, or with the numbers in `values` in their place."""
        if values is None:
            return self._symbolic
        # Like girders and stiffeners ask for the same text many times.
        return self._substituted(tuple((name, float(v)) for name, v in values.items() if _is_number(v)))


def _source(function: Callable[..., Any]) -> str:
    """Of a module's own function without `inspect.getsource`, which tokenises at ten times the cost."""
    code = function.__code__
    lines = linecache.getlines(code.co_filename, function.__globals__)
    last = max(end for _, end, *_ in code.co_positions() if end)
    if not lines or not lines[code.co_firstlineno - 1].startswith(("@", "def ")):
        return textwrap.dedent(inspect.getsource(function))
    while last < len(lines) and lines[last].startswith((" ", ")")):
        last += 1
    return "".join(lines[code.co_firstlineno - 1 : last])


def _is_number(value: Any) -> bool:
    return isinstance(value, float | Real)


def _render(node: ast.expr, values: Mapping[str, Any]) -> tuple[str, int]:
    """The text, and how tightly it binds."""
    match node:
        case ast.Name(id="pi") | ast.Attribute(attr="pi"):
            return "π", _ATOM
        case ast.Name(id=name):
            value = values.get(name)
            return _number(float(value)) if isinstance(value, Real) else (name, _ATOM)
        case ast.Constant(value=int() | float() as value):
            return repr(value), _ATOM
        case ast.UnaryOp(op=ast.USub(), operand=operand):
            return "−" + _operand(operand, values, _POWER), _SIGN
        case ast.BinOp(left=left, op=op, right=right) if type(op) in _OPERATORS:
            sign, binding = _OPERATORS[type(op)]
            left_binding = _ATOM if binding == _POWER else binding
            return _operand(left, values, left_binding) + sign + _operand(right, values, binding + 1), binding
        case ast.Call(func=ast.Name(id=name) | ast.Attribute(attr=name), args=arguments, keywords=[]):
            texts = [_render(argument, values)[0] for argument in arguments]
            if name in _RELATIONS:
                return _RELATIONS[name].join(texts), _SUM
            if name == "abs":
                return f"|{texts[0]}|", _ATOM
            return f"{_FUNCTIONS.get(name, name)}({', '.join(texts)})", _ATOM
    raise TypeError(f"an equation cannot hold {ast.unparse(node)}")


def _number(value: float) -> tuple[str, int]:
    text = "∞" if math.isinf(value) else number_text(abs(value))
    if value < 0:
        return "−" + text, _SUM
    return text, _POWER if "e" in text else _ATOM


def _operand(node: ast.expr, values: Mapping[str, Any], least_binding: int) -> str:
    text, binding = _render(node, values)
    return text if binding >= least_binding else f"({text})"
