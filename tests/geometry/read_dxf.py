"""Prints the start, middle and end of each line and arc of a DXF file, which must be sound and in mm."""

import sys

import ezdxf

drawing = ezdxf.readfile(sys.argv[1])
audit = drawing.audit()
assert not audit.has_errors and not audit.has_fixes
assert drawing.header["$INSUNITS"] == 4
for entity in drawing.modelspace():
    if entity.dxftype() == "ARC":
        points = entity.vertices(entity.angles(3))
    else:
        points = [entity.dxf.start.lerp(entity.dxf.end, t) for t in (0, 0.5, 1)]
    print(*(f"{point.x} {point.y}" for point in points))
