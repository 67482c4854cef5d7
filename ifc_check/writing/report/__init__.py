"""The calculation report: one offline HTML file in both languages."""

from ifc_check.writing.report.page import report_html

__all__ = ["report_html"]
