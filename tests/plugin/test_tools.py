"""Each tool gives what the command does."""

import gzip
import json
from pathlib import Path

import pytest
from desk import (
    DATA,
    PATROL,
    PROJECT,
    QUICK,
    Log,
    Values,
    added,
    answer,
    command,
    dialog_of,
    drawn,
    groups,
    newest,
    run,
    selection_of,
    unsaved,
)
from osgeo import gdal
from qgis import core

AIS, LATER, HISTORY = (
    DATA / name for name in ("sortie-ais.csv", "sortie-ais-later.csv.gz", "history.csv.gz")
)
FLIGHT: Values = {
    "AIRFIELD": "EGHQ",
    "ENDURANCE_H": 3,
    "SPEED_KT": 150,
    "DEPART": "2026-06-01T08:00:00Z",
    "EFFORT": QUICK,
}
FLAGS = (
    "--base=EGHQ",
    "--endurance=3h",
    "--speed=150kt",
    "--depart=2026-06-01T08:00Z",
    "--effort=quick",
)


def raster(source: Path | str, name: str, provider: str = "gdal") -> core.QgsRasterLayer:
    layer = core.QgsRasterLayer(str(source), name, provider)
    assert layer.isValid()
    return PROJECT.addMapLayer(layer)


def test_priorities_and_cues_and_their_judging_again() -> None:
    ais, closed, listed = (
        DATA / f"fishery-{name}" for name in ("ais.csv.gz", "closed.geojson", "watch.txt")
    )
    fields = {
        "SHIPS_FILE": str(ais),
        "PRIORITY_TYPES": [0, 2],
        "PRIORITY_CUES": [0],
        "PRIORITY_AREA": unsaved(closed, "Closed").id(),
        "WATCH_LIST": str(listed),
        "PRIORITY_FACTOR": 3,
        "WEIGHT": "length>50=2\n\ncargo=0.5",
        "SILENT_TIME": "90min",
    }
    found = run("plan", {**FLIGHT, **fields})
    rules = [f"{it}=3" for it in ("fishing", "tanker", "cue:silent", closed, listed)]
    weights = (f"--weight={rule}" for rule in (*rules, "length>50=2", "cargo=0.5"))
    wanted = command("plan", ais, *FLAGS, *weights, "--silent-time=90min")["expected_ships"]
    assert found["EXPECTED_SHIPS"] == pytest.approx(wanted)
    assert run("score", {"ROUTE": found["WAYPOINTS"]})["EXPECTED_SHIPS"] == pytest.approx(wanted)
    PROJECT.clear()
    assert run("score", {"ROUTE": found["WAYPOINTS"]})["EXPECTED_SHIPS"] == pytest.approx(wanted)


def test_a_landing_by_its_code_and_points_to_pass() -> None:
    via = drawn(
        "Calls", "Point?crs=EPSG:3857", "Point(-779236.4 6446275.8)", "Point(-667916.9 6274861.4)"
    )
    found = run("plan", {**PATROL, "LANDING_AIRFIELD": "EGHE", "VIA": via.id()})
    route = command("export", Path(found["OUTPUT"], "route.gpkg"))["waypoints"]
    places = [(round(at["lat"], 4), round(at["lon"], 4)) for at in route]
    assert route[-1]["name"] == "EGHE" and places.index((50, -7)) < places.index((49, -6))


@pytest.mark.parametrize("kind", ["GTiff", "HFA"])
def test_terrain_and_a_chart_are_raster_layers(kind: str, tmp_path: Path) -> None:
    def grid(name: str, driver: str, value: int, depth: int) -> Path:
        made = gdal.GetDriverByName("MEM").Create("", 600, 400, 1, depth)
        made.SetGeoTransform((-11, 0.015, 0, 53, 0, -0.015))
        made.SetProjection(core.QgsCoordinateReferenceSystem("EPSG:4326").toWkt())
        made.GetRasterBand(1).Fill(value)
        gdal.Translate(str(tmp_path / name), made, format=driver)
        return tmp_path / name

    suffix = ".tif" if kind == "GTiff" else ".img"
    heights = raster(grid(f"heights{suffix}", kind, 700, gdal.GDT_Int16), "Heights")
    chart = grid(
        "chart.mbtiles" if kind == "GTiff" else "chart.img",
        kind.replace("GTiff", "MBTiles"),
        200,
        gdal.GDT_Byte,
    )
    found = run("plan", {**PATROL, "TERRAIN": [heights.id()], "CHART": raster(chart, "Chart").id()})
    route = Path(found["OUTPUT"], "route.gpkg")
    wanted = command("export", route, "--terrain", grid("plain.tif", "GTiff", 700, gdal.GDT_Int16))
    safe = [it["safe_ft"] for it in newest("Waypoints").getFeatures()]
    assert safe == [leg["safe_altitude_ft"] for leg in wanted["legs"]] and min(safe) > 2296
    assert "data:image/" in Path(found["BRIEFING"]).read_text().split("<body")[1]

    heights.dataProvider().setUserNoDataValue(1, [core.QgsRasterRange(700, 700)])
    run("score", {"ROUTE": found["WAYPOINTS"]}, log := Log())
    assert any(warning.startswith("SAFETY") and "height" in warning for warning in log.warnings)


