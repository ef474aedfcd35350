"""What other people's programs wrote: pyais, Arrow, GDAL and pymavlink."""

import datetime
import decimal
import json
import math
import random
import struct
import subprocess
from pathlib import Path
from typing import Any

import numpy
import pyarrow
import pyarrow.csv
import pyarrow.parquet
import pytest
from pyais.encode import encode_dict
from pymavlink import mavwp
from sorties import PROGRAM, assert_same_places, refusal, run, ships

WHEN = datetime.datetime(2024, 5, 20, 14, 30)


@pytest.mark.parametrize("kind", [1, 2, 3, 18, 19, 27])
def test_each_ais_message_is_decoded_as_pyais_encodes_it(kind: int, tmp_path: Path) -> None:
    draw = random.Random(kind)
    sent: list[dict[str, Any]] = []
    lines: list[str] = []
    for number in range(50):
        ship: dict[str, Any] = {
            "mmsi": 235_000_000 + number,
            "lat": draw.randrange(-359, 360) / 4,
            "lon": draw.randrange(-719, 720) / 4,
            "speed": draw.randrange(1, 40),
            "course": draw.randrange(360),
            "shipname": f"GENERATED {number}-X",
            "ship_type": draw.choice([30, 52, 70, 84]),
            "to_bow": draw.randrange(1, 300),
            "to_stern": draw.randrange(90),
        }
        statics: list[dict[str, Any]] = [{"type": 5}]
        if kind in (18, 19):
            statics = [{"type": 24, "partno": part} for part in (0, 1) if kind == 18]
        for message in [*statics, {"type": kind}]:
            lines += encode_dict(ship | message, talker_id="AI", sentence_type="VDM")
        sent.append(ship)
    (tmp_path / "log").write_text("\n".join(lines))
    found = ships(tmp_path / "log")
    assert [(s["at"], s["sog"], s["cog"], s["name"], s["ais_type"]) for s in found] == [
        ((s["lon"], s["lat"]), s["speed"], s["course"], s["shipname"], s["ship_type"]) for s in sent
    ]
    assert [s["length_m"] for s in found] == [s["to_bow"] + s["to_stern"] for s in sent]


