import json
import re
import sys

import pytest

from ifc_check import InputError
from ifc_check.cli.app import run
from ifc_check.extensions.discovery import installed
from ifc_check.writing.element_results import element_results
from ifc_check.writing.results_json import results_json
from tests.bridges import SAMPLES, SMALL, with_status
from tests.plugged import checked_again, install, on_deck

SETTINGS = """
class Own(Settings):
    minimum_mm: float | None = None

@checker("deck", RULE)
def run(deck, bridge):
    yield RULE, judge(least, {"t": deck.value("thickness_mm"), "t_min": bridge.setting("minimum_mm")})

plugin = Plugin(checkers=[run], settings=Own)
"""
CLASH = "RULE = replace(RULE, id='girder.web-slenderness')\n" + on_deck("yield RULE, judged(deck, 1)")


@pytest.fixture
def with_plugin(tmp_path, monkeypatch):
    def checked(source, project=None):
        install(tmp_path, monkeypatch, source)
        return checked_again(monkeypatch, project)

    return checked


def own(result):
    return [check for check in result.checks if check.rule == "test.deck"]


def test_the_bridge_passes_with_no_plugin_and_with_a_sound_one(with_plugin, monkeypatch):
    assert checked_again(monkeypatch).status == "pass"
    result = with_plugin(on_deck("yield RULE, judged(deck, 100)"))
    assert (result.status, [check.status for check in own(result)]) == ("pass", ["pass"])
    assert [(plugin.name, plugin.version) for plugin in result.plugins] == [("test", "1.2")]


@pytest.mark.parametrize(
    ("source", "said"),
    [
        ("import no_such_module", "ModuleNotFoundError"),
        ("def (", "SyntaxError"),
        ("raise SystemExit(0)", "SystemExit: 0"),
        ("class Odd(BaseException): pass\nraise Odd('a\\nb\\ud800')", "Odd: a b"),
        ("class Odd(Exception):\n    __str__ = None\nraise Odd", "(Odd)"),
        ("", "AttributeError"),
        ("plugin = [RULE]", "names a list, not a Plugin"),
        ("plugin = Plugin(checkers=[print])", "not marked with @checker"),
        ("plugin = Plugin(checkers=7)", "TypeError"),
        ("plugin = Plugin(checkers=[checker('deck')(print)])", "at least one Rule"),
        ("plugin = Plugin(checkers=[checker('dekc', RULE)(print)])", "'dekc' is not a valid Kind"),
        (CLASH, "there is a rule girder.web-slenderness already"),
        (CLASH.replace("girder.web-slenderness", "plugin.works"), "there is a rule plugin.works already"),
        (CLASH.replace("girder.web-slenderness", "Deck *"), "is not of the form"),
        ("RULE = replace(RULE, title=None)\n" + on_deck("return []"), "ValidationError"),
        ("RULE = replace(RULE, equations=(print,))\n" + on_deck("return []"), "AttributeError"),
        ("plugin = Plugin(settings=dict)", "not a subclass of Settings"),
        ("class S(Settings):\n    a: int\nplugin = Plugin(settings=S)", "a has no default"),
        ("class S(Settings, extra='ignore'): pass\nplugin = Plugin(settings=S)", "unknown keys"),
        ("plugin = Plugin(mappings=[__file__])", "not valid TOML"),
        ("plugin = Plugin(mappings=[__file__ + '.gone'])", "No such file"),
        ("plugin = Plugin(mappings=['words.toml'])", "not absolute"),
        ("plugin = Plugin(formats={'../note.txt': str})", "not a plain file name"),
        ("plugin = Plugin(formats={'C:\\\\note.txt': str})", "not a plain file name"),
    ],
)
def test_one_that_cannot_be_loaded_leaves_every_element_incomplete(with_plugin, source, said):
    waive_it = {"waivers": [{"rule": "plugin.works", "reason": "no matter"}]}
    result = with_plugin(source, waive_it | {"rules": {"exclude": ["plugin.*"], "reason": "no matter"}})
    (fault,) = with_status(result, "not_checked")
    assert (result.status, fault.rule, fault.subject) == ("incomplete", "plugin.works", "test")
    assert said in fault.reason
    assert with_status(result, "pass", "girder.web-slenderness")
    assert {values["Status"] for _, values in element_results(result, 0)} == {"incomplete"}
    assert json.loads(results_json(result))["plugins"][0]["name"] == "test"


