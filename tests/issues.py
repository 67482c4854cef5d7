"""Small results with their scenes, and BCF archives read with nothing of the product's."""

import io
import zipfile
from datetime import UTC, datetime
from itertools import product

import numpy as np
from lxml import etree

from ifc_check.bridge.project.keys import project_keys
from ifc_check.result import BridgeRecord, Check, ComponentRecord, ModelFile, Region, Result, RuleRecord
from ifc_check.scene import Body, Scene
from ifc_check.writing.bcf import bcf_archive, read_previous

SAVED = datetime(2026, 3, 1, 9, 30, tzinfo=UTC)
VERSIONS = ("2.1", "3.0")
KEYS = list(project_keys())
RULE = "girder.web-slenderness"
_QUADS = [(0, 1, 3, 2), (4, 6, 7, 5), (0, 4, 5, 1), (2, 3, 7, 6), (0, 2, 6, 4), (1, 5, 7, 3)]
_FACES = np.array([face for a, b, c, d in _QUADS for face in ((a, b, c), (a, c, d))])


def guid(text):
    return text.replace("-", "_").rjust(22, "0")


def part(id, kind, low, high, **properties):
    region = Region(min_m=low, max_m=high)
    return ComponentRecord(id=id, kind=kind, name=id, guids=[guid(id)], region=region, properties=properties)


def girder(number, webs=((40, 10),)):
    """`webs` gives the end of each segment in metres, and its web's thickness."""
    starts = [0, *(end for end, _ in webs)]
    segments = [
        {"start_mm": 1000 * start, "end_mm": 1000 * end, "web_depth_mm": 1800, "web_thickness_mm": web}
        for start, (end, web) in zip(starts, webs, strict=False)
    ]
    return part(f"G{number}", "girder", (0, 3 * number, 0), (40, 3 * number + 0.4, 2), segments=segments)


def web(number=1, demand=180.0, **changes):
    """Fails above 150."""
    fields = {
        "rule": RULE,
        "title": "Web slenderness",
        "standard": "KDS 14 31 10:2024",
        "clause": "4.3.3.1.2.1",
        "equation": "4.3-126",
        "component": f"G{number}",
        "subject": "web",
        "station_m": 0,
        "stretch_m": (0, 12.5),
        "status": "fail" if demand > 150 else "pass",
        "demand": demand,
        "capacity": 150,
        "utilisation": demand / 150,
        "reason": f"D / t_w = {demand:g}",
    }
    return Check(**fields | changes)


def unchecked(number=1, **changes):
    blank = dict.fromkeys(("demand", "capacity", "utilisation", "equation"))
    return web(number, status="not_checked").model_copy(update=blank | {"reason": "no grade"} | changes)


def result(*checks, spans=(40,), export="a", **changes):
    fields = {
        "models": [ModelFile(name=f"{export}.ifc", ifc_schema="IFC4", sha256="", project_guid=guid(export))],
        "bridge": BridgeRecord(spans_mm=[1000 * span for span in spans], heading_deg=0),
        "components": [girder(number) for number in range(1, 5)],
        "rules": [RuleRecord(id=RULE, description="", remedy="Thicken the web.")],
    }
    return Result(status="fail", checks=list(checks), **fields | changes)


def scene_of(checked, origin=(0, 0, 0)):
    """Each component is the box of its region."""
    bodies = [Body(c.id, c.guids[0], c.name, corners(c.region) - origin, _FACES) for c in checked.components]
    axes = {b.component: b.vertices[[0, 4], :2] for b in bodies if b.component[1:].isdigit()}
    return Scene(np.array(origin, float), tuple(bodies), (), axes)


def corners(region):
    return np.array(list(product(*zip(region.min_m, region.max_m, strict=True))))


def written(checked, previous=None, version="2.1", language="en", scene=None):
    previous = read_previous(previous) if previous else None
    return bcf_archive(checked, scene or Scene(), SAVED, previous, version, language, KEYS)


def unzipped(content):
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        return {name: archive.read(name) for name in archive.namelist() if not name.endswith("/")}


def zipped(files):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return buffer.getvalue()


def edited(content, change):
    """As another tool would: `change` is given each topic's markup, and the order of files is reversed."""
    files = dict(reversed(unzipped(content).items()))
    for name in files:
        if name.endswith("markup.bcf"):
            change(root := etree.fromstring(files[name]))
            files[name] = etree.tostring(root)
    return zipped(files)


class Topic:
    def __init__(self, files, folder):
        self.root = etree.fromstring(files[f"{folder}/markup.bcf"])
        self.files = {
            name[len(folder) + 1 :]: data for name, data in files.items() if name.startswith(folder)
        }
        self.body = self.root.find("Topic")
        self.guid, self.type, self.status = map(self.body.get, ("Guid", "TopicType", "TopicStatus"))
        self.title, self.description = map(self.body.findtext, ("Title", "Description"))
        self.comments = [node.findtext("Comment") or "" for node in self.root.xpath("//Comment[@Guid]")]
        self.views = [etree.fromstring(self.files[n.text]) for n in self.root.xpath("//Viewpoint[text()]")]
        self.snapshots = [self.files[node.text] for node in self.root.iter("Snapshot")]


def topics(content):
    files = unzipped(content)
    return [Topic(files, name.rpartition("/")[0]) for name in files if name.endswith("/markup.bcf")]


def after(*results, first=None):
    """The first topic, once each result has been written on top of the last. A rerun must add nothing."""
    content = first or written(results[0])
    own = topics(content)[0].guid
    for checked in results if first else results[1:]:
        content = written(checked, content)
        assert written(checked, content) == content
    return next(topic for topic in topics(content) if topic.guid == own)


def assert_valid(content, shared):
    """Every XML file against its published schema, and every listed value against the extensions."""
    files = unzipped(content)
    version = etree.fromstring(files["bcf.version"]).get("VersionId")
    folder = shared / "bcf" / "schemas" / version
    endings = {"markup.bcf": "markup", ".bcfv": "visinfo", ".bcfp": "project", "bcf.version": "version"}
    if version == "3.0":
        endings |= {"extensions.xml": "extensions", "documents.xml": "documents"}
    schemas = {ending: etree.XMLSchema(file=str(folder / f"{name}.xsd")) for ending, name in endings.items()}
    if version == "2.1":
        ours = etree.fromstring(files["extensions.xsd"], base_url=str(folder / "ours.xsd"))
        schemas["markup.bcf"], declared = etree.XMLSchema(ours), ours.xpath("//@value")
    else:
        declared = etree.fromstring(files["extensions.xml"]).xpath("*/*/text()")
    for name, data in files.items():
        for ending in filter(name.endswith, schemas):
            schemas[ending].assertValid(etree.fromstring(data))
    listed = (
        "Priority",
        "Label",
        "Labels",
        "Stage",
        "Author",
        "CreationAuthor",
        "ModifiedAuthor",
        "AssignedTo",
    )
    for topic in topics(content):
        used = topic.root.xpath("//@TopicType | //@TopicStatus | //@SnippetType")
        assert {*used, *(node.text for node in topic.root.iter(*listed) if not len(node))} <= set(declared)
