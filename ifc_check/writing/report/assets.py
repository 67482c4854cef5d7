"""The styles, scripts and templates that ship beside this module, made ready to go inside one file."""

import base64
import hashlib
import re
from collections.abc import Iterable
from functools import cache
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from ifc_check.language import Translate

HERE = Path(__file__).parent
_IMPORT = re.compile(r'^import \{[^}]*\} from "\./([\w.]+)";\n', re.MULTILINE)
_LABEL = re.compile(r'\bt\(\s*"([^"]+)"')
_STYLES = ("base", "summary", "checks", "sheet", "model", "print")


@cache
def text(name: str) -> str:
    return (HERE / name).read_text("utf-8")


@cache
def templates() -> Environment:
    return Environment(
        loader=FileSystemLoader(HERE / "templates"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        # Folding constants takes longer than the one rendering that it would speed up.
        optimized=False,
    )


@cache
def style() -> str:
    font = base64.b64encode((HERE / "vendor/maths.woff2").read_bytes()).decode()
    face = f'@font-face {{ font-family: "Report Maths"; src: url(data:font/woff2;base64,{font}); }}\n'
    return face + "".join(text(f"style/{name}.css") for name in _STYLES)


@cache
def script(entry: str = "main.js") -> str:
    """A module and all that it imports as one, since a script inside a page cannot import another."""
    modules: dict[str, str] = {}

    def add(name: str) -> None:
        if name not in modules:
            source = text(f"script/{name}")
            for imported in _IMPORT.findall(source):
                add(imported)
            modules[name] = re.sub(r"(?m)^export ", "", _IMPORT.sub("", source))

    add(entry)
    return "\n".join(modules.values())


def labels(tr: Translate) -> dict[str, str]:
    """What the scripts say, with its gaps still numbered."""
    return {label: tr(label) for label in _LABEL.findall(script())}


def content_security_policy(scripts: Iterable[str]) -> str:
    """No network, and no script but these. They evaluate no text, but tools that drive a browser do."""
    digests = (base64.b64encode(hashlib.sha256(own.encode()).digest()).decode() for own in scripts)
    allowed = " ".join(f"'sha256-{digest}'" for digest in digests)
    return (
        f"default-src 'none'; script-src {allowed} 'unsafe-eval'; style-src 'unsafe-inline'; "
        "img-src data:; font-src data:; base-uri 'none'; form-action 'none'"
    )
