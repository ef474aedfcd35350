"""The wind is the one that ecCodes was given, however it stored it."""

import bz2
import gzip
import io
import json
import subprocess
import tarfile
import zipfile
from pathlib import Path
from typing import Any

import pytest
from grib_files import Keys, message, wind
from sorties import PROGRAM, save

# Of an odd row and an even one, the first point and the last.
PLACES = [(-5.0, 50.5), (-9.5, 53.0), (-2.0, 47.5)]
PACKINGS = [
    (1, "grid_ieee"),
    *((1, f"grid_second_order{kind}") for kind in ("", "_no_SPD", "_SPD1", "_SPD2", "_SPD3")),
    *((2, f"grid_second_order{kind}") for kind in ("", "_no_boustrophedonic")),
    *((2, f"grid_{kind}") for kind in ("simple_log_preprocessing", "ccsds", "jpeg", "png", "ieee")),
]


def exported(content: bytes, folder: Path, lon: float, lat: float) -> dict[str, Any]:
    (folder / "wind").write_bytes(content)
    line = [[lon, lat], [lon + 0.1, lat], [lon, lat]]
    route = save(folder / "route.geojson", [("LineString", line, {})])
    flight = ["--speed=150kt", "--depart=2026-06-01T06:00Z", "--json"]
    command: list[str | Path] = [PROGRAM, "export", route, "--wind", folder / "wind", *flight]
    report: dict[str, Any] = json.loads(
        subprocess.run(command, capture_output=True, check=False).stdout
    )
    return report


def assert_read(content: bytes, folder: Path) -> None:
    for place in PLACES:
        report, wanted = exported(content, folder, *place), wind(*place)
        assert "error" not in report, report["error"]["message"]
        assert report["legs"][0]["wind_kt"] == pytest.approx(
            wanted["speed"] * 3.6 / 1.852, abs=0.01
        )
        assert report["legs"][0]["wind_from_deg"] == pytest.approx(wanted["direction"], abs=0.05)


def refusal(content: bytes, folder: Path) -> str:
    return str(exported(content, folder, *PLACES[0])["error"]["message"])


def pair(edition: int, keys: Keys | None = None, times: float = 1) -> bytes:
    return b"".join(message(edition, half, keys, times=times) for half in "uv")


@pytest.mark.parametrize(("edition", "packing"), PACKINGS)
def test_each_packing(edition: int, packing: str, tmp_path: Path) -> None:
    u = message(edition, "u", packing=packing)
    # ecCodes cannot write a PNG with gaps.
    v = message(edition, "v", packing=packing, has_gaps=packing != "grid_png")
    assert_read(u + v, tmp_path)


@pytest.mark.parametrize("edition", [1, 2])
@pytest.mark.parametrize("parts", [("u", "v"), ("direction", "speed")])
@pytest.mark.parametrize("by_columns", [False, True])
def test_either_pair_in_either_order(
    edition: int, parts: tuple[str, str], by_columns: bool, tmp_path: Path
) -> None:
    assert_read(b"".join(message(edition, part, by_columns=by_columns) for part in parts), tmp_path)


def test_packed_files_and_archives(tmp_path: Path) -> None:
    halves = [message(2, half) for half in "uv"]
    with zipfile.ZipFile(zipped := io.BytesIO(), "w") as files:
        for name, half in zip("uv", halves, strict=True):
            files.writestr(f"{name}.grib2.bz2", bz2.compress(half))
    with tarfile.open(fileobj=(tar := io.BytesIO()), mode="w:gz") as members:
        for half in halves:
            about = tarfile.TarInfo("GRIB file")
            about.size = len(half)
            members.addfile(about, io.BytesIO(half))
    joined = [b"".join(map(pack, halves)) for pack in (bz2.compress, gzip.compress)]
    for content in [*joined, zipped.getvalue(), tar.getvalue()]:
        assert_read(content, tmp_path)


@pytest.mark.parametrize(("centre", "table", "is_doubted"), [(34, 200, False), (82, 201, True)])
def test_a_centre_s_own_table(centre: int, table: int, is_doubted: bool, tmp_path: Path) -> None:
    content = pair(1, {"centre": centre, "table2Version": table})
    assert_read(content, tmp_path)
    codes = [it["code"] for it in exported(content, tmp_path, *PLACES[0])["warning_details"]]
    assert ("wind-assumed" in codes) == is_doubted


def test_ecmwf_s_33_and_34_are_snow_and_sea(tmp_path: Path) -> None:
    assert "no wind" in refusal(pair(1, {"centre": 98, "table2Version": 128}), tmp_path)


@pytest.mark.parametrize("edition", [1, 2])
def test_another_grid_is_passed_over_and_alone_is_no_damage(edition: int, tmp_path: Path) -> None:
    rotated = pair(edition, {"gridType": "rotated_ll"}, times=2)
    assert_read(rotated + pair(edition), tmp_path)
    assert "regrid" in refusal(rotated, tmp_path) and "again" not in refusal(rotated, tmp_path)
    assert "download it again" in refusal(pair(edition)[:-9], tmp_path)


def test_an_ensemble_s_mean_is_the_wind_and_its_spread_is_not(tmp_path: Path) -> None:
    def derived(kind: int) -> Keys:
        return {"productDefinitionTemplateNumber": 2, "derivedForecast": kind}

    def member(number: int) -> Keys:
        return {"productDefinitionTemplateNumber": 1, "perturbationNumber": number}

    spread, others = pair(2, derived(2), 0.1), pair(2, member(1), 2) + pair(2, member(2), 3)
    assert "spread" in refusal(spread, tmp_path)
    assert "spread" in refusal(pair(1, {"marsType": "es"}), tmp_path)
    assert "mean or its control" in refusal(others, tmp_path)
    assert_read(spread + others + pair(2, derived(0)) + pair(2, member(0), 2), tmp_path)
    assert_read(others + pair(2, member(0)) + spread, tmp_path)
