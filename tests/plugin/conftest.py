from collections.abc import Iterator
from pathlib import Path

import pytest
from desk import PROJECT
from processing.core.ProcessingConfig import ProcessingConfig
from qgis.utils import iface


@pytest.fixture(autouse=True)
def empty_project() -> Iterator[None]:
    yield
    for layer in PROJECT.mapLayers().values():
        if layer.isEditable():
            layer.rollBack()
    PROJECT.clear()
    iface.messageBar().clearWidgets()
    ProcessingConfig.setSettingValue("SEASWEEP_PROGRAM", "")


@pytest.fixture
def folder(tmp_path: Path) -> Path:
    return tmp_path / "Île d'Ouessant & 海" / "sortie n°1"
