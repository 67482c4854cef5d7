import codecs
import re

import ifcopenshell
import ifcopenshell.util.element
import ifcopenshell.validate
import pytest

from ifc_check.reading.reader import read_models
from ifc_check.result import Assumption, Check, ComponentRecord, ElementRecord, Result, verdict
from ifc_check.step.values import exchange_file
from ifc_check.writing.property_sets import checked_copy

BEAMS = (11, 12, 13)


def guid(entity):
    return f"{entity:022}"


def model(schema="IFC4", *extra):
    tail = "" if schema == "IFC2X3" else ",$"
    beams = [f"#{n}=IFCBEAM('{guid(n)}',$,'beam',$,$,$,$,${tail});" for n in BEAMS]
    return exchange_file(schema, [*beams, *extra]).encode()


def check(status, component="G1", utilisation=None, rule="rule", **fields):
    where = {"standard": "KDS 14 31 10:2024", "clause": "4.3.3", "component": component}
    return Check(rule=rule, status=status, utilisation=utilisation, **where, **fields)


def result(*checks, components=None, assumptions=()):
    records = [
        ComponentRecord(
            id=name,
            kind="girder",
            name=name,
            guids=[],
            elements=[ElementRecord(model=0, entity=n, guid=guid(n)) for n in entities],
        )
        for name, entities in (components or {"G1": (11, 12), "G2": (13,)}).items()
    ]
    return Result(status=verdict(checks), components=records, checks=checks, assumptions=assumptions)


def sets(step):
    """Each beam's result set, as ifcopenshell reads it."""
    file = ifcopenshell.file.from_string(step.decode())
    found = {n: ifcopenshell.util.element.get_psets(file.by_guid(guid(n))) for n in BEAMS}
    return {n: psets["IfcCheck_Result"] for n, psets in found.items() if "IfcCheck_Result" in psets}


def errors(step, tmp_path, express_rules):
    path = tmp_path / "model.ifc"
    path.write_bytes(step)
    log = ifcopenshell.validate.json_logger()
    ifcopenshell.validate.validate(str(path), log, express_rules=express_rules)
    return sorted(f"{entry.get('instance')} {entry['message']}" for entry in log.statements)


FAILED = result(check("pass", utilisation=0.5), check("fail", utilisation=1.2, rule="web", guids=[guid(12)]))


def test_every_element_of_a_checked_component_gets_its_result():
    found = sets(checked_copy(model(), FAILED, 0))
    assert list(found) == [11, 12]
    expected = {"Status": "fail", "MaxUtilisation": 1.2, "GoverningRule": "web", "Component": "G1"}
    for values in found.values():
        assert values.items() >= (expected | {"ChecksPassed": 1, "ChecksFailed": 1}).items()
    assert [values["NamedInFailingCheck"] for values in found.values()] == [False, True]


@pytest.mark.parametrize(
    ("other", "status"),
    [
        (check("not_applicable"), "pass"),
        (check("not_checked"), "incomplete"),
        (check("pass", assumptions=["deck.pavement_mm"]), "incomplete"),
        (check("fail"), "fail"),
    ],
)
def test_only_a_complete_unassuming_pass_reads_as_pass(other, status):
    assert sets(checked_copy(model(), result(check("pass"), other), 0))[11]["Status"] == status


def test_an_assumption_that_no_check_claims_lies_under_every_component():
    checks = check("pass"), check("pass", "G2", assumptions=["pavement"])
    for key, status in (("pavement", "pass"), ("unit", "incomplete")):
        assumed = result(*checks, assumptions=[Assumption(key=key, value=1, why="")])
        assert sets(checked_copy(model(), assumed, 0))[11]["Status"] == status


def test_a_failure_without_a_utilisation_governs():
    outcome = result(check("pass", utilisation=0.9), check("fail", rule="load-path"))
    assert sets(checked_copy(model(), outcome, 0))[11]["GoverningRule"] == "load-path"


def test_a_deck_whose_strength_is_out_of_scope_does_not_read_as_a_pass():
    beyond = check("not_applicable", rule="concrete.strength", reason="out of scope")
    values = sets(checked_copy(model(), result(check("pass", utilisation=0.3), beyond), 0))[11]
    assert (values["Status"], values["Reason"]) == ("incomplete", "out of scope")
    assert not values.keys() & {"MaxUtilisation", "GoverningRule"}
    failed = sets(checked_copy(model(), result(check("fail", utilisation=1.2), beyond), 0))[11]
    assert (failed["Status"], failed["MaxUtilisation"]) == ("fail", 1.2)


def test_nothing_checked_gives_no_utilisation():
    values = sets(checked_copy(model(), result(check("not_checked", needs=["materials.steel"])), 0))[11]
    assert not values.keys() & {"MaxUtilisation", "GoverningRule"}
    assert values["Needs"] == "materials.steel"


