"""The limit states of plate and box girders (KDS 14 31 10, 4.3.3), on arrays of stations."""
