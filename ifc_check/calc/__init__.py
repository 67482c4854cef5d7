"""Calculations with no model: one section or load case from a TOML file."""
