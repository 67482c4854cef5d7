"""Finds the templates that an English text was made from, and fills in their translations.

A catalogue is a folder of TOML files, each line `"English with {} gaps" = "번역 {0}"`. A gap is copied as it
is, such as a number or a name, unless the translation writes `{0:t}`, which translates it in turn. A text may
be several templates joined by punctuation. What cannot be read with confidence stays in English.
"""

import re
import tomllib
from collections import Counter
from collections.abc import Iterator, Mapping
from functools import cache, lru_cache
from pathlib import Path
from typing import NamedTuple

from ifc_check.language.template import Template, keeps_gaps

_WORD = re.compile(r"[A-Za-z]{2,}")
_PLAIN_WORD = re.compile(r"(?<!\S)[A-Za-z][a-z]{2,}(?!\S)")
_FILE_NAME = re.compile(r"\S\.[A-Za-z]{3,6}\b")
# Words that mark a stretch as a sentence, and not as a name, a number or a formula.
_SENTENCE_WORD = re.compile(
    r"(?<!\S)(?:[Tt]he|[Ii]t|[Nn]o|not|nor|never|cannot|an|is|are|was|be|of|its|has|have|to|in|on|at|by|as|for"
    r"|with|without|from|than|that|but|so|unless|exceeds|passes|fails)(?!\S)"
)
_JOINT = re.compile(r"(\n|; |(?<=[.?]) (?=[^a-z\d])|: |, | and )")
# An unknown sentence may stand beside a known one across these, but not within a list or a clause.
_FIRM_JOINTS = ("\n", "; ", " ", ": ")
_CLAUSE_BREAK = re.compile(r"\n|; |\. [A-Z]")

_LONGEST_TEXT = 2000
_MOST_JOINTS_IN_A_TEMPLATE = 14
_DEEPEST_GAP = 6
_SLIGHT = 1 / 1024


class _Reading(NamedTuple):
    text: str
    known: float
    """How many characters the catalogue accounts for. The reading that knows most is the one used."""
    unknown_words: int
    """How many words of a sentence are left in English."""
    is_certain: bool = False
    """Whether there is no other way to read it."""


class Catalogue:
    def __init__(self, entries: Mapping[str, str]) -> None:
        usable = dict(
            _variants({english: own for english, own in entries.items() if keeps_gaps(english, own)})
        )
        self._fixed = {english: own for english, own in usable.items() if "{}" not in english}
        self._by_word = _by_rarest_word([Template.of(*line) for line in usable.items() if "{}" in line[0]])
        self._read = lru_cache(maxsize=1 << 16)(self._best_reading)
        self._whole = lru_cache(maxsize=1 << 16)(self._as_one_entry)

    def translate(self, text: str) -> str:
        if len(text) > _LONGEST_TEXT:
            return "\n".join(map(self.translate, text.split("\n"))) if "\n" in text else text
        return self._read(text, 0).text

    def _best_reading(self, text: str, depth: int) -> _Reading:
        if depth > _DEEPEST_GAP:
            return _as_it_is(text)
        whole = self._whole(text, depth)
        if whole and whole.is_certain:
            return whole
        joined = self._as_several_entries(text, depth)
        # Terms alone do not outweigh a template, in whose gap they may be someone's name for a thing.
        if whole and not (joined and joined.known >= whole.known + 1):
            return whole
        return joined or _as_it_is(text)

    def _as_one_entry(self, text: str, depth: int) -> _Reading | None:
        if text in self._fixed:
            return _Reading(self._fixed[text], len(text), 0, is_certain=True)
        readings = filter(None, (self._without_its_stop(text, depth), self._by_template(text, depth)))
        return max(readings, key=lambda reading: reading.known, default=None)

    def _by_template(self, text: str, depth: int) -> _Reading | None:
        readings = [
            ((reading.known, template.size), reading)
            for word in ("", *set(_WORD.findall(text)))
            for template in self._by_word.get(word, ())
            for gaps in template.matches(text)
            if (reading := self._filled(template, gaps, depth))
        ]
        most = max((rank for rank, _ in readings), default=None)
        best = [reading for rank, reading in readings if rank == most]
        # Two meanings that fit equally well are no reading at all.
        return min(best) if len({reading.text for reading in best}) == 1 else None

    def _without_its_stop(self, text: str, depth: int) -> _Reading | None:
        core = text.strip().removesuffix(".")
        if not core or core == text or core.endswith((".", " ")) or not (found := self._whole(core, depth)):
            return None
        before, _, after = text.partition(core)
        return found._replace(text=before + found.text + after)

    def _filled(self, template: Template, gaps: tuple[str, ...], depth: int) -> _Reading | None:
        parts, known, unknown_words, is_certain = [], float(template.size), 0, True
        for index, gap in enumerate(gaps):
            is_translated = index in template.translated_gaps
            part = self._read(gap, depth + 1) if is_translated and gap else _as_it_is(gap)
            is_set_off = _is_set_off(template, index)
            if not (is_set_off or _may_fill(template, part)):
                return None
            is_quoted_name = is_set_off and not is_translated
            joints = len((_CLAUSE_BREAK if is_quoted_name else _JOINT).findall(f"{gap} "))
            is_certain &= not joints
            parts.append(part.text)
            # Of two readings that know as much, the one that cuts at the joints is right.
            known += part.known - joints * _SLIGHT
            unknown_words += part.unknown_words if is_translated or not is_set_off else 0
        if known <= template.size and not _WORD.search("".join(template.pieces)):
            return None
        return _Reading(template.filled(parts), known, unknown_words, is_certain and not unknown_words)

    def _as_several_entries(self, text: str, depth: int) -> _Reading | None:
        """The best way to cut the text at its joints."""
        parts = _JOINT.split(text)
        if len(parts) == 1:
            return None
        # `best[n]` is the reading of the text up to the joint `parts[n - 1]`.
        best = {0: _Reading("", 0, 0)}
        for end in range(2, len(parts) + 2, 2):
            for start in range(max(end - 2 * _MOST_JOINTS_IN_A_TEMPLATE, 0), end, 2):
                if start not in best or (start, end) == (0, len(parts) + 1):
                    continue
                joints = (parts[start - 1] if start else "\n", parts[end - 1] if end < len(parts) else "\n")
                if item := self._item("".join(parts[start : end - 1]), joints, depth):
                    longer = self._joined(best[start], joints[0], item) if start else item
                    if end not in best or longer.known > best[end].known:
                        best[end] = longer
        return best.get(len(parts) + 1)

    def _item(self, text: str, joints: tuple[str, str], depth: int) -> _Reading | None:
        if found := self._whole(text, depth):
            is_term = text in self._fixed and " " not in text.replace(" ", "", 1) and text[-1] != "."
            return found._replace(known=found.known * _SLIGHT) if is_term else found
        unknown = _as_it_is(text)
        if all(joint in _FIRM_JOINTS for joint in joints):
            return unknown
        return None if unknown.unknown_words or _JOINT.search(text) else unknown

    def _joined(self, before: _Reading, joint: str, after: _Reading) -> _Reading:
        known = before.known + after.known + (len(joint) if min(before.known, after.known) >= 1 else 0)
        if joint == " and " and (known or not _PLAIN_WORD.search(f"{before.text} {after.text}")):
            joint = self._fixed.get(joint, joint)
        return _Reading(before.text + joint + after.text, known, before.unknown_words + after.unknown_words)


