"""Links this add-on into the FreeCAD that runs this file: freecadcmd link.py"""

import sys
from pathlib import Path

import FreeCAD


def link_add_on() -> None:
    add_on = Path(__file__).resolve().parent
    # The workbench looks for post scripts among the macros, and not in add-ons.
    links = {Path(FreeCAD.getUserAppDataDir(), "Mod", "whirlmill"): add_on,
             Path(FreeCAD.getUserMacroDir(True), "whirlmill_post.py"): add_on / "whirlmill_post.py"}
    for link in links:
        if link.exists() and not link.is_symlink():
            print(f"{link} is in the way, and is not a link; move it, and run this again", file=sys.stderr, flush=True)
            sys.exit(2)
    for link, target in links.items():
        link.parent.mkdir(parents=True, exist_ok=True)
        link.unlink(missing_ok=True)
        link.symlink_to(target)
        print(f"Linked {link}", flush=True)


link_add_on()
