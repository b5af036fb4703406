"""Plans a whirled thread. Its program goes straight to a file, since FreeCAD's posts would rescale its feeds."""

from pathlib import Path
from typing import Any

import FreeCAD
import Part

from . import program
from .program import Json


def whirl(document: Any, name: str, thread: Any, machine: str, material: str, folder: Path, library: str = "") -> Any:
    """Saves the job's files in a folder of its name within `folder`, and returns its solid in the document.

    `thread` is the map of a job's `thread:`, or the shape of a part with a modelled thread.
    """
    modelled = not isinstance(thread, dict)
    feature: Json = {"part": "part.step"} if modelled else {"operations": [{"thread": thread}]}
    job = {"name": name, "machine": machine, "material": material, **feature}
    result = program.plan(job, thread if modelled else None, "all", folder, library)

    solid = document.addObject("Part::Feature", "WhirledThread")
    solid.Label = name
    if "step" in result["files"]:  # a thread of very many turns has none, and a warning says so
        solid.Shape = Part.read(result["files"]["step"])
    if modelled:
        place = result["placement"]
        axes = [FreeCAD.Vector(*place[axis]) for axis in "xyz"]
        solid.Placement = FreeCAD.Placement(FreeCAD.Vector(*place["origin_mm"]), FreeCAD.Rotation(*axes, "ZXY"))
    predictions = program.summary(result)
    for kind, key, value, purpose in (("String", "Program", result["files"]["program"], "The checked program"),
                                      ("String", "Report", result["files"]["report"], "The plan, as a web page"),
                                      ("StringList", "Predictions", predictions, "The setting, and what it takes"),
                                      ("StringList", "Warnings", result["warnings"], "What to know before cutting")):
        solid.addProperty(f"App::Property{kind}", key, "Plan", purpose, 0, True)
        setattr(solid, key, value)
    document.recompute()
    return solid
