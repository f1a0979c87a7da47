"""A column's bars, ties and spiral (C.10.9, C.7.10), and its slenderness (C.10.10)."""

from ifccheck.codes.limit import Limit
from ifccheck.model.bar_sizes import numbered


def slenderness_up_to(value: float, clause: str, k: float, length: float, radius: float) -> Limit:
    formula = f"k·ℓu/r = {k:g}·{length:.0f}/{radius:.1f} = {k * length / radius:.1f}; k·ℓu/r ≤ {value:g}"
    return Limit(value, clause, formula, "")


class ColumnSteelLimits:
    reduced_area_clause = "C.10.8.4"
    reduces_area_in_seismic_frames = False
    most_spiral_fy = 700.0
    most_braced_index = 0.05
    magnifies_any_slenderness = True
    """Whether magnified moments are enough, however slender the column."""

    def least_ratio(self) -> Limit:
        return Limit(0.01, "C.10.9.1", "Ast/Ag ≥ 0.01", "")

    def most_ratio(self) -> Limit:
        return Limit(0.04, "C.10.9.1", "Ast/Ag ≤ 0.04", "")

    def fewest_bars(self, in_spiral: bool, in_triangle: bool) -> Limit:
        count = 6 if in_spiral else 3 if in_triangle else 4
        return Limit(count, "C.10.9.2", f"n ≥ {count}", "")

    def fewest_bars_in_des_hoops(self) -> Limit:
        return Limit(6, "C.21.6.3.2", "n ≥ 6", "")

    def spiral_ratio(self, gross: float, core: float, fc: float, fyt: float) -> Limit:
        value = 0.45 * (gross / core - 1) * fc / fyt
        formula = (
            f"ρs ≥ 0.45·(Ag/Ach − 1)·f'c/fyt = 0.45·({gross:.0f}/{core:.0f} − 1)·{fc:g}/{fyt:g} = {value:.4g}"
        )
        return Limit(value, "C.10.9.3", formula, "")

    def tie_size(self, number: int) -> Limit:
        return self._of_ties(Limit(numbered(number).diameter, "C.7.10.5.1", f"dbt ≥ No. {number}"))

    def spiral_size(self) -> Limit:
        return self._of_ties(Limit(numbered(3).diameter, "C.7.10.4.2", "dbt ≥ No. 3, 10M"))

    def held_bars(self) -> Limit:
        return self._of_ties(Limit(0.0, "C.7.10.5.3", ""))

    def distance_to_held_bar(self) -> Limit:
        return self._of_ties(Limit(150.0, "C.7.10.5.3", "s ≤ 150 mm"))

    def circular_tie_lap(self) -> Limit | None:
        return Limit(150.0, "C.7.10.5.4", "ℓ ≥ 150 mm")

    def slenderness(self, braced: bool, k: float, length: float, radius: float) -> Limit:
        """Beyond it the design needs second-order moments. A braced column's is the most that it can be."""
        return slenderness_up_to(40.0 if braced else 22.0, "C.10.10.1", k, length, radius)

    def _of_ties(self, limit: Limit) -> Limit:
        return limit
