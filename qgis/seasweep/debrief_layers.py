"""The track that was flown and the crew's sightings, styled."""

from __future__ import annotations

from pathlib import Path

from qgis import core

_VERDICTS = (("dark", "Matches no report", "#d32f2f", 4), ("", "Other", "#1b5e9e", 2.5))


def of(folder: Path) -> list[core.QgsVectorLayer]:
    """Copies in memory would be lost with the project, so they are the folder's own files."""
    flown = core.QgsVectorLayer(f"{folder / 'debrief.flown.gpx'}|layername=tracks", "Flown", "ogr")
    table = (folder / "debrief.sightings.csv").as_uri()
    source = f"{table}?encoding=UTF-8&xField=lon&yField=lat&crs=EPSG:4326"
    sightings = core.QgsVectorLayer(source, "Sightings", "delimitedtext")
    if flown.isValid():
        line = core.QgsLineSymbol.createSimple({"color": "#333333", "width": "0.6"})
        flown.setRenderer(core.QgsSingleSymbolRenderer(line))
    if sightings.isValid():
        kinds = [
            core.QgsRendererCategory(
                value,
                core.QgsMarkerSymbol.createSimple({"color": colour, "size": str(size)}),
                label,
            )
            for value, label, colour, size in _VERDICTS
        ]
        sightings.setRenderer(core.QgsCategorizedSymbolRenderer("verdict", kinds))
    return [layer for layer in (sightings, flown) if layer.isValid()]
