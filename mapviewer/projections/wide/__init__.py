"""The wide catalogue: projections whose formulas are PROJ's, and the oblique aspect of any map.

Declaring them imports no pyproj; building one does.
"""

from mapviewer.projections.wide import pseudocylindrical, regional, world

ENTRIES = (*pseudocylindrical.ENTRIES, *world.ENTRIES, *regional.ENTRIES)

# Names that PROJ knows and that are refused, with the reason.
LEFT_OUT = {
    **dict.fromkeys(
        ("longlat", "latlong", "lonlat", "latlon"),
        "it gives degrees, not a map; +proj=eqc draws the same picture",
    ),
    **dict.fromkeys(("geocent", "cart", "topocentric", "sch"), "it has three dimensions"),
    **dict.fromkeys(("qsc", "s2"), "it maps one face of a cube, whose edges cannot be drawn here"),
    "isea": "the cuts between its twenty faces cannot be drawn here",
    **dict.fromkeys(("airocean", "spilhaus"), "it needs a newer PROJ than the oldest supported"),
    "misrsom": "give its orbit to +proj=som",
    "calcofi": "it gives line and station numbers, not lengths",
    "tissot": "PROJ's formula is not Tissot's equal-area cone; +proj=aea is",
    "vandg2": "PROJ's formula fails within a few kilometres of the central meridian",
    "vandg4": "PROJ's formula fails within a few kilometres of the central meridian",
    "pipeline": "give the one step that is the projection",
}
