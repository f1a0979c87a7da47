"""The concrete around a bar: cover (C.7.7) and clear spacing (C.7.6)."""

from functools import cache

from ifccheck.codes.limit import Limit
from ifccheck.model.bar_sizes import BarSize
from ifccheck.model.materials import Exposure


class PlacingLimits:
    def cover(self, exposure: Exposure, size: BarSize, in_slab_or_rib: bool) -> Limit:
        if exposure is Exposure.CAST_AGAINST_EARTH:
            value, item = 75.0, "a"
        elif exposure is not Exposure.INTERIOR:
            value, item = 40.0 if size.at_most(5) else 50.0, "b"
        else:
            value, item = 20.0 if in_slab_or_rib and size.at_most(11) else 40.0, "c"
        return Limit(value, f"C.7.7.1({item})", f"cc ≥ {value:g} mm")

    @cache  # noqa: B019 (one instance lives for each edition)
    def gap(self, db: float, in_column: bool, between_layers: bool) -> Limit:
        if in_column:
            value = max(1.5 * db, 40.0)
            formula = f"s ≥ max(1.5·db, 40) = max(1.5·{db:.1f}, 40) = {value:.1f} mm"
            return self._of_gaps(Limit(value, "C.7.6.3", formula))
        if between_layers:
            return self._of_gaps(Limit(25.0, "C.7.6.2", "s ≥ 25 mm"))
        value = max(db, 25.0)
        return self._of_gaps(Limit(value, "C.7.6.1", f"s ≥ max(db, 25) = max({db:.1f}, 25) = {value:.1f} mm"))

    def bars_in_bundle(self) -> Limit:
        return self._of_gaps(Limit(4.0, "C.7.6.6.1", "n ≤ 4", ""))

    def _of_gaps(self, limit: Limit) -> Limit:
        return limit