@pytest.mark.parametrize(
    ("body", "said"),
    [
        ("yield RULE, judged(deck, 100); raise KeyError('t')", "KeyError"),
        ("yield RULE, judged(deck, 100); raise SystemExit(0)", "SystemExit"),
        ("import ifc_check; raise ifc_check.InputError('stop')", "InputError"),
        ("return None", "TypeError"),
        ("yield 'pass'", "a str in place of a rule and a Finding"),
        ("yield RULE, True", "in place of a rule and a Finding"),
        ("yield RULE, Finding('fine', '')", "'fine' is not a valid Status"),
        ("yield RULE, Finding('pass', None)", "ValidationError"),
        ("yield RULE, Finding('pass', '\\ud800')", "Error"),
        ("yield RULE, Finding('pass', '', station_mm=float('nan'))", "ValidationError"),
        ("yield replace(RULE, id='girder.shear'), Finding('pass', '')", "does not name"),
        ("yield RULE, replace(judged(deck, 999), status='pass')", "does not hold"),
        ("yield RULE, replace(judged(deck, 999), status='warning')", "does not hold"),
        ("yield RULE, replace(judged(deck, float('nan')), status='pass')", "does not hold"),
        ("yield RULE, judge(lambda: at_most(1, 2), {})", "judge needs an @equation"),
        ("deck.id = 'X'", "AttributeError"),
        ("yield from iter(lambda: (RULE, Finding('pass', '')), None)", "more than 10000 findings"),
    ],
)
def test_a_rule_that_breaks_is_not_checked_and_cannot_be_waived(with_plugin, body, said):
    result = with_plugin(on_deck(body), {"waivers": [{"rule": "test.deck", "reason": "no matter"}]})
    (fault,) = with_status(result, "not_checked")
    assert (result.status, fault.rule, fault.component) == ("incomplete", "test.deck", "D1")
    assert said in fault.reason
    assert any("cannot be waived" in note for note in result.notes)
    assert json.loads(results_json(result))["status"] == "incomplete"


def test_a_failure_that_was_found_before_it_broke_still_fails(with_plugin):
    result = with_plugin(on_deck("yield RULE, judged(deck, 999); 1 / 0"))
    assert (result.status, [check.status for check in own(result)]) == ("fail", ["fail", "not_checked"])


@pytest.mark.parametrize("body", ["return []", "yield RULE, deck.value('colour')"])
def test_silence_or_a_missing_property_is_not_a_pass(with_plugin, body):
    assert [check.status for check in own(with_plugin(on_deck(body)))] == ["not_checked"]


def test_an_assumed_input_keeps_the_result_from_passing(with_plugin):
    inputs = "{'t': deck.value('thickness_mm'), 't_min': Value(100, 'mm', 'usual', 'plugins.test.t')}"
    result = with_plugin(on_deck(f"yield RULE, judge(least, {inputs})"))
    assert (result.status, own(result)[0].assumptions) == ("incomplete", ["plugins.test.t"])
    assert [(each.key, each.value) for each in result.assumptions] == [("plugins.test.t", 100)]


def test_it_can_follow_the_graph_and_change_nothing(with_plugin):
    result = with_plugin(
        """
        @checker("girder", RULE)
        def run(girder, bridge):
            girder.value("segments").value[0]["web_depth_mm"] = 1
            bearings = girder.neighbours("supported_by")
            assert all(bearing.neighbours("supports") == (girder,) for bearing in bearings)
            assert girder in bridge.components and girder.neighbours("stiffened_by")
            seen = [bearing.kind for bearing in bearings], bridge.value("spans_mm").value
            yield RULE, Finding("pass", str(seen), subject="web", stretch_mm=(1000, 2500))
        plugin = Plugin(checkers=[run])
        """
    )
    assert [(check.reason, check.stretch_m) for check in own(result)] == [
        ("(['bearing', 'bearing'], [18000.0])", (1.0, 2.5))
    ] * 3
    assert result.components[0].properties["segments"][0]["web_depth_mm"] == SMALL.segments[0].web.width


