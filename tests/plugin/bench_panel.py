"""The time from a move to the panel's figures, over 300 generated reports under way.

scripts/check-plugin -s -o python_files=bench_*.py
"""

import math
import random
import statistics
import time
from pathlib import Path

import pytest
from desk import QUICK, Values, answer, drag, newest, panel, run
from qgis.PyQt.QtCore import QEventLoop

MOVES = 21
DEPART = "2030-05-01T06:00:00Z"
RADAR = {"SENSOR": 1, "SENSOR_RANGE_NM": 40, "IDENTIFY_NM": 2}


def ms_until(is_rough_enough: bool, began: float) -> float:
    edit, waiting = panel().edit, QEventLoop()
    edit.changed.connect(waiting.quit)
    while not edit.answer or (edit.answer.summary["rough"] and not is_rough_enough):
        waiting.exec()
    edit.changed.disconnect(waiting.quit)
    return 1e3 * (time.perf_counter() - began)


@pytest.mark.parametrize(("case", "sensor"), [("By eye", {}), ("With --identify", RADAR)])
def test_moves(case: str, sensor: Values, tmp_path: Path) -> None:
    draw = random.Random(1).uniform
    rows = (
        f"{235_000_000 + ship},{DEPART},{draw(48.6, 51)},{draw(-11, -7)},"
        f"{draw(5, 20)},{draw(0, 359)}"
        for ship in range(300)
    )
    (ships := tmp_path / "ships.csv").write_text("\n".join(["mmsi,time,lat,lon,sog,cog", *rows]))
    flight = {"AIRFIELD": "EGHQ", "ENDURANCE_H": 5, "SPEED_KT": 150, "DEPART": DEPART}
    run("plan", {"SHIPS_FILE": str(ships), **flight, **sensor, "EFFORT": QUICK})
    waypoints = newest("Waypoints")
    waypoints.startEditing()
    planned = answer().summary
    assert planned["ships_used"] == 300

    def move() -> float:
        at = planned["waypoints"][math.floor(draw(1, len(planned["waypoints"])))]
        began = time.perf_counter()
        drag(waypoints, at["name"], at["lon"] + draw(-0.2, 0.2), at["lat"] + draw(-0.2, 0.2))
        return began

    firsts, exact, errors = [], [], []
    for _ in range(MOVES):
        began = move()
        firsts.append(ms_until(True, began))
        first = panel().edit.answer.summary["expected_ships"]
        exact.append(ms_until(False, began))
        errors.append(abs(first / panel().edit.answer.summary["expected_ships"] - 1))
    # Each of these comes while the last is still being worked out.
    hasty = [ms_until(True, move()) for _ in range(MOVES)]
    cells = (f"{statistics.median(it):.0f} ({max(it):.0f})" for it in (firsts, hasty, exact))
    print(
        f"\n| {case} | {' | '.join(cells)} | {statistics.median(errors):.1%} ({max(errors):.1%}) |"
    )
