"""Finds the template that an English text was made from, and fills in its translation.

A catalogue is a folder of TOML files, each line `"English with {} gaps" = "번역 {0}"`. A gap is copied as it
is, such as a number or a name, unless the translation writes `{0:t}`, which translates it in turn.
"""

import re
import tomllib
from collections.abc import Mapping
from functools import cache, lru_cache
from pathlib import Path

_GAP = re.compile(r"\{(\d+)(:t)?\}")


class Catalogue:
    def __init__(self, entries: Mapping[str, str]) -> None:
        self._fixed = {english: own for english, own in entries.items() if "{}" not in english}
        templates = [(english.split("{}"), own) for english, own in entries.items() if "{}" in english]
        # The template that accounts for most of the text is tried first.
        self._templates = sorted(templates, key=lambda template: -len("".join(template[0])))
        self.translate = lru_cache(maxsize=1 << 16)(self._translate)

    def _translate(self, text: str) -> str:
        if text in self._fixed:
            return self._fixed[text]
        for pieces, translation in self._templates:
            if max(pieces, key=len) in text and (found := _pattern(tuple(pieces)).fullmatch(text)):
                return self._filled(translation, found.groups())
        return text

    def _filled(self, translation: str, gaps: tuple[str, ...]) -> str:
        return _GAP.sub(lambda gap: (self.translate if gap[2] else str)(gaps[int(gap[1])]), translation)


@cache
def _pattern(pieces: tuple[str, ...]) -> re.Pattern[str]:
    return re.compile("(.*?)".join(map(re.escape, pieces)), re.DOTALL)


@cache
def catalogue(language: str) -> Catalogue:
    files = sorted((Path(__file__).parent / language).glob("*.toml"))
    return Catalogue({k: v for file in files for k, v in tomllib.loads(file.read_text("utf-8")).items()})
