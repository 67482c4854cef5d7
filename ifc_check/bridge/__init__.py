"""The recognised bridge: typed components, their graph, the project file and sourced values."""
