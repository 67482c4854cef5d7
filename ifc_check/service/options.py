"""How a server is set up."""

import ipaddress
from dataclasses import dataclass, field
from pathlib import Path

from ifc_check.errors import InputError

MB = 1 << 20
TOKEN_VARIABLE = "IFC_CHECK_TOKEN"


@dataclass(frozen=True)
class Options:
    host: str
    port: int
    data: Path
    token: str = field(repr=False)
    allowed_hosts: tuple[str, ...]
    workers: int
    max_seconds: int
    max_memory_mb: int
    max_upload_mb: int
    max_queue: int
    max_cache_mb: int

    def __post_init__(self) -> None:
        if not all("!" <= character <= "~" for character in self.token):
            raise InputError("the token cannot be sent in a header. Use ASCII characters, and no spaces.")
        exposed = self.allowed_hosts if is_loopback(self.host) else (self.host,)
        if exposed and not self.token:
            raise InputError(
                f"other machines could reach the service as {exposed[0]!r}, so it needs a token. "
                "Set IFC_CHECK_TOKEN, or give --token."
            )


def is_loopback(host: str) -> bool:
    """No name is looked up, since its owner could point it elsewhere later."""
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host.lower() == "localhost"
