"""The topics of a result as a BCF 2.1 archive."""

import io
import re
import uuid
import zipfile
from datetime import datetime

from lxml import etree

from ifc_check.result import ModelFile, Result
from ifc_check.writing.bcf_camera import FIELD_OF_VIEW_DEG, Camera
from ifc_check.writing.bcf_topics import SEVERITIES, Topic, bridge_guid, is_global_id, topics

_AUTHOR = "ifc-check"
_STATUSES = ("Open", "In Progress", "Closed", "ReOpened")
_VIEWPOINT, _EXTENSIONS = "viewpoint.bcfv", "extensions.xsd"
_XS = "http://www.w3.org/2001/XMLSchema"
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def bcf_archive(result: Result, created: datetime) -> bytes:
    """A topic for each cause of a failure or a warning. The same arguments give the same bytes."""
    found = topics(result)
    files = {
        "bcf.version": _serialised(_version()),
        "project.bcfp": _serialised(_project(result)),
        _EXTENSIONS: _serialised(_extensions(found)),
    }
    for index, topic in enumerate(found, 1):
        files[f"{topic.guid}/"] = b""
        files[f"{topic.guid}/markup.bcf"] = _serialised(_markup(topic, index, result.models, created))
        if _has_viewpoint(topic):
            files[f"{topic.guid}/{_VIEWPOINT}"] = _serialised(_viewpoint(topic))
    return _zipped(files)


def _zipped(files: dict[str, bytes]) -> bytes:
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, content in files.items():
            # Left alone, an entry records the platform that wrote it. Its date stays at 1980.
            entry = zipfile.ZipInfo(name)
            entry.create_system = 3
            entry.external_attr = 0o40755 << 16 | 0x10 if entry.is_dir() else 0o100644 << 16
            archive.writestr(entry, content, zipfile.ZIP_DEFLATED if content else zipfile.ZIP_STORED)
    return buffer.getvalue()


def _serialised(root: etree._Element) -> bytes:
    return etree.tostring(root, encoding="UTF-8", xml_declaration=True, pretty_print=True)


def _add(parent: etree._Element, tag: str, text: str | None = None, **attributes: str) -> etree._Element:
    """Characters that XML cannot hold, even escaped, become spaces."""
    element = etree.SubElement(
        parent, tag, {key: _NOT_XML.sub(" ", value) for key, value in attributes.items()}
    )
    element.text = text and _NOT_XML.sub(" ", text)
    return element


def _version() -> etree._Element:
    root = etree.Element("Version", VersionId="2.1")
    _add(root, "DetailedVersion", "2.1")
    return root


def _project(result: Result) -> etree._Element:
    root = etree.Element("ProjectExtension")
    project = _add(root, "Project", ProjectId=str(bridge_guid(result)))
    if result.models:
        _add(project, "Name", result.models[0].name)
    _add(root, "ExtensionSchema", _EXTENSIONS)
    return root


def _extensions(found: list[Topic]) -> etree._Element:
    """The values that a viewer offers in its lists. Authors are left open, so that anyone can comment."""
    root = etree.Element(f"{{{_XS}}}schema", nsmap={"xs": _XS})
    redefine = _add(root, f"{{{_XS}}}redefine", schemaLocation="markup.xsd")
    for name, values in (
        ("TopicType", [severity.topic_type for severity in SEVERITIES.values()]),
        ("TopicStatus", _STATUSES),
        ("TopicLabel", sorted({label for topic in found for label in topic.labels})),
        ("Priority", [severity.priority for severity in SEVERITIES.values()]),
    ):
        restriction = _add(
            _add(redefine, f"{{{_XS}}}simpleType", name=name), f"{{{_XS}}}restriction", base=name
        )
        for value in values:
            _add(restriction, f"{{{_XS}}}enumeration", value=value)
    return root


def _markup(topic: Topic, index: int, models: list[ModelFile], created: datetime) -> etree._Element:
    root = etree.Element("Markup")
    if models:
        header = _add(root, "Header")
        for model in models:
            project = {"IfcProject": model.project_guid} if is_global_id(model.project_guid) else {}
            _add(_add(header, "File", None, **project, isExternal="true"), "Filename", model.name)
    body = _add(root, "Topic", Guid=str(topic.guid), TopicType=topic.severity.topic_type, TopicStatus="Open")
    _add(body, "Title", topic.title)
    _add(body, "Priority", topic.severity.priority)
    _add(body, "Index", str(index))
    for label in topic.labels:
        _add(body, "Labels", label)
    _add(body, "CreationDate", created.isoformat(timespec="seconds"))
    _add(body, "CreationAuthor", _AUTHOR)
    _add(body, "Description", topic.description)
    if _has_viewpoint(topic):
        _add(_add(root, "Viewpoints", Guid=_viewpoint_guid(topic)), "Viewpoint", _VIEWPOINT)
    return root


def _has_viewpoint(topic: Topic) -> bool:
    return bool(topic.elements or topic.camera)


def _viewpoint_guid(topic: Topic) -> str:
    return str(uuid.uuid5(topic.guid, "viewpoint"))


def _viewpoint(topic: Topic) -> etree._Element:
    root = etree.Element("VisualizationInfo", Guid=_viewpoint_guid(topic))
    if topic.elements:
        components = _add(root, "Components")
        selection = _add(components, "Selection")
        _add(components, "Visibility", DefaultVisibility="true")
        coloured = _add(_add(components, "Coloring"), "Color", Color=topic.severity.colour)
        for element in topic.elements:
            _add(selection, "Component", IfcGuid=element)
            _add(coloured, "Component", IfcGuid=element)
    if topic.camera:
        _add_camera(root, topic.camera)
    return root


def _add_camera(root: etree._Element, camera: Camera) -> None:
    perspective = _add(root, "PerspectiveCamera")
    for tag, vector in (
        ("CameraViewPoint", camera.position),
        ("CameraDirection", camera.direction),
        ("CameraUpVector", camera.up),
    ):
        element = _add(perspective, tag)
        for axis, value in zip("XYZ", vector, strict=True):
            _add(element, axis, repr(value))
    _add(perspective, "FieldOfView", repr(FIELD_OF_VIEW_DEG))
