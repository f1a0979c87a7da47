"""The sections of a beam at which a face is in tension, and the bars of that face."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

import shapely

from ifccheck.model.elements import Bar, Kind, Member
from ifccheck.model.lines import Face, Span
from ifccheck.model.sections import Section, Shape
from ifccheck.rules.engine.case import Case, Project
from ifccheck.rules.engine.finding import Finding, Place, gravest, not_checked, on_line
from ifccheck.rules.seismic.scope import in_frame
from ifccheck.rules.slices import Spot, slices_of
from ifccheck.text import text

# Clear of the chamfers of a corner.
_UNDER_FACE_MM = 25.0


@dataclass(frozen=True, slots=True, eq=False)
class Site:
    span: Span
    x: float
    face: Face
    section: Section
    spots: tuple[Spot, ...]
    """The face's bars, from the outermost, with laps counted once."""
    under_gravity: bool
    """False where only a frame's sway puts the face in tension."""

    @property
    def member(self) -> Member:
        return self.span.line.segment_at(self.x).member

    @property
    def bars(self) -> list[Bar]:
        return [spot.bar for spot in self.spots]

    @property
    def area(self) -> float:
        return sum(spot.bar.area for spot in self.spots)

    @property
    def d(self) -> float:
        return self.section.depth - sum(s.bar.area * self.inset(s.z) for s in self.spots) / self.area

    @property
    def place(self) -> Place:
        return on_line(self.span.line, self.x)

    def inset(self, z: float) -> float:
        """A level's distance from the face."""
        return self.section.top - z if self.face is Face.TOP else z - self.section.bottom

    def fy(self, case: Case) -> list[float]:
        member = self.member
        return [case.fy(member, bar) for bar in {bar.fy: bar for bar in self.bars}.values()] or [
            case.fy(member)
        ]


def opposite(face: Face) -> Face:
    return Face.BOTTOM if face is Face.TOP else Face.TOP


def site_at(span: Span, x: float, face: Face, under_gravity: bool = True) -> Site:
    spots = tuple(Spot(*run.at(x), run) for run in span.line.face_at(x, face))
    return Site(span, x, face, span.line.section_at(x), spots, under_gravity)


def sites_of(span: Span, project: Project) -> list[Site]:
    """For `Project.once`. Empty where the span has no longitudinal bar."""
    slices = project.once(slices_of, span)
    if not slices:
        return []
    places: list[tuple[float, Face, bool]] = []
    for end, x in zip(span.ends, (slices[0].start + 1, slices[-1].end - 1), strict=True):
        is_fixed = end.support and end.support.kind in (Kind.COLUMN, Kind.WALL) and not span.line.is_rib
        if end.support and (end.continuous or span.is_cantilever or is_fixed):
            places.append((x, Face.TOP, True))
    framed = in_frame(span, project) and not span.is_cantilever
    by_nearness = sorted(
        ((min(max(span.middle, s.start + 1), s.end - 1), s) for s in slices),
        key=lambda pair: abs(pair[0] - span.middle),
    )
    for rank, (x, _) in enumerate(by_nearness):
        sags = not span.is_cantilever and (rank == 0 or abs(x - span.middle) < span.length / 6)
        places += [(x, Face.BOTTOM, sags)] if sags or framed else []
        places += [(x, Face.TOP, False)] if framed else []
    return [site_at(span, *place) for place in places]


def worst_by_face(
    span: Span, case: Case, judge: Callable[[Site], Finding | None], with_sway: bool = False
) -> Iterator[Finding]:
    """For each face, the gravest of its sites. Without forces, sites with the same bars are judged once."""
    sites = case.project.once(sites_of, span)
    if not sites:
        yield not_checked(text("slices.no-bars"))
    if span.is_cantilever:
        case.assume(text("tension-steel.cantilever"))
    for face in Face:
        own = [site for site in sites if site.face is face and (with_sway or site.under_gravity)]
        if case.project.forces is None:
            own = list({(site.section, *site.spots): site for site in reversed(own)}.values())[::-1]
        if findings := [finding for site in own if (finding := judge(site))]:
            yield gravest(findings)


def face_width(section: Section, face: Face) -> float:
    if section.shape in (Shape.RECTANGLE, Shape.CIRCLE):
        return section.web_width
    inset = min(_UNDER_FACE_MM, section.depth / 2)
    z = section.top - inset if face is Face.TOP else section.bottom + inset
    return float(
        section.region.intersection(
            shapely.LineString([(section.left - 1, z), (section.right + 1, z)])
        ).length
    )
