from ifc_check.language import translator
from ifc_check.rules.catalogue import RULES

NEVER_FAIL_OR_WARN = {
    "model.unrecognised",
    "loads.aerodynamic-screening",
    "loads.range-of-validity",
    "box.details",
    "pier.steel-seismic",
    "concrete.strength",
}


def test_every_rule_that_can_fail_or_warn_has_a_remedy_in_both_languages():
    remedies = {rule.id: rule.remedy for rule in RULES.values() if rule.id not in NEVER_FAIL_OR_WARN}
    assert [rule for rule, remedy in remedies.items() if translator("ko")(remedy) == remedy] == []
