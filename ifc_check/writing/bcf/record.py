"""What a topic of ours remembers for the next run.

It travels inside the topic, at the end of the description and again as a link, because other tools drop files
and fields that they do not know. The number after `ifc-check:` is the version of its format.
"""

import base64
import json
import re
import zlib
from typing import Annotated, NamedTuple

from pydantic import Field, TypeAdapter

from ifc_check.writing.bcf.causes import Nature
from ifc_check.writing.bcf.model import Topic
from ifc_check.writing.bcf.outline import Outline, Station, Whole

_LINK = "urn:ifc-check:1:"
# A tool that wraps long lines may break it anywhere.
_FOOTER = re.compile(r"\n{0,2}\[" + r"\s*".join(("", *"ifc-check:1:")) + r"([\w\s-]*)\]")
_MOST_BYTES = 1 << 22
Figure = Annotated[float, Field(allow_inf_nan=False)]


class Spot(NamedTuple):
    track: str
    stretch: tuple[Station, Station] | None
    percent: Whole | None
    """Its utilisation, or 0 without one. None where it was at fault earlier and has not been seen to pass."""


class Written(NamedTuple):
    """Digests of what we wrote, which show what a person has changed since."""

    title: str
    description: str
    viewpoint: str


class Record(NamedTuple):
    nature: Nature
    slot: str
    rule: str
    part: str
    size: str
    bridge: Outline
    spots: tuple[Spot, ...]
    figures: tuple[Figure, ...]
    """Of the governing place."""
    utilisation: Figure | None
    keys: tuple[str, ...]
    """Digests: of what the run of a finding assumed, or else of what is to be supplied."""
    rules: tuple[str, ...]
    """Digests of the rules that wait for what is to be supplied."""
    judged: int
    """How many checks of those rules had a result. For a finding, how many components its kind had."""
    census: dict[str, int]
    """How many components there were of each kind whose ids would shift if one went missing."""
    written: Written
    state: str = ""
    """What our last comment said of it, unless that it is at fault, so that nothing is said twice."""


_RECORD = TypeAdapter(Record)


def record_of(topic: Topic) -> Record | None:
    tokens = [link.removeprefix(_LINK) for link in topic.links if link.startswith(_LINK)]
    for token in (*reversed(_FOOTER.findall(topic.description)), *tokens):
        try:
            packed = base64.urlsafe_b64decode("".join(token.split()) + "==")
            return _RECORD.validate_json(zlib.decompressobj().decompress(packed, _MOST_BYTES))
        except (ValueError, TypeError, zlib.error):
            continue
    return None


def without_record(description: str) -> str:
    return _FOOTER.sub("", description)


def attach(record: Record, topic: Topic) -> None:
    packed = zlib.compress(json.dumps(record, separators=(",", ":")).encode(), 9)
    token = base64.urlsafe_b64encode(packed).decode().rstrip("=")
    topic.description = f"{without_record(topic.description)}\n\n[ifc-check:1:{token}]"
    topic.links = [*(link for link in topic.links if not link.startswith(_LINK)), _LINK + token]
