"""Finds the English prose in the source. `python -m tests.prose` prints what has no Korean yet.

Each line that it prints is ready for a file in ifc_check/language/ko/. A text that is not for people, such as
a line of a file format, goes in tests/language/verbatim.toml instead.
"""

import ast
import json
import re
import tomllib
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import ifc_check
from ifc_check.language.catalogue import entries, files

PACKAGE = Path(ifc_check.__file__).parent
VERBATIM = Path(__file__).parent / "language" / "verbatim.toml"

_NOT_FROM_LITERALS = ("terms.toml", "composed.toml", "properties.toml")
_WITHOUT_TEXT = (ast.Name, ast.expr_context, ast.operator, ast.cmpop, ast.ImportFrom)
_PAGES = (".html", ".js")
_WORD = re.compile(r"(?<![^\s(\"'])[A-Za-z][a-z]+(?:['-][a-z]+)*(?![^\s,;:?)\"'.]|\.\w| = )")
_UNITS = {"mm", "kN", "rad", "Hz", "km", "kg", "px", "pt", "em"}
_CODE = re.compile(
    r'</?[a-zA-Z][^>]*>|<[a-zA-Z]+ |\w="| \| |; ?}'  # markup, paths into it, and styles
    r"|^(SELECT|INSERT|UPDATE|DELETE|CREATE|PRAGMA|default-src) |\(\?[:P!<=]|\\[dsw]"
)
# Even one word that is given to these is shown.
_SHOWING = {"tr", "translate", "table", "Place", "Part"}


@dataclass(frozen=True)
class Literal:
    text: str
    """With {} for each value of an f-string."""
    place: str
    gaps: tuple[ast.expr, ...] = ()
    is_prose: bool = True


def _reads_as_prose(text):
    return " " in text.strip() and bool(set(_WORD.findall(text)) - _UNITS) and not _CODE.search(text)


def _name(node):
    node = node.func if isinstance(node, ast.Call) else node
    return getattr(node, "id", "") or getattr(node, "attr", "")


def _is_text(node):
    return isinstance(node, ast.Constant) and isinstance(node.value, str)


def _found(node, place, translated=False):
    """Docstrings and the options' help are left out."""
    if isinstance(node, ast.Expr) and _is_text(node.value):
        return
    if isinstance(node, ast.Assert) or (isinstance(node, ast.keyword) and node.arg in ("help", "metavar")):
        return
    if _is_text(node) or isinstance(node, ast.JoinedStr):
        parts = getattr(node, "values", [node])
        text = "".join(part.value if _is_text(part) else "{}" for part in parts)
        gaps = [part.value for part in parts if not _is_text(part)]
        is_prose = _reads_as_prose(text) or (translated and bool(re.search("[a-z]{2}", text)))
        yield Literal(text, f"{place}:{node.lineno}", tuple(gaps), is_prose)
        for gap in gaps:
            yield from _found(gap, place)
        return
    for child in ast.iter_child_nodes(node):
        if isinstance(child, _WITHOUT_TEXT):
            continue
        is_argument = isinstance(node, ast.Call) and _name(node) in _SHOWING and child is not node.func
        is_branch = (
            translated
            and isinstance(node, ast.IfExp | ast.Tuple)
            and child is not getattr(node, "test", None)
        )
        yield from _found(child, place, is_argument or is_branch)


def _docstrings():
    """Those that `init`, `explain` and the service's form show."""
    from ifc_check.bridge.project import Project
    from ifc_check.bridge.project.keys import project_keys
    from ifc_check.rules.catalogue import RULES

    yield from (Literal(key.meaning, key.path) for key in project_keys() if key.meaning)
    for name, field in Project.model_fields.items():
        yield from [Literal(" ".join(field.description.split()), name)] if field.description else []
    for name, table in Project.model_json_schema()["$defs"].items():
        for node in (table, *table.get("properties", {}).values()):
            yield from [Literal(" ".join(node["description"].split()), name)] if "description" in node else []
    for rule in RULES.values():
        yield from (Literal(e.description, f"equation {e.number}") for e in rule.equations if e.description)


@cache
def literals():
    """Every string in the package, prose or not."""
    modules = [file for file in sorted(PACKAGE.rglob("*.py")) if file.parent.name != "language"]
    trees = ((ast.parse(file.read_text("utf-8")), file.relative_to(PACKAGE).as_posix()) for file in modules)
    return [*(found for tree, place in trees for found in _found(tree, place)), *_docstrings()]


def verbatim():
    return tomllib.loads(VERBATIM.read_text("utf-8"))


def untranslated():
    exempt = verbatim()
    known = {*entries("ko"), *exempt["texts"], *exempt["fragments"]}
    wanted = (
        found for found in literals() if found.is_prose and not found.place.startswith(tuple(exempt["files"]))
    )
    missing = {}
    for found in wanted:
        if found.text not in known:
            missing.setdefault(found.text, found)
    return list(missing.values())


def stale():
    """Entries, by file, that nothing in the package can say any more."""
    said = {form for found in literals() for form in (found.text, found.text.replace("_", " "))}
    others = [file for file in PACKAGE.rglob("*") if file.suffix in _PAGES and "vendor" not in file.parts]
    pages = " ".join(" ".join(file.read_text("utf-8").split()) for file in others)
    return [
        (name, english)
        for name, lines in files("ko").items()
        for english in lines
        if name not in _NOT_FROM_LITERALS
        and english not in said
        and not all(piece.strip() in pages for piece in english.split("{}"))
    ]


def to_fill_in(found):
    gaps = "".join(f"  {{{number}}} {ast.unparse(gap)}" for number, gap in enumerate(found.gaps))
    return f'# {found.place}{gaps}\n{json.dumps(found.text, ensure_ascii=False)} = ""'


if __name__ == "__main__":
    print("\n".join(map(to_fill_in, untranslated())) or "Everything is translated.")
