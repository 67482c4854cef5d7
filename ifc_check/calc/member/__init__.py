"""The tables of a `steel_member` case."""
