"""A region of three rates, as the faces that the browser turns and draws."""

from fractions import Fraction

from becsi_core.exact import ZERO
from becsi_core.regions.geometry import faces
from becsi_core.regions.region import Point, Region
from becsi_ui.messages.specs import Face, RegionNotes, SolidSpec
from becsi_ui.views.regions.shapes import Shapes
from becsi_ui.words import formulas

_MOST_CORNERS_SENT = 24
_SHORTEST_AXIS = 0.25


def _scaled(point: Point, reach: float) -> list[float]:
    return [round(float(rate) / reach, 5) for rate in point]


def _faces(region: Region, reach: float, binding: object = None) -> list[Face]:
    listed = []
    for facet, corners in faces(region, Fraction(reach) * Fraction(11, 10)):
        face: Face = {"corners": [_scaled(corner, reach) for corner in corners]}
        if facet and facet.order:
            face |= {"text": formulas.facet_text(facet, region.axes), "order": facet.order}
            face["binds"] = facet == binding
        listed.append(face | {"facesGap": True} if facet and not facet.order else face)
    return listed


def solid_spec(shapes: Shapes, notes: RegionNotes) -> SolidSpec:
    outer, reach = shapes.outer, shapes.reach
    placed = outer.place(shapes.point) if shapes.point else None
    # Earlier corners win where labels collide: those that give an axis its scale, then inner ones.
    corners = sorted(filter(any, outer.vertices), key=lambda v: (v.count(ZERO) < 2, -min(v)))
    return {
        "axes": outer.axes,
        "reach": reach,
        "lengths": [max(length / reach, _SHORTEST_AXIS) for length in shapes.reaches],
        "outer": _faces(outer, reach, placed and placed.facet),
        "inner": None if shapes.inner is None else _faces(shapes.inner, reach),
        "ghost": _faces(shapes.ghost, reach) if shapes.ghost else [],
        "corners": [
            (_scaled(c, reach), formulas.point_text(c)) for c in corners[:_MOST_CORNERS_SENT]
        ],
        "point": {"at": _scaled(shapes.point, reach), "inside": shapes.is_point_possible}
        if shapes.point
        else None,
        "notes": notes,
    }
