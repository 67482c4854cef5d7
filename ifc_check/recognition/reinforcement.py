"""A column's section and bars."""

from ifc_check.bridge.bridge import Bridge
from ifc_check.recognition.pool import Pool


def measure_columns(bridge: Bridge, pool: Pool) -> None:
    pass
