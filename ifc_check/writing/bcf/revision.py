"""Brings the topics of the last run into step with this one. Nothing that a person added is lost."""

import math
from dataclasses import replace
from datetime import UTC, datetime, timedelta

from ifc_check.language import Translate
from ifc_check.writing.bcf import nodes
from ifc_check.writing.bcf.causes import Nature
from ifc_check.writing.bcf.drafts import PRIORITIES, Draft, text_digest, viewpoint_digest
from ifc_check.writing.bcf.evidence import Seen, seen_at, seen_supplied, whereabouts
from ifc_check.writing.bcf.matching import CLOSED, matched
from ifc_check.writing.bcf.model import Comment, HeaderFile, Topic
from ifc_check.writing.bcf.outline import Kinship, Outline
from ifc_check.writing.bcf.places import Place, PlaceIndex, Survey
from ifc_check.writing.bcf.record import Record, Spot, attach, record_of, without_record
from ifc_check.writing.bcf.wording import figures, listed, stations
from ifc_check.writing.markup_text import clean

AUTHOR = "ifc-check"
OPEN, SHUT, REOPENED = "Open", "Closed", "ReOpened"
STATUSES = (OPEN, "In Progress", SHUT, REOPENED)
# Statuses that take a topic off a coordinator's list.
_SETTLED = {
    *(
        "closed",
        "resolved",
        "solved",
        "done",
        "fixed",
        "completed",
        "approved",
        "rejected",
        "cancelled",
        "void",
    ),
    *("완료", "종료", "종결", "닫힘", "해결", "해결됨", "조치완료"),
}
_DISMISSED = "dismissed"
_ROUND_OFF = 1e-3
_LAST_MOMENT = datetime(9999, 12, 31, tzinfo=UTC)
_NAMED = 12


