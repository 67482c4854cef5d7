"""A result as BCF issues, in step with those of the last run."""

from ifc_check.writing.bcf.first import bcf_archive
from ifc_check.writing.bcf.unpacking import read_previous

__all__ = ["bcf_archive", "read_previous"]
