"""KDS 14 31 10:2024, steel members."""

STANDARD = "KDS 14 31 10:2024"
