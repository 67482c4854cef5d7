"""A plug-in's faults, which are reported and never stop a run."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from ifc_check.result import Result, verdict
from ifc_check.rules.catalogue import PLUGIN_WORKS
from ifc_check.rules.engine import BrokenRule
from ifc_check.rules.finding import Place, not_checked

_LONGEST = 500


class PluginFault(BrokenRule):
    """The message says what the plug-in did."""


@contextmanager
def guarded(*allowed: type[Exception]) -> Iterator[None]:
    """Whatever a plug-in's code raises becomes a `PluginFault`, even an exit with status 0."""
    try:
        yield
    except (KeyboardInterrupt, PluginFault):
        raise
    except BaseException as error:
        if isinstance(error, allowed):
            raise
        try:
            words = str(error)
        except Exception:
            words = ""
        printable = "".join(c if c.isprintable() else " " for c in words[:_LONGEST])
        raise PluginFault(" ".join(f"{type(error).__name__}: {printable}".split()).rstrip(":")) from error


def with_faults(result: Result, faults: Iterable[tuple[str, str]]) -> Result:
    """With a check that is not made for each plug-in's name and reason."""
    found = [PLUGIN_WORKS.record(not_checked(reason, Place(name)), "") for name, reason in faults]
    if not found:
        return result
    checks = [*found, *result.checks]
    rules = [PLUGIN_WORKS.described(), *(rule for rule in result.rules if rule.id != PLUGIN_WORKS.id)]
    return result.model_copy(
        update={"checks": checks, "rules": rules, "status": verdict(checks, result.assumptions)}
    )
