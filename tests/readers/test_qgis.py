"""QGIS, without a screen, opens the layer file from a folder that has been moved."""

import json
import os
import shutil
from collections import Counter
from collections.abc import Iterator
from itertools import pairwise
from pathlib import Path

import pytest
from qgis import core
from qgis.PyQt.QtCore import QSize
from sorties import (
    AREAS,
    AWKWARD,
    PICTURES,
    PROGRAM,
    SWEEP_WIDTH_KM,
    LonLat,
    Sortie,
    away,
    fisheries_day,
    inverse,
    run,
)

ROUTE, MISSED, SIGHTED, LABEL = "#a8127e", "#e0432b", "#12467f", "#1c2430"


@pytest.fixture(scope="session")
def application() -> core.QgsApplication:
    os.environ["QT_QPA_PLATFORM"] = "offscreen"
    application = core.QgsApplication([], False)
    application.initQgis()
    return application


@pytest.fixture
def project(
    application: core.QgsApplication, sortie: Sortie, tmp_path: Path
) -> Iterator[core.QgsProject]:
    for extension in ("qlr", "gpkg"):
        shutil.copy(sortie.file(extension), tmp_path)
    project = core.QgsProject.instance()
    loaded, error = core.QgsLayerDefinition.loadLayerDefinition(
        str(tmp_path / "route.qlr"), project, project.layerTreeRoot()
    )
    assert loaded, error
    yield project
    project.clear()


def layers(project: core.QgsProject) -> dict[str, core.QgsVectorLayer]:
    """By the name of their tables, from the top down."""
    nodes = project.layerTreeRoot().findLayers()
    return {node.layer().source().split("=")[-1]: node.layer() for node in nodes}


def test_every_layer_is_valid(project: core.QgsProject, sortie: Sortie, tmp_path: Path) -> None:
    found = layers(project)
    is_abroad = "foreign-territory" in [each["code"] for each in sortie.summary["warning_details"]]
    wanted = ["waypoints", "route", "ships", "tracks", "zones", *["borders"] * is_abroad, "swath"]
    assert list(found)[: len(wanted)] == wanted
    assert project.layerTreeRoot().children()[0].name() == AWKWARD
    for layer in found.values():
        assert layer.isValid() and layer.featureCount() > 0
        assert layer.crs().authid() == "EPSG:4326" and layer.crs().isValid()
        assert layer.source().startswith(str(tmp_path))
    assert found["ships"].featureCount() == sortie.summary["ships_used"]
    assert found["route"].renderer().symbol().symbolLayer(1).subSymbol().symbolLayer(0).size() > 3


def test_the_swath_is_one_sweep_width_across(project: core.QgsProject, sortie: Sortie) -> None:
    (swath,) = (feature.geometry() for feature in layers(project)["swath"].getFeatures())
    assert swath.isGeosValid()
    for start, end in pairwise(sortie.closed):
        bearing, km = inverse(start, end)
        middle = away(start, bearing, km / 2)
        onward = inverse(middle, end)[0]
        for side in (90, -90):
            inside, outside = (
                away(middle, onward + side, SWEEP_WIDTH_KM * f) for f in (0.49, 0.51)
            )
            assert swath.contains(core.QgsPointXY(*inside))
            assert not swath.contains(core.QgsPointXY(*outside))


def rendered(
    project: core.QgsProject, middle: LonLat, name: str
) -> tuple[dict[str, int], set[str]]:
    """How many pixels have each colour, and the labels."""
    lon, lat = middle
    settings = core.QgsMapSettings()
    settings.setLayers(list(layers(project).values()))
    plane = f"+proj=aeqd +lat_0={lat} +lon_0={lon} +datum=WGS84"
    settings.setDestinationCrs(core.QgsCoordinateReferenceSystem.fromProj(plane))
    settings.setExtent(core.QgsRectangle(-330e3, -260e3, 330e3, 260e3))
    settings.setOutputSize(QSize(900, 700))
    job = core.QgsMapRendererSequentialJob(settings)
    job.start()
    job.waitForFinished()
    image = job.renderedImage()
    image.save(str(PICTURES / f"{name}-qgis.png"))

    assert not job.errors()
    pixels = Counter(image.pixel(x, y) for x in range(900) for y in range(700))
    colours = {f"#{value & 0xFFFFFF:06x}": count for value, count in pixels.items()}
    labels = job.takeLabelingResults().labelsWithinRect(settings.visibleExtent())
    return colours, {label.labelText for label in labels}


def test_it_renders_in_its_styles(project: core.QgsProject, sortie: Sortie) -> None:
    colours, labels = rendered(project, AREAS[sortie.name][0], sortie.name)
    assert colours[ROUTE] > 1000 and colours[MISSED] > 20 and colours[LABEL] > 20
    assert sortie.name == "few" or colours[SIGHTED] > 0
    assert {"BASE", "ALPHA", AWKWARD} <= labels


def test_an_edit_goes_on_to_the_aircraft(
    project: core.QgsProject, sortie: Sortie, tmp_path: Path
) -> None:
    waypoints = layers(project)["waypoints"]
    (alpha,) = waypoints.getFeatures("name = 'ALPHA'")
    moved = away(sortie.route[1], 300, 25)
    with core.edit(waypoints):
        waypoints.changeGeometry(alpha.id(), core.QgsGeometry.fromPointXY(core.QgsPointXY(*moved)))
    exported = run(PROGRAM, "export", tmp_path / "route.gpkg", "-o", tmp_path / "a.fpl", "--json")
    second = json.loads(exported)["waypoints"][1]
    assert (second["name"], second["lon"], second["lat"]) == ("ALPHA", *moved)


@pytest.mark.usefixtures("application")
def test_two_flights_and_a_density_have_their_own_colours(tmp_path: Path) -> None:
    fisheries_day(tmp_path)
    project = core.QgsProject()
    file = str(tmp_path / "route.qlr")
    assert core.QgsLayerDefinition.loadLayerDefinition(file, project, project.layerTreeRoot())[0]
    assert [route["flight"] for route in layers(project)["route"].getFeatures()] == [1, 2]
    assert layers(project)["priorities"].featureCount() > 20
    colours, labels = rendered(project, (-6.3, 50.2), "operation")
    second_route, unsearched = "#0050d0", "#6cbf72"
    assert min(colours[ROUTE], colours[second_route], colours[unsearched]) > 300
    assert {"WPA01", "WPB01"} <= labels
