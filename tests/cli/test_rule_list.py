import json
import subprocess
import sys

from ifc_check.cli.rule_list import BUILT_IN
from ifc_check.cli.rule_view import listed_rules
from ifc_check.extensions.loading import Plugins


def current():
    return (
        "[\n" + ",\n".join(json.dumps(rule, ensure_ascii=False) for rule in listed_rules(Plugins())) + "\n]\n"
    )


def test_the_list_is_current():
    assert BUILT_IN.read_text("utf-8") == current(), "run python -m tests.cli.test_rule_list"


def test_listing_the_rules_imports_no_heavy_library():
    code = "import sys; from ifc_check.cli.app import run; run(['rules']); print(*sys.modules)"
    printed = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout
    assert "girder.web-slenderness" in printed
    assert not {"numpy", "ifcopenshell"} & {*printed.splitlines()[-1].split()}


if __name__ == "__main__":
    BUILT_IN.write_text(current(), "utf-8", newline="\n")
