"""Elements to a bridge: girder lines, sections, deck, supports and the topology graph."""
