"""whirlmill in FreeCAD's Path (CAM) workbench."""
