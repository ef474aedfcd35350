"""The usual alternative: PyVRP's prize-collecting tour through the ships, thinned to fit."""

import json
import math
from collections import defaultdict
from pathlib import Path

import numpy as np
import pyvrp
from pyproj import Proj
from pyvrp.stop import MaxRuntime

Point = tuple[float, float]

UNITS_PER_KM = 10


def prize_tour(
    ships: Path,
    base: Point,
    limits: tuple[float, float, int],
    setup: tuple[int, int],
    seconds: float,
) -> list[Point]:
    """A closed route as (lon, lat), from `base`. Its legs may cross, and may be of any length.

    `limits` are the range and sweep width in km, and the most waypoints. `setup` is how many of
    the heaviest stops to offer, and how many times all their prizes outweigh the whole range.
    """
    (range_km, sweep_km, waypoints), (most_stops, prize_over_range) = limits, setup
    plane = Proj(proj="aeqd", lon_0=base[0], lat_0=base[1], ellps="WGS84", units="km")
    stops = gathered(ships, plane, sweep_km)
    stops = [stop for stop in stops if math.hypot(*stop[0]) < range_km / 2]
    stops = sorted(stops, key=lambda stop: -stop[1])[:most_stops]
    places = np.array([(0.0, 0.0), *(at for at, _ in stops)])
    # Rounded up, and the plane never shortens a distance, so the tour is truly within range.
    apart = np.ceil(np.linalg.norm(places[:, None] - places, axis=2) * UNITS_PER_KM).astype(int)
    limit = int(range_km * UNITS_PER_KM)
    scale = prize_over_range * limit / sum(weight for _, weight in stops)
    data = pyvrp.ProblemData(
        locations=[pyvrp.Location(x, y) for x, y in places],
        clients=[
            pyvrp.Client(index + 1, prize=round(weight * scale), required=False)
            for index, (_, weight) in enumerate(stops)
        ],
        depots=[pyvrp.Depot(0)],
        vehicle_types=[pyvrp.VehicleType(max_distance=limit)],
        distance_matrices=[apart],
        duration_matrices=[np.zeros_like(apart)],
    )
    best = pyvrp.solve(data, MaxRuntime(seconds), seed=0).best
    if not best.is_feasible():
        raise RuntimeError(f"PyVRP found no tour within range for {ships}")
    visited = [stops[visit.idx][0] for visit in best.routes()[0] if visit.is_client()]
    return [plane(x, y, inverse=True) for x, y in thinned([(0.0, 0.0), *visited], waypoints)]


def gathered(ships: Path, plane: Proj, sweep_km: float) -> list[tuple[Point, float]]:
    """One stop for the ships in each square half a sweep wide, since one pass sights them all."""
    squares: dict[tuple[int, int], list[tuple[float, float, float]]] = defaultdict(list)
    for ship in json.loads(ships.read_text())["features"]:
        x, y = plane(*ship["geometry"]["coordinates"])
        square = (int(2 * x // sweep_km), int(2 * y // sweep_km))
        squares[square].append((x, y, ship["properties"]["weight"]))
    stops = []
    for members in map(np.array, squares.values()):
        x, y = np.average(members[:, :2], axis=0, weights=members[:, 2])
        stops.append(((x, y), members[:, 2].sum()))
    return stops


def thinned(route: list[Point], waypoints: int) -> list[Point]:
    """Drops the corner that cuts off the least area (Visvalingam's rule), but never the base."""

    def area(index: int) -> float:
        (ax, ay), (x, y), (bx, by) = route[index - 1], route[index], route[(index + 1) % len(route)]
        return abs((x - ax) * (by - ay) - (y - ay) * (bx - ax))

    while len(route) > waypoints:
        del route[min(range(1, len(route)), key=area)]
    return route
