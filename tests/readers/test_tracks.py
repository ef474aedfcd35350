"""GDAL and Python read the files of `tracks` as the reports that went in."""

import csv
import gzip
import subprocess
from datetime import UTC, datetime
from pathlib import Path

from sorties import PROGRAM

SOURCE = Path(__file__).parents[2] / "data" / "history.csv.gz"
Report = tuple[int, int, float, float]  # MMSI, second, longitude, latitude


def table(path: Path, columns: list[str]) -> set[Report]:
    with gzip.open(path, "rt", newline="") as file:
        rows = [[row[column] for column in columns] for row in csv.DictReader(file)]
    return {(int(mmsi), second(time), float(lon), float(lat)) for mmsi, time, lon, lat in rows}


def second(time: str) -> int:
    return int(datetime.fromisoformat(time).replace(tzinfo=UTC).timestamp())


def test_both_formats_hold_the_reports(tmp_path: Path) -> None:
    packed, lines = tmp_path / "tracks.csv.gz", tmp_path / "tracks.gpkg"
    subprocess.run([PROGRAM, "tracks", SOURCE, "-o", packed, "-o", lines, "-q"], check=True)
    given = table(SOURCE, ["MMSI", "BaseDateTime", "LON", "LAT"])
    kept = table(packed, ["mmsi", "time", "lon", "lat"])
    assert kept <= given
    assert len(kept) > 0.95 * len(given)

    as_text = ["ogr2ogr", "-f", "CSV", "/vsistdout/", str(lines), "-lco", "GEOMETRY=AS_WKT"]
    printed = subprocess.run(as_text, check=True, capture_output=True, text=True)
    assert not printed.stderr
    drawn: set[Report] = set()
    for row in csv.DictReader(printed.stdout.splitlines()):
        kind, points = row["WKT"].rstrip(")").split(" (")
        assert kind == "LINESTRING M"
        for lon, lat, measure in (map(float, point.split()) for point in points.split(",")):
            drawn.add((int(row["mmsi"]), int(measure), lon, lat))
    assert drawn == kept
