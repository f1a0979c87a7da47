"""BCF 2.1 and 3.0 issue files."""

from ifccheck.output.bcf.archive import VERSIONS, write_bcf

__all__ = ["VERSIONS", "write_bcf"]
