"""Whole results in Korean: no English sentence is left, and nothing but the prose changes."""

import json
import re
import tomllib
from unittest import mock

import pytest
from rich.cells import cell_len

import ifc_check
from ifc_check.cli import project_template, summary
from ifc_check.cli.app import run
from ifc_check.language import Language, translator
from ifc_check.result import Check, Result, Waiver
from ifc_check.writing.results_json import results_json
from sample_models.export import Export
from sample_models.ifc import to_ifc
from tests.bridges import SAMPLES, SMALL, WITHOUT_FORCES

tr = translator("ko")
PROSE = {"reason", "title", "why", "notes", "description", "validity", "remedy", "source", "sources", "what"}
# Two words in a row, of which the second is no symbol, unit or key.
ENGLISH = re.compile(r"(?<![\w.`-])[A-Za-z][a-z]+ (?!mm\b)[a-z]{2,}(?![\w(=-]|\.\w| =)")


def leaves(value, path=()):
    if isinstance(value, dict | list):
        for key, item in value.items() if isinstance(value, dict) else enumerate(value):
            yield from leaves(item, (*path, key))
    else:
        yield path, value


def assert_only_the_prose_differs(english, korean):
    assert (english.pop("language"), korean.pop("language")) == ("en", "ko")
    english, korean = dict(leaves(english)), dict(leaves(korean))
    assert list(english) == list(korean)
    prose = {path for path in english if PROSE & {*path} and path[0] not in ("details", "bridge")}
    assert [path for path in english if path not in prose and english[path] != korean[path]] == []
    for before, after in {(english[path], korean[path]) for path in prose}:
        assert not ENGLISH.search(after), after
        assert not before or re.search("[가-힣]", after), after
        assert {*re.findall(r"\d+(?:\.\d+)?", before)} <= {*re.findall(r"\d+(?:\.\d+)?", after)}, after
        assert ("exceeds the limit" in before) == bool(re.search("한계값 [^;]* 초과", after)), after


@pytest.fixture(scope="module")
def result():
    return ifc_check.check([SAMPLES / "faulty_bridge.ifc"], SAMPLES / "faulty_bridge.toml")


@pytest.fixture
def model(tmp_path):
    path = tmp_path / "web.ifc"
    path.write_bytes(to_ifc(SMALL, Export("plates")))
    with mock.patch("ifc_check.pipeline.CHECKERS", WITHOUT_FORCES):
        yield str(path)


def test_results_json_has_korean_prose_and_the_same_facts(result):
    korean = json.loads(results_json(result, Language.KO))
    assert_only_the_prose_differs(json.loads(results_json(result)), korean)
    assert result.language == "en"


def test_every_subject_has_a_name(result):
    subjects = {tr(check.subject) for check in result.checks}
    assert [subject for subject in subjects if re.search("[a-z]{3}", subject)] == []


def test_the_summary_is_korean_and_lines_up(result, capsys, tmp_path):
    summary.show_result(result, tmp_path, ["results.json"], tr)
    printed = capsys.readouterr().out
    assert not ENGLISH.findall(printed)
    tables = [block.splitlines()[1:] for block in printed.split("\n\n") if "──" in block]
    assert tables
    for lines in tables:
        assert len({cell_len(line) for line in lines if not line.startswith("그 밖의")}) == 1


def test_the_project_file_differs_only_in_its_comments(result):
    english, korean = (project_template.project_text(result, own).splitlines() for own in (str, tr))
    assert [line for line in korean if line[:2] != "##"] == [line for line in english if line[:2] != "##"]
    assert not ENGLISH.findall(" ".join(line for line in korean if line[:2] == "##"))


def test_every_case_is_korean(shared, capsys):
    for case in sorted((shared / "cases").glob("*.toml")):
        printed = []
        for language in Language:
            status = run(["calc", str(case), "--json", "--lang", language])
            printed.append(json.loads(capsys.readouterr().out) | {"exit": status})
        assert_only_the_prose_differs(*printed)


