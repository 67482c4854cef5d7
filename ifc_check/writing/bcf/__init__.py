"""A result as BCF issues, in step with those of the last run."""

from ifc_check.writing.bcf.issues import bcf_archive
from ifc_check.writing.bcf.model import Archive
from ifc_check.writing.bcf.unpacking import read_previous

__all__ = ["Archive", "bcf_archive", "read_previous"]
