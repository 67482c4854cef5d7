"""Imported by the fork server, so that no job pays for loading the product."""

import gc
import pkgutil
from importlib import import_module

from ifc_check import store, writing
from ifc_check.result import Result, Verdict
from ifc_check.scene import Scene
from ifc_check.writing.report import assets, report_html

for module in ("ifc_check.run", "ifc_check.service.worker", "ifc_check.service.overview"):
    import_module(module)
for writer in pkgutil.walk_packages(writing.__path__, f"{writing.__name__}."):
    import_module(writer.name)

# The cache is to know the code that was loaded, even if the package is upgraded while the server runs.
store.code_stamp()

# Compiling the templates takes longer than checking a small bridge. Plug-ins are left to the workers,
# where the limits hold.
templates = assets.templates()
for name in templates.list_templates():
    templates.get_template(name)
report_html(Result(status=Verdict.INCOMPLETE), Scene())

# Otherwise each worker's first collection would copy every page that it shares.
gc.freeze()
