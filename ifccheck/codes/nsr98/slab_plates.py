"""Drop panels, solid zones and openings in slabs without beams (C.13.1.3.2, C.13.5.7, C.13.5.9)."""

from ifccheck.codes.limit import Limit
from ifccheck.codes.nsr10 import slab_plates


class PlateLimits(slab_plates.PlateLimits):
    drop_clause = "C.13.5.7"
    opening_clauses = ("C.13.5.9(a)", "C.13.5.9(c)", "C.13.5.9(b)")
    analysis_clause = "C.13.5.9"

    def solid_zone(self, span: float) -> Limit:
        return Limit(0.15 * span, "C.13.1.3.2", f"a ≥ 0.15·ℓ = 0.15·{span:.0f} = {0.15 * span:.1f} mm")
