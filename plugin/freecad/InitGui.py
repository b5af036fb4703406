"""FreeCAD runs this when its window opens."""

import whirlmill_cam.commands

whirlmill_cam.commands.register()
