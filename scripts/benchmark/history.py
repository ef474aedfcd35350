"""Times plans and a programme from generated histories, each cut by `tracks` first."""

import subprocess
from statistics import median

from measure import FOLDER, heading, plan, row, seasweep

SORTIE = "--base EGHQ --depart 2026-06-01T08:00Z --endurance 5h --speed 150kt --visibility 10nm"
REPEATS = 3


def cut(days: int) -> str:
    source, tracks = FOLDER / f"history-{days}.csv.gz", FOLDER / f"tracks-{days}.csv.gz"
    subprocess.run(["target/release/seasweep", "tracks", source, "-o", tracks, "-q"], check=True)
    return f"--history {tracks} {SORTIE}"


def main() -> None:
    flags = {days: cut(days) for days in (3, 30, 300)}
    jobs = {f"`plan`, {days} days": line for days, line in flags.items()}
    jobs["`plan`, 30 days and today's reports"] = f"data/sortie-ais.csv {flags[30]}"
    heading("Command", "Seconds", "CPU seconds", "Peak MB")
    rounds = {name: [plan(line) for _ in range(REPEATS)] for name, line in jobs.items()}
    week = f"programme {flags[30]} --watch data/watch.geojson -o {FOLDER}/week/"
    rounds["`programme`, 7 days from 30, with every file"] = [
        seasweep(f"{week} --seed {seed}") for seed in range(REPEATS)
    ]
    for name, runs in rounds.items():
        times = (median(run.seconds for run in runs), median(run.cpu_seconds for run in runs))
        row(name, *(f"{s:.1f}" for s in times), f"{max(run.megabytes for run in runs):.0f}")


if __name__ == "__main__":
    main()
