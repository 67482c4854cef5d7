"""One result, written as JSON, property sets and BCF."""