class Revision:
    def __init__(self, survey: Survey, outline: Outline, saved: datetime, tr: Translate) -> None:
        self.survey, self.outline, self.saved, self.tr = survey, outline, saved, tr
        self._header = [
            HeaderFile(
                clean(model.name).strip(),
                model.project_guid if nodes.is_global_id(model.project_guid) else "",
            )
            for model in survey.result.models
        ]

    def topics(self, drafts: list[Draft], previous: list[Topic]) -> list[Topic]:
        """Today's, the most urgent first, and then the rest."""
        known = {
            t.guid.lower(): replace(t, comments=[*t.comments], viewpoints=[*t.viewpoints]) for t in previous
        }
        records = {guid: record for guid, topic in known.items() if (record := record_of(topic))}
        ours = {guid: r for guid, r in records.items() if self.outline.kinship(r.bridge) is not Kinship.OTHER}
        pairs = matched([draft.record for draft in drafts], ours, self.outline)
        index = max((int(topic.index) for topic in previous if topic.index), default=0)
        current: dict[str, Topic] = {}
        for number, draft in enumerate(drafts):
            guid = pairs.get(number) or nodes.derived_guid(self.outline.identity, draft.cause.slot)
            while number not in pairs and (guid in records or guid in current):
                guid = nodes.derived_guid(guid)
            if guid in known:
                current[guid] = known[guid]
                self._carry_on(known[guid], ours.get(guid), draft)
            else:
                index += 1
                current[guid] = self._new(guid, index, draft)
        for guid, record in ours.items():
            if guid not in current:
                self._settle(known[guid], record)
        return [*current.values(), *(topic for guid, topic in known.items() if guid not in current)]

    def _new(self, guid: str, index: int, draft: Draft) -> Topic:
        nature = draft.cause.nature
        topic = Topic(
            guid, draft.title, self.saved.isoformat(), AUTHOR, nature.value, OPEN, PRIORITIES[nature]
        )
        topic.index, topic.description = nodes.integer(str(index)), draft.description
        topic.labels, topic.header = list(draft.labels), list(self._header)
        if draft.viewpoint:
            topic.viewpoints = [replace(draft.viewpoint, guid=nodes.derived_guid(guid, "viewpoint"))]
        attach(draft.record, topic)
        return topic

    def _carry_on(self, topic: Topic, old: Record | None, draft: Draft) -> None:
        """`old` is None where another tool has removed it."""
        tr, new, state = self.tr, draft.record, ""
        said = []
        if old and old.state == CLOSED:
            said = [tr("Reopened: it is found again."), draft.summary]
            topic.status = REOPENED if _is_settled(topic) else topic.status
        elif old:
            census = {kind: max(count, old.census.get(kind, 0)) for kind, count in new.census.items()}
            new = new._replace(census=census)
            if unproven := self._unproven(old, new):
                # Those places are still held to the count and the assumptions of the run that found them.
                keys = tuple(key for key in new.keys if key in old.keys)
                new = new._replace(
                    spots=(*new.spots, *unproven), judged=max(old.judged, new.judged), keys=keys
                )
            if old.state not in ("", _DISMISSED) or _has_changed(old, new):
                said = [tr("This has changed."), *self._before(old), f"{tr('Now')}: {draft.summary}"]
                said += self._not_seen([spot for spot in new.spots if spot.percent is None])
        if _is_settled(topic):
            if new.nature is Nature.ERROR:
                said.append(tr("Reopened: the check still fails. Mend it, or waive it in the project file."))
                said.append(f"{tr('The status had been set to')}: {topic.status}")
                topic.status = REOPENED
            else:
                state = _DISMISSED
                if not old or old.state != _DISMISSED:
                    said.append(tr("The status is left as it was set, but the check still reports this."))
        said += self._refresh(topic, old, draft)
        self._say(topic, said)
        attach(new._replace(state=state), topic)

    def _unproven(self, old: Record, new: Record) -> list[Spot]:
        """Places that have left the topic and were not seen to pass. They must, before it closes."""
        present = PlaceIndex((Place(spot.track, spot.stretch), spot) for spot in new.spots)
        is_sure = self.outline.kinship(old.bridge) is Kinship.SAME
        return [
            Spot(*places[0], None)
            for spot in old.spots
            if not present.at(*(places := whereabouts(spot, old, self.outline)))
            and (not is_sure or seen_at(spot, old, self.survey, self.outline)[0] > Seen.AT_FAULT)
        ]

    def _refresh(self, topic: Topic, old: Record | None, draft: Draft) -> list[str]:
        """Replaces only what is still as we wrote it, but for the description, which goes into a comment."""
        said, written = [], draft.record.written
        if old and text_digest(topic.title) == old.written.title:
            topic.title = draft.title
        if not old or old.written.description != written.description:
            edited = without_record(topic.description)
            if edited.strip() and text_digest(edited) not in (
                old and old.written.description,
                written.description,
            ):
                said = [self.tr("The description has been renewed. It had been edited to read:"), edited]
            topic.description = draft.description
        if old and old.nature is not (nature := draft.cause.nature):
            topic.type = nature.value if topic.type == old.nature else topic.type
            topic.priority = (
                PRIORITIES[nature] if topic.priority == PRIORITIES[old.nature] else topic.priority
            )
        theirs = [file for file in topic.header if file.date or file.reference]
        topic.header = [*(f for f in self._header if f.name not in {own.name for own in theirs}), *theirs]
        self._renew_viewpoint(topic, old, draft)
        return said

    def _renew_viewpoint(self, topic: Topic, old: Record | None, draft: Draft) -> None:
        earlier, wanted = old and old.written.viewpoint, draft.record.written.viewpoint
        digests = [viewpoint_digest(viewpoint) for viewpoint in topic.viewpoints]
        if not draft.viewpoint or wanted == earlier or wanted in digests:
            return
        discussed = {comment.viewpoint.lower() for comment in topic.comments}
        for number, viewpoint in enumerate(topic.viewpoints):
            if earlier and digests[number] == earlier and viewpoint.guid.lower() not in discussed:
                topic.viewpoints[number] = replace(
                    draft.viewpoint, guid=viewpoint.guid, index=viewpoint.index
                )
                return
        guid = nodes.derived_guid(topic.guid.lower(), wanted, str(len(digests)))
        topic.viewpoints.insert(0, replace(draft.viewpoint, guid=guid))

    def _settle(self, topic: Topic, old: Record) -> None:
        """For a topic with no cause today."""
        if old.state == CLOSED:
            return
        looks = [seen_at(spot, old, self.survey, self.outline) for spot in old.spots]
        seen = max(seen for seen, _ in looks) if looks else seen_supplied(old, self.survey)
        if self.outline.kinship(old.bridge) is Kinship.DOUBTFUL:
            seen = Seen.DOUBTFUL
        state = CLOSED if seen is Seen.PASSES else seen.name.lower()
        if state == old.state:
            return
        tr, said = self.tr, [self._verdict(seen, old)]
        passes = [check for _, checks in looks for check in checks]
        if seen is Seen.PASSES:
            topic.status = topic.status if topic.status.lower() == CLOSED else SHUT
            if greatest := max((check.utilisation or 0 for check in passes), default=0):
                said += [*self._before(old), f"{tr('Now')}: {tr('utilisation')} {figures(greatest, 4)}"]
        elif seen is not Seen.DOUBTFUL:
            pending = zip(old.spots, looks, strict=True)
            said += self._not_seen([spot for spot, look in pending if look[0] is not Seen.PASSES])
        assumed = sorted({key for check in passes for key in check.assumptions})
        if assumed and seen in (Seen.PASSES, Seen.ASSUMED):
            said.append(f"{tr('Rests on assumed values of')}: {', '.join(assumed)}")
        self._say(topic, said)
        attach(old._replace(state=state), topic)

    def _verdict(self, seen: Seen, old: Record) -> str:
        mended = "Closed: the same places now pass." if old.rule else "Closed: this is now settled."
        if old.nature is Nature.WAIVED and not old.rule:
            mended = "Closed: the project file no longer waives this."
        return self.tr(
            {
                Seen.PASSES: mended,
                Seen.AT_FAULT: "Not closed: there is still a fault here, which another topic reports.",
                Seen.ASSUMED: "Not closed: it passes only on assumptions that are new and unconfirmed.",
                Seen.UNCHECKED: "Not closed: it was not checked this time.",
                Seen.ABSENT: "Not closed: a component is no longer recognised where it was.",
                Seen.DOUBTFUL: "Not closed: the model that was checked may be of another bridge.",
            }[seen]
        )

    def _before(self, old: Record) -> list[str]:
        tr, numbers = self.tr, [" / ".join(map(figures, old.figures))] if old.figures else []
        if old.utilisation is not None:
            numbers.append(f"{tr('utilisation')} {figures(old.utilisation, 4)}")
        count = sum(spot.percent is not None for spot in old.spots)
        return (
            [f"{tr('At the last run')}: {', '.join([*numbers, tr(f'places: {count}')])}"] if old.rule else []
        )

    def _not_seen(self, spots: list[Spot]) -> list[str]:
        names = listed((f"{s.track} {stations(s.stretch, self.tr)}".strip() for s in spots), _NAMED, self.tr)
        return [f"{self.tr('Not seen to pass')}: {names}"] if names else []

    def _say(self, topic: Topic, lines: list[str]) -> None:
        """Dated from the model and the topic, so that the same input gives the same bytes."""
        if not lines:
            return
        dates = [topic.created, topic.modified, *(d for c in topic.comments for d in (c.date, c.modified))]
        latest = min(max(filter(None, map(nodes.moment, dates))), _LAST_MOMENT)
        date = max(self.saved, latest.replace(microsecond=0) + timedelta(seconds=1)).isoformat()
        guid = nodes.derived_guid(topic.guid.lower(), date, str(len(topic.comments)))
        topic.comments.append(Comment(guid, date, AUTHOR, "\n".join(lines)))
        topic.modified, topic.modifier = date, AUTHOR


def _is_settled(topic: Topic) -> bool:
    return topic.status.casefold().replace(" ", "") in _SETTLED


def _has_changed(old: Record, new: Record) -> bool:
    """By more than a new export's round-off."""
    if (old.nature, len(old.spots), len(old.figures)) != (new.nature, len(new.spots), len(new.figures)):
        return True
    if not new.rule:
        return old.keys != new.keys
    if not all(math.isclose(a, b, rel_tol=_ROUND_OFF) for a, b in zip(old.figures, new.figures, strict=True)):
        return True
    return not all(map(_is_alike, old.spots, new.spots))


def _is_alike(a: Spot, b: Spot) -> bool:
    if (a.track, a.percent is None) != (b.track, b.percent is None):
        return False
    moved = math.dist(a.stretch or (0, 0), b.stretch or (0, 0))
    return moved < 0.05 and math.isclose(a.percent or 0, b.percent or 0, rel_tol=_ROUND_OFF, abs_tol=1)
