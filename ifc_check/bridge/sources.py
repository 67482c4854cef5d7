"""Values that know where they came from."""

from dataclasses import dataclass
from enum import StrEnum
from typing import Generic, TypeVar

T = TypeVar("T", covariant=True)


class Origin(StrEnum):
    GEOMETRY = "measured from geometry"
    MATERIAL = "material name"
    PROPERTY = "property"
    NAME = "element name"
    PROJECT = "project file"
    ASSUMPTION = "assumption"
    STANDARD = "standard"
    ANALYSIS = "analysis"


@dataclass(frozen=True)
class Sourced(Generic[T]):
    value: T
    origin: Origin
    detail: str = ""
    """The property's name, the table of the standard, or why it was assumed."""
    key: str = ""
    """The project-file key that gave it, or that would confirm it."""

    @property
    def source(self) -> str:
        detail = self.detail or self.key
        return f"{self.origin}: {detail}" if detail else str(self.origin)

    @property
    def is_assumed(self) -> bool:
        return self.origin is Origin.ASSUMPTION


def measured(value: float) -> Sourced[float]:
    return Sourced(value, Origin.GEOMETRY)


class Missing(Exception):
    """An input that is neither in the model nor in the project file, and may not be assumed."""

    def __init__(self, reason: str, *needs: str) -> None:
        super().__init__(reason)
        self.needs = needs
