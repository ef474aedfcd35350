"""The program is found, and what it says is passed on."""

import configparser
import importlib
import json
import os
import re
import subprocess
import threading
from pathlib import Path
from typing import Any

import pytest
from desk import (
    DATA,
    PATROL,
    PROGRAM,
    ROOT,
    Log,
    answer,
    dialog_of,
    drag,
    drawn,
    groups,
    newest,
    press_run,
    run,
    wait_until,
)
from processing.core.ProcessingConfig import ProcessingConfig
from qgis.core import QgsApplication, QgsProcessingException


def test_the_plugin_is_the_installed_one_and_has_the_programs_version() -> None:
    installed = Path(QgsApplication.qgisSettingsDirPath(), "python/plugins/seasweep")
    metadata = configparser.ConfigParser()
    metadata.read(installed / "metadata.txt")
    version = subprocess.check_output([PROGRAM, "--version"], text=True).split()[1]
    assert metadata["general"]["version"] == version
    assert (installed / "LICENSE").read_text() == (ROOT / "LICENSE").read_text()


def test_a_bad_input_shows_the_programs_message_with_the_layers_name() -> None:
    ships = drawn("Bateaux", "Point?crs=EPSG:4326&field=weight:double", "Point(-7 49)")
    ships.changeAttributeValue(next(ships.getFeatures()).id(), 0, -3.0)
    with pytest.raises(QgsProcessingException) as refusal:
        run("plan", {**PATROL, "SHIPS": ships})
    assert str(refusal.value).startswith('layer "Bateaux" feature 1: "-3.0" in column "weight" is')


@pytest.mark.parametrize(
    ("values", "message"),
    [
        ({"RANGE_NM": 0}, '"Range" must be between'),
        ({"BASE": None, "AIRFIELD": "Q"}, "invalid value 'Q' for \"Base\": "),
        ({"AIRFIELD": "EGHQ"}, '"Base" is given twice'),
        ({"BASE": "50.44,-5 [EPSG:4326]"}, "In QGIS the longitude comes first"),
        ({"FLAGS": "--wieght x"}, "'--weight' (Flags go in \"More flags\""),
        ({"FLAGS": "seed 3"}, "must begin with a flag"),
        ({"ENDURANCE_H": 3}, '"Range" and "Endurance" exclude each other'),
        ({"SHIPS": None}, "There are no ships"),
        ({"SHIPS_FILE": "/no/such.zip"}, "/no/such.zip"),
    ],
)
def test_faults_name_the_dialogs_fields(values: dict[str, object], message: str) -> None:
    with pytest.raises(QgsProcessingException, match=re.escape(message)):
        run("plan", {**PATROL, **values})


def test_every_setting_that_a_planner_gives_has_a_field_with_the_programs_help() -> None:
    declared = json.loads(subprocess.check_output([PROGRAM, "schema"]))["properties"]
    forms = importlib.import_module("seasweep.forms")
    for name in ("plan", "score", "export", "programme", "hindcast", "debrief", "tracks", "ships"):
        algorithm = QgsApplication.processingRegistry().createAlgorithmById(f"seasweep:{name}")
        runs = algorithm.RUNS or name
        taken = {key for key, entry in declared.items() if runs in entry["x-seasweep"]["commands"]}
        flags = {field.flag for field in algorithm.fields()} - {"", "ships"}
        assert flags <= taken and (runs == "hindcast" or taken - flags <= forms._NO_FIELD), name
        assert all(algorithm.parameterDefinition(it.name).help() for it in algorithm.fields())
    plan = QgsApplication.processingRegistry().createAlgorithmById("seasweep:plan")
    assert (
        plan.parameterDefinition("JUMP_SPEED").help() == declared["jump-speed"]["description"] + "."
    )
    assert plan.parameterDefinition("SENSOR").options() == declared["sensor"]["enum"]
    first = [field.name for field in plan.FORM[0]]
    assert "ALTITUDE_FT" in first and len(first) <= 14


