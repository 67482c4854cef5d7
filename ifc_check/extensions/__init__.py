"""Finds, loads and runs plug-ins. What they may use is `ifc_check.plugin`."""
