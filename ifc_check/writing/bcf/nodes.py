"""XML, read leniently and written strictly."""

import math
import re
import uuid
from codecs import BOM_UTF8
from collections.abc import Iterator
from contextlib import suppress
from datetime import UTC, datetime
from typing import TypeAlias

from lxml import etree

from ifc_check.errors import InputError
from ifc_check.writing.markup_text import clean

Node: TypeAlias = etree._Element
NAMESPACE = uuid.UUID("6f1d0c52-8a47-4b1e-9c35-2e7b5d90a4f3")
_CONTROLS = re.compile(rb"[\x00-\x08\x0b\x0c\x0e-\x1f]|&#(?:x0*(?:[0-8bcef]|1[0-9a-f])|0+);", re.IGNORECASE)
_DECLARATION = re.compile(rb"<\?xml[^>]*>")
_GUID = re.compile(r"[0-9a-fA-F]{8}(-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12}")
_GLOBAL_ID = re.compile(r"[0-9A-Za-z_$]{22}")
_DATE = re.compile(r"\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?(Z|[+-](0\d|1[0-3]):[0-5]\d)?", re.ASCII)


def parsed(content: bytes, name: str) -> Node:
    """With no namespaces. Nothing is fetched and no entity is expanded."""
    parser = etree.XMLParser(
        resolve_entities=False, no_network=True, load_dtd=False, remove_comments=True, remove_pis=True
    )
    if b"\x00" not in content[:4]:
        content = _as_declared(_CONTROLS.sub(b" ", content.rstrip(b"\x00")).removeprefix(BOM_UTF8).lstrip())
    try:
        root = etree.fromstring(content, parser)
    except etree.XMLSyntaxError as error:
        raise InputError(f"{name} is not well-formed XML (line {error.lineno})") from None
    declared = root.getroottree().docinfo.internalDTD
    if (declared is not None and declared.entities()) or any(True for _ in root.iter(etree.Entity)):
        raise InputError(f"{name} uses XML entities, which are not expanded")
    for node in root.iter():
        node.tag = node.tag.rpartition("}")[2]
    return root


def _as_declared(content: bytes) -> bytes:
    """Some tools declare UTF-16 and write UTF-8, or declare UTF-8 and write CP949."""
    declaration = _DECLARATION.match(content)
    if declaration and not re.search(rb"(?i)utf|ks_c", declaration[0]) and b"encoding" in declaration[0]:
        return content
    for encoding in ("utf-8", "cp949"):
        with suppress(UnicodeError):
            return content[declaration.end() if declaration else 0 :].decode(encoding).encode()
    return content


def text(node: Node, path: str) -> str:
    return (node.findtext(path) or "").strip()


def prose(node: Node, path: str) -> str:
    """People's own words, with their spacing."""
    return node.findtext(path) if text(node, path) else ""


def texts(node: Node, path: str) -> list[str]:
    return [found.text.strip() for found in node.xpath(path) if (found.text or "").strip()]


def attribute(node: Node, name: str) -> str:
    """The versions differ in case."""
    return next((value.strip() for key, value in node.items() if key.lower() == name.lower()), "")


def flag(node: Node, name: str, default: bool) -> bool:
    return {"true": True, "1": True, "false": False, "0": False}.get(attribute(node, name).lower(), default)


def number(written: str) -> float | None:
    try:
        value = float(written.replace(",", "."))
    except ValueError:
        return None
    return value if math.isfinite(value) else None


def integer(written: str) -> str:
    return written if re.fullmatch(r"-?[0-9]{1,9}", written) else ""


def derived_guid(*parts: str) -> str:
    return str(uuid.uuid5(NAMESPACE, ascii(parts)))


def guid(written: str) -> str:
    """A malformed one always becomes the same valid one, so that references to it still hold."""
    if not written or _GUID.fullmatch(written):
        return written
    try:
        return str(uuid.UUID(written))
    except ValueError:
        return derived_guid(written)


def is_global_id(written: str) -> bool:
    return _GLOBAL_ID.fullmatch(written) is not None


def moment(written: str) -> datetime | None:
    """A time with no zone is taken as UTC."""
    try:
        found = datetime.fromisoformat(written)
        return found.astimezone(UTC) if found.tzinfo else found.replace(tzinfo=UTC)
    except (ValueError, OverflowError):
        return None


def date(written: str) -> str:
    found = moment(written)
    return "" if found is None else written if _DATE.fullmatch(written) else found.isoformat()


def leaves(node: Node, path: str = "") -> Iterator[tuple[str, str]]:
    """Every value in a document, with its path."""
    path = f"{path}/{node.tag}"
    for key, value in node.items():
        if not key.startswith("{") and value.strip():
            yield f"{path}/@{key}", value.strip()
    for value in (node.text, *(child.tail for child in node)):
        if value and value.strip():
            yield path, value.strip()
    for child in node:
        yield from leaves(child, path)


def add(parent: Node, tag: str, content: str | None = None, **attributes: str) -> Node:
    """Empty attributes are left out."""
    node = etree.SubElement(parent, tag, {key: clean(value) for key, value in attributes.items() if value})
    node.text = content and clean(content)
    return node


def add_filled(parent: Node, **children: str) -> None:
    for tag, content in children.items():
        if clean(content).strip():
            add(parent, tag, content)


def boolean(value: bool) -> str:
    return "true" if value else "false"


def serialised(root: Node) -> bytes:
    return etree.tostring(root, encoding="UTF-8", xml_declaration=True, pretty_print=True)
