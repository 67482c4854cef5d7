"""A topic's markup.bcf, in either version."""

from collections.abc import Callable, Iterator
from dataclasses import is_dataclass
from typing import Any

from lxml import etree

from ifc_check.writing.bcf import nodes
from ifc_check.writing.bcf.model import Attachment, Comment, HeaderFile, Snippet, Topic, Version, Viewpoint
from ifc_check.writing.bcf.nodes import Node, add, add_filled, attribute, boolean, date, flag, prose, text

# For what a version requires and a file left out.
UNKNOWN = "Unknown"
_LONG_AGO = "1970-01-01T00:00:00Z"


def read_topic(root: Node, body: Node, folder: str) -> Topic:
    guid = nodes.guid(attribute(body, "Guid") or folder.rpartition("/")[2] or UNKNOWN)
    created = date(text(body, "CreationDate")) or date(text(body, "ModifiedDate")) or _LONG_AGO
    topic = Topic(
        guid=guid,
        title=prose(body, "Title") or UNKNOWN,
        created=created,
        author=text(body, "CreationAuthor") or UNKNOWN,
        type=attribute(body, "TopicType"),
        status=attribute(body, "TopicStatus"),
        priority=text(body, "Priority"),
        index=nodes.integer(text(body, "Index")),
        server_id=attribute(body, "ServerAssignedId"),
        modified=date(text(body, "ModifiedDate")),
        modifier=text(body, "ModifiedAuthor"),
        due=date(text(body, "DueDate")),
        assignee=text(body, "AssignedTo"),
        stage=text(body, "Stage"),
        description=prose(body, "Description"),
        snippet=next(map(_snippet, body.xpath("BimSnippet[normalize-space(Reference)]")), None),
        header=[_header_file(node) for node in root.xpath("Header//File")],
        links=nodes.texts(body, "ReferenceLink | ReferenceLinks/ReferenceLink"),
        labels=nodes.texts(body, "Labels | Labels/Label | Label"),
        related=[nodes.guid(found) for found in _guids(body.iter("RelatedTopic", "RelatedTopics"))],
    )

    def own_guid(node: Node, number: int) -> str:
        return nodes.guid(attribute(node, "Guid")) or nodes.derived_guid(guid.lower(), node.tag, str(number))

    def each(path: str) -> Iterator[tuple[Node, str]]:
        return ((node, own_guid(node, number)) for number, node in enumerate(root.xpath(path)))

    comments = "Comment | Comments/Comment | Topic/Comment | Topic/Comments/Comment"
    topic.comments = [_comment(node, own, created) for node, own in each(comments)]
    viewpoints = ".//Viewpoints[@Guid or Snapshot or Viewpoint] | .//Viewpoints/ViewPoint"
    topic.viewpoints = [_viewpoint(node, own) for node, own in each(viewpoints)]
    documents = "Topic//DocumentReference | Topic/DocumentReferences[ReferencedDocument]"
    topic.attachments = [_attachment(node, own) for node, own in each(documents)]
    held = {value.strip().lower() for value in _strings(topic)} | {"true", "false"}
    topic.kept = [kept_line(path, value) for path, value in nodes.leaves(root) if value.lower() not in held]
    return topic


def kept_line(name: str, value: str) -> str:
    return f"{name}: {' '.join(value.split())}"


def _strings(value: Any) -> Iterator[str]:
    if isinstance(value, str):
        yield value
    elif isinstance(value, list) or is_dataclass(value):
        for item in value if isinstance(value, list) else vars(value).values():
            yield from _strings(item)


def _guids(found: Iterator[Node]) -> Iterator[str]:
    return filter(None, (attribute(node, "Guid") for node in found))


def _snippet(node: Node) -> Snippet:
    kind, schema = attribute(node, "SnippetType") or UNKNOWN, text(node, "ReferenceSchema") or UNKNOWN
    return Snippet(kind, text(node, "Reference"), schema, flag(node, "IsExternal", False))


def _header_file(node: Node) -> HeaderFile:
    project, structure = (
        found if nodes.is_global_id(found := attribute(node, name)) else ""
        for name in ("IfcProject", "IfcSpatialStructureElement")
    )
    external, saved = flag(node, "IsExternal", True), date(text(node, "Date"))
    return HeaderFile(text(node, "Filename"), project, structure, external, saved, text(node, "Reference"))


