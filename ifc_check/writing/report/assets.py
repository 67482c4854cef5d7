"""The styles, scripts and templates that ship beside this module, made ready to go inside one file."""

import base64
import hashlib
import re
from collections.abc import Iterable
from functools import cache
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined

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
    )


@cache
def style() -> str:
    return "".join(text(f"style/{name}.css") for name in _STYLES if (HERE / f"style/{name}.css").exists())


def content_security_policy(scripts: Iterable[str]) -> str:
    """No network, and no script but these."""
    digests = (base64.b64encode(hashlib.sha256(own.encode()).digest()).decode() for own in scripts)
    allowed = " ".join(f"'sha256-{digest}'" for digest in digests) or "'none'"
    return (
        f"default-src 'none'; script-src {allowed}; style-src 'unsafe-inline'; img-src data:; "
        "font-src data:; base-uri 'none'; form-action 'none'"
    )
