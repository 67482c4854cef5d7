"""One bridge's work as bytes, in and out, so that whoever does it needs none of the caller's files."""

import hashlib
from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal

from ifc_check._version import __version__
from ifc_check.batch.rows import Row
from ifc_check.bridge.mappings import BUILT_IN
from ifc_check.bridge.project import Project
from ifc_check.bridge.settings import read_toml, validate
from ifc_check.errors import InputError
from ifc_check.extensions.discovery import installed
from ifc_check.language import Language
from ifc_check.reading import limits


@dataclass(frozen=True)
class Options:
    project: Path | None
    """For the models that have none beside them."""
    language: Language
    bcf_version: Literal["2.1", "3.0"]
    force: bool
    timeout_s: float


@dataclass(frozen=True)
class File:
    name: str
    folder: str
    """Where the caller has it, for messages."""
    content: bytes


@dataclass(frozen=True)
class Job:
    model: File
    modified: float
    project: File | None
    mappings: dict[str, bytes]
    """By the path that the project file gives."""
    previous: File | None
    language: Language
    bcf_version: Literal["2.1", "3.0"]
    timeout_s: float
    installation: str

    @property
    def fingerprint(self) -> str:
        """Of all that decides the outputs. People's comments in the BCF file call for no new check."""
        files = [(file.name, file.content) for file in (self.model, self.project) if file]
        hashes = [(name, digest(content)) for name, content in (*files, *self.mappings.items())]
        return digest(ascii((hashes, self.language.value, self.bcf_version, self.installation)).encode())


@dataclass(frozen=True)
class Outcome:
    row: Row
    files: dict[str, bytes] = field(default_factory=dict)
    is_lasting: bool = True
    """Not where a plug-in or a rule broke, which may be mended with no change to any input."""


def digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def installation() -> str:
    """The product, its own mappings and its plug-ins."""
    # A checkout on Windows may have other line ends.
    mappings = b"".join(path.read_bytes().replace(b"\r", b"") for path in sorted(BUILT_IN.glob("*.toml")))
    plugins = [f"{plugin.name} {plugin.package} {plugin.version}" for plugin in installed()]
    return ", ".join([f"ifc-check {__version__} ({digest(mappings)[:8]})", *plugins])


def job_for(model: Path, project: Path | None, previous: Path, options: Options, installed_here: str) -> Job:
    model_file = _file(model)
    mappings = {}
    if project:
        for path in validate(Project, read_toml(project), str(project)).model.mappings:
            mappings[path.as_posix()] = _file(project.parent / path).content
    return Job(
        model=model_file,
        modified=model.stat().st_mtime,
        project=_file(project) if project else None,
        mappings=mappings,
        previous=_file(previous) if previous.exists() else None,
        language=options.language,
        bcf_version=options.bcf_version,
        timeout_s=options.timeout_s,
        installation=installed_here,
    )


def _file(path: Path) -> File:
    try:
        if path.stat().st_size > limits.MAX_BYTES or not path.is_file():
            raise InputError(
                f"{path} is not a plain file of at most {limits.MAX_BYTES >> 20} MB. Check the path."
            )
        return File(path.name, str(path.parent), path.read_bytes())
    except OSError as error:
        raise InputError(
            f"{path} cannot be read ({error.strerror}). Check the path and its rights."
        ) from None
