"""KDS 24 12 21, design loads of bridges (limit state design)."""

STANDARD = "KDS 24 12 21:2016"
