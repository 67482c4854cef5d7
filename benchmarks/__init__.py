"""Our speed beside each peer, in one run: `python -m benchmarks`. Needs the test extra."""
