"""Any text as the content of an XML element or attribute."""

import re

DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'

_NOT_XML = "\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff"
_UNFIT = re.compile(f"[{_NOT_XML}]")
_SPECIAL = re.compile(f'[&<>"\t\n\r{_NOT_XML}]')
_ESCAPES = {"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "\n": "&#10;"}


def clean(text: str) -> str:
    """Characters that XML cannot hold, even escaped, become spaces."""
    return _UNFIT.sub(" ", text)


def escaped(text: str) -> str:
    """Cleaned as well, for a writer that makes its own markup."""
    return _SPECIAL.sub(lambda found: _ESCAPES.get(found[0], " "), text)
