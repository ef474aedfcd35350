"""From a GeoDataFrame of AIS reports to a crew's briefing: briefing.py REPORTS.csv FOLDER"""

import datetime
import sys
from pathlib import Path

import geopandas
import pandas
import seasweep

table, folder = pandas.read_csv(sys.argv[1]), Path(sys.argv[2])
table["BaseDateTime"] = pandas.to_datetime(table["BaseDateTime"], utc=True)
places = geopandas.points_from_xy(table.pop("LON"), table.pop("LAT"), crs="EPSG:4326")
reports = geopandas.GeoDataFrame(table, geometry=places)

with seasweep.Scenario(
    reports,
    base="EGHQ",
    depart=datetime.datetime(2026, 6, 1, 8, tzinfo=datetime.UTC),
    endurance="4h",
    reserve="45min",
    speed="150kt",
    altitude="1000ft",
    visibility="10nm",
    over_water=True,
    permitted="GB",
    weight={"fishing": 5},
) as scenario:
    plan = scenario.plan(output=folder / "briefing.html")
    print(plan)

    ships = plan.to_geodataframe("ships")
    print(ships.nlargest(5, "chance")[["name", "chance", "time"]])

    waypoints = plan.to_geodataframe("waypoints")
    shorter = scenario.score(waypoints[waypoints["name"] != "WP05"])
    print(f"Without WP05: {shorter.expected_ships - plan.expected_ships:+.1f} ships, by weight")
    for broken in shorter.violations:
        print(broken.code, broken.message)
