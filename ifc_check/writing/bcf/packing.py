"""An archive as the bytes of either version. The same archive gives the same bytes."""

import posixpath
from collections.abc import Iterable
from dataclasses import replace
from functools import cache

from lxml import etree

from ifc_check.writing.bcf import layout
from ifc_check.writing.bcf.container import safe_name, unused_name, zipped
from ifc_check.writing.bcf.markup import UNKNOWN, kept_line, markup_document
from ifc_check.writing.bcf.model import Archive, Topic, Version, Viewpoint
from ifc_check.writing.bcf.nodes import Node, add, add_filled, parsed, serialised
from ifc_check.writing.bcf.visinfo import holds_all_of, view_document
from ifc_check.writing.markup_text import clean

_XS = "http://www.w3.org/2001/XMLSchema"
Files = dict[str, bytes]


def packed(archive: Archive, version: Version) -> bytes:
    new, topics = version == "3.0", archive.topics
    if new:
        topics = [
            replace(topic, guid=topic.guid.lower(), type=topic.type or UNKNOWN, status=topic.status or "Open")
            for topic in topics
        ]
    files = {
        layout.VERSION: serialised(_version(version)),
        layout.PROJECT: serialised(_project(archive, new)),
        layout.EXTENSIONS[version]: serialised(_extensions(_lists(archive, topics), new)),
    }
    others = dict(archive.files)
    others |= {f"{topic.guid}/{name}": content for topic in topics for name, content in topic.files.items()}
    by_content = {(posixpath.basename(name), content): name for name, content in others.items()}

    @cache
    def path_of(guid: str) -> str:
        """A 2.1 archive keeps a document where it was found."""
        document, home = archive.documents[guid], f"{layout.DOCUMENTS}/{guid}"
        name = posixpath.basename(safe_name(document.name))
        return home if new else by_content.get((name, document.content), f"{home}/{name}")

    for topic in topics:
        own: Files = dict(topic.files)
        viewpoints = [_stored(viewpoint, own, version) for viewpoint in topic.viewpoints]
        _keep(own, topic.kept, {} if new else {layout.SERVER_ID: topic.server_id})
        markup = markup_document(replace(topic, viewpoints=viewpoints), version, path_of)
        files |= {f"{topic.guid}/": b"", f"{topic.guid}/{layout.MARKUP}": serialised(markup)}
        files |= {f"{topic.guid}/{name}": own[name] for name in sorted(own)}
    rest = archive.files | {path_of(guid): document.content for guid, document in archive.documents.items()}
    if new and archive.documents:
        rest[layout.DOCUMENT_LIST] = serialised(_documents(archive))
    _keep(rest, archive.kept, {} if new else {guid: d.description for guid, d in archive.documents.items()})
    for name in sorted(rest):
        _store(files, name, rest[name])
    return zipped(files)


def _store(files: Files, name: str, content: bytes) -> str:
    if files.get(name) != content:
        name = unused_name(name, files)
        files[name] = content
    return name


def _keep(files: Files, lines: list[str], values: dict[str, str]) -> None:
    lines = [*lines, *(kept_line(name, value) for name, value in values.items() if value)]
    if lines:
        _store(files, layout.KEPT, "\n".join([layout.KEPT_HEADING, *dict.fromkeys(lines), ""]).encode())


def _stored(viewpoint: Viewpoint, files: Files, version: Version) -> Viewpoint:
    """With the names that its files were given."""
    view_name = snapshot_name = ""
    if viewpoint.view:
        guid = viewpoint.guid.lower() if version == "3.0" else viewpoint.guid
        document = view_document(viewpoint.view, guid, version)
        content, original = serialised(document), viewpoint.original
        view_name = _store(files, _own_name(viewpoint.view_name), content)
        if original and original != content and not holds_all_of(document, parsed(original, view_name)):
            _store(files, view_name + layout.ORIGINAL, original)
    if viewpoint.snapshot is not None:
        snapshot_name = _store(files, _own_name(viewpoint.snapshot_name), viewpoint.snapshot)
    return replace(viewpoint, view_name=view_name, snapshot_name=snapshot_name)


def _own_name(name: str) -> str:
    return unused_name(posixpath.basename(safe_name(name)), {layout.MARKUP})


def _version(version: Version) -> Node:
    root = etree.Element("Version", VersionId=version)
    if version == "2.1":
        add(root, "DetailedVersion", version)
    return root


def _project(archive: Archive, new: bool) -> Node:
    root = etree.Element("ProjectInfo" if new else "ProjectExtension")
    add_filled(add(root, "Project", ProjectId=archive.project_id), Name=archive.project_name)
    if not new:
        add(root, "ExtensionSchema", layout.EXTENSIONS["2.1"])
    return root


def _documents(archive: Archive) -> Node:
    root = etree.Element("DocumentInfo")
    documents = add(root, "Documents")
    for guid, document in sorted(archive.documents.items()):
        add_filled(
            add(documents, "Document", Guid=guid), Filename=document.name, Description=document.description
        )
    return root


def _lists(archive: Archive, topics: list[Topic]) -> dict[str, list[str]]:
    """What was declared, and then whatever else is used."""
    users = [user for topic in topics for user in (topic.author, topic.modifier, topic.assignee)]
    users += [user for topic in topics for c in topic.comments for user in (c.author, c.modifier)]
    used: dict[str, Iterable[str]] = {
        "TopicType": (topic.type for topic in topics),
        "TopicStatus": (topic.status for topic in topics),
        "Priority": (topic.priority for topic in topics),
        "TopicLabel": (label for topic in topics for label in topic.labels),
        "UserIdType": users,
        "SnippetType": (topic.snippet.type for topic in topics if topic.snippet),
        "Stage": (topic.stage for topic in topics),
    }
    return {
        name: [
            value for value in dict.fromkeys([*archive.lists.get(name, ()), *values]) if clean(value).strip()
        ]
        for name, values in used.items()
    }


def _extensions(lists: dict[str, list[str]], new: bool) -> Node:
    if new:
        root = etree.Element("Extensions")
        for name, (plural, item) in layout.LISTS.items():
            holder = add(root, plural)
            for value in lists[name]:
                add(holder, item, value)
        return root
    root = etree.Element(f"{{{_XS}}}schema", nsmap={"xs": _XS})
    redefine = add(root, f"{{{_XS}}}redefine", schemaLocation="markup.xsd")
    for name, values in lists.items():
        if values:
            # The published markup.xsd has no SnippetType to redefine.
            parent, base = (root, "xs:string") if name == "SnippetType" else (redefine, name)
            restriction = add(
                add(parent, f"{{{_XS}}}simpleType", name=name), f"{{{_XS}}}restriction", base=base
            )
            for value in values:
                add(restriction, f"{{{_XS}}}enumeration", value=value)
    return root
