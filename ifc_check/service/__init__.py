"""The HTTP service and its page. Only its routes, flags and stored files are public."""