def _as_it_is(text: str) -> _Reading:
    return _Reading(text, 0, len(_SENTENCE_WORD.findall(text)))


def _may_fill(template: Template, gap: _Reading) -> bool:
    """Whether what is left of English in a gap can be a name, and is not a part of some other sentence."""
    if template.is_short and not _FILE_NAME.search(gap.text):
        return not gap.unknown_words and (gap.known >= 1 or not _PLAIN_WORD.search(gap.text))
    return gap.unknown_words <= (0 if _JOINT.search(gap.text) else 1)


def _is_set_off(template: Template, gap: int) -> bool:
    """Whether punctuation shows where the gap starts and ends, so that it reads as a quotation."""
    before, after = template.pieces[gap : gap + 2]
    starts = before.endswith((": ", "(", "'", '"', "“", ". ")) or (
        gap == 0 and not before and after[:1] == ":"
    )
    ends = after.startswith((":", ";", ".", ")", "'", '"', "”")) or (
        gap + 2 == len(template.pieces) and not after
    )
    return starts and ends


def _variants(entries: Mapping[str, str]) -> Iterator[tuple[str, str]]:
    """An entry that starts with its joint is also known without it. Entries come last, and so prevail."""
    for english, own in entries.items():
        if english[:2] in ("; ", ". ", ", ") and own[:2] == english[:2]:
            yield english[2:], own[2:]
    yield from entries.items()


def _by_rarest_word(templates: list[Template]) -> dict[str, list[Template]]:
    """Only the templates under a text's own words, and those under "", can fit it."""

    def whole_words(template: Template) -> list[str]:
        # A word that touches a gap may be part of a longer one.
        return [
            word for word in re.findall(r"[A-Za-z\0]{2,}", "\0".join(template.pieces)) if "\0" not in word
        ]

    counts = Counter(word for template in templates for word in whole_words(template))
    index: dict[str, list[Template]] = {}
    for template in templates:
        index.setdefault(min(whole_words(template), key=counts.__getitem__, default=""), []).append(template)
    return index


def files(language: str) -> dict[str, dict[str, str]]:
    found = sorted((Path(__file__).parent / language).glob("*.toml"))
    return {file.name: tomllib.loads(file.read_text("utf-8")) for file in found}


def entries(language: str) -> dict[str, str]:
    return {english: own for lines in files(language).values() for english, own in lines.items()}


@cache
def catalogue(language: str) -> Catalogue:
    return Catalogue(entries(language))
