"""Bytes to elements: solids in mm about a local origin, with names, properties and materials."""
