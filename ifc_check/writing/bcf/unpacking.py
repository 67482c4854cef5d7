"""An archive of either version, however loosely it follows its schema. It is read whole or refused."""

import io
import posixpath
import re
from pathlib import Path
from urllib.parse import unquote

from ifc_check.errors import InputError
from ifc_check.writing.bcf import layout, nodes
from ifc_check.writing.bcf.container import safe_name, unzipped
from ifc_check.writing.bcf.markup import kept_line, read_topic
from ifc_check.writing.bcf.model import Archive, Document, Topic, Version, View, Viewpoint
from ifc_check.writing.bcf.nodes import attribute, parsed, serialised, text
from ifc_check.writing.bcf.visinfo import read_view, view_document

_DOCUMENT = re.compile(rf"{layout.DOCUMENTS}/([0-9a-f-]{{36}})(?:/([^/]+))?", re.IGNORECASE)


def read_previous(source: Path | bytes, name: str = "") -> Archive:
    """Raises `InputError` for a file that could not be kept whole, so it also serves to validate one."""
    name = name or (str(source) if isinstance(source, Path) else "previous")
    try:
        return _Unpacking(unzipped(source if isinstance(source, Path) else io.BytesIO(source))).archive()
    except OSError as error:
        raise InputError(
            f"{name} cannot be opened ({error.strerror}). Check what --previous names."
        ) from None
    except InputError as error:
        raise InputError(
            f"{name} cannot be used as the previous issues: {error}. Export it again as BCF 2.1 or 3.0."
        ) from None


def _leaf(name: str) -> str:
    return posixpath.basename(name).lower()


