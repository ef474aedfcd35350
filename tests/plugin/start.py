"""Run by QGIS as it starts: installs the plugin's zip as a user would, then runs the tests."""

import os
import sys
import traceback
from pathlib import Path

import pyplugin_installer
import pytest
from qgis.PyQt.QtCore import QTimer


def install_and_test() -> None:
    status = 1
    # QGIS would show a fault in a dialog, and wait.
    sys.stdout, sys.stderr, sys.excepthook = sys.__stdout__, sys.__stderr__, sys.__excepthook__
    try:
        archive = Path("target/plugin/seasweep-qgis.zip").absolute()
        pyplugin_installer.instance().installFromZipFile(str(archive))
        status = pytest.main([])
        if status == 0:
            (Path.home() / "passed").touch()
    except BaseException:
        traceback.print_exc()
    finally:
        print(flush=True)
        os._exit(status)


QTimer.singleShot(0, install_and_test)
