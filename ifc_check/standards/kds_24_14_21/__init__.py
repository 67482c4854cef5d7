"""KDS 24 14 21: concrete bridges."""

STANDARD = "KDS 24 14 21:2021"
