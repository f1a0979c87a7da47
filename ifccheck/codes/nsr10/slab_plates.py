"""Drop panels, solid zones and openings in slabs without beams (C.13.1.5, C.13.2, C.13.4)."""

from ifccheck.codes.limit import Limit


class PlateLimits:
    drop_clause = "C.13.2.5"
    opening_clauses = ("C.13.4.2.1", "C.13.4.2.3", "C.13.4.2.2")
    """By the number of column strips in the crossing."""
    analysis_clause = "C.13.4.1"

    def drop_projection(self, h: float) -> Limit:
        return Limit(h / 4, self.drop_clause, f"hd ≥ h/4 = {h:.0f}/4 = {h / 4:.1f} mm")

    def drop_reach(self, span: float) -> Limit:
        return Limit(span / 6, self.drop_clause, f"a ≥ ℓ/6 = {span:.0f}/6 = {span / 6:.1f} mm")

    def solid_zone(self, span: float) -> Limit:
        return self.drop_reach(span).cited_as("C.13.1.5")

    def half_column_strip(self, shorter_span: float) -> float:
        return shorter_span / 4

    def opening(self, strip: float, column_strips: int) -> Limit:
        parts = 4 * column_strips
        formula = f"a ≤ b/{parts} = {strip:.0f}/{parts} = {strip / parts:.1f} mm"
        return Limit(strip / parts, self.opening_clauses[column_strips], formula)
