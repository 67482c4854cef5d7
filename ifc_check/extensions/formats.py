"""The files that plug-ins write, beside the built-in ones."""

from collections.abc import Callable, Iterable
from pathlib import Path

from ifc_check.extensions.api import Format
from ifc_check.extensions.faults import PluginFault, guarded, with_faults
from ifc_check.extensions.loading import Plugins
from ifc_check.result import Result

Files = dict[str, bytes]


def all_outputs(
    result: Result,
    built_in: Callable[[Result], Files],
    plugins: Plugins,
    language: str,
    folder: Path,
    inputs: Iterable[Path],
) -> tuple[Result, Files]:
    """A format that fails changes the verdict, so every other output is then made again."""
    formats, stale = list(plugins.formats), {}
    kept = {path.resolve() for path in inputs}
    while True:
        files, faults = built_in(result), []
        for entry in list(formats):
            plugin, name, write = entry
            target = folder / name
            taken = name.casefold() in map(str.casefold, files) or target.resolve() in kept or target.is_dir()
            try:
                if taken:
                    raise PluginFault("an input or another output has that name")
                files[name] = _content(write, result, language)
            except PluginFault as fault:
                formats.remove(entry)
                faults.append((plugin, reason := f"the plug-in {plugin} could not write {name} ({fault})"))
                # The last run's file must not go on showing the last run's verdict.
                if not taken and target.exists():
                    stale[name] = f"{reason}\n".encode()
        if not faults:
            return result, stale | files
        result = with_faults(result, faults)


def _content(write: Format, result: Result, language: str) -> bytes:
    copy = result.model_copy(deep=True)
    with guarded():
        content = write(copy, language)
        if not isinstance(content, str | bytes):
            raise PluginFault(f"it gave a {type(content).__name__} in place of text or bytes")
        return content.encode() if isinstance(content, str) else content
