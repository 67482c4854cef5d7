"""How a text is matched with a catalogue, on a small one in which each translation is plain to see."""

import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from ifc_check.language import translator
from ifc_check.language.catalogue import Catalogue
from ifc_check.language.template import Template

tr = Catalogue(
    {
        " and ": " 및 ",
        "web": "웨브",
        "deck": "바닥판",
        "top flange": "상부플랜지",
        "assumption": "가정",
        "material name: {}": "재료명: {0}",
        "{} = {} exceeds the limit of {}": "{0} = {1}, 한계 {2} 초과",
        "{} = {} is within the limit of {}": "{0} = {1}, 한계 {2} 이내",
        "{} {} to {} mm passes": "{0:t} {1}→{2} mm 만족",
        "; add a pair of stiffeners": "; 보강재 추가",
        "in pour {}": "{0}단계",
        "{} pass": "적합 {0}건",
        "No pavement is modelled.": "포장 없음.",
        "It is added.": "추가함.",
        "Reading {}": "{0} 읽는 중",
        "{} is the same model as {}": "{1} 파일과 {0} 파일은 같음",
        "{} cannot be read: {}; export it again": "{0} 읽기 실패: {1:t}; 다시 내보낼 것",
        "it is empty": "비어 있음",
        "the model stops at the {}": "{0:t}에서 끝남",
        "{}, as the project file confirms": "{0:t}(확인됨)",
        "waived (“{}”): {}": "면제(“{0}”): {1:t}",
        "loses {} of its {}": "{0} 손실",
    }
).translate


@pytest.mark.parametrize(
    ("english", "korean"),
    [
        ("web, deck and top flange", "웨브, 바닥판 및 상부플랜지"),
        ("1, 2 and 4", "1, 2 및 4"),
        ("No pavement is modelled. It is added.", "포장 없음. 추가함."),
        ("assumption: No pavement is modelled.", "가정: 포장 없음."),
        ("it is empty.", "비어 있음."),
        ("t = 2 exceeds the limit of 1.", "t = 2, 한계 1 초과."),
        ("web\nit is empty", "웨브\n비어 있음"),
        ("max(a, b) = 3 is within the limit of 4 kN", "max(a, b) = 3, 한계 4 kN 이내"),
        (
            "t = 14 exceeds the limit of 12, in pour 2; top flange 18 to 22 mm passes; web 9 to 10 mm passes",
            "t = 14, 한계 12 초과, 2단계; 상부플랜지 18→22 mm 만족; 웨브 9→10 mm 만족",
        ),
        ("t = 2 exceeds the limit of 1; add a pair of stiffeners", "t = 2, 한계 1 초과; 보강재 추가"),
        (
            "a = 2 exceeds the limit of 1; b = 3 is within the limit of 4",
            "a = 2, 한계 1 초과; b = 3, 한계 4 이내",
        ),
        ("the model stops at the deck, as the project file confirms", "바닥판에서 끝남(확인됨)"),
        ("a.ifc cannot be read: it is empty; export it again", "a.ifc 읽기 실패: 비어 있음; 다시 내보낼 것"),
    ],
)
def test_joined_texts_are_translated_part_by_part(english, korean):
    assert tr(english) == korean


@pytest.mark.parametrize(
    ("english", "korean"),
    [
        ("material name: web", "재료명: web"),
        ("material name: top flange, deck", "재료명: top flange, deck"),
        ("material name: in pour 2", "재료명: in pour 2"),
        ("Reading web, deck.ifc", "web, deck.ifc 읽는 중"),
        ("Reading a; b {0} \\1.ifc", "a; b {0} \\1.ifc 읽는 중"),
        ("web is the same model as deck", "deck 파일과 web 파일은 같음"),
        ("waived (“it is empty; web”): it is empty", "면제(“it is empty; web”): 비어 있음"),
    ],
)
def test_a_name_stays_as_it_is(english, korean):
    assert tr(english) == korean


@pytest.mark.parametrize(
    "english",
    [
        "",
        "thicker studs pass",
        "the web, deck and top flange are not checked",
        "a = 3 exceeds the limit of 2 but b = 1 is within the limit of 4",
        "t = 3 is within the limit of 4 only if it is braced",
        "x is the same model as y is the same model as z",
        "loses 3 of its 4",
    ],
)
def test_what_could_mislead_stays_english(english):
    assert tr(english) == english


def test_an_unknown_clause_stays_apart_from_the_known_one():
    assert tr("t = 2 exceeds the limit of 1; ask the owner") == "t = 2, 한계 1 초과; ask the owner"
    assert tr("a.ifc cannot be read: it is not new; export it again").startswith(
        "a.ifc 읽기 실패: it is not new;"
    )


def test_the_ways_to_fit_a_template_are_bounded_and_never_a_dead_end():
    """A regular expression takes about 400⁸ steps to reject the second text."""
    template = Template.of("{} a " * 8 + "{} b {}", "")
    assert len(template.matches("x a " * 400 + "x b x")) == 12
    assert template.matches("x b " + "x a " * 400) == []


@pytest.mark.parametrize("part", ["there is no ", "web, ", "a; ", "Bridge 1: ", "((", " 1 to ", "x\n"])
@pytest.mark.parametrize("count", [150, 50_000])
def test_a_long_repetitive_name_comes_through(part, count):
    korean = translator("ko")(f"{part * count}#77 cannot be read: it has no size; export the model again")
    assert "#77" in korean


WORDS = [
    "web",
    "deck",
    "and",
    "is",
    "the",
    "exceeds the limit of",
    "to",
    "mm passes",
    "=",
    ";",
    ",",
    ":",
    "span",
]


@given(st.lists(st.sampled_from(WORDS) | st.integers(700, 799).map(str), max_size=14).map(" ".join))
def test_no_number_is_lost_or_invented(name):
    english = f"the geometry of {name} could not be read: t = 801 exceeds the limit of 802; {name}"
    korean = translator("ko")(english)
    assert sorted(re.findall(r"\d+", korean)) == sorted(re.findall(r"\d+", english))
    assert "이내" not in korean


def test_english_is_left_alone():
    assert translator("en")("web") == "web"
