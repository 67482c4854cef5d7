"""The information that the checker reads from a model, as a buildingSMART IDS 1.0 file."""
