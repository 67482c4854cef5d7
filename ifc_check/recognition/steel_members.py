"""The shapes of steel members, and their joints."""

from ifc_check.bridge.bridge import Bridge
from ifc_check.recognition.pool import Pool


def measure_members(bridge: Bridge, pool: Pool) -> None:
    pass
