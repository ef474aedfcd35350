"""The wheel and the plugin's zip are fit to be handed on."""

import configparser
import os
import subprocess
import sys
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
# What QGIS's plugin repository refuses a plugin without.
REQUIRED = (
    "name description version qgisMinimumVersion author email about tracker repository homepage"
)
ADDRESSES = {"email", "tracker", "repository", "homepage"}


def run(*command: str | Path, **environment: str) -> str:
    done = subprocess.run(command, env=os.environ | environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def wheel() -> Path:
    (built,) = (ROOT / "target/dist").glob("seasweep-*.whl")
    return built


def plugin(folder: Path, *flags: str) -> Path:
    with zipfile.ZipFile(run(ROOT / "scripts/plugin-zip", folder, *flags).strip()) as packed:
        packed.extractall(folder)
    return folder / "seasweep"


def metadata(folder: Path) -> configparser.SectionProxy:
    parser = configparser.ConfigParser()
    parser.read(folder / "metadata.txt", "utf-8")
    return parser["general"]


def test_the_licences_are_those_of_what_is_built() -> None:
    run(ROOT / "scripts/make-licences", "--check")


def test_the_keywords_and_the_fields_are_those_of_the_program() -> None:
    run(ROOT / "scripts/make-python-options", "--check")


def test_the_wheel_has_a_manylinux_tag_and_every_licence() -> None:
    assert "-manylinux" in wheel().name
    with zipfile.ZipFile(wheel()) as packed:
        held = [packed.read(name) for name in packed.namelist() if "/licenses/" in name]
    assert sorted(held) == sorted(
        (ROOT / name).read_bytes() for name in ("LICENSE", "docs/licences.txt")
    )
    for holder in b"Frank Warmerdam", b"OpenStreetMap", b"catholique de Louvain", b"Mike Borsetti":
        assert holder in b"".join(held)


def test_pipx_installs_a_program_that_plans(tmp_path: Path) -> None:
    homes = {name: str(tmp_path / name) for name in ("PIPX_HOME", "PIPX_BIN_DIR", "PIPX_MAN_DIR")}
    run(sys.executable, "-m", "pipx", "install", wheel(), **homes)
    flight = ["--base=EGHQ", "--range=300nm", "--effort=quick", "--output=-"]
    route = run(tmp_path / "PIPX_BIN_DIR/seasweep", "plan", ROOT / "data/patrol-utm.shp", *flight)
    assert '"waypoint"' in route


def test_the_plugin_holds_only_its_own_files_and_their_licence(tmp_path: Path) -> None:
    folder = plugin(tmp_path)
    held = {file.relative_to(folder).as_posix() for file in folder.rglob("*") if file.is_file()}
    own = run("git", "-C", ROOT / "qgis/seasweep", "ls-files", ":!client").split()
    shared = run("git", "-C", ROOT / "python/seasweep", "ls-files", "client").split()
    assert held == {*own, *shared, "LICENSE"}


def test_the_plugin_passes_bandit(tmp_path: Path) -> None:
    assert "No issues identified" in run(sys.executable, "-m", "bandit", "-r", plugin(tmp_path))


def test_the_plugin_lacks_only_addresses_and_takes_those_from_its_publisher(tmp_path: Path) -> None:
    plain = metadata(plugin(tmp_path / "plain"))
    assert {key for key in REQUIRED.split() if not plain[key]} == ADDRESSES
    flags = "--repository=https://example.org/seasweep", "--email=publisher@example.org"
    published = metadata(plugin(tmp_path / "published", *flags))
    assert all("example.org" in published[key] for key in ADDRESSES)
