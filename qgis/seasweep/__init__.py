"""seasweep in QGIS's Processing Toolbox. The planning is all the program's."""

from qgis.gui import QgisInterface

from .plugin import Plugin


def classFactory(_interface: QgisInterface) -> Plugin:
    return Plugin()
