"""The rule engine, and the rules that join components and equations into checks."""
