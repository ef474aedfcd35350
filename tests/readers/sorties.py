"""Generated sorties in awkward parts of the globe, written in every format by the program."""

import json
import math
import random
import subprocess
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from geographiclib.geodesic import Geodesic

ROOT = Path(__file__).parents[2]
PROGRAM = ROOT / "target/release/seasweep"
PICTURES = ROOT / "target/readers/pictures"
AWKWARD = '=Tom & "Jérôme" <img src=x></script> 海上'
SWEEP_WIDTH_KM = 24

LonLat = tuple[float, float]

# The middle of each sea area, and its number of ships.
AREAS: dict[str, tuple[LonLat, int]] = {
    "few": ((-9.5, 50.0), 5),
    "crowd": ((124.5, 31.0), 10_000),
    "antimeridian": ((179.9, -18.0), 120),
    "southern": ((152.9, -34.5), 120),
    "arctic": ((15.0, 76.0), 120),
    "pole": ((30.0, 89.5), 120),
}
# Bearing and distance in km from the middle.
CORNERS = [(270, 150), (330, 190), (20, 90), (70, 220), (130, 170), (200, 140)]


@dataclass(frozen=True)
class Sortie:
    name: str
    folder: Path
    route: list[LonLat]
    names: list[str]
    summary: dict[str, Any]

    @property
    def closed(self) -> list[LonLat]:
        return [*self.route, self.route[0]]

    def file(self, extension: str) -> Path:
        return self.folder / f"route.{extension}"


def run(*command: str | Path) -> str:
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def ships(path: Path, *flags: str) -> list[dict[str, Any]]:
    features = json.loads(run(PROGRAM, "ships", path, *flags, "-o", "-"))["features"]
    return [{"at": tuple(f["geometry"]["coordinates"]), **f["properties"]} for f in features]


def refusal(path: Path) -> str:
    done = subprocess.run([PROGRAM, "ships", path], capture_output=True, text=True, check=False)
    assert done.returncode not in (0, 101) and "panicked" not in done.stderr, done.stderr
    return done.stderr


def away(start: LonLat, bearing: float, km: float) -> LonLat:
    end = Geodesic.WGS84.Direct(start[1], start[0], bearing, km * 1e3)
    return round(end["lon2"], 6), round(end["lat2"], 6)


def inverse(start: LonLat, end: LonLat) -> tuple[float, float]:
    """The bearing, and the distance in km."""
    line = Geodesic.WGS84.Inverse(start[1], start[0], end[1], end[0])
    return line["azi1"], line["s12"] / 1e3


def assert_same_places(found: list[LonLat], wanted: list[LonLat]) -> None:
    assert len(found) == len(wanted)
    assert max(inverse(a, b)[1] for a, b in zip(found, wanted, strict=True)) < 0.001


def save(path: Path, features: list[tuple[str, object, dict[str, object]]]) -> Path:
    items = [
        {"type": "Feature", "geometry": {"type": shape, "coordinates": at}, "properties": fields}
        for shape, at, fields in features
    ]
    path.write_text(json.dumps({"type": "FeatureCollection", "features": items}))
    return path


def fisheries_day(folder: Path) -> dict[str, Any]:
    """Plans the walk-through's two flights into `folder`, and gives the summary."""
    files: list[str | Path] = [ROOT / "data/sortie-ais.csv", "--config", ROOT / "data/fishery.toml"]
    flags = ["--visibility=10nm", "--effort=quick", "--json", "-o", f"{folder}/"]
    summary: dict[str, Any] = json.loads(run(PROGRAM, "plan", *files, *flags))
    return summary


def make(name: str, folder: Path) -> Sortie:
    middle, count = AREAS[name]
    draw = random.Random(name).uniform
    route = [away(middle, *corner) for corner in CORNERS]
    names = ["BASE", "ALPHA", AWKWARD, "WP03", "WP04", "WP05"]

    def ship(number: int) -> tuple[str, object, dict[str, object]]:
        motion = {"sog": round(draw(0, 18), 1), "cog": round(draw(0, 359))}
        label = AWKWARD if number == 0 else f"VESSEL NUMBER {number}"
        at = away(middle, draw(0, 360), 230 * math.sqrt(draw(0, 1)))
        return "Point", at, {"name": label, "id": str(200_000_000 + number), **motion}

    ships = save(folder / "ships.geojson", [ship(number) for number in range(count)])
    named = list(zip(route, names, strict=True))
    points = save(
        folder / "drawn.geojson",
        [("Point", at, {"name": label}) for at, label in [*named, named[0]]],
    )
    ring = [away(middle, bearing % 360, 40) for bearing in range(0, 361, 30)]
    zone = save(folder / "zone.geojson", [("Polygon", [ring], {"name": "Firing range"})])
    flags = f"--sweep-width {SWEEP_WIDTH_KM}km --speed 150kt --depart 2029-05-01T22:00Z"
    flags += " --altitude 1000ft --clearance 5km --json"
    files: list[str | Path] = [ships, "--route", points, "--avoid", zone, "-o", f"{folder}/out/"]
    summary = run(PROGRAM, "score", *files, "--name", AWKWARD, *flags.split())
    return Sortie(name, folder / "out", route, names, json.loads(summary))