@pytest.mark.parametrize("compression", ["none", "snappy", "gzip", "lz4", "zstd", "brotli"])
@pytest.mark.parametrize("unit", ["ms", "us", "ns", "int96"])
def test_parquet_columns_of_every_type(compression: str, unit: str, tmp_path: Path) -> None:
    count = 70_000 if (compression, unit) == ("zstd", "us") else 30
    rows = range(count)
    table = pyarrow.table(
        {
            "tags": [["a", "b"]] * count,
            "mmsi": pyarrow.array([235_000_000 + row for row in rows], pyarrow.uint32()),
            "place": [{"lat": 50 + row / 2**14, "lon": -5.25} for row in rows],
            "sog": pyarrow.array([7.4 if row % 2 else None for row in rows], pyarrow.float32()),
            "cog": [decimal.Decimal("270.5")] * count,
            "name": pyarrow.array(["Ærø"] * count).dictionary_encode(),
            "moored": [row % 3 == 0 for row in rows],
            "heard": pyarrow.array([WHEN] * count, pyarrow.timestamp(unit.replace("int96", "ns"))),
        }
    )
    path = tmp_path / "ships"
    options = {"compression": compression, "use_deprecated_int96_timestamps": unit == "int96"}
    pyarrow.parquet.write_table(table, path, row_group_size=count // 2 + 1, **options)
    found = ships(path)
    assert_same_places([ship["at"] for ship in found], [(-5.25, 50 + row / 2**14) for row in rows])
    assert [(s.get("sog"), s["cog"], s["name"], "moored" in s, s["time"]) for s in found] == [
        (7.4 if row % 2 else None, 270.5, "Ærø", row % 3 == 0, "2024-05-20T14:30:00Z")
        for row in rows
    ]


@pytest.mark.parametrize(
    ("lon", "sog", "zone"), [("lon", "sog", None), ("lon (°W)", "sog_kmh", "UTC")]
)
def test_parquet_past_its_first_rows_reads_as_its_text_does(
    lon: str, sog: str, zone: str | None, tmp_path: Path
) -> None:
    draw = random.Random(7)
    rows = range(60_000)

    def mostly(usual: object, *odd: object) -> object:
        return draw.choice(odd) if draw.random() < 0.004 else usual

    heard = [WHEN + datetime.timedelta(milliseconds=draw.randrange(10**7)) for _ in rows]
    table = pyarrow.table(
        {
            "mmsi": [235_000_000.0 + row for row in rows],
            "lat": [mostly(draw.uniform(49, 50), None, math.nan, 91.0, math.inf) for _ in rows],
            lon: [mostly(draw.uniform(5, 6), None, 1e-7) for _ in rows],
            sog: [mostly(draw.uniform(0, 20), None, math.nan, 102.3, 63.0, -0.0) for _ in rows],
            "cog": [mostly(draw.uniform(0, 359), None, 360.0, -100.5, 511.0) for _ in rows],
            "time": pyarrow.array(
                [mostly(at, None, at.replace(year=1)) for at in heard],
                pyarrow.timestamp("ms", zone),
            ),
        }
    )
    pyarrow.parquet.write_table(table, tmp_path / "a.parquet")
    pyarrow.csv.write_csv(table, tmp_path / "a.csv")
    found = ships(tmp_path / "a.parquet")
    assert 59_000 < len(found) < 60_000
    assert found == ships(tmp_path / "a.csv")


def test_parquet_s_unsigned_and_half_numbers(tmp_path: Path) -> None:
    columns = {
        "id": pyarrow.array([2**64 - 2], pyarrow.uint64()),
        "lat": numpy.array([50.5], numpy.float16),
        "lon": pyarrow.array([200], pyarrow.uint8()),
        "time": pyarrow.array([2**31 + 12], pyarrow.uint32()),
    }
    pyarrow.parquet.write_table(pyarrow.table(columns), tmp_path / "a.parquet")
    assert [(s["id"], s["at"], s["time"]) for s in ships(tmp_path / "a.parquet")] == [
        (str(2**64 - 2), (-160, 50.5), "2038-01-19T03:14:20Z")
    ]


@pytest.mark.parametrize(("edges", "northmost"), [("planar", 60), ("spherical", 60.378)])
def test_geoparquet_s_edges(edges: str, northmost: float, tmp_path: Path) -> None:
    """On a sphere the northern edge reaches atan(tan 60° / cos 10°)."""
    ring = struct.pack("<BIII8d", 1, 3, 1, 4, 0, 60, 10, 50, 20, 60, 0, 60)
    geo = {"primary_column": "shape", "columns": {"shape": {"encoding": "WKB", "edges": edges}}}
    table = pyarrow.table({"shape": [ring]}, metadata={"geo": json.dumps(geo)})
    pyarrow.parquet.write_table(table, tmp_path / "a.parquet")
    (tmp_path / "a.csv").write_text(
        f"name,lat,lon\nin,{northmost - 0.002},10\nout,{northmost + 0.002},10"
    )
    found = ships(tmp_path / "a.csv", "--area", str(tmp_path / "a.parquet"))
    assert [ship["name"] for ship in found] == ["in"]


@pytest.mark.parametrize("is_repeated", [False, True])
def test_parquet_that_unpacks_hugely_is_refused(is_repeated: bool, tmp_path: Path) -> None:
    rows = 50_000 if is_repeated else 1
    text = pyarrow.array(["x" * (1_000_000 if is_repeated else 250_000_000)])
    names = pyarrow.DictionaryArray.from_arrays([0] * rows, text)
    table = pyarrow.table({"lat": [1.0] * rows, "lon": [2.0] * rows, "name": names})
    plain = {"write_statistics": False, "store_schema": False}
    pyarrow.parquet.write_table(table, tmp_path / "a.parquet", compression="zstd", **plain)
    assert "unpacks to more than" in refusal(tmp_path / "a.parquet")


def test_geoparquet_in_a_projection(tmp_path: Path) -> None:
    crs = json.loads(run("gdalsrsinfo", "-o", "projjson", "EPSG:32631"))
    unnamed = {key: value for key, value in crs.items() if key != "id"}
    table = pyarrow.table({"shape": [struct.pack("<BIdd", 1, 1, 500_000, 0), None]})
    for stated in (crs, unnamed):
        geo = {"primary_column": "shape", "columns": {"shape": {"encoding": "WKB", "crs": stated}}}
        described = table.replace_schema_metadata({"geo": json.dumps(geo)})
        pyarrow.parquet.write_table(described, tmp_path / "a.parquet")
        assert_same_places([ship["at"] for ship in ships(tmp_path / "a.parquet")], [(3, 0)])


def test_parquet_that_cannot_be_read_is_named(tmp_path: Path) -> None:
    path = tmp_path / "a.parquet"
    pyarrow.parquet.write_table(pyarrow.table({"lat": [1], "lon": [2]}), path)
    path.write_bytes(path.read_bytes()[:-20])
    assert "not a sound Parquet file" in refusal(path)


def test_damage_in_parquet_is_found(tmp_path: Path) -> None:
    path, table = tmp_path / "a.parquet", pyarrow.table({"lat": [50.5], "lon": [2.0]})
    plain = {"compression": "none", "write_statistics": False}
    pyarrow.parquet.write_table(table, path, write_page_checksum=True, **plain)
    sound = path.read_bytes()
    path.write_bytes(sound.replace(struct.pack("<d", 50.5), struct.pack("<d", 51.5)))
    assert "not a sound Parquet file" in refusal(path)
    # In the footer, a number's lowest bit is its sign.
    for at in range(len(sound) - 8 - struct.unpack("<I", sound[-8:-4])[0], len(sound))[:200]:
        path.write_bytes(sound[:at] + bytes([sound[at] ^ 1]) + sound[at + 1 :])
        done = subprocess.run([PROGRAM, "ships", path], capture_output=True, check=False)
        assert b"panicked" not in done.stderr, at


def test_ogr2ogr_mends_the_formats_that_are_refused(tmp_path: Path) -> None:
    esri = {"attributes": {}, "geometry": {"x": 2, "y": 1}}
    layer = {"geometryType": "esriGeometryPoint", "fields": [], "features": [esri]}
    (tmp_path / "a.json").write_text(json.dumps(layer))
    run("ogr2ogr", tmp_path / "a.fgb", tmp_path / "a.json")
    for name in ("a.json", "a.fgb"):
        assert "ogr2ogr" in refusal(tmp_path / name)
        run("ogr2ogr", tmp_path / f"{name}.gpkg", tmp_path / name)
        assert [ship["at"] for ship in ships(tmp_path / f"{name}.gpkg")] == [(2, 1)]


def test_a_mission_that_pymavlink_saved(tmp_path: Path) -> None:
    places = [(-5.0, 50.4), (-6.9, 50.2), (-6.6, 49.6)]
    mission = mavwp.MAVWPLoader()
    for lon, lat in places:
        mission.add_latlonalt(lat, lon, 100)
    mission.save(str(tmp_path / "a.txt"))
    files = [tmp_path / "a.txt", "-o", tmp_path / "b.gpx"]
    route = json.loads(run(PROGRAM, "export", *map(str, files), "--json"))
    assert not route["closed"]
    assert_same_places([(at["lon"], at["lat"]) for at in route["waypoints"]], places)
