"""Whatever the manual links to or names exists."""

import re
import tomllib
from importlib.util import find_spec
from urllib.parse import unquote

import pytest
from typer.main import get_command

from ifc_check.bridge.project.keys import project_keys
from ifc_check.cli.app import app
from ifc_check.rules.catalogue import RULES
from tests.pages import PAGES, ROOT, prose

each_page = pytest.mark.parametrize("page", PAGES)


def links(page):
    """The file and the anchor of each relative link."""
    for target in re.findall(r"\]\((?!https?:)([^)\s]+)\)", prose(page)):
        file, _, anchor = unquote(target).partition("#")
        yield (((ROOT / page).parent / file).resolve() if file else ROOT / page), anchor


def name_of(path):
    return path.relative_to(ROOT).as_posix()


def anchors(page):
    """As GitHub makes them from headings."""
    headings = re.findall(r"^#+ (.*)", prose(page), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def code(page):
    return re.findall(r"`([^`]+)`", prose(page))


@each_page
def test_links_resolve(page):
    for path, anchor in links(page):
        assert path.exists()
        assert not anchor or anchor in anchors(name_of(path))


def test_every_page_is_linked_from_the_readme_or_from_methods():
    linked = {name_of(path) for page in ("README.md", "docs/methods.md") for path, _ in links(page)}
    assert PAGES.keys() - linked == {"README.md"}


@each_page
def test_commands_in_the_text_exist_with_their_flags(page):
    root = get_command(app)
    for words in (text.split() for text in code(page) if text.startswith("ifc-check ")):
        command = root if words[1].startswith("-") else root.commands[words[1]]
        flags = {"--help", *(flag for parameter in command.params for flag in parameter.opts)}
        assert {word for word in words if word.startswith("--")} <= flags
    for module in re.findall(r"python -m ((?:tests|sample_models|benchmarks)[\w.]*)", PAGES[page]):
        assert find_spec(f"{module}.__main__") if "." not in module else is_script(module), module


def is_script(module):
    return '__name__ == "__main__"' in (ROOT / f"{module.replace('.', '/')}.py").read_text("utf-8")


@each_page
def test_keys_and_rules_exist(page):
    known = {*RULES, *(name for key in project_keys() for name in (key.path, key.table))}
    families = {name.partition(".")[0] for name in known}
    named = {found[1] for text in code(page) if (found := re.fullmatch(r"(\w+\.[\w.-]+)( = .*)?", text))}
    files_and_fields = {name for name in named if name.endswith((".py", ".toml", ".write"))}
    assert {name for name in named - files_and_fields if name.partition(".")[0] in families} <= known


@each_page
def test_files_of_the_project_exist(page):
    for text in code(page):
        if re.fullmatch(r"(ifc_check|tests|docs|mappings|sample_models|examples)/[\w./-]*", text):
            assert (ROOT / text).exists()


def test_the_architecture_has_the_layers_that_imports_are_held_to():
    settings = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))
    layers = settings["tool"]["importlinter"]["contracts"][0]["layers"]
    held = {part: number for number, layer in enumerate(layers, 1) for part in re.findall(r"\w+", layer)}
    rows = re.findall(r"^\| (\d+) \| (.*?) \|", PAGES["docs/architecture.md"], re.MULTILINE)
    assert {part: int(number) for number, cell in rows for part in re.findall(r"`(\w+)", cell)} == held
