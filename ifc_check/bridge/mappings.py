"""The hints in `mappings/` and in users' own files: what names, classes and properties suggest."""

import re
import unicodedata
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import TypeVar

from ifc_check.bridge.roles import Quantity, Role, Substance
from ifc_check.bridge.settings import Settings, read_toml, validate

K = TypeVar("K")

_PACKAGE = Path(__file__).resolve().parent.parent
# Inside the package once installed, and beside it in a checkout.
BUILT_IN = _PACKAGE / "mappings" if (_PACKAGE / "mappings").is_dir() else _PACKAGE.parent / "mappings"

_KS_GRADE = re.compile(
    r"(?<![A-Z])(SMA|SM|SS|HSB)[\s_-]*(\d{3})(?!\d)(?:[\s_-]*(Y)(?=[A-D]?(?:TMC|[^A-Z]|$)))?(?:[\s_-]*[A-DLWP]{0,2}[\s_-]*(TMC))?"
)
_CONCRETE_CLASS = re.compile(r"(?<![A-Z0-9])(C|FCK)[\s=_-]*\d{2}(?!\d)")


class MappingFile(Settings):
    words: dict[Role, list[str]] = {}
    classes: dict[Role, list[str]] = {}
    substances: dict[Substance, list[str]] = {}
    grades: dict[str, list[str]] = {}
    properties: dict[Quantity, list[str]] = {}


def read_mapping(path: Path) -> MappingFile:
    return validate(MappingFile, read_toml(path), str(path))


def ks_grades(text: str) -> list[str]:
    """The KS steel grades that a text names, without the suffixes that do not change their strength."""
    found = _KS_GRADE.findall(unicodedata.normalize("NFKC", text).upper())
    names = (f"{family}{number}{y}{'-TMC' if tmc else ''}" for family, number, y, tmc in found)
    return list(dict.fromkeys(names))


def squeezed(text: str) -> str:
    return "".join(tokens(text))


def tokens(text: str) -> list[str]:
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", unicodedata.normalize("NFKC", text))
    return re.findall(r"[a-z]+|\d+|[^\W\da-z_]+", spaced.casefold())


def _longest_word(text: str, words: Mapping[str, K]) -> K | None:
    parts = tokens(text)
    runs = {"".join(parts[i:j]) for i in range(len(parts)) for j in range(i + 1, min(i + 4, len(parts)) + 1)}
    runs |= {run.removesuffix("s") for run in runs}
    whole = "".join(parts)
    found = [word for word in words if (word in runs if word.isascii() else word in whole)]
    # English and Korean both put the head noun last: a "deck drain" is a drain.
    return words[max(found, key=lambda word: (whole.rfind(word) + len(word), len(word)))] if found else None


def _by_word(tables: Iterable[Mapping[K, list[str]]]) -> dict[str, K]:
    return {squeezed(word): key for table in tables for key, words in table.items() for word in words}


def _in_force(tables: Iterable[Mapping[K, list[str]]], key: K, meanings: Mapping[str, K]) -> list[str]:
    """A key's words as they were typed, without those that a later file gives to another key."""
    words = (word for table in tables for word in table.get(key, ()) if meanings[squeezed(word)] == key)
    return list(dict.fromkeys("".join(filter(str.isprintable, word)) for word in words))


class Mappings:
    """The built-in files, then the user's. A later file's word replaces an earlier one's."""

    def __init__(self, user_files: Sequence[Path] = ()) -> None:
        paths = [*sorted(BUILT_IN.glob("*.toml")), *user_files]
        self._files = files = [read_mapping(path) for path in paths]
        self._words = _by_word(file.words for file in files)
        self._classes = _by_word(file.classes for file in files)
        self._substances = _by_word(file.substances for file in files)
        self._grades = _by_word(file.grades for file in files)
        self._properties = _by_word(file.properties for file in files)
        self._roles: dict[str, Role | None] = {}

    def role(self, texts: Iterable[str], ifc_class: str) -> Role | None:
        """From the first text that holds a role's word, or else from the class."""
        of_class = self._classes.get(squeezed(ifc_class))
        # Terrain called "Abutment fill" is still terrain.
        for text in () if of_class is Role.OTHER else texts:
            if text not in self._roles:
                self._roles[text] = _longest_word(text, self._words)
            if role := self._roles[text]:
                return role
        return of_class

    def grades(self, text: str) -> list[str]:
        alias = self._grades.get(squeezed(text))
        return (ks_grades(alias) or [alias]) if alias else ks_grades(text)

    def substance(self, material: str) -> Substance | None:
        if self.grades(material):
            return Substance.STEEL
        named = _longest_word(material, self._substances)
        return named or (Substance.CONCRETE if _CONCRETE_CLASS.search(material.upper()) else None)

    def quantity(self, property_name: str) -> Quantity | None:
        return self._properties.get(squeezed(property_name))

    def role_words(self, role: Role) -> list[str]:
        return _in_force((file.words for file in self._files), role, self._words)

    def substance_words(self, substance: Substance) -> list[str]:
        return _in_force((file.substances for file in self._files), substance, self._substances)

    def grade_aliases(self) -> list[str]:
        tables = [file.grades for file in self._files]
        grades = dict.fromkeys(self._grades.values())
        return [alias for grade in grades for alias in _in_force(tables, grade, self._grades)]
