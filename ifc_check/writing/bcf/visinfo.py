"""A viewpoint's file, in either version."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator

from lxml import etree

from ifc_check.result import Point
from ifc_check.writing.bcf import nodes
from ifc_check.writing.bcf.model import Bitmap, Camera, Element, Version, View
from ifc_check.writing.bcf.nodes import Node, add, add_filled, attribute, boolean, number, text

WIDE = 16 / 9
_CAMERA = ("CameraViewPoint", "CameraDirection", "CameraUpVector")
_LINE, _PLANE, _BITMAP = ("StartPoint", "EndPoint"), ("Location", "Direction"), ("Location", "Normal", "Up")
_HINTS = ("SpacesVisible", "SpaceBoundariesVisible", "OpeningsVisible")
_COLOUR = re.compile(r"[0-9A-F]{6}([0-9A-F]{2})?")
# 3.0 requires a camera.
_ON_THE_ORIGIN = Camera((0, -40, 30), (0, 0.8, -0.6), (0, 0.6, 0.8), 60)


def read_view(root: Node) -> View:
    visibility = root.find("Components/Visibility")
    view = View(
        camera=next(_cameras(root), None),
        selection=_elements(root.xpath("Components/Selection/Component")),
        visible=visibility is None or nodes.flag(visibility, "DefaultVisibility", False),
        exceptions=_elements(root.xpath("Components/Visibility/Exceptions/Component")),
        lines=[ends for line in root.xpath("Lines/Line") if (ends := _vectors(line, _LINE))],
        planes=[found for plane in root.iter("ClippingPlane") if (found := _vectors(plane, _PLANE))],
        bitmaps=list(_bitmaps(root)),
    )
    for hints in root.iter("ViewSetupHints"):
        view.hints = {name: nodes.flag(hints, name, False) for name in _HINTS if attribute(hints, name)}
    for node in root.xpath("Components/Coloring/Color"):
        _colour(view, attribute(node, "Color"), _elements(node.iter("Component")))
    # As 2.0 lists them.
    for node in root.xpath("Components/Component"):
        view.selection += _elements([node]) * nodes.flag(node, "Selected", False)
        view.exceptions += _elements([node]) * (nodes.flag(node, "Visible", True) != view.visible)
        _colour(view, attribute(node, "Color"), _elements([node]))
    return view


def _colour(view: View, written: str, elements: list[Element]) -> None:
    colour = written.lstrip("#").upper()
    if elements and _COLOUR.fullmatch(colour):
        view.colours.append((colour, elements))


def _elements(components: Iterable[Node]) -> list[Element]:
    found = []
    for node in components:
        guid, tool_id = attribute(node, "IfcGuid"), text(node, "AuthoringToolId")
        if nodes.is_global_id(guid):
            found.append(Element(guid, text(node, "OriginatingSystem"), tool_id))
        elif tool_id or guid:
            found.append(Element("", text(node, "OriginatingSystem"), tool_id or guid))
    return found


def _vectors(node: Node, tags: tuple[str, ...]) -> tuple[Point, ...]:
    """None of them unless all are whole."""
    found = []
    for tag in tags:
        x, y, z = (number(text(node, f"{tag}/{axis}")) for axis in "XYZ")
        if x is None or y is None or z is None:
            return ()
        found.append((x, y, z))
    return tuple(found)


def _cameras(root: Node) -> Iterator[Camera]:
    for node in (*root.findall("PerspectiveCamera"), *root.findall("OrthogonalCamera")):
        if vectors := _vectors(node, _CAMERA):
            orthogonal = node.tag == "OrthogonalCamera"
            opening = number(text(node, "ViewToWorldScale" if orthogonal else "FieldOfView")) or 60.0
            aspect = abs(number(text(node, "AspectRatio")) or 0) or None
            yield Camera(vectors[0], vectors[1], vectors[2], opening, aspect, orthogonal)


def _bitmaps(root: Node) -> Iterator[Bitmap]:
    for node in root.xpath("Bitmap | Bitmaps | Bitmaps/Bitmap"):
        vectors, height = _vectors(node, _BITMAP), number(text(node, "Height"))
        if vectors and height is not None and text(node, "Reference"):
            is_png = (text(node, "Format") or text(node, "Bitmap")).lower() == "png"
            yield Bitmap("png" if is_png else "jpg", text(node, "Reference"), vectors, height)


def view_document(view: View, guid: str, version: Version) -> Node:
    root, new = etree.Element("VisualizationInfo", Guid=guid), version == "3.0"
    _add_components(add(root, "Components"), view, new)
    if camera := view.camera or (_ON_THE_ORIGIN if new else None):
        _add_camera(root, camera, new)
    for tag, names, items in (("Line", _LINE, view.lines), ("ClippingPlane", _PLANE, view.planes)):
        holder = add(root, f"{tag}s") if items else root
        for vectors in items:
            _add_vectors(add(holder, tag), names, vectors)
    holder = add(root, "Bitmaps") if new and view.bitmaps else root
    for bitmap in view.bitmaps:
        node = add(holder, "Bitmap")
        add(node, *(("Format", bitmap.format) if new else ("Bitmap", bitmap.format.upper())))
        add(node, "Reference", bitmap.reference)
        _add_vectors(node, _BITMAP, bitmap.vectors)
        add(node, "Height", repr(bitmap.height))
    return root


def _add_components(parent: Node, view: View, new: bool) -> None:
    hints = {name: boolean(value) for name, value in view.hints.items()}
    if hints and not new:
        add(parent, "ViewSetupHints", **hints)
    if view.selection:
        _add_elements(add(parent, "Selection"), view.selection)
    visibility = add(parent, "Visibility", DefaultVisibility=boolean(view.visible))
    if hints and new:
        add(visibility, "ViewSetupHints", **hints)
    if view.exceptions:
        _add_elements(add(visibility, "Exceptions"), view.exceptions)
    colouring = add(parent, "Coloring") if view.colours else parent
    for colour, elements in view.colours:
        node = add(colouring, "Color", Color=colour)
        _add_elements(add(node, "Components") if new else node, elements)


def _add_elements(parent: Node, elements: list[Element]) -> None:
    for element in elements:
        node = add(parent, "Component", IfcGuid=element.guid)
        if element.system or element.tool_id:
            add_filled(node, OriginatingSystem=element.system, AuthoringToolId=element.tool_id)


def _add_camera(root: Node, camera: Camera, new: bool) -> None:
    node = add(root, "OrthogonalCamera" if camera.orthogonal else "PerspectiveCamera")
    _add_vectors(node, _CAMERA, (camera.position, camera.direction, camera.up))
    if camera.orthogonal:
        add(node, "ViewToWorldScale", repr(camera.opening))
    else:
        least, most = (0.1, 179.9) if new else (45, 60)
        add(node, "FieldOfView", repr(float(min(max(camera.opening, least), most))))
    if new:
        add(node, "AspectRatio", repr(camera.aspect or WIDE))


def _add_vectors(parent: Node, tags: tuple[str, ...], vectors: tuple[Point, ...]) -> None:
    for tag, vector in zip(tags, vectors, strict=True):
        node = add(parent, tag)
        for axis, value in zip("XYZ", vector, strict=True):
            add(node, axis, repr(float(value)))


def holds_all_of(written: Node, original: Node) -> bool:
    """Whether every value came through. The shape that 2.1 is given anyway is not a loss."""
    return not _values(original) - _values(written) - Counter([WIDE])


def _values(root: Node) -> Counter[str | float]:
    found = (value for path, value in nodes.leaves(root) if not path.endswith("@Guid"))
    return Counter(value.lower() if (read := number(value)) is None else read for value in found)
