"""Each equation is typeset in the browser, read back as it looks, and compared with its own code."""

import ast
import importlib
import itertools
import pkgutil
import random
import re
import unicodedata
from functools import cache, partial
from operator import add, mul, sub, truediv

import numpy as np
import pytest
from lxml import etree

from ifc_check import standards
from ifc_check.rules.catalogue import RULES
from ifc_check.standards.equation import Equation
from ifc_check.writing.report import assets

OPERATORS = {ast.Add: add, ast.Sub: sub, ast.Mult: mul, ast.Div: truediv, ast.Pow: pow}
SAME_FUNCTION = {"minimum": "min", "maximum": "max", "log": "ln", "normal_cdf": "Φ"}
SAME_SYMBOL = {"lam": "lambda", "dT": "DeltaT", "delta_f": "Deltaf", "delta_F_n": "DeltaFn"}
SIGNS = {"×": "*", "\u2062": "*", "−": "-", "\u2061": "", "≤": ", 1, ", "≥": ", 2, ", "⌊": "f('floor', "}


@cache
def all_equations():
    names = (found.name for found in pkgutil.walk_packages(standards.__path__, "ifc_check.standards."))
    defined = (own for name in names for own in vars(importlib.import_module(name)).values())
    used = (own for rule in RULES.values() for own in rule.equations)
    return list(dict.fromkeys(own for own in (*defined, *used) if isinstance(own, Equation)))


@pytest.fixture(scope="module")
def page(opened):
    with opened(f"<meta charset=utf-8><style>{assets.style()}</style><body>".encode()) as own:
        own.add_script_tag(content=assets.script("mathml.js"))
        yield own


def typeset(page, texts, function="equation"):
    script = f"texts => texts.map(text => h('div', {function}(text)).outerHTML.replaceAll('&nbsp;', ' '))"
    return [etree.fromstring(markup) for markup in page.evaluate(script, texts)]


def spelt(symbol):
    """Its letters, with the Greek ones by name."""

    def letter(own):
        name = unicodedata.name(own).split()[-1].replace("LAMDA", "LAMBDA")
        return own if own.isascii() else name.title() if own.isupper() else name.lower()

    return "".join(map(letter, re.sub("[_, ]", "", SAME_SYMBOL.get(symbol, symbol))))


def as_it_looks(node):
    """Python in which only what a reader sees makes a group: brackets, bars, roots and raised text."""
    inner = [as_it_looks(child) for child in node]
    match node.tag:
        case "mfrac":
            return "(({}) / ({}))".format(*inner)
        case "msup":
            return "{} ** ({})".format(*inner)
        case "msqrt":
            return f"f('sqrt', {''.join(inner)})"
        case "mi" if node.get("class") == "function":
            return f"named({node.text.replace(' ', '_')!r})"
        case "mi" | "msub":
            return f"v({spelt(''.join(node.itertext()))!r})"
        case "mo" if node.text in "|⌋":
            return "f('abs', " if node.getprevious() is None else ")"
        case "mo" | "mn":
            return f" {SIGNS.get(node.text, node.text).replace('−', '-')} "
    return "".join(inner)


def f(name, *arguments):
    """A stand-in that depends on the function's name and on every argument, whatever its range."""
    return sum(v(f"{name} {place}") * argument for place, argument in enumerate(arguments)) + 1j


@cache
def v(name):
    return random.Random(name).uniform(1.1, 1.9)


def seen_value(markup):
    return eval(f"[{as_it_looks(markup)}]", {"f": f, "v": v, "named": lambda name: partial(f, name)})


def true_value(node, values):
    """Of the equation's own syntax tree."""
    match node:
        case ast.Name(id=name) | ast.Attribute(attr=name):
            return values.get(name) or v(spelt(name))
        case ast.Constant():
            return node.value
        case ast.UnaryOp():
            return -true_value(node.operand, values)
        case ast.BinOp():
            return OPERATORS[type(node.op)](true_value(node.left, values), true_value(node.right, values))
    name = getattr(node.func, "id", None) or node.func.attr
    arguments = [true_value(argument, values) for argument in node.args]
    if name in ("at_most", "at_least"):
        return [arguments[0], 1 if name == "at_most" else 2, arguments[1]]
    return f(SAME_FUNCTION.get(name, name), *arguments)


@pytest.mark.parametrize("numbers", [(), (-2.5, 1.5e7, -1.25e-5, 3.5, 2.5e-6)])
def test_every_equation_typesets_with_nothing_lost(page, numbers):
    equations, cases = all_equations(), []
    for equation in equations:
        names = {node.id for node in ast.walk(equation.formula.tree) if isinstance(node, ast.Name)} - {"pi"}
        assert len(set(map(spelt, names))) == len(names), equation.number
        values = dict(zip(sorted(names), itertools.cycle(numbers), strict=False))
        try:
            cases.append((equation.formula.text(values or None), true_value(equation.formula.tree, values)))
        except (OverflowError, ZeroDivisionError):
            assert numbers, equation.number
    assert len(cases) > 0.95 * len(equations) > 500
    for (text, expected), markup in zip(cases, typeset(page, [text for text, _ in cases]), strict=True):
        assert markup.find("code") is None, text
        assert seen_value(markup) == pytest.approx(np.ravel(expected).tolist(), rel=1e-9, abs=0), text


def test_every_defined_symbol_keeps_its_letters(page):
    symbols = sorted({equation.symbol for equation in all_equations()} - {""})
    shown = ["".join(markup.itertext()) for markup in typeset(page, symbols, "definedSymbol")]
    assert list(map(spelt, shown)) == list(map(spelt, symbols))


def test_what_is_not_understood_is_shown_as_it_was_written(page):
    texts = ["a + (b", "a b", "x < 3", "<b>1</b>"]
    assert [markup.findtext("code") for markup in typeset(page, texts)] == texts


def test_a_condition_is_judged_only_where_its_rounded_numbers_can_tell(page):
    texts = ["2 × 884.38 / 10 ≤ 140.63", "√(9) ≥ −2^2", "1500 / 10 ≤ 150.01", "least_root(1, 2, 3) ≤ 9"]
    assert page.evaluate("texts => texts.map(holds)", texts) == [False, True, None, None]


def test_the_embedded_font_sets_every_glyph_and_stretches_brackets(page):
    markups = typeset(page, [equation.formula.text() for equation in all_equations()])
    glyphs = {glyph for markup in markups for glyph in "".join(markup.itertext())} - set(" \u2061\u2062")
    page.evaluate("async () => { await document.fonts.load('1em \"Report Maths\"') }")
    page.evaluate(
        """glyphs => { fill(document.body, equation("(a / b + 1) × 2"),
            h("p", math(glyphs.map(glyph => m(/\\p{L}/u.test(glyph) ? "mi" : "mtext", {}, glyph))))) }""",
        sorted(glyphs),
    )
    bracket, fraction = (page.locator(name).first.bounding_box()["height"] for name in ("mo", "mfrac"))
    assert bracket >= 0.9 * fraction
    ask = page.context.new_cdp_session(page).send
    ask("DOM.enable")
    ask("CSS.enable")
    root = ask("DOM.getDocument")["root"]["nodeId"]
    nodes = ask("DOM.querySelectorAll", {"nodeId": root, "selector": "p math > *"})["nodeIds"]
    fonts = [own for node in nodes for own in ask("CSS.getPlatformFontsForNode", {"nodeId": node})["fonts"]]
    assert len(fonts) == len(glyphs)
    assert all(font["isCustomFont"] for font in fonts)
