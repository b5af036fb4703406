"""Runs the whirlmill program. Its library can't be loaded here, since FreeCAD brings its own OpenCASCADE."""

import json
import os
import re
import shutil
import subprocess
import tempfile
from collections.abc import Sequence
from pathlib import Path
from typing import Any

Json = dict[str, Any]


class Refusal(Exception):
    """What can't be done, as "cause; remedy"."""


def _program() -> str:
    beside = Path(__file__).resolve().parent.joinpath("../../../../bin/whirlmill").resolve()
    found = str(beside) if beside.is_file() else shutil.which("whirlmill")
    if found is None:
        raise Refusal("the whirlmill program was not found; link the add-on from an installed whirlmill")
    return found


def run(*arguments: str, library: str = "", folder: Path | None = None) -> Json:
    """A command's result, if it succeeds."""
    command = [_program(), *arguments, "--json", *(["--library", os.path.abspath(library)] if library else [])]
    # A FreeCAD that is shipped as a bundle points this at its own libraries.
    environment = {name: value for name, value in os.environ.items() if name != "LD_LIBRARY_PATH"}
    done = subprocess.run(command, cwd=folder, env=environment, stdin=subprocess.DEVNULL, capture_output=True,
                          encoding="utf-8", errors="replace")
    if done.returncode != 0:
        # The job's file is ours and is gone, so a place in it would only puzzle.
        lines = [re.sub(r"^job\.json[:\d]* ", "", line) for line in done.stderr.splitlines()
                 if not line.startswith("warning: ")]
        raise Refusal("\n".join(lines) or f"whirlmill ended with status {done.returncode}; please report it")
    result: Json = json.loads(done.stdout)
    return result


def plan(job: Json, shape: Any, outputs: str, output: Path, library: str = "",
         settings: Sequence[str] = ()) -> Json:
    """The result of one job. `shape`, unless None, is saved as the part.step that the job names."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        if shape is not None:
            shape.exportStep(str(folder / "part.step"))
        (folder / "job.json").write_text(json.dumps(job, ensure_ascii=False), encoding="utf-8")
        result: Json = run("plan", "job.json", "--outputs", outputs, "--output", str(output.absolute()),
                           *(f"--set={setting}" for setting in settings if setting.strip()), library=library,
                           folder=folder)["jobs"][0]
    return result


def names(kind: str, whirling: bool, library: str = "") -> list[str]:
    """The catalogue's machines, tools or materials, without those that are plainly for the other process."""
    def suits(entry: Json) -> bool:
        text = Path(entry["file"]).read_text(encoding="utf-8", errors="replace")
        if kind == "materials" or re.search(r"^base:", text, re.MULTILINE):
            return True
        return whirling == bool(re.search(r"^(head:|kind: *whirling_ring)", text, re.MULTILINE))

    return [entry["name"] for entry in run("list", kind, library=library)[kind] if suits(entry)]


def summary(result: Json) -> list[str]:
    """What was chosen for each operation of a job, and what it predicts, with an empty line between them."""
    return [line for operation in result["operations"] for line in ["", *_summary_of(operation)]][1:]


def _summary_of(operation: Json) -> list[str]:
    chosen, predicted = operation["parameters"], operation["predicted"]
    if operation["process"] == "whirling":
        setting = (f"ring {chosen['tool_speed_rpm']:g} rpm, work {chosen['work_speed_rpm']:g} rpm, {chosen['cutters']} "
                   f"cutters, radius {chosen['ring_radius_mm']:g} mm, tilt {chosen['tilt_deg']:g}°")
    else:
        setting = (f"{chosen['tool']} at {chosen['spindle_speed_rpm']:g} rpm, {chosen['feed_per_tooth_mm']:.3g} mm "
                   f"per tooth, {chosen['axial_depth_mm']:.4g} mm deep")
    return [f"{operation['feature']}: {operation['process']}", setting,
            f"{predicted['cycle_time_s']:.1f} s, {predicted['machine_energy_kJ']:.1f} kJ at the machine, "
            f"{predicted['specific_cutting_energy_J_mm3']:.2f} J/mm³ in the cut",
            f"Peaks: {predicted['peak_force_N']:.0f} N, {predicted['peak_power_kW']:.2f} kW",
            "Bound by: " + (", ".join(operation["binding_limits"]) or "no limit"),
            *(f"Or {other['process']}: {other['predicted']['cycle_time_s']:.1f} s, "
              f"{other['predicted']['machine_energy_kJ']:.1f} kJ" for other in operation["alternatives"])]
