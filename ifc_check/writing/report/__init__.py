"""The calculation report: one offline HTML file in both languages."""

from ifc_check.writing.report.page import CaseFile, case_html, report_html

__all__ = ["CaseFile", "case_html", "report_html"]
