"""KDS 24 12 11, load combinations of bridges (limit state design)."""

STANDARD = "KDS 24 12 11:2021"
