"""`python -m tests.bridge.test_project_keys` rewrites the list of keys in the manual."""

import tomllib
from itertools import groupby
from pathlib import Path

from ifc_check.bridge.project.keys import as_toml, project_keys

PAGE = Path(__file__).resolve().parents[2] / "docs/project-file.md"
HEADING = "## Keys\n"


def row(key):
    default = "" if key.default in (None, [], {}) else f"`{as_toml(key.default)}`"
    return f"| `{key.name}` | {key.meaning} | `{as_toml(key.example)}` | {default} |"


def page():
    lines = [PAGE.read_text(encoding="utf-8").partition(HEADING)[0] + HEADING.strip()]
    rows_of = {}
    for (header, table), keys in groupby(project_keys(), lambda key: (key.header, key.table)):
        rows_of[table] = rows = {key.name: row(key) for key in keys}
        lines += ["", f"### `{header}`", ""]
        parent = table.rpartition(".")[0]
        if shared := [name for name in rows if rows_of.get(parent, {}).get(name) == rows[name]]:
            lines += [f"The keys of `[{parent}]` from `{shared[0]}` to `{shared[-1]}`, and:", ""]
        lines += ["| Key | Meaning | Example | Default |", "|---|---|---|---|"]
        lines += [text for name, text in rows.items() if name not in shared]
    return "\n".join(lines) + "\n"


def test_the_manual_lists_every_key():
    assert PAGE.read_text(encoding="utf-8") == page(), __doc__


def test_every_key_has_a_meaning_and_an_example_that_is_toml():
    assert [key.path for key in project_keys() if not key.meaning or key.example is None] == []
    for key in project_keys():
        assert list(tomllib.loads(f"{key.name} = {as_toml(key.example)}")) == [key.name]


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8")