def test_an_aircraft_is_saved_and_picked_by_name() -> None:
    name = 'G-ABCD "Île" 1/2.x'
    figures = {"SPEED_KT": 150, "FUEL": "1500lb", "BURN": "480lb/h", "BANK_DEG": 25, "SENSOR": 1}
    file = run("saveaircraft", {"NAME": name, **figures})["OUTPUT"]
    run("saveaircraft", {"NAME": "A drone", "SPEED_KT": 40, "COMPLETE_MISSION": True})
    with pytest.raises(core.QgsProcessingException, match='for "Burn"'):
        run("saveaircraft", {"NAME": name, **figures, "BURN": "480"})
    sortie = {**PATROL, "RANGE_NM": None, "SAVED_AIRCRAFT": name}
    flags = (
        "--base=50.44,-5",
        "--effort=quick",
        "--speed=150kt",
        "--fuel=1500lb",
        "--burn=480lb/h",
    )
    wanted = command("plan", PATROL["SHIPS"], *flags, "--bank=25", "--sensor=definite")
    assert run("plan", sortie)["EXPECTED_SHIPS"] == wanted["expected_ships"]
    dialog = dialog_of("plan", sortie)
    assert dialog.createProcessingParameters()["SAVED_AIRCRAFT"] == name
    dialog.close()
    Path(file).unlink()
    with pytest.raises(core.QgsProcessingException):
        run("plan", sortie)


def test_from_downloads_to_a_programme_whose_days_can_be_edited(
    tmp_path: Path, folder: Path
) -> None:
    (downloads := tmp_path / "downloads").mkdir()
    (downloads / "a.csv").write_bytes(gzip.decompress(HISTORY.read_bytes()))
    cut = run("tracks", {"FOLDER": str(downloads), "OUTPUT": str(tmp_path / "season.csv.gz")})
    assert cut["SHIPS_USED"] == command("tracks", HISTORY)["ships_used"]
    fields = {
        "HISTORY": [cut["OUTPUT"]],
        "WATCH": str(DATA / "watch.geojson"),
        "DAYS": 2,
        "SEED": "4",
    }
    wanted = command(
        "programme",
        "--history",
        cut["OUTPUT"],
        "--watch",
        DATA / "watch.geojson",
        "--days=2",
        "--seed=4",
        *FLAGS,
    )
    for _ in range(2):
        found = run("programme", {**FLIGHT, **fields, "OUTPUT": str(folder)})
        assert (found["WATCHED"], found["EXPECTED_SHIPS"]) == (
            wanted["watched"],
            wanted["expected_ships"],
        )
        assert [(it.name()[:10], it.isVisible()) for it in groups()] == [
            ("2026-06-01", True),
            ("2026-06-02", False),
        ]
    assert Path(found["PAGE"]).is_file()
    next(it.layer() for it in groups()[1].findLayers() if it.name() == "Waypoints").startEditing()
    assert answer().summary["legs"][0]["arrival"] == wanted["days"][1]["legs"][0]["arrival"]


def test_a_hindcast() -> None:
    found = run("hindcast", {**FLIGHT, "DOWNLOADS": [str(AIS), str(LATER)]})
    wanted = command("hindcast", AIS, LATER, *FLAGS)
    assert (found["PROMISED_SHIPS"], found["SIGHTED_SHIPS"]) == (
        wanted["promised_ships"],
        wanted["sighted_ships"],
    )
    assert "promised" in groups()[0].name() and Path(found["PAGE"]).is_file()