def test_an_element_of_several_components_takes_the_worst():
    outcome = result(check("pass"), check("not_applicable", "G2"), components={"G1": (11, 12), "G2": (12,)})
    found = sets(checked_copy(model(), outcome, 0))
    assert [(values["Status"], values["Component"]) for values in found.values()] == [
        ("pass", "G1"),
        ("incomplete", "G1, G2"),
    ]


def test_elements_of_another_model_are_left_alone():
    assert checked_copy(model(), FAILED, 1) == model()


def test_text_stays_text():
    reason = "주거더 'G1'); \\X2\\ /* é 😀\nENDSEC;" + "x" * 300
    assert sets(checked_copy(model(), result(check("fail", reason=reason)), 0))[11]["Reason"] == reason


@pytest.mark.parametrize("schema", ["IFC2X3", "IFC4", "IFC4X3_ADD2"])
def test_the_copy_adds_no_error_in_its_own_schema(schema, tmp_path):
    outcome = result(check("fail", utilisation=1e-7, reason="x" * 300, station_m=0), check("pass", "G2"))
    # The rules take seconds to load, and only IFC2X3 gets the owner history that most of them concern.
    before, after = (
        errors(step, tmp_path, express_rules=schema == "IFC2X3")
        for step in (model(schema), checked_copy(model(schema), outcome, 0))
    )
    assert after == before


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r", ""])
@pytest.mark.parametrize(
    ("mark", "encoding"),
    [(b"", "cp949"), (codecs.BOM_UTF8, "utf-8"), (codecs.BOM_UTF16_LE, "utf-16-le"), (b"", "utf-16-be")],
)
def test_the_copy_is_plain_ascii_with_the_originals_line_ends(mark, encoding, line_end):
    def saved(step):
        return mark + step.decode().replace("beam", "주거더").replace("\n", line_end).encode(encoding)

    clean = checked_copy(model("IFC2X3"), FAILED, 0)
    head, tail = model("IFC2X3").rsplit(b"ENDSEC", 1)
    assert clean.startswith(head)
    assert clean.endswith(b"ENDSEC" + tail)
    copy = checked_copy(saved(model("IFC2X3")), FAILED, 0)
    escaped = clean.replace(b"beam", rb"\X2\C8FCAC70B354\X0\ ".strip())
    assert copy == escaped.replace(b"\n", line_end.encode())
    assert checked_copy(copy, FAILED, 0) == copy


def test_a_second_run_replaces_the_first():
    passed = result(check("pass", "G2"))
    assert checked_copy(checked_copy(model(), FAILED, 0), passed, 0) == checked_copy(model(), passed, 0)


def test_results_are_replaced_after_another_tool_has_renumbered_and_regrouped_them():
    file = ifcopenshell.file.from_string(checked_copy(model(), FAILED, 0).decode())
    first, second = file.by_type("IfcPropertySet")
    theirs = file.create_entity(
        "IfcPropertySet", guid(20), Name="Theirs", HasProperties=first.HasProperties[:1]
    )
    file.create_entity("IfcBeamType", guid(21), Name="type", HasPropertySets=[theirs, second])
    resaved = re.sub(
        r"#(\d+)", lambda m: m[0] if int(m[1]) in BEAMS else f"#{900 - int(m[1])}", file.to_string()
    )
    copy = checked_copy(resaved.encode(), result(check("pass", "G2")), 0)
    assert list(sets(copy)) == [13]
    after = ifcopenshell.file.from_string(copy.decode())
    (kept,) = after.by_guid(guid(21)).HasPropertySets
    assert (kept.Name, kept.HasProperties[0].NominalValue.wrappedValue) == ("Theirs", "fail")
    assert len(after.by_type("IfcRelDefinesByProperties")) == 1
    assert len(after.by_type("IfcPropertySingleValue")) == len(sets(copy)[13].keys() - {"id"}) + 1


def test_damaged_property_sets_do_not_stop_the_copy():
    theirs = f"#20=IFCPROPERTYSET('{guid(20)}',$,'Theirs',1.#QNAN,());"
    ours = f"#21=IFCPROPERTYSET('{guid(21)}',$,'IfcCheck_Result',$,(()));"
    assert checked_copy(model("IFC4", theirs, ours), FAILED, 1) == model("IFC4", theirs)


def test_a_number_that_the_file_has_lost_is_not_reused():
    copy = checked_copy(model("IFC4", "#5=IFCSTYLEDITEM(#14,(),$);"), FAILED, 0)
    assert b"#14=" not in copy


def test_the_reader_does_not_hand_on_earlier_results(tmp_path):
    path = tmp_path / "checked.ifc"
    path.write_bytes(checked_copy(model(), FAILED, 0))
    assert [element.properties for element in read_models([path]).elements] == [(), (), ()]
