"""The text form of IFC (ISO 10303-21), as far as the reader and the checked copy both need it."""

RESULT_SET = "IfcCheck_Result"
"""The property set that the checked copy adds, and that the reader leaves out."""
