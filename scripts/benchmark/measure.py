"""Times whole commands, reading and writing included, and prints Markdown tables."""

import json
import os
import subprocess
import time
from dataclasses import dataclass
from pathlib import Path
from statistics import mean, median

FOLDER = Path("target/scenarios")
SEEDS = 10
REPEATS = 5
# No one way of posing the tour suits PyVRP everywhere, so it has the full time for each of these.
PYVRP_SETUPS = [(400, 10), (400, 500), (1000, 10)]


@dataclass
class Run:
    ships: float
    seconds: float
    cpu_seconds: float
    megabytes: float


@dataclass
class Scenario:
    name: str
    base: tuple[float, float]  # longitude first
    range_km: float
    waypoints: int
    sweep_km: float

    def flags(self) -> str:
        return (
            f"{FOLDER / self.name}.geojson --base {self.base[1]},{self.base[0]} "
            f"--range {self.range_km}km --waypoints {self.waypoints} "
            f"--sweep-width {self.sweep_km}km"
        )


NEWQUAY, NORTH_PACIFIC, SOUTH_PACIFIC = (-4.9954, 50.4406), (147.0, 32.0), (-140.0, -45.0)
TEN_THOUSAND = Scenario("fleets-10000", SOUTH_PACIFIC, 3000, 30, 26.7)
SCENARIOS = [
    Scenario("ring", NORTH_PACIFIC, 1500, 13, 26.7),
    Scenario("lane", NORTH_PACIFIC, 1800, 16, 26.7),
    Scenario("scatter", NORTH_PACIFIC, 2600, 21, 26.7),
    Scenario("patrol", NEWQUAY, 1111, 20, 23),
    Scenario("approaches-1000", NEWQUAY, 1400, 20, 12),
    Scenario("fleets-400", SOUTH_PACIFIC, 2000, 20, 20),
    TEN_THOUSAND,
]


def seasweep(line: str) -> Run:
    began = time.perf_counter()
    command = ["target/release/seasweep", *line.split(), "--json"]
    process = subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)
    assert process.stdout
    printed = process.stdout.read()
    _, status, usage = os.wait4(process.pid, 0)
    seconds = time.perf_counter() - began
    if status or json.loads(printed)["violations"]:
        raise RuntimeError(f"failed, or broke a limit: {' '.join(command)}")
    ships, cpu_seconds = json.loads(printed)["expected_ships"], usage.ru_utime + usage.ru_stime
    return Run(ships, seconds, cpu_seconds, usage.ru_maxrss / 1024)


def plan(flags: str) -> Run:
    return seasweep(f"plan {flags} -o {FOLDER}/route.geojson")


def row(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def heading(*titles: str) -> None:
    print()
    row(*titles)
    print("|---" + "|--:" * (len(titles) - 1) + "|")


def speed() -> None:
    large = TEN_THOUSAND.flags()
    sortie = "--config data/sortie.toml --depart 2026-06-01T08:00Z --visibility 10nm"
    walk = f"{FOLDER}/sortie-ais.csv {sortie}"
    seasweep(f"plan {walk} -o {FOLDER}/first.gpx")
    diversion = f"--flown {FOLDER}/first.gpx --from 50.5,-8.1 --endurance 3h"
    grid = f"--density {FOLDER}/million-cells.csv --density-total 100"
    jobs = {
        "10,000 ships": large,
        "10,000 ships, one thread": f"{large} --threads 1",
        "100,000 ships": large.replace("10000", "100000"),
        "10,000 ships, `newton`": f"{FOLDER}/fleets-10000.geojson --method newton",
        "10,000 ships, `global-newton`": f"{FOLDER}/fleets-10000.geojson --method global-newton",
        "The walk-through's sortie: 134 ships at sea, two zones": walk,
        "The same with 2 aircraft": f"{walk} --aircraft 2",
        "The same with 10 aircraft": f"{walk} --aircraft 10",
        "The same, replanned in flight": f"{walk.replace('08:00', '10:00')} {diversion}",
        "5,000 ships, all moving, two zones": f"{FOLDER}/moving-5000.csv {sortie} --move all",
        "500 m sweep, 2,000 km sea": Scenario("wide-sea", SOUTH_PACIFIC, 4000, 30, 0.5).flags(),
        "A table of a million cells": f"{grid} {TEN_THOUSAND.flags().split(maxsplit=1)[1]}",
    }
    heading("Plan", "Seconds", "CPU seconds", "Peak MB")
    for name, flags in jobs.items():
        runs = [plan(flags) for _ in range(REPEATS)]
        times = (median(run.seconds for run in runs), median(run.cpu_seconds for run in runs))
        row(name, *(f"{s:.2f}" for s in times), f"{max(run.megabytes for run in runs):.0f}")


def by_pyvrp(scenario: Scenario, setup: tuple[int, int], seconds: float) -> float:
    # Imported late, since a child's peak memory starts at its parent's.
    from tour import prize_tour

    ships, file = FOLDER / f"{scenario.name}.geojson", FOLDER / "tour.geojson"
    limits = (scenario.range_km, scenario.sweep_km, scenario.waypoints)
    route = prize_tour(ships, scenario.base, limits, setup, seconds)
    file.write_text(json.dumps({"type": "LineString", "coordinates": [*route, route[0]]}))
    return seasweep(f"score {scenario.flags()} --route {file}").ships


def quality() -> None:
    heading("Scenario", "Seconds", "Ships", "Worst seed", "Thorough", "PyVRP", "Over PyVRP")
    gains = []
    for scenario in SCENARIOS:
        runs = [plan(f"{scenario.flags()} --seed {seed}") for seed in range(SEEDS)]
        seconds, ships = median(run.seconds for run in runs), mean(run.ships for run in runs)
        thorough = plan(f"{scenario.flags()} --effort thorough").ships
        rival = max(by_pyvrp(scenario, setup, 10 * seconds) for setup in PYVRP_SETUPS)
        gains.append(ships / rival - 1)
        figures = (ships, min(run.ships for run in runs), thorough, rival)
        row(scenario.name, f"{seconds:.2f}", *(f"{f:.1f}" for f in figures), f"{gains[-1]:+.0%}")
    row("mean", *[""] * 5, f"{mean(gains):+.0%}")


if __name__ == "__main__":
    speed()
    quality()