def test_a_setting_that_is_not_given_is_named_as_needed(with_plugin, monkeypatch):
    (check,) = own(with_plugin(SETTINGS))
    assert (check.status, check.needs) == ("not_checked", ["plugins.test.minimum_mm"])
    (check,) = own(checked_again(monkeypatch, {"plugins": {"test": {"minimum_mm": 999}}}))
    assert (check.status, check.inputs[1].source) == ("fail", "project file: plugins.test.minimum_mm")


@pytest.mark.parametrize(
    ("source", "table", "message"),
    [
        (SETTINGS, {"minimum": 1}, r"\[plugins.test\]: unknown key minimum. Did you mean minimum_mm\?"),
        (SETTINGS, {"minimum_mm": "thick"}, "minimum_mm = 'thick'"),
        ("plugin = Plugin()", {"a": 1}, "unknown key a. This plug-in has no settings"),
    ],
)
def test_a_fault_in_its_table_is_the_users_error(with_plugin, source, table, message):
    with pytest.raises(InputError, match=message):
        with_plugin(source, {"plugins": {"test": table}})


@pytest.mark.parametrize("project", [{"rules": {"required_plugins": ["owner"]}}, {"plugins": {"owner": {}}}])
def test_a_required_plugin_that_is_absent_is_not_a_pass(monkeypatch, project):
    result = checked_again(monkeypatch, project)
    assert (result.status, result.plugins) == ("incomplete", [])
    assert "requires the plug-in owner, which is not installed" in result.checks[0].reason


@pytest.mark.parametrize(("name", "said"), [("test", "of that name"), ("u", "a rule test.deck already")])
def test_of_two_that_clash_the_second_is_reported(tmp_path, monkeypatch, name, said):
    for each in ("test", name):
        install(tmp_path, monkeypatch, on_deck("yield RULE, judged(deck, 100)"), each)
    result = checked_again(monkeypatch)
    assert (result.status, len(own(result))) == ("incomplete", 1)
    assert said in result.checks[0].reason


def test_a_malformed_list_of_entry_points_is_reported(tmp_path, monkeypatch):
    site = install(tmp_path, monkeypatch, "")
    next(site.glob("*/entry_points.txt")).write_text("[ifc_check.plugins]\nnonsense\n")
    assert "malformed" in checked_again(monkeypatch).checks[0].reason


def test_finding_them_imports_none(tmp_path, monkeypatch):
    site = install(tmp_path, monkeypatch, "plugin = Plugin()")
    assert [found.package for found in installed()] == [site.name]
    assert site.name not in sys.modules


def test_rules_and_explain_show_its_rules_and_name_a_broken_one(tmp_path, monkeypatch, capsys):
    install(tmp_path, monkeypatch, "print('hello')\n" + on_deck("return []"))
    install(tmp_path, monkeypatch, "1 / 0", "broken")
    assert run(["rules", "--json"]) == 0
    printed = capsys.readouterr()
    assert [(rule["id"], rule["plugin"]) for rule in json.loads(printed.out)][-1] == ("test.deck", "test")
    assert "the plug-in broken could not be loaded" in printed.err
    assert run(["explain", "test.deck"]) == 0
    assert "t ≥ t_min" in capsys.readouterr().out


def test_the_manuals_plugin_runs_as_written(with_plugin):
    page = (SAMPLES.parent / "docs/plugins.md").read_text("utf-8")
    check = with_plugin(re.search(r"```python\n(.*?)```", page, re.DOTALL)[1]).checks[-1]
    assert (check.rule, check.demand, check.capacity) == ("owner.deck-thickness", 220, SMALL.deck.thickness)
