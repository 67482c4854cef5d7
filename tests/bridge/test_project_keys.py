"""`python -m tests.bridge.test_project_keys` rewrites the list of keys in the manual."""

import tomllib
from itertools import groupby
from pathlib import Path

from ifc_check.bridge.project.keys import as_toml, project_keys

PAGE = Path(__file__).resolve().parents[2] / "docs/project-file.md"
HEADING = "## Keys\n"


def page():
    lines = [PAGE.read_text(encoding="utf-8").partition(HEADING)[0] + HEADING.strip()]
    for header, keys in groupby(project_keys(), lambda key: key.header):
        lines += ["", f"### `{header}`", "", "| Key | Meaning | Example | Default |", "|---|---|---|---|"]
        for key in keys:
            default = "" if key.default in (None, [], {}) else f"`{as_toml(key.default)}`"
            lines.append(f"| `{key.name}` | {key.meaning} | `{as_toml(key.example)}` | {default} |")
    return "\n".join(lines) + "\n"


def test_the_manual_lists_every_key():
    assert PAGE.read_text(encoding="utf-8") == page(), __doc__


def test_every_key_has_a_meaning_and_an_example_that_is_toml():
    assert [key.path for key in project_keys() if not key.meaning or key.example is None] == []
    for key in project_keys():
        assert list(tomllib.loads(f"{key.name} = {as_toml(key.example)}")) == [key.name]


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8")