def test_the_program_is_never_started_in_the_main_thread(monkeypatch: pytest.MonkeyPatch) -> None:
    threads, start = [], subprocess.Popen

    def noted(*arguments: Any, **named: Any) -> object:  # noqa: ANN401
        threads.append(threading.current_thread())
        return start(*arguments, **named)

    monkeypatch.setattr(subprocess, "Popen", noted)
    for count, (name, values) in enumerate((("plan", PATROL), ("score", {})), 1):
        dialog = dialog_of(name, values)
        wait_until(press_run(dialog))
        wait_until(lambda count=count: len(groups()) == count)  # type: ignore[misc]
        dialog.close()
    drag(newest("Waypoints"), "WP03", -7.0, 49.5)
    assert answer().summary and len(threads) >= 6 and threading.main_thread() not in threads


def test_a_new_settings_file_wins_over_what_the_route_was_planned_with(tmp_path: Path) -> None:
    job = importlib.import_module("seasweep.job")
    today = tmp_path / "today.toml"
    today.write_text('sensor_range = "9nm"\n"endurance" = "4h"\n[[flight]]\nspeed = "90kt"\n')
    earlier = {flag: ["old"] for flag in ("visibility", "range", "speed", "avoid", "flight")}
    earlier["name"] = ["old"]
    earlier["config"] = ["moved.toml", str(DATA / "sortie.toml")]
    typed = {"config": [str(today)], "avoid": ["new"], "flight": ["new"]}
    assert job.overlaid(earlier, typed) == {
        "name": ["old"],
        "avoid": ["old", "new"],
        "config": [str(DATA / "sortie.toml"), str(today)],
        "flight": ["new"],
    }


def test_a_flag_in_a_users_own_text_stays_as_it_is() -> None:
    with pytest.raises(QgsProcessingException, match=re.escape("'a (--range)' for \"Base\"")):
        run("plan", {**PATROL, "BASE": None, "AIRFIELD": "a (--range)"})


def test_warnings_are_warnings() -> None:
    log = Log()
    run("plan", {**PATROL, "SHIPS": str(DATA / "sortie-ais.csv")}, log)
    assert any('give "Departure" and "Airspeed"' in warning for warning in log.warnings)
    assert log.errors == []


def test_a_missing_or_old_program_is_explained(
    monkeypatch: pytest.MonkeyPatch, tmp_path: Path
) -> None:
    usual = os.environ["PATH"]
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(QgsProcessingException, match="not found.*pipx install"):
        run("plan", PATROL)
    (tmp_path / "seasweep").write_text("#!/bin/sh\necho seasweep 0.1.0\n")
    (tmp_path / "seasweep").chmod(0o755)
    with pytest.raises(QgsProcessingException, match="is seasweep 0.1.0, and the plugin needs"):
        run("plan", PATROL)
    monkeypatch.setenv("PATH", f"{tmp_path}:{usual}")
    assert run("plan", PATROL)["EXPECTED_SHIPS"] > 30
    ProcessingConfig.setSettingValue("SEASWEEP_PROGRAM", str(DATA))
    with pytest.raises(QgsProcessingException, match="no seasweep program at"):
        run("plan", PATROL)


def test_a_program_that_pip_installed_is_found(
    monkeypatch: pytest.MonkeyPatch, tmp_path: Path
) -> None:
    (wheel,) = (ROOT / "target/dist").glob("seasweep-*.whl")
    venv, pip = tmp_path / "mon environnement", ["-m", "pip", "install", "--no-index", "--quiet"]
    subprocess.run(["/usr/bin/python3", "-m", "venv", venv], check=True, env={})
    subprocess.run([venv / "bin/python", *pip, wheel], check=True, env={})
    monkeypatch.setenv("PATH", "")
    ProcessingConfig.setSettingValue("SEASWEEP_PROGRAM", str(venv))
    assert run("plan", PATROL)["EXPECTED_SHIPS"] > 30

    ProcessingConfig.setSettingValue("SEASWEEP_PROGRAM", "")
    monkeypatch.setenv("HOME", str(tmp_path))
    for_user = {"HOME": str(tmp_path), "PIP_USER": "1", "PIP_BREAK_SYSTEM_PACKAGES": "1"}
    subprocess.run(["/usr/bin/python3", *pip, wheel], check=True, env=for_user)
    assert run("plan", PATROL)["EXPECTED_SHIPS"] > 30
