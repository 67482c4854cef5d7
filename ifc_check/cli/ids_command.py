"""What `ids` does."""

import sys
from pathlib import Path

from ifc_check.bridge.mappings import Mappings
from ifc_check.bridge.project import Project, read_project
from ifc_check.cli.outputs import write_file
from ifc_check.cli.rule_view import working_plugins
from ifc_check.cli.terminal import say
from ifc_check.ids.document import ids_file
from ifc_check.language import Language, translator


def write_ids(out: Path | None, project: Path | None, language: Language) -> None:
    settings = read_project(project) if project else Project()
    mappings = [*working_plugins(settings).mappings, *settings.model.mappings]
    content = ids_file(Mappings(mappings), language)
    if out is None:
        # As bytes, since the file says that it is UTF-8 whatever the console is.
        sys.stdout.buffer.write(content)
        return
    write_file(out, content, [*mappings, *([project] if project else [])])
    say(translator(language)(f"Wrote {out}. Test a model against it with any IDS 1.0 checker."))
