"""The standards as pure functions of numbers, in N, mm and MPa."""