def test_check_speaks_korean_everywhere(model, tmp_path, capsys):
    run(["check", model, "--out", str(tmp_path / "out"), "--lang", "ko"])
    printed = capsys.readouterr()
    assert "web.ifc: 거더 3개, 18 m" in printed.out
    assert "web.ifc 읽는 중" in printed.err
    assert not ENGLISH.findall(printed.out + printed.err)
    assert json.loads((tmp_path / "out" / "results.json").read_bytes())["language"] == "ko"


def test_the_other_commands_take_the_language_from_the_environment(model, tmp_path, capsys, monkeypatch):
    monkeypatch.setenv("IFC_CHECK_LANG", "ko")
    project = tmp_path / "project.toml"
    for arguments, expected in (
        (["inspect", model], "모든 객체를 인식했습니다."),
        (["inspect", model, "--json"], '"language": "ko"'),
        (["init", model, "--out", str(project)], "파일을 작성했습니다"),
        (["rules"], "웨브 세장비"),
        (["explain", "4.3-126"], "수평보강재가 없는 웨브."),
        (["explain", "4.3-126", "--lang", "en"], "A web without longitudinal stiffeners."),
    ):
        assert run(arguments) == 0
        assert expected in capsys.readouterr().out
    assert "구조용 강재의 강종" in project.read_text("utf-8")
    assert not any(tomllib.loads(project.read_text("utf-8")).values())


@pytest.mark.parametrize(
    ("project", "expected"),
    [
        ("[deck]\npavment_mm = 80", "알 수 없는 키입니다: deck.pavment_mm. 혹시 deck.pavement_mm입니까?"),
        ("[deck]\npavement_mm = -1", "deck.pavement_mm = -1: 0 이상이어야 합니다."),
        ("[deck]\ncomposite = 'web'", "deck.composite = 'web': true 또는 false여야 합니다"),
        ("[supports]\nstations_m = [5, 1]", "[5, 1]: 오름차순으로 한 번씩만 입력하십시오."),
        ("[deck]\ncomposite = ", "올바른 TOML이 아닙니다"),
    ],
)
def test_an_error_is_one_korean_line(project, expected, tmp_path, capsys):
    file = tmp_path / "the top flange.toml"
    file.write_text(project + "\n")
    assert run(["inspect", str(SAMPLES / "sound_bridge.ifc"), "--project", str(file), "--lang=ko"]) == 2
    (line,) = capsys.readouterr().err.splitlines()
    assert line.startswith(f"ifc-check: {file}: ")
    assert expected in line
    assert not ENGLISH.findall(line.replace(str(file), ""))


def test_arguments_that_cannot_be_parsed_are_reported_in_korean_too(capsys):
    assert run(["check", "--lang", "ko"]) == 2
    assert "인수가 없습니다" in capsys.readouterr().err
    assert run(["rules", "--lang", "fr"]) == 2
    assert "'fr' is not one of" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("language", "heading", "verdict"),
    [
        ("en", "Waived in the project file", "PASS: 1 pass, 1 warning, 2 waived"),
        ("ko", "프로젝트 파일에서 면제한 항목", "적합: 적합 1건, 주의 1건, 면제 2건"),
    ],
)
def test_waived_checks_stand_apart_with_their_reasons(language, heading, verdict, capsys, tmp_path):
    def check(component, status, excuse=""):
        reason = "D = 180 exceeds the limit of 150"
        return Check(
            rule="girder.web-slenderness",
            standard="KDS 14 31 10:2024",
            clause="4.3.3.1.2.1",
            component=component,
            status=status,
            reason=f"waived in the project file (“{excuse}”): {reason}" if excuse else reason,
            waiver=Waiver(reason=excuse, status="fail", by="Office") if excuse else None,
        )

    waived = [check("G3", "warning", "top flange"), check("G4", "warning", "deviation 12")]
    result = Result(status="pass", checks=[check("G1", "pass"), check("G2", "warning"), *waived])
    summary.show_result(result, tmp_path, [], translator(language))
    faults, _, waivers = capsys.readouterr().out.partition(heading)
    assert "G2" in faults and "G3" not in faults
    assert re.search(r"(fail|부적합) .*G3 +top flange \(Office\)", waivers, re.DOTALL)
    assert waivers.count("deviation 12") == 1
    assert verdict in waivers
