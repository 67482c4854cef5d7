"""Any text as the content of an XML element or attribute."""

import re

DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'

_SPECIAL = re.compile('[&<>"\x00-\x1f\ud800-\udfff\ufffe\uffff]')
_ESCAPES = {"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "\n": "&#10;"}


def escaped(text: str) -> str:
    """Characters that XML cannot hold become spaces."""
    return _SPECIAL.sub(lambda found: _ESCAPES.get(found[0], " "), text)
