"""Checks that come straight from the loads and the analysis."""
