"""Which earlier topic each of today's causes carries on."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence

from ifc_check.writing.bcf.causes import Nature
from ifc_check.writing.bcf.evidence import whereabouts
from ifc_check.writing.bcf.outline import Outline
from ifc_check.writing.bcf.places import Place, PlaceIndex
from ifc_check.writing.bcf.record import Record

CLOSED = "closed"


def matched(now: Sequence[Record], earlier: Mapping[str, Record], outline: Outline) -> dict[int, str]:
    """The earlier topic's GUID, by the number of today's record. The pairs that share most go first."""
    by_rule: dict[str, list[int]] = defaultdict(list)
    for number, record in enumerate(now):
        by_rule[record.rule].append(number)
    indexes = {
        rule: PlaceIndex((Place(spot.track, spot.stretch), n) for n in numbers for spot in now[n].spots)
        for rule, numbers in by_rule.items()
    }
    pairs = []
    for guid, old in earlier.items():
        shared: Counter[int] = Counter()
        for spot in old.spots if old.rule in indexes else ():
            shared.update({n for _, n in indexes[old.rule].at(*whereabouts(spot, old, outline))})
        for number in by_rule.get(old.rule, ()):
            if likeness := _likeness(now[number], old, shared[number]):
                pairs.append((likeness, -number, guid))
    found: dict[int, str] = {}
    taken: set[str] = set()
    for _, number, guid in sorted(pairs, reverse=True):
        if -number not in found and guid not in taken:
            found[-number] = guid
            taken.add(guid)
    return found


def _likeness(new: Record, old: Record, shared_places: int) -> tuple[float, ...]:
    same_slot, in_use = new.slot == old.slot, not old.state
    if not new.rule:
        shared_keys = len(set(new.keys) & set(old.keys))
        is_kin = new.nature is old.nature and (same_slot or shared_keys)
        return (in_use, shared_keys, same_slot) if is_kin else ()
    # A model that is turned round has the same faulty plate at the other end.
    same_plate = in_use and bool(new.size) and new.size == old.size
    if new.part != old.part or not (shared_places or same_slot or same_plate):
        return ()
    unchanged = new.spots == tuple(spot for spot in old.spots if spot.percent is not None)
    same_sort = new.size == old.size and (new.nature is Nature.WAIVED) == (old.nature is Nature.WAIVED)
    identical = in_use and unchanged and same_sort and same_slot
    return identical, bool(shared_places), old.state != CLOSED, same_sort, shared_places, in_use, same_slot
