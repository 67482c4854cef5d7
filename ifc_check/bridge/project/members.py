"""Steel members and joints."""

from ifc_check.bridge.settings import Settings


class Members(Settings):
    pass
