"""The plates of box and tub girders along their length."""

from ifc_check.bridge.bridge import Bridge
from ifc_check.bridge.project.materials import Materials
from ifc_check.recognition.pool import Pool


def measure_boxes(bridge: Bridge, pool: Pool, materials: Materials) -> None:
    pass