def _comment(node: Node, guid: str, created: str) -> Comment:
    return Comment(
        guid=guid,
        date=date(text(node, "Date")) or created,
        author=text(node, "Author") or UNKNOWN,
        text=prose(node, "Comment") or (node.text or "").strip(),
        viewpoint=nodes.guid(next(_guids(node.iter("Viewpoint")), "")),
        modified=date(text(node, "ModifiedDate")),
        modifier=text(node, "ModifiedAuthor"),
    )


def _viewpoint(node: Node, guid: str) -> Viewpoint:
    view, snapshot, index = (text(node, tag) for tag in ("Viewpoint", "Snapshot", "Index"))
    return Viewpoint(guid, view_name=view, snapshot_name=snapshot, index=nodes.integer(index))


def _attachment(node: Node, guid: str) -> Attachment:
    address = text(node, "Url") or text(node, "ReferencedDocument")
    return Attachment(
        guid, prose(node, "Description"), nodes.guid(text(node, "DocumentGuid")).lower(), address
    )


def markup_document(topic: Topic, version: Version, path_of: Callable[[str], str]) -> Node:
    """`path_of` gives the place of a document in a 2.1 archive."""
    root, new = etree.Element("Markup"), version == "3.0"
    cased = str.lower if new else str
    external = "IsExternal" if new else "isExternal"

    def holder(parent: Node, tag: str, items: list[Any]) -> Node:
        """3.0 wraps each list."""
        return add(parent, tag) if new and items else parent

    files = holder(add(root, "Header"), "Files", topic.header) if topic.header else root
    for file in topic.header:
        node = add(files, "File", IfcProject=file.project, IfcSpatialStructureElement=file.structure)
        node.set(external, boolean(file.external))
        add_filled(node, Filename=file.name, Date=file.date, Reference=file.reference)

    body = add(
        root,
        "Topic",
        Guid=cased(topic.guid),
        ServerAssignedId=topic.server_id if new else "",
        TopicType=topic.type,
        TopicStatus=topic.status,
    )
    links = holder(body, "ReferenceLinks", topic.links)
    for link in topic.links:
        add(links, "ReferenceLink", link)
    add_filled(body, Title=topic.title, Priority=topic.priority, Index=topic.index)
    labels = holder(body, "Labels", topic.labels)
    for label in topic.labels:
        add(labels, "Label" if new else "Labels", label)
    add_filled(body, CreationDate=topic.created, CreationAuthor=topic.author)
    add_filled(body, ModifiedDate=topic.modified, ModifiedAuthor=topic.modifier, DueDate=topic.due)
    add_filled(body, AssignedTo=topic.assignee, Stage=topic.stage, Description=topic.description)
    if snippet := topic.snippet:
        node = add(body, "BimSnippet", SnippetType=snippet.type, **{external: boolean(snippet.external)})
        add_filled(node, Reference=snippet.reference, ReferenceSchema=snippet.schema)

    references = holder(body, "DocumentReferences", topic.attachments)
    for attachment in topic.attachments:
        node = add(references, "DocumentReference", Guid=cased(attachment.guid))
        if new:
            add_filled(node, DocumentGuid=attachment.document, Url=attachment.address)
        else:
            node.set(external, boolean(not attachment.document))
            inside = attachment.document and f"../{path_of(attachment.document)}"
            add_filled(node, ReferencedDocument=inside or attachment.address)
        add_filled(node, Description=attachment.description)
    related = holder(body, "RelatedTopics", topic.related)
    for other in topic.related:
        add(related, "RelatedTopic", Guid=cased(other))

    comments = holder(body if new else root, "Comments", topic.comments)
    for comment in topic.comments:
        node = add(comments, "Comment", Guid=cased(comment.guid))
        add_filled(node, Date=comment.date, Author=comment.author)
        if comment.text or not new:
            add(node, "Comment", comment.text)
        if comment.viewpoint:
            add(node, "Viewpoint", Guid=cased(comment.viewpoint))
        add_filled(node, ModifiedDate=comment.modified, ModifiedAuthor=comment.modifier)
    viewpoints = holder(body if new else root, "Viewpoints", topic.viewpoints)
    for point in topic.viewpoints:
        node = add(viewpoints, "ViewPoint" if new else "Viewpoints", Guid=cased(point.guid))
        add_filled(node, Viewpoint=point.view_name, Snapshot=point.snapshot_name, Index=point.index)
    return root
