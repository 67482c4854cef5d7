"""Piers and bearings, under earthquake and the other loads."""
