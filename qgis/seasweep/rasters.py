"""Raster layers as files that the program can read: densities, terrain and charts."""

from __future__ import annotations

import re
from pathlib import Path
from urllib.parse import unquote

from osgeo import gdal
from qgis.core import (
    QgsMapLayer,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsRasterFileWriter,
    QgsRasterLayer,
    QgsRasterNuller,
    QgsRasterPipe,
)
from qgis.PyQt.QtCore import QUrl

from .inputs import Input, check_valid, file_of, whole

# The program reads these as they are, and only where it needs them.
_READ_AS_THEY_ARE = (".tif", ".tiff", ".hgt", ".dt0", ".dt1", ".dt2", ".mbtiles")


def for_flag(flag: str, layer: QgsMapLayer) -> Input:
    """Of a layer of either kind."""
    if not isinstance(layer, QgsRasterLayer):
        return whole(layer)
    check_valid(layer)
    return _density(layer) if flag == "density" else _picture_or_heights(layer)


def _picture_or_heights(layer: QgsRasterLayer) -> Input:
    name, provider, path = layer.name(), layer.dataProvider(), file_of(layer)
    if tiles := re.search(r"url=(file[^&]+\.mbtiles)", layer.source(), re.IGNORECASE):
        return Input(name, layer.id(), path=Path(QUrl(unquote(tiles[1])).toLocalFile()))
    if layer.providerType() != "gdal":
        raise QgsProcessingException(f'Layer "{name}" is no file; export it as a GeoTIFF first.')
    own_voids = provider.userNoDataValues(1)
    if len(own_voids) > 1 or any(void.min() != void.max() for void in own_voids):
        raise QgsProcessingException(
            f'Layer "{name}" has several values for no data; export it as a GeoTIFF first.'
        )
    is_as_saved = layer.crs() == provider.crs() and not own_voids
    if is_as_saved and path and path.is_file() and path.suffix.lower() in _READ_AS_THEY_ARE:
        return Input(name, layer.id(), path=path)
    source, crs = layer.source(), layer.crs().toWkt()
    voids = [void.min() for void in own_voids]

    def write(to: Path, _: QgsProcessingFeedback) -> None:
        packed = ["TILED=YES", "COMPRESS=DEFLATE", "BIGTIFF=IF_SAFER"]
        # The file's own voids stay in its mask.
        void = {"noData": voids[0], "maskBand": "mask,1"} if voids else {}
        try:
            written = gdal.Translate(
                str(to), source, outputSRS=crs or None, creationOptions=packed, **void
            )
        except RuntimeError:
            written = None
        if written is None:
            raise QgsProcessingException(f'Layer "{name}" could not be written; is the disk full?')

    return Input(name, layer.id(), suffix=".tif", write=write)


def _density(layer: QgsRasterLayer) -> Input:
    provider, name, crs = layer.dataProvider(), layer.name(), layer.crs()
    if layer.providerType() != "gdal" or layer.bandCount() != 1:
        raise QgsProcessingException(f'Layer "{name}" is no density: one needs a band of numbers.')
    # Cells with no data, by the file or by the layer's settings, hold no ships.
    pipe, emptier = QgsRasterPipe(), QgsRasterNuller()
    emptier.setOutputNoDataValue(1, 0)
    pipe.set(provider.clone())
    pipe.insert(1, emptier)
    size = (provider.xSize(), provider.ySize(), provider.extent())
    context = layer.transformContext()

    def write(path: Path, _: QgsProcessingFeedback) -> None:
        writer = QgsRasterFileWriter(str(path))
        if writer.writeRaster(pipe, *size, crs, context) != QgsRasterFileWriter.WriterError.NoError:
            raise QgsProcessingException(f'Layer "{name}" could not be written; is the disk full?')

    return Input(name, layer.id(), suffix=".tif", write=write)
