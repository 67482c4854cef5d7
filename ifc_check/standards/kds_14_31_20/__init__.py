"""KDS 14 31 20:2024, fatigue of steel structures."""
