"""Structural mechanics: section properties and member forces."""
