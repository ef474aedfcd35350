"""Writes what ground.py plans on: generated SRTM tiles, and the built-in borders as one layer."""

import json
import sys
from collections.abc import Iterator
from itertools import islice, product
from pathlib import Path

import numpy as np

POSTS = 3601
HILLS_PER_TILE = 25
STEPS_PER_DEGREE = 10_000


def write_tiles(folder: Path) -> None:
    """Twenty of the finest kind over the Western Approaches, with cones that rise from the sea."""
    folder.mkdir(exist_ok=True)
    rng, (north, east) = np.random.default_rng(1), np.ogrid[-200:201, -200:201]
    for south, west in product(range(48, 52), range(5, 10)):
        metres = np.zeros((POSTS, POSTS), ">i2")
        for row, column in rng.integers(0, POSTS - 401, (HILLS_PER_TILE, 2)):
            cone = rng.uniform(100, 900) * (1 - np.hypot(north, east) / rng.uniform(20, 200))
            under = metres[row : row + 401, column : column + 401]
            under[:] = np.maximum(under, cone)
        metres.tofile(folder / f"N{south}W00{west}.hgt")


def varints(packed: bytes) -> Iterator[int]:
    zigzag = shift = 0
    for byte in packed:
        zigzag, shift = zigzag | (byte & 0x7F) << shift, shift + 7
        if byte < 0x80:
            yield zigzag >> 1 ^ -(zigzag & 1)
            zigzag = shift = 0


def write_countries(file: Path) -> None:
    """All but the United Kingdom. scripts/make-borders describes the packing."""
    numbers = varints(Path("src/airspace/countries.bin").read_bytes())

    def ring() -> list[list[float]]:
        steps = np.fromiter(islice(numbers, 2 * next(numbers)), int).reshape(-1, 2)
        corners: list[list[float]] = (steps.cumsum(axis=0) / STEPS_PER_DEGREE).tolist()
        return corners

    features = []
    for line in Path("src/airspace/countries.txt").read_text(encoding="utf-8").splitlines()[1:]:
        count = next(numbers)
        list(islice(numbers, 4 * count + 1))
        polygons = [[ring() for _ in range(next(numbers))] for _ in range(count)]
        # A speck may have been rounded to a point or a line.
        whole = [rings for rings in polygons if len(rings[0]) > 3]
        geometry = {"type": "MultiPolygon", "coordinates": whole}
        if not line.startswith("GB"):
            name = line.split("\t")[1]
            features.append({"type": "Feature", "properties": {"name": name}, "geometry": geometry})
    file.write_text(json.dumps({"type": "FeatureCollection", "features": features}))


if __name__ == "__main__":
    write_tiles(Path(sys.argv[1]) / "tiles")
    write_countries(Path(sys.argv[1]) / "countries.geojson")
