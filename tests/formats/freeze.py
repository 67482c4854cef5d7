"""Stores what a user of this release would have: `python -m tests.formats.freeze`, once for each format."""

import os
import subprocess
import sys
import tempfile
import zipfile
from dataclasses import replace
from pathlib import Path

from lxml import etree

from ifc_check.result import Result
from sample_models.design import Plate, Segment
from sample_models.export import Export
from sample_models.ifc import to_ifc
from tests.bridges import SAMPLES, SMALL
from tests.issues import edited
from tests.served import Server

REMARK = "Agreed: the web goes to 14 mm."
_THIN_WEBS = replace(SMALL, girders=2, stiffeners=None, segments=(Segment(web=Plate(1800, 10)),))
_MORE_SETTINGS = """
[model]
mappings = ["office.toml"]

[[waivers]]
rule = "girder.web-slenderness"
components = ["G2"]
reason = "설계 변경 12호로 승인"
by = "Design office"
"""
_CASE = """kind = "steel_member"
fy_MPa = 355
unbraced_length_mm = 3000
forces = { moment_kNm = 40 }

[section]
shape = "tee"
depth_mm = 300
web_thickness_mm = 9
flange_width_mm = 200
flange_thickness_mm = 14
"""


def _comment(markup):
    comment = etree.Element("Comment", Guid=markup.find("Topic").get("Guid")[:-4] + "c0de")
    for name, text in (("Date", "2026-01-02T00:00:00Z"), ("Author", "coordinator"), ("Comment", REMARK)):
        etree.SubElement(comment, name).text = text
    markup.find("Topic").addnext(comment)


def _store(folder):
    inputs = {
        "bridge.ifc": to_ifc(_THIN_WEBS, Export("plates", names="ko")),
        "project.toml": (SAMPLES / "sound_bridge.toml").read_bytes() + _MORE_SETTINGS.encode(),
        "office.toml": b'[words]\nbearing = ["POT"]\n',
        "case.toml": _CASE.encode(),
    }
    for name, content in inputs.items():
        (folder / name).write_bytes(content)
    command = [sys.executable, "-m", "ifc_check", "batch", "bridge.ifc", "--project", "project.toml"]
    subprocess.run([*command, "--out", "batch"], cwd=folder, env=os.environ | {"PYTHONPATH": SAMPLES.parent})
    issues = folder / "batch" / "bridge" / "issues.bcf"
    issues.write_bytes(edited(issues.read_bytes(), _comment))

    parts = {"project": inputs["project.toml"], "mappings": ("office.toml", inputs["office.toml"])}
    with Server(folder / "service") as server:
        server.ended(
            server.submit(inputs["bridge.ifc"], "교량.ifc", {"lang": "ko", "bcf_version": "3.0"}, **parts)
        )
        # Stopped before it can finish this one.
        server.submit(inputs["bridge.ifc"], **parts)


def freeze():
    target = Path(__file__).with_name(f"format_{Result.model_fields['format'].default}.zip")
    with tempfile.TemporaryDirectory() as scratch, zipfile.ZipFile(target, "x", zipfile.ZIP_LZMA) as archive:
        _store(folder := Path(scratch))
        for path in sorted(folder.rglob("*")):
            name = path.relative_to(folder)
            if path.is_file() and path.suffix != ".log" and not {"cache", "work"} & {*name.parts}:
                archive.write(path, name)


if __name__ == "__main__":
    freeze()
