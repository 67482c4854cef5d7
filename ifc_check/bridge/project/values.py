"""The kinds of value that project files hold."""

from itertools import pairwise
from typing import Annotated, Any

from pydantic import BeforeValidator, Field


def rising(values: list[float]) -> list[float]:
    if any(after <= before for before, after in pairwise(values)):
        raise ValueError("give them in rising order, each once")
    return values


def _word(value: Any) -> Any:
    return "_".join(value.lower().replace("-", " ").split()) if isinstance(value, str) else value


# Strict, so that `true` is not read as 1.
Positive = Annotated[float, Field(gt=0, strict=True)]
NonNegative = Annotated[float, Field(ge=0, strict=True)]
Word = BeforeValidator(_word)
