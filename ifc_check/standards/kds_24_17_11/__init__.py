"""KDS 24 17 11: seismic design of bridges."""

STANDARD = "KDS 24 17 11:2022"
