"""The pages of the manual, and the blocks of code on them."""

import re
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parent.parent
PAGES = {
    path.relative_to(ROOT).as_posix(): path.read_text("utf-8")
    for pattern in ("README*.md", "sample_models/README.md", "docs/**/*.md")
    for path in sorted(ROOT.glob(pattern))
}
_FENCED = re.compile(r"^ *```(\w*)\n(.*?)^ *```$", re.DOTALL | re.MULTILINE)


class Block(NamedTuple):
    page: str
    language: str
    text: str

    def __str__(self):
        return f"{self.page}: {self.text.splitlines()[0][:50]}"


BLOCKS = [Block(page, *found) for page, text in PAGES.items() for found in _FENCED.findall(text)]


def blocks(language, page=None):
    return [block for block in BLOCKS if block.language == language and page in (None, block.page)]


def prose(page):
    return _FENCED.sub("", PAGES[page])
