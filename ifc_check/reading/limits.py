"""Limits far above any real bridge, past which a file is refused."""

MAX_BYTES = 512 << 20
"""Of one model, also once it is unzipped."""
MAX_RECORDS = 15_000_000
"""Entities of a STEP file, or tags of an XML one."""
MAX_ELEMENTS = 500_000
MAX_NESTING = 64
"""Of placements, assemblies, mapped items, profiles and curves."""
MAX_PARTS = 100_000
"""Solids and bars of one element, which nested mapped items can multiply."""
MAX_TRIANGLES = 30_000_000
"""Of one model once its mapped items are placed, where each solid or bar counts as at least 12."""
MAX_COORDINATE_MM = 1e14
MAX_PART_MM = 2e7
"""The extent of one solid or bar, once the unit of length is settled."""
KERNEL_SECONDS = 30.0
"""For one solid."""


class GeometryError(ValueError):
    """One piece of geometry cannot be read. The rest of the model can."""


MALFORMED = (ValueError, TypeError, AttributeError, LookupError, ArithmeticError, RecursionError)
"""What comes of an attribute that is missing, of the wrong type, out of range, or refers to itself."""
