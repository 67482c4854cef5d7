"""KDS 24 10 11, general requirements and analysis of bridges (limit state design)."""

STANDARD = "KDS 24 10 11:2021"
