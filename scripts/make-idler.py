"""Writes the two revisions of the sample idler. It needs pythonocc-core, from conda-forge."""

import math
import pathlib
import re

from OCC.Core.BRepAlgoAPI import BRepAlgoAPI_Cut, BRepAlgoAPI_Fuse
from OCC.Core.BRepBuilderAPI import BRepBuilderAPI_MakeFace, BRepBuilderAPI_MakePolygon
from OCC.Core.BRepPrimAPI import (
    BRepPrimAPI_MakeBox,
    BRepPrimAPI_MakeCylinder,
    BRepPrimAPI_MakePrism,
    BRepPrimAPI_MakeRevol,
)
from OCC.Core.gp import gp_Ax1, gp_Ax2, gp_Dir, gp_Pnt, gp_Trsf, gp_Vec
from OCC.Core.Interface import Interface_Static
from OCC.Core.Quantity import Quantity_Color, Quantity_TOC_sRGB
from OCC.Core.ShapeUpgrade import ShapeUpgrade_UnifySameDomain
from OCC.Core.STEPCAFControl import STEPCAFControl_Writer
from OCC.Core.TCollection import TCollection_HAsciiString as Text
from OCC.Core.TDataStd import TDataStd_Name
from OCC.Core.TDocStd import TDocStd_Document
from OCC.Core.TopAbs import TopAbs_SOLID
from OCC.Core.TopExp import TopExp_Explorer
from OCC.Core.TopLoc import TopLoc_Location
from OCC.Core.XCAFDoc import XCAFDoc_ColorSurf, XCAFDoc_DocumentTool

SAMPLES = pathlib.Path(__file__).parent.parent / "resources" / "samples"
X, Z = (1, 0, 0), (0, 0, 1)
AXIS_HEIGHT = 62
# In g/cm3.
DENSITIES = {"Steel": 7.85, "Aluminium": 2.7, "Bronze": 8.8}


def cylinder(at, along, radius, height):
    return BRepPrimAPI_MakeCylinder(gp_Ax2(gp_Pnt(*at), gp_Dir(*along)), radius, height).Shape()


def polygon(points):
    outline = BRepBuilderAPI_MakePolygon()
    for point in points:
        outline.Add(gp_Pnt(*point))
    outline.Close()
    return BRepBuilderAPI_MakeFace(outline.Wire()).Face()


def prism(points, along):
    return BRepPrimAPI_MakePrism(polygon(points), gp_Vec(*along)).Shape()


def turned(profile):
    """About x, from pairs of x and radius."""
    return BRepPrimAPI_MakeRevol(polygon((x, 0, r) for x, r in profile), gp_Ax1(gp_Pnt(), gp_Dir(*X))).Shape()


def solid(body, add=(), cut=()):
    for other in add:
        body = BRepAlgoAPI_Fuse(body, other).Shape()
    for other in cut:
        body = BRepAlgoAPI_Cut(body, other).Shape()
    unified = ShapeUpgrade_UnifySameDomain(body)
    unified.Build()
    return TopExp_Explorer(unified.Shape(), TopAbs_SOLID).Current()


def ring(count, radius):
    return [(radius * math.cos(2 * math.pi * i / count), radius * math.sin(2 * math.pi * i / count)) for i in range(count)]


def base(hole_radius):
    corners = [(-100, -50), (-90, -60), (90, -60), (100, -50), (100, 50), (90, 60), (-90, 60), (-100, 50)]
    holes = [cylinder((x, y, -12), Z, hole_radius, 12) for x in (-85, 85) for y in (-44, 44)]
    tapped = [cylinder((x, y, -12), Z, 4, 12) for x in (-52, 52) for y in (-42, 42)]
    return solid(prism([(x, y, -12) for x, y in corners], (0, 0, 12)), cut=holes + tapped)


def housing():
    foot = BRepPrimAPI_MakeBox(gp_Pnt(-12, -54, 0), 24, 108, 12).Shape()
    web = prism([(-7, -30, 12), (-7, 30, 12), (-7, 16, AXIS_HEIGHT), (-7, -16, AXIS_HEIGHT)], (14, 0, 0))
    boss = cylinder((-12, 0, AXIS_HEIGHT), X, 22, 24)
    holes = [cylinder((0, y, 0), Z, 4.5, 12) for y in (-42, 42)]
    return solid(foot, add=[web, boss], cut=[cylinder((-12, 0, AXIS_HEIGHT), X, 14, 24), *holes])


