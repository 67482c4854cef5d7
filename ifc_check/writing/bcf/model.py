"""What a BCF archive holds, in a form that both versions are read into and written from."""

from dataclasses import dataclass, field
from typing import Literal

from ifc_check.result import Point

Version = Literal["2.1", "3.0"]


@dataclass(frozen=True)
class Element:
    guid: str
    system: str = ""
    tool_id: str = ""


@dataclass(frozen=True)
class Camera:
    position: Point
    direction: Point
    up: Point
    opening: float
    """The vertical field of view in degrees, or the height of an orthogonal view in metres."""
    aspect: float | None = None
    orthogonal: bool = False


@dataclass(frozen=True)
class Bitmap:
    format: str
    reference: str
    vectors: tuple[Point, ...]
    height: float


@dataclass
class View:
    camera: Camera | None = None
    selection: list[Element] = field(default_factory=list)
    visible: bool = True
    exceptions: list[Element] = field(default_factory=list)
    hints: dict[str, bool] = field(default_factory=dict)
    colours: list[tuple[str, list[Element]]] = field(default_factory=list)
    lines: list[tuple[Point, ...]] = field(default_factory=list)
    planes: list[tuple[Point, ...]] = field(default_factory=list)
    bitmaps: list[Bitmap] = field(default_factory=list)


@dataclass
class Viewpoint:
    guid: str
    view: View | None = None
    view_name: str = ""
    snapshot: bytes | None = None
    snapshot_name: str = ""
    index: str = ""
    original: bytes | None = None
    """The file that `view` was read from."""


@dataclass
class Comment:
    guid: str
    date: str
    author: str
    text: str
    viewpoint: str = ""
    modified: str = ""
    modifier: str = ""


@dataclass(frozen=True)
class HeaderFile:
    name: str
    project: str = ""
    structure: str = ""
    external: bool = True
    date: str = ""
    reference: str = ""


@dataclass(frozen=True)
class Snippet:
    type: str
    reference: str
    schema: str
    external: bool


@dataclass
class Attachment:
    """A reference to a document: one of the archive's by its GUID, or else any other by its address."""

    guid: str
    description: str = ""
    document: str = ""
    address: str = ""


@dataclass(frozen=True)
class Document:
    name: str
    content: bytes
    description: str = ""


@dataclass
class Topic:
    guid: str
    title: str
    created: str
    author: str
    type: str = ""
    status: str = ""
    priority: str = ""
    index: str = ""
    server_id: str = ""
    modified: str = ""
    modifier: str = ""
    due: str = ""
    assignee: str = ""
    stage: str = ""
    description: str = ""
    snippet: Snippet | None = None
    header: list[HeaderFile] = field(default_factory=list)
    links: list[str] = field(default_factory=list)
    labels: list[str] = field(default_factory=list)
    attachments: list[Attachment] = field(default_factory=list)
    related: list[str] = field(default_factory=list)
    comments: list[Comment] = field(default_factory=list)
    viewpoints: list[Viewpoint] = field(default_factory=list)
    files: dict[str, bytes] = field(default_factory=dict)
    """The others in its folder."""
    kept: list[str] = field(default_factory=list)
    """What was read and has no field, a line each."""


@dataclass
class Archive:
    project_id: str = ""
    project_name: str = ""
    topics: list[Topic] = field(default_factory=list)
    lists: dict[str, list[str]] = field(default_factory=dict)
    """The values that its extensions declare, by the name of the list in 2.1."""
    documents: dict[str, Document] = field(default_factory=dict)
    files: dict[str, bytes] = field(default_factory=dict)
    """The others outside the topics' folders."""
    kept: list[str] = field(default_factory=list)
