"""The Korean catalogue against the source. `python -m tests.prose` prints the lines that are missing."""

import re
from collections import defaultdict

from ifc_check.language import translator
from ifc_check.language.catalogue import entries, files
from ifc_check.language.template import GAP, keeps_gaps
from tests import prose


def test_all_prose_has_a_translation():
    missing = "\n".join(map(prose.to_fill_in, prose.untranslated()))
    assert not missing, f"Add these to a file in ifc_check/language/ko/:\n{missing}"


def test_no_entry_outlives_its_english():
    assert prose.stale() == [], (
        "Remove these, or move those that are put together at run time to composed.toml"
    )


def test_no_exemption_outlives_its_english():
    exempt = prose.verbatim()
    assert {*exempt["texts"], *exempt["fragments"]} - {found.text for found in prose.literals()} == set()


def test_no_translation_drops_or_invents_a_gap():
    assert [line for line in entries("ko").items() if not keeps_gaps(*line)] == []


def test_no_translation_drops_a_key_an_option_or_a_clause_number():
    exact = re.compile(r"--[a-z-]+|\b[a-z]+(?:[._][a-z][A-Za-z0-9]*)+\b|\d+(?:[.-]\d+)+", re.ASCII)
    lost = {
        english: lost
        for english, korean in entries("ko").items()
        if (lost := [found for found in exact.findall(english) if found not in korean])
    }
    assert lost == {}


def test_files_agree_on_what_they_share():
    translations = defaultdict(dict)
    for name, lines in files("ko").items():
        for english, korean in lines.items():
            translations[english][name] = korean
    assert {english: own for english, own in translations.items() if len(set(own.values())) > 1} == {}


def test_every_template_is_reached_by_its_own_text():
    """One that another always outbids, or ties with, would never be used."""
    tr = translator("ko")
    unreached = {}
    for english, korean in entries("ko").items():
        gaps = [f"{number}.5" for number in range(71, 71 + english.count("{}"))]
        text = "".join(piece + gap for piece, gap in zip(english.split("{}"), [*gaps, ""], strict=True))
        expected = GAP.sub(lambda gap, gaps=gaps: gaps[int(gap[1])], korean)
        if re.search("[A-Za-z]{2}", english) and tr(text) != expected:
            unreached[english] = tr(text)
    assert unreached == {}
