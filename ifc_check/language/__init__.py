"""The product speaks English inside, and what it says is translated on the way out."""

from collections.abc import Callable
from enum import StrEnum

Translate = Callable[[str], str]


class Language(StrEnum):
    EN = "en"
    KO = "ko"


def translator(language: Language | str) -> Translate:
    """Text that the catalogue does not know comes back as it is."""
    if language == Language.EN:
        return str
    from ifc_check.language.catalogue import catalogue

    return catalogue(Language(language).value).translate
