"""Checks an exported bridge IFC against the Korean design standards (KDS)."""
