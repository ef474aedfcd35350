"""Whatever kind of layer is picked, the figure is the one that the command gives for its file."""

import json
from pathlib import Path

import pytest
from desk import (
    DATA,
    PATROL,
    PATROL_FLAGS,
    PROJECT,
    Log,
    added,
    command,
    drawn,
    run,
    selection_of,
    unsaved,
)
from osgeo import gdal, osr
from qgis import core
from qgis.PyQt.QtCore import QDate, QDateTime, QTime


def figure(*arguments: str | Path) -> float:
    return float(command("plan", *arguments, *PATROL_FLAGS)["expected_ships"])


def test_an_unsaved_layer_in_utm(folder: Path) -> None:
    ships = unsaved(DATA / "patrol-utm.shp", "Navires à voir")
    assert ships.crs().authid().startswith("EPSG:326")
    to_utm = core.QgsCoordinateTransform(
        core.QgsCoordinateReferenceSystem("EPSG:4326"), ships.crs(), PROJECT
    )
    base = core.QgsReferencedPointXY(to_utm.transform(-5, 50.44), ships.crs())
    results = run("plan", {"SHIPS": ships, "BASE": base, "RANGE_NM": 400, "OUTPUT": str(folder)})
    wanted = command("plan", DATA / "patrol-utm.shp", "--base=50.44,-5", "--range=400nm")
    assert results["EXPECTED_SHIPS"] == wanted["expected_ships"] > 30
    assert results["LENGTH_NM"] == pytest.approx(wanted["length_km"] / 1.852)
    assert Path(results["BRIEFING"]).is_file() and (folder / "route.fpl").is_file()


def test_a_system_with_no_code(tmp_path: Path) -> None:
    system = "+proj=laea +lat_0=50 +lon_0=-7 +datum=WGS84"
    file = tmp_path / "a.gpkg"
    gdal.VectorTranslate(str(file), str(DATA / "patrol.geojson"), dstSRS=system)
    assert run("plan", {**PATROL, "SHIPS": added(file, "a")})["EXPECTED_SHIPS"] == figure(file)


def test_only_the_selection_or_what_a_filter_leaves(tmp_path: Path) -> None:
    whole = json.loads((DATA / "patrol.geojson").read_text())
    half = tmp_path / "half.geojson"
    half.write_text(json.dumps({**whole, "features": whole["features"][:60]}))
    ships = added(DATA / "patrol.geojson", "ships")
    ids = [feature.id() for feature in ships.getFeatures()][:60]
    ships.selectByIds(ids)
    assert run("plan", {**PATROL, "SHIPS": selection_of(ships)})["EXPECTED_SHIPS"] == figure(half)
    assert ships.setSubsetString(f"FID <= {ids[-1]}")
    assert run("plan", {**PATROL, "SHIPS": ships})["EXPECTED_SHIPS"] == figure(half)


@pytest.mark.parametrize("zone", ["+09:00", "-03:30", "Z", ""])
def test_times_keep_their_zone(zone: str, tmp_path: Path) -> None:
    def ship(number: int) -> dict[str, object]:
        at = {"type": "Point", "coordinates": [-7 + number / 9, 49.3]}
        cells = {"sog": 12, "cog": 260, "time": f"2026-06-01T0{number}:00:00{zone}"}
        return {"type": "Feature", "geometry": at, "properties": cells}

    file = tmp_path / "ships.geojson"
    file.write_text(
        json.dumps({"type": "FeatureCollection", "features": list(map(ship, range(5)))})
    )
    ships = added(file, "ships")
    ships.selectAll()
    # As the dialog gives it.
    depart = QDateTime(QDate(2026, 6, 1), QTime(8, 0))
    results = run(
        "plan", {**PATROL, "SHIPS": selection_of(ships), "DEPART": depart, "SPEED_KT": 150}
    )
    assert results["EXPECTED_SHIPS"] == figure(file, "--depart=2026-06-01T08:00Z", "--speed=150kt")


def test_reports_as_a_download_a_table_or_points() -> None:
    file = DATA / "sortie-ais.csv"
    points = added(f"{file.as_uri()}?xField=LON&yField=LAT&crs=EPSG:4326", "a", "delimitedtext")
    moving = {**PATROL, "SHIPS": None, "DEPART": "2026-06-01T10:00:00+02:00", "SPEED_KT": 170}
    wanted = figure(file, "--depart=2026-06-01T08:00Z", "--speed=170kt")
    for ships in ({"SHIPS_FILE": str(file)}, {"SHIPS": unsaved(file, "b")}, {"SHIPS": points}):
        assert run("plan", {**moving, **ships})["EXPECTED_SHIPS"] == wanted


