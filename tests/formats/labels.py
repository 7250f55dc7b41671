"""Labels for the tests, built from keywords."""

MOON = {
    "MAP_PROJECTION_TYPE": '"SIMPLE CYLINDRICAL"',
    "A_AXIS_RADIUS": "1737.4 <km>",
    "C_AXIS_RADIUS": "1737.4 <km>",
    "FIRST_STANDARD_PARALLEL": "N/A",
    "POSITIVE_LONGITUDE_DIRECTION": "EAST",
    "CENTER_LATITUDE": "0 <deg>",
    "CENTER_LONGITUDE": "180 <deg>",
    "MAP_RESOLUTION": "4 <pix/deg>",
    "MAP_SCALE": "7580.84 <m/pix>",
    "MAXIMUM_LATITUDE": 90,
    "MINIMUM_LATITUDE": -90,
    "WESTERNMOST_LONGITUDE": 0,
    "EASTERNMOST_LONGITUDE": 360,
    "LINE_PROJECTION_OFFSET": 359.5,
    "SAMPLE_PROJECTION_OFFSET": 719.5,
}

MARS_CUBE = {
    "ProjectionName": "Sinusoidal",
    "CenterLongitude": 100,
    "EquatorialRadius": "3396190.0 <meters>",
    "PolarRadius": "3376200.0 <meters>",
    "LatitudeType": "Planetocentric",
    "LongitudeDirection": "PositiveEast",
    "LongitudeDomain": 360,
    "UpperLeftCornerX": "-50000.0 <meters>",
    "UpperLeftCornerY": "80000.0 <meters>",
    "PixelResolution": "200.0 <meters/pixel>",
}


def statements(keywords):
    return "".join(f"  {name} = {value}\n" for name, value in keywords.items() if value is not None)


def pds_label(head=None, image=None, size=(1440, 720), **changes):
    image = {"LINES": size[1], "LINE_SAMPLES": size[0]} | (image or {})
    return (
        f"PDS_VERSION_ID = PDS3\n{statements(head or {})}"
        f"OBJECT = IMAGE\n{statements(image)}END_OBJECT = IMAGE\n"
        f"OBJECT = IMAGE_MAP_PROJECTION\n{statements(MOON | changes)}"
        "END_OBJECT = IMAGE_MAP_PROJECTION\nEND\n"
    )


def isis_label(core=None, pixels=None, size=(500, 400), **changes):
    return (
        f"Object = IsisCube\nObject = Core\n{statements(core or {})}"
        f"Group = Dimensions\n  Samples = {size[0]}\n  Lines = {size[1]}\n  Bands = 1\nEnd_Group\n"
        f"Group = Pixels\n{statements(pixels or {'Type': 'Real'})}End_Group\nEnd_Object\n"
        f"Group = Mapping\n{statements(MARS_CUBE | changes)}End_Group\nEnd_Object\nEnd\n"
    )
