"""Sample bridges, and the code that writes them."""
