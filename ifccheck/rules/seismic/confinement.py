"""What the ends of a column and its joints share: the spacing and the amount of their hoops."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from ifccheck.codes.limit import Limit
from ifccheck.codes.nsr10.frame_columns import MOST_CONFINING_FY, FrameColumnLimits
from ifccheck.model.lines import Line
from ifccheck.model.reinforcement import Spiral
from ifccheck.model.sections import Section, Shape
from ifccheck.rules.engine.case import Case
from ifccheck.rules.engine.compare import at_least, at_most
from ifccheck.rules.engine.finding import Finding, Place, gravest, on_line
from ifccheck.rules.gaps import Gap
from ifccheck.rules.seismic.cores import Core, Hoop, Point, hoops_of
from ifccheck.rules.seismic.scope import is_des
from ifccheck.status import Status
from ifccheck.text import text


class Spaced(NamedTuple):
    """Hoops of one layout, with the widest spacing that they have."""

    hoops: list[Hoop]
    spacing: float
    station: float

    @property
    def core(self) -> Core:
        return self.hoops[0].core


class Confinement:
    """The hoops of a length of a column, whose section is taken at `x`."""

    def __init__(self, line: Line, x: float, case: Case) -> None:
        self.line, self.case, self.des = line, case, is_des(case)
        self.limits = case.limits(FrameColumnLimits)
        self.hoops = case.project.once(hoops_of, line)
        self.member = line.segment_at(x).member
        self.section: Section = line.section_at(x)
        self._spacings: dict[tuple[float, float, float], Limit] = {}

    @property
    def side(self) -> float:
        section = self.section
        return min(section.width, section.depth) if section.shape is Shape.HOLLOW else section.least_dimension

    def between(self, start: float, end: float) -> list[Hoop]:
        return [hoop for station, hoop in self.hoops.items() if start - 1 <= station <= end + 1]

    def spacing_limit(self, gap: Gap, db: float) -> Limit:
        hoops = [self.hoops[ring.station] for ring in gap.rings]
        key = (db, min(h.ring.bar.diameter for h in hoops), max(h.core.leg_spacing for h in hoops))
        if key not in self._spacings:
            self._spacings[key] = self.limits.hoop_spacing(self.des, self.side, *key)
        return self._spacings[key]

    def layouts(self, gaps: Sequence[Gap]) -> list[Spaced]:
        by_core: dict[Core, dict[float, tuple[float, Hoop]]] = {}
        for gap in gaps:
            for ring in gap.rings:
                hoop = self.hoops[ring.station]
                own = by_core.setdefault(hoop.core, {})
                own[ring.station] = (max(gap.length, own.get(ring.station, (0.0,))[0]), hoop)
        layouts = []
        for own in by_core.values():
            station = max(own, key=lambda station: round(own[station][0], 1))
            layouts.append(Spaced([hoop for _, hoop in own.values()], own[station][0], station))
        return layouts

    def fyt(self, spaced: Spaced) -> float:
        return min(MOST_CONFINING_FY, *(self.case.fy(self.member, bar) for bar in spaced.hoops[0].bars))

    def place(self, spaced: Spaced, ends: tuple[Point, Point]) -> Place:
        x, first, last = spaced.station, spaced.hoops[0], spaced.hoops[-1]
        # The drawings cut the column in the middle of the stretch.
        reach = min(x - first.ring.station, last.ring.station - x)
        return on_line(self.line, x - reach, x + reach, ((x, *ends[0]), (x, *ends[1])))

    def amount(
        self, spaced: Spaced, fc: float, cite: Callable[[Limit], Limit] = lambda limit: limit
    ) -> Finding:
        """Ash, or the volumetric ratio of a spiral or of round hoops."""
        core, s, fyt, gross = spaced.core, spaced.spacing, self.fyt(spaced), self.section.area
        area = core.area
        if self.section.shape is Shape.HOLLOW:
            area -= self.section.region.convex_hull.area - gross
        if core.diameter:
            bar = spaced.hoops[0].ring.bar
            ratio = 4 * bar.area * (core.diameter - bar.diameter) / (core.diameter**2 * max(s, bar.diameter))
            limit = cite(self.limits.spiral_ratio(self.des, gross, area, fc, fyt))
            return at_least(ratio, limit, text("column-confinement.ratio"), self.place(spaced, core.widest))
        cut = min(core.cuts, key=lambda cut: round(cut.area / cut.width, 4))
        limit = cite(self.limits.hoop_area(self.des, s, cut.width, gross, area, fc, fyt))
        return at_least(cut.area, limit, text("column-confinement.area"), self.place(spaced, cut.ends))

    def legs(self, spaced: Spaced, limit: Limit) -> Finding:
        core = spaced.core
        return at_most(
            core.leg_spacing, limit, text("column-confinement.legs"), self.place(spaced, core.widest)
        )


def worst_layout(layouts: Sequence[Spaced], judge: Callable[[Spaced], Finding]) -> Iterator[Finding]:
    """One finding, with the bars of all of the hoops at fault."""
    judged = [(judge(spaced), spaced) for spaced in layouts]
    if judged:
        worst = gravest([finding for finding, _ in judged])
        faulty = [hoop for f, spaced in judged if f.status is not Status.PASS for hoop in spaced.hoops]
        hoops = faulty or next(spaced.hoops[:1] for finding, spaced in judged if finding is worst)
        yield worst.but(bars=tuple(dict.fromkeys(bar for hoop in hoops for bar in hoop.bars)))


def is_round_spiral(gap: Gap) -> bool:
    return all(isinstance(ring.source, Spiral) and ring.source.is_round for ring in gap.rings)


def thinnest_bar(line: Line, start: float, end: float) -> float | None:
    """Of those that run through at least half of a length."""
    half = (end - start) / 2
    along = [run for run in line.runs if min(run.end, end) - max(run.start, start) >= half]
    along = along or [run for run in line.runs if run.start < end and run.end > start]
    return min((run.bar.diameter for run in along), default=None)
