"""Times a plan with each limit of the ground, against the same plan with none."""

import subprocess
import sys
from pathlib import Path
from statistics import median

from measure import FOLDER, REPEATS, heading, plan, row, seasweep

SORTIE = "data/patrol.geojson --base EGHQ --speed 150kt --altitude 1000ft --visibility 10nm"
ENDURANCE = "--endurance 4h"


def main() -> None:
    # In another process, since a child's peak memory starts at its parent's.
    writer = Path(__file__).with_name("ground_files.py")
    subprocess.run([sys.executable, writer, FOLDER], check=True)
    terrain = f"--terrain {FOLDER}/tiles"
    jobs = {
        "None": ENDURANCE,
        "`--over-water`": f"{ENDURANCE} --over-water",
        "`--permitted`": f"{ENDURANCE} --permitted GB",
        "`--radius`": f"{ENDURANCE} --radius 100nm",
        "`--terrain`, twenty tiles of 3601 posts square": f"{ENDURANCE} {terrain}",
        "Fuel, with a transit": "--fuel 1920lb --burn 480lb/h --transit-speed 260kt "
        "--transit-burn 640lb/h",
        "The world's countries as `--avoid`": f"{ENDURANCE} --avoid {FOLDER}/countries.geojson",
    }
    heading("Limit", "Seconds", "Times as long", "Peak MB")
    # By turns, so that a change in the machine's load touches all alike.
    rounds = [[plan(f"{SORTIE} {flags}") for flags in jobs.values()] for _ in range(REPEATS)]
    usual = median(runs[0].seconds for runs in rounds)
    for name, runs in zip(jobs, zip(*rounds, strict=True), strict=True):
        seconds, megabytes = median(r.seconds for r in runs), max(r.megabytes for r in runs)
        row(name, f"{seconds:.2f}", f"{seconds / usual:.2f}", f"{megabytes:.0f}")
    plan(f"{SORTIE} {ENDURANCE}")
    export = median(seasweep(f"export {FOLDER}/route.geojson").seconds for _ in range(REPEATS))
    row("`export` of the first, with its warnings", f"{export:.3f}", f"{export / usual:.2f}", "")


if __name__ == "__main__":
    main()