def pulley():
    half = [(20, 10), (20, 18), (5, 18), (5, 40), (16, 40), (16, 54), (11, 54), (6, 44)]
    body = turned([(-x, r) for x, r in reversed(half)] + half)
    return solid(body, cut=[cylinder((-6, y, z), X, 7, 12) for y, z in ring(6, 29)])


def screw():
    head = prism([(x, y, 0) for x, y in ring(6, 7.5)], (0, 0, 5.3))
    return solid(head, add=[cylinder((0, 0, -25), Z, 4, 25)])


def write(name, date, hole_radius, pulley_at, has_collar):
    document = TDocStd_Document("idler")
    shapes = XCAFDoc_DocumentTool.ShapeTool(document.Main())

    def named(label, text):
        TDataStd_Name.Set(label, text)
        return label

    def part(text, shape, material, colour):
        label = named(shapes.AddShape(shape, False), text)
        shade = Quantity_Color(*(value / 255 for value in bytes.fromhex(colour)), Quantity_TOC_sRGB)
        XCAFDoc_DocumentTool.ColorTool(document.Main()).SetColor(label, shade, XCAFDoc_ColorSurf)
        XCAFDoc_DocumentTool.MaterialTool(document.Main()).SetMaterial(
            label, Text(material), Text(""), DENSITIES[material], Text("density"), Text("POSITIVE_RATIO_MEASURE")
        )
        return label

    def assembly(text, components):
        label = named(shapes.NewShape(), text)
        for usage, component, at, *turn in components:
            place = gp_Trsf()
            place.SetRotation(gp_Ax1(gp_Pnt(), gp_Dir(*Z)), math.radians(sum(turn)))
            place.SetTranslationPart(gp_Vec(*at))
            named(shapes.AddComponent(label, component, TopLoc_Location(place)), usage)
        return label

    on_axis = lambda x: (x, 0, AXIS_HEIGHT)
    washer = part("Washer M8", solid(cylinder((0, 0, 0), Z, 8, 1.6), cut=[cylinder((0, 0, 0), Z, 4.2, 1.6)]), "Steel", "c9ced6")
    bolt = part("Screw M8x25", screw(), "Steel", "565d68")
    bush = turned([(-12, 10), (15, 10), (15, 17), (12, 17), (12, 14), (-12, 14)])
    bearing = assembly("Bearing", [
        ("housing", part("Housing", housing(), "Aluminium", "4f86c6"), (0, 0, 0)),
        ("bush", part("Bush", bush, "Bronze", "cfa14a"), on_axis(0)),
        *[(f"washer {n}", washer, (0, y, 12)) for n, y in ((1, -42), (2, 42))],
        *[(f"screw {n}", bolt, (0, y, 13.6)) for n, y in ((1, -42), (2, 42))],
    ])
    shaft = turned([(-84, 0), (84, 0), (84, 8.5), (82.5, 10), (-82.5, 10), (-84, 8.5)])
    collar = turned([(0, 10), (10, 10), (10, 16), (0, 16)])
    assembly("Belt idler", [
        ("base", part("Base plate", base(hole_radius), "Steel", "9aa4b2"), (0, 0, 0)),
        ("left", bearing, (-52, 0, 0), 180),
        ("right", bearing, (52, 0, 0)),
        ("shaft", part("Shaft", shaft, "Steel", "c9ced6"), on_axis(0)),
        ("pulley", part("Pulley", pulley(), "Aluminium", "e08a3c"), on_axis(pulley_at)),
        *([("collar", part("Collar", collar, "Steel", "565d68"), on_axis(67))] if has_collar else []),
    ])
    shapes.UpdateAssemblies()

    writer = STEPCAFControl_Writer()
    Interface_Static.SetIVal("write.surfacecurve.mode", 0)
    writer.Transfer(document)
    path = SAMPLES / name
    writer.Write(str(path))
    stamp = f"FILE_NAME('{name}','{date}T09:00:00',(''),('Stepbench samples'),'Open CASCADE','Open CASCADE','');"
    text = re.sub(r"FILE_NAME\(.*?\);", stamp, path.read_text(), count=1, flags=re.S)
    # Open CASCADE gives a density the exponents 3 and 2, where it means g/cm3.
    exponents = {"3.": "1.", "2.": "-3."}
    path.write_text(re.sub(r"(DERIVED_UNIT_ELEMENT\(#\d+,)(\d\.)", lambda m: m[1] + exponents[m[2]], text))


write("idler-earlier.stp", "2026-11-02", hole_radius=5, pulley_at=-10, has_collar=False)
write("idler.stp", "2026-12-14", hole_radius=6, pulley_at=0, has_collar=True)
