"""One line of a catalogue: `"English with {} gaps" = "번역 {0}"`."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice

GAP = re.compile(r"\{(\d+)(:t)?\}")
# A name that repeats a template's own words could be matched in very many ways.
_MOST_MATCHES = 12


@dataclass(frozen=True)
class Template:
    pieces: tuple[str, ...]
    """The English before, between and after the gaps."""
    translation: str
    translated_gaps: frozenset[int]
    """Those written `{0:t}`. The others, such as numbers and names, are copied."""
    size: int
    """How much of a text it accounts for."""
    is_short: bool
    """One of a word or two, such as "span {}", fits too much to be trusted with English in a gap."""

    @classmethod
    def of(cls, english: str, translation: str) -> "Template":
        pieces = tuple(english.split("{}"))
        translated = frozenset(int(number) for number, mark in GAP.findall(translation) if mark)
        size = sum(map(len, pieces))
        is_short = len(re.findall("[A-Za-z]+", english)) < 3 and size < 16
        return cls(pieces, translation, translated, size, is_short)

    def matches(self, text: str) -> list[tuple[str, ...]]:
        """The gaps, for each way in which the text fits."""
        first, *between, last = self.pieces
        end = len(text) - len(last)
        if len(text) < self.size or not (text.startswith(first) and text.endswith(last)):
            return []
        # With the last place that each piece can take known, no attempt below is a dead end.
        latest = [end]
        for piece in reversed(between):
            latest.insert(0, text.rfind(piece, len(first), latest[0]))
            if latest[0] < 0:
                return []

        def gaps(index: int, start: int) -> Iterator[tuple[str, ...]]:
            if index == len(between):
                yield (text[start:end],)
                return
            piece, at = between[index], start - 1
            while (at := text.find(piece, at + 1, latest[index] + len(piece))) >= 0:
                yield from ((text[start:at], *rest) for rest in gaps(index + 1, at + len(piece)))

        return list(islice(gaps(0, len(first)), _MOST_MATCHES))

    def filled(self, gaps: list[str]) -> str:
        return GAP.sub(lambda gap: gaps[int(gap[1])], self.translation)


def keeps_gaps(english: str, translation: str) -> bool:
    """Whether the translation uses every gap of the English, and no other."""
    used = {int(number) for number, _ in GAP.findall(translation)}
    return used == set(range(english.count("{}"))) and bool(translation) and "{}" not in translation
