"""A result and the last run's issues, to the bytes of issues.bcf."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import datetime

from ifc_check.language import Language, translator
from ifc_check.result import Result
from ifc_check.scene import Scene
from ifc_check.writing.bcf.causes import Nature
from ifc_check.writing.bcf.drafts import PRIORITIES, drafts
from ifc_check.writing.bcf.model import Archive, Version
from ifc_check.writing.bcf.nodes import derived_guid
from ifc_check.writing.bcf.outline import outline_of
from ifc_check.writing.bcf.packing import packed
from ifc_check.writing.bcf.places import Survey
from ifc_check.writing.bcf.revision import STATUSES, Revision
from ifc_check.writing.markup_text import clean
from ifc_check.writing.project_lines import ProjectKey

_OUR_LISTS = {
    "TopicType": [nature.value for nature in Nature],
    "TopicStatus": list(STATUSES),
    "Priority": list(PRIORITIES.values()),
}


def bcf_archive(
    result: Result,
    scene: Scene,
    saved: datetime,
    previous: Archive | None = None,
    version: Version = "2.1",
    language: Language = Language.EN,
    keys: Sequence[ProjectKey] = (),
) -> bytes:
    """`saved` is the model's date. The same arguments give the same bytes."""
    survey, outline, tr = Survey(result), outline_of(result), translator(language)
    archive = replace(previous, lists=dict(previous.lists)) if previous else Archive()
    found = drafts(survey, outline, scene, keys, tr)
    archive.topics = Revision(survey, outline, saved, tr).topics(found, archive.topics)
    archive.project_id = archive.project_id or derived_guid(outline.identity)
    archive.project_name = archive.project_name or ", ".join(
        clean(model.name).strip() for model in result.models
    )
    for name, values in _OUR_LISTS.items():
        archive.lists[name] = [*archive.lists.get(name, ()), *values]
    return packed(archive, version)
