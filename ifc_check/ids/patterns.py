"""XSD patterns for the names that the checker understands.

XSD has no flag for case and cannot look ahead, so a pattern may refuse an odd name that the checker would
read. It never accepts a grade or a strength that the checker would not.
"""

import re
from collections import defaultdict
from collections.abc import Iterable

from ifc_check.bridge.mappings import tokens

_JOINER = r"[ _\-]"
_BOUNDARY = r"[ _,.:;=/()\-가-힣]"
_NOT_LATIN = "[^A-Za-z]"
# Any character but a digit, a full stop, a joiner or a Y, each of which can change the number before it.
_PLAIN = r"A-XZa-xzÀ-ÿ가-힣!#%&*+,/:;=@~()\[\]"
_TEXT = rf"[{_PLAIN}Yy. _\-]"
_TEXT_BUT_STOP = rf"[{_PLAIN}Yy _\-]"
_NOT_THREE_DIGITS = "([0-9]{1,2}|[0-9]{4,})"
_NOT_TWO_DIGITS = "([0-9]|[0-9]{3,})"
# What follows a name, such as " G1-2" or " (3)".
_MARK = r"([ _.#()\-]+[A-Z]{0,2}[0-9]|[0-9])([0-9 _.#()\-]|[A-Z]{1,2}[0-9])*"


def any_of(patterns: Iterable[str]) -> str:
    """As one pattern, since IfcTester reads several as all being required."""
    return f"({'|'.join(dict.fromkeys(patterns))})"


def _any_case(letters: str) -> str:
    return "".join(
        f"[{c.upper()}{c}]" if len(c.upper()) == 1 and c.upper() != c else c for c in letters.lower()
    )


def _spelt(words: Iterable[str]) -> str:
    return any_of(f"{_JOINER}*".join(map(_any_case, parts)) for word in words if (parts := tokens(word)))


def _free_text(number: str) -> str:
    """With no number in it that could be a second grade or strength."""
    return f"{number}?({_TEXT}{number}?)*"


def steel_grade(grades: Iterable[str], aliases: Iterable[str]) -> str:
    numbers = defaultdict(list)
    for grade in grades:
        if found := re.fullmatch(r"([A-Z]+)(\d{3})(Y?)", grade):
            numbers[found[1]].append(found[2] + (f"{_JOINER}*[Yy]" if found[3] else ""))
    named = any_of(f"{_any_case(family)}{_JOINER}*{any_of(own)}" for family, own in numbers.items())
    free = _free_text(_NOT_THREE_DIGITS)
    after = f"({_JOINER}*([{_PLAIN}.]{free})?|{_JOINER}+{_NOT_THREE_DIGITS}({_TEXT}{free})?)"
    own_names = [_spelt([alias]) for alias in aliases if tokens(alias)]
    return any_of([f"({free}{_BOUNDARY})?{named}{after}", *own_names])


def concrete_strength() -> str:
    """C27, C30/37, fck=27 or 27 MPa, from 18 to 90."""
    strength, free = "(1[89]|[2-8][0-9]|90)", _free_text(_NOT_TWO_DIGITS)
    after = f"(({_TEXT_BUT_STOP}{free})?|/[0-9]{{2}}( *[,()]{free})?)"
    return any_of(
        [
            rf"({free}{_BOUNDARY})?([Cc]|{_any_case('fck')})[ =:_\-]*{strength}{after}",
            f"({free}{_TEXT_BUT_STOP})?{strength} *{_any_case('mpa')}{free}",
        ]
    )


def bar_grade() -> str:
    free = _free_text(_NOT_THREE_DIGITS)
    return f"({free}{_BOUNDARY})?{_any_case('sd')}{_JOINER}*[3-7][0-9]0({_TEXT}{free})?"


def holding(words: Iterable[str]) -> str:
    return f"(.*{_NOT_LATIN})?{_spelt(words)}({_NOT_LATIN}.*)?"


def ending_in(words: Iterable[str]) -> str:
    """The last word gives the role: a girder bearing is no girder."""
    return f"(.*{_NOT_LATIN})?{_spelt(words)}({_MARK})?"