def test_a_debrief_marks_the_dark_ships() -> None:
    files = [DATA / f"sortie-{name}" for name in ("flown.gpx", "plan.rte.gpx", "sightings.csv")]
    fields = {
        "TRACK": str(files[0]),
        "PLAN": f"{files[1]}|layername=routes",
        "SIGHTINGS": str(files[2]),
    }
    found = run("debrief", {**fields, "DOWNLOADS": [str(LATER)]})
    wanted = command(
        "hindcast", LATER, "--route", files[0], "--plan", files[1], "--sightings", files[2]
    )
    verdicts = [it["verdict"] for it in wanted["debrief"]["sightings"]]
    assert [it["verdict"] for it in newest("Sightings").getFeatures()] == verdicts
    assert found["DARK_SHIPS"] == verdicts.count("dark") > 0 and newest("Flown").featureCount() == 1
    assert found["SIGHTED_SHIPS"] == wanted["sighted_ships"]


def test_the_ships_and_their_cues() -> None:
    found = run("ships", {"SHIPS_FILE": str(DATA / "fishery-ais.csv.gz")})
    wanted = command("ships", DATA / "fishery-ais.csv.gz")
    assert found["SHIPS_USED"] == wanted["ships_used"] == newest("Ships").featureCount()
    assert (
        sum("silent" in str(it["cues"]) for it in newest("Ships").getFeatures())
        == wanted["cues"]["silent"]
        > 0
    )


@pytest.mark.parametrize(
    ("part", "provider"), [("|layername=waypoints", "ogr"), ("?type=waypoint", "gpx")]
)
def test_a_selection_on_a_gpx_keeps_its_speeds(part: str, provider: str, tmp_path: Path) -> None:
    motion = "<extensions><a:sog>1{0}</a:sog><a:cog>90</a:cog></extensions>"
    point = '<wpt lat="49.{0}" lon="-7"><name>É{0}</name>' + motion + "</wpt>"
    head = (
        '<?xml version="1.0" encoding="ISO-8859-1"?><gpx version="1.1" creator="a" xmlns:a="urn:a">'
    )
    (file := tmp_path / "a.gpx").write_text(
        f"{head}{''.join(map(point.format, range(4)))}</gpx>", "latin-1"
    )
    ships = added(f"{file}{part}", "Reports", provider)
    ships.selectByIds([it.id() for it in ships.getFeatures() if it["name"] in ("É1", "É3")])
    written = json.loads(Path(run("ships", {"SHIPS": selection_of(ships)})["OUTPUT"]).read_bytes())
    assert [(it["properties"]["name"], it["properties"]["sog"]) for it in written["features"]] == [
        ("É1", 11),
        ("É3", 13),
    ]


def test_a_layer_s_own_file_is_never_the_output(tmp_path: Path) -> None:
    (file := tmp_path / "a.geojson").write_bytes(whole := (DATA / "patrol.geojson").read_bytes())
    ships = added(file, "Ships")
    ships.selectByIds([0, 1])
    with pytest.raises(core.QgsProcessingException, match="is an input"):
        run("ships", {"SHIPS": selection_of(ships), "OUTPUT": str(file)})
    assert file.read_bytes() == whole


@pytest.mark.parametrize("name", ["plan", "programme", "hindcast", "debrief", "tracks", "ships"])
def test_an_empty_dialog_is_answered_in_its_own_words(name: str) -> None:
    with pytest.raises(core.QgsProcessingException, match='"[A-Z]') as refusal:
        run(name, {})
    assert "--" not in str(refusal.value) and "Flags" not in str(refusal.value)


def test_a_hindcast_spares_the_plan_in_its_folder(folder: Path) -> None:
    run("plan", {**FLIGHT, "SHIPS_FILE": str(AIS), "OUTPUT": str(folder)})
    flown = {"DOWNLOADS": [str(AIS), str(LATER)], "ROUTE": newest("Waypoints").id()}
    for fields, words in ({}, "no reports"), (flown, "is an input"):
        with pytest.raises(core.QgsProcessingException, match=words):
            run("hindcast", {**FLIGHT, **fields, "OUTPUT": str(folder)})
        assert len(groups()) == 1
