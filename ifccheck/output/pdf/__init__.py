"""The PDF report."""

from ifccheck.output.pdf.document import write_pdf

__all__ = ["write_pdf"]
