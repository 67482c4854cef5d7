"""One module per kind of case, named after the kind, whose `CASE` is the model of its file."""