def test_zones_and_areas_and_every_field_of_the_aircraft() -> None:
    zones, area = DATA / "sortie-zones.geojson", DATA / "sortie-area.geojson"
    layers = {"AVOID": [unsaved(zones, "a")], "WITHIN": unsaved(area, "b"), "AREA": str(area)}
    aircraft = {"ENDURANCE_H": 3.5, "RESERVE_MIN": 45, "SPEED_KT": 150, "WIND": "270/25kt"}
    details = {"BANK_DEG": 25, "ALTITUDE_FT": 1000, "VISIBILITY_NM": 10, "CLEARANCE_NM": 2.5}
    rest = {"MAX_WAYPOINTS": 9, "AIRCRAFT": 2, "LAND_AT": "-6.29,49.91 [EPSG:4326]"}
    more = {"AIRFIELD": "EGHQ", "BASE": None, "RANGE_NM": None, "FLAGS": "--seed 3 --sigma='2km'"}
    results = run("plan", {**PATROL, **layers, **aircraft, **details, **rest, **more})
    flags = """--endurance=3h30m --reserve=45min --speed=150kt --wind=270/25kt --bank=25
        --altitude=1000ft --visibility=10nm --clearance=2.5nm --waypoints=9 --aircraft=2
        --land-at=49.91,-6.29 --base=EGHQ --seed=3 --sigma=2km --effort=quick"""
    files: list[str | Path] = ["--avoid", zones, "--within", area, "--area", area]
    wanted = command("plan", DATA / "patrol.geojson", *files, *flags.split())
    assert results["EXPECTED_SHIPS"] == wanted["expected_ships"]


def test_a_round_zone_is_kept_out_of() -> None:
    circle = "CurvePolygon(CircularString(-6.6 50.2, -5.8 50.2, -6.6 50.2))"
    zone = drawn("Range", "CurvePolygon?crs=EPSG:4326", circle)

    def nearest(avoid: list[core.QgsVectorLayer]) -> float:
        line = core.QgsVectorLayer(run("plan", {**PATROL, "AVOID": avoid})["LINE"])
        centre = core.QgsGeometry.fromWkt("Point(-6.2 50.2)")
        return float(next(line.getFeatures()).geometry().distance(centre))

    assert nearest([]) < 0.35 and nearest([zone]) > 0.3999


def test_a_zone_that_cannot_be_opened_is_not_passed_over() -> None:
    with pytest.raises(core.QgsProcessingException):
        run("plan", {**PATROL, "AVOID": [str(DATA / "sortie-zones.geojson"), "/no/such.shp"]})


def test_a_raster_density_with_no_data_set_in_qgis(tmp_path: Path) -> None:
    def grid(name: str, driver: str, corner: int) -> Path:
        raster = gdal.GetDriverByName(driver).Create(str(tmp_path / name), 3, 2)
        raster.SetGeoTransform((-8, 0.5, 0, 50, 0, -0.5))
        raster.SetProjection(osr.SRS_WKT_WGS84_LAT_LONG)
        raster.WriteRaster(0, 0, 3, 2, bytes([corner, 5, 9, 2, 99, 4]))
        raster.GetRasterBand(1).SetNoDataValue(99)
        return tmp_path / name

    layer = core.QgsRasterLayer(str(grid("a.img", "HFA", 200)), "effort")
    layer.dataProvider().setUserNoDataValue(1, [core.QgsRasterRange(200, 200)])
    results = run("plan", {**PATROL, "SHIPS": None, "DENSITY": layer})
    assert results["EXPECTED_SHIPS"] == figure("--density", grid("b.tif", "GTiff", 0))


def test_a_settings_file_and_a_density_of_cells() -> None:
    cells, unit = DATA / "fishery-effort.csv", DATA / "sortie.toml"
    log = Log()
    values = {"SETTINGS": str(unit), "DENSITY": unsaved(cells, "Effort"), "DENSITY_TOTAL": 30}
    results = run("plan", {**PATROL, **values}, log)
    flags = ("--config", unit, "--density", cells, "--density-total=30")
    assert results["EXPECTED_SHIPS"] == figure(DATA / "patrol.geojson", *flags)
    assert any('layer "Effort"' in line for line in log.infos)


def test_reports_in_a_gpx(tmp_path: Path) -> None:
    file = tmp_path / "reports.gpx"
    columns = ["X_POSSIBLE_NAMES=LON", "Y_POSSIBLE_NAMES=LAT", "KEEP_GEOM_COLUMNS=NO"]
    table = gdal.OpenEx(str(DATA / "sortie-ais.csv"), open_options=columns)
    gdal.VectorTranslate(str(file), table, datasetCreationOptions=["GPX_USE_EXTENSIONS=YES"])
    ships = added(f"{file}|layername=waypoints", "ships")
    ships.selectAll()
    for chosen in (ships, selection_of(ships)):
        assert run("plan", {**PATROL, "SHIPS": chosen})["EXPECTED_SHIPS"] == figure(file)


def test_every_folder_of_a_file_of_zones_counts(tmp_path: Path) -> None:
    def folder(west: float) -> str:
        ring = f"{west},49 {west + 0.5},49 {west + 0.5},50.3 {west},50.3 {west},49"
        boundary = f"<outerBoundaryIs><LinearRing><coordinates>{ring}</coordinates></LinearRing>"
        zone = f"<Placemark><Polygon>{boundary}</outerBoundaryIs></Polygon></Placemark>"
        return f"<Folder><name>{west}</name>{zone}</Folder>"

    file, log = tmp_path / "zones.kml", Log()
    file.write_text(f"<kml><Document>{folder(-9)}{folder(-7)}</Document></kml>")
    run("plan", {**PATROL, "AVOID": [str(file)]}, log)
    assert any(line.startswith("Zones to avoid: 2") for line in log.infos)