class _Unpacking:
    def __init__(self, files: dict[str, bytes]) -> None:
        versions = [name for name in files if _leaf(name) == layout.VERSION]
        if not versions and not any(_leaf(name) == layout.MARKUP for name in files):
            raise InputError("it holds no bcf.version and no topic")
        # Someone may have zipped the folder and not its content.
        top = min(versions, key=len)[: -len(layout.VERSION)] if versions else ""
        self.files = {name.removeprefix(top): content for name, content in files.items()}
        if len(self.files) < len(files):
            raise InputError("it holds several archives")
        self.names = {name.lower(): name for name in self.files}
        self.used: set[str] = set()
        self.version: Version = "3.0" if b'"3.' in (self._take(layout.VERSION) or b"") else "2.1"
        self.documents: dict[str, Document] = {}

    def _find(self, reference: str, folder: str = "") -> str | None:
        for written in (reference, unquote(reference)) if reference else ():
            path = written.replace("\\", "/")
            for name in (safe_name(posixpath.normpath(f"{folder}/{path}")), safe_name(f"{folder}/{path}")):
                if found := name if name in self.files else self.names.get(name.lower()):
                    return found
        return None

    def _take(self, reference: str, folder: str = "") -> bytes | None:
        if not (name := self._find(reference, folder)):
            return None
        self.used.add(name)
        return self.files[name]

    def _xml(self, name: str) -> nodes.Node:
        content = self._take(name)
        return parsed(content if content and content.strip() else b"<none/>", name)

    def _kept(self, folder: str) -> list[str]:
        name = self._find(layout.KEPT, folder)
        if not name or not self.files[name].startswith(layout.KEPT_HEADING.encode()):
            return []
        self.used.add(name)
        return self.files[name].decode(errors="replace").splitlines()[1:]

    def archive(self) -> Archive:
        archive = Archive(documents=self.documents, kept=self._kept(""))
        for project in self._xml(layout.PROJECT).iter("Project"):
            archive.project_id, archive.project_name = attribute(project, "ProjectId"), text(project, "Name")
        old, new = (self._xml(name) for name in layout.EXTENSIONS.values())
        for name, (_, item) in layout.LISTS.items():
            declared = old.xpath(f".//simpleType[@name='{name}']//enumeration/@value")
            archive.lists[name] = [*filter(None, map(str.strip, declared)), *nodes.texts(new, f"*/{item}")]
        self._read_documents(archive)

        folders: dict[str, list[str]] = {}
        for name in self.files:
            folders.setdefault(posixpath.dirname(name), []).append(name)
        topics: dict[str, Topic] = {}
        seen: set[str] = set()
        for name in self.files:
            if _leaf(name) == layout.MARKUP:
                folder = posixpath.dirname(name)
                topic = self._topic(name, folder, folders[folder])
                if topic.guid.lower() in seen or folder in topics:
                    raise InputError(f"it holds the topic {topic.guid} twice")
                seen.add(topic.guid.lower())
                topics[folder] = topic
        for name, content in self.files.items():
            if name not in self.used:
                folder = name
                while folder and folder not in topics:
                    folder = posixpath.dirname(folder)
                owner = topics.get(folder, archive)
                owner.files[name.removeprefix(f"{folder}/")] = content
        archive.topics = list(topics.values())
        return archive

    def _read_documents(self, archive: Archive) -> None:
        listed = {
            nodes.guid(attribute(node, "Guid")).lower(): (text(node, "Filename"), text(node, "Description"))
            for node in self._xml(layout.DOCUMENT_LIST).iter("Document")
        }
        for name, content in self.files.items():
            if (found := _DOCUMENT.fullmatch(name)) and (
                guid := nodes.guid(found[1].lower())
            ) not in self.documents:
                filename, description = listed.pop(guid, ("", ""))
                description = description or _restored(archive.kept, guid)
                self.documents[guid] = Document(filename or found[2] or guid, content, description)
                self.used.add(name)
        archive.kept += [kept_line(f"{guid} (absent)", " ".join(said)) for guid, said in listed.items()]

    def _topic(self, name: str, folder: str, beside: list[str]) -> Topic:
        root = self._xml(name)
        if len(bodies := root.findall("Topic")) != 1:
            raise InputError(f"{name} does not hold exactly one topic")
        topic = read_topic(root, bodies[0], folder)
        topic.kept = self._kept(folder) + topic.kept
        topic.server_id = _restored(topic.kept, layout.SERVER_ID) or topic.server_id
        for viewpoint in topic.viewpoints:
            self._fill(viewpoint, topic, folder)
        for unlisted in beside:
            if unlisted.lower().endswith(".bcfv") and unlisted not in self.used:
                topic.viewpoints.append(self._unlisted(unlisted, topic, folder))
        for attachment in topic.attachments:
            if inside := self._find(attachment.address, folder):
                attachment.document = self._as_document(inside)
            if attachment.document in self.documents:
                attachment.address = ""
            else:
                attachment.document, attachment.address = "", attachment.address or attachment.document
        return topic

    def _as_document(self, name: str) -> str:
        if found := _DOCUMENT.fullmatch(name):
            return nodes.guid(found[1].lower())
        guid = nodes.derived_guid(name.lower())
        self.documents[guid] = Document(posixpath.basename(name), self.files[name])
        return guid

    def _unlisted(self, name: str, topic: Topic, folder: str) -> Viewpoint:
        """Older tools leave viewpoint.bcfv and snapshot.png out of the markup."""
        leaf = posixpath.basename(name)
        own = nodes.guid(attribute(parsed(self.files[name], name), "Guid"))
        snapshot = leaf.lower().replace("viewpoint", "snapshot").removesuffix("bcfv") + "png"
        viewpoint = Viewpoint(own or nodes.derived_guid(topic.guid.lower(), leaf), view_name=leaf)
        viewpoint.snapshot_name = posixpath.basename(self._find(snapshot, folder) or "")
        self._fill(viewpoint, topic, folder)
        return viewpoint

    def _fill(self, viewpoint: Viewpoint, topic: Topic, folder: str) -> None:
        viewpoint.snapshot = self._take(viewpoint.snapshot_name, folder)
        viewpoint.original = self._take(viewpoint.view_name, folder)
        for name, content in (
            (viewpoint.snapshot_name, viewpoint.snapshot),
            (viewpoint.view_name, viewpoint.original),
        ):
            if name and content is None:
                topic.kept.append(kept_line(f"{viewpoint.guid} (absent)", name))
        if viewpoint.original is None:
            return
        viewpoint.view = read_view(parsed(viewpoint.original, f"{folder}/{viewpoint.view_name}"))
        if earlier := self._find(viewpoint.view_name + layout.ORIGINAL, folder):
            fuller = read_view(parsed(self.files[earlier], earlier))
            # Unless someone has changed the view since.
            if self._as_written(fuller) == self._as_written(viewpoint.view):
                viewpoint.view, viewpoint.original = fuller, self._take(earlier)

    def _as_written(self, view: View) -> bytes:
        return serialised(view_document(view, "", self.version))


def _restored(kept: list[str], name: str) -> str:
    """Takes a value back out of what was set aside for 2.1."""
    line = next((line for line in kept if line.startswith(f"{name}: ")), "")
    if line:
        kept.remove(line)
    return line.removeprefix(f"{name}: ")
