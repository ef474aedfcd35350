"""Writes the seeds that need other people's writers: Parquet, workbooks and ecCodes' packings."""

import datetime
import io
import json
import struct
import subprocess
import zipfile
from pathlib import Path

import numpy
import openpyxl
import pyarrow
import pyarrow.parquet
import xlwt
from grib_files import message

HEARD = datetime.datetime(2024, 5, 20, 14, 30)
ROWS: list[list[object]] = [["mmsi", "lat", "lon", "time"], [235_000_001, 50.5, "5°15'W", HEARD]]


def save_in_parts(name: str, book: io.BytesIO | Path) -> None:
    with zipfile.ZipFile(book) as files:
        names = [own for own in files.namelist() if "theme" not in own and "docProps" not in own]
        parts = [part for own in names for part in (own.encode(), files.read(own))]
    Path("workbook", name).write_bytes(b"".join(b"--PART--" + part for part in parts))


def parquet() -> None:
    columns = {
        "mmsi": pyarrow.array([235_000_001, 235_000_002], pyarrow.uint32()),
        "lat": [50.5, None],
        "lon": numpy.array([1, 2], numpy.float16),
        "name": pyarrow.array(["A", "A"]).dictionary_encode(),
        "time": [HEARD, HEARD],
    }
    for packing in ("none", "snappy", "brotli", "zstd"):
        table = pyarrow.table(columns)
        pyarrow.parquet.write_table(
            table, f"parquet/{packing}", compression=packing, store_schema=False
        )
    ring = struct.pack("<BIII8d", 1, 3, 1, 4, 0, 0, 9, 0, 9, 9, 0, 0)
    geo = {"primary_column": "shape", "columns": {"shape": {"edges": "spherical"}}}
    table = pyarrow.table({"shape": [ring], "name": ["A"]}, metadata={"geo": json.dumps(geo)})
    deltas = {"use_dictionary": False, "column_encoding": {"name": "DELTA_BYTE_ARRAY"}}
    pyarrow.parquet.write_table(table, "parquet/zone", compression="none", **deltas)


def workbooks() -> None:
    new, old = openpyxl.Workbook(), xlwt.Workbook()
    sheet = old.add_sheet("Ships")
    for number, row in enumerate(ROWS):
        new.active.append(row)
        for column, value in enumerate(row):
            sheet.write(number, column, value)
    new.active.merge_cells("A2:A3")
    new.save(saved := io.BytesIO())
    save_in_parts("xlsx", saved)
    old.save("workbook/xls")
    subprocess.run(
        ["ogr2ogr", "ships.ods", "CSV:csv/ais", "-oo", "AUTODETECT_TYPE=YES"], check=True
    )
    save_in_parts("ods", Path("ships.ods"))
    Path("ships.ods").unlink()


def winds() -> None:
    for edition, packing in [(1, "second_order"), (2, "second_order"), (2, "ccsds")]:
        halves = (message(edition, half, packing=f"grid_{packing}") for half in "uv")
        Path("grb", f"{packing}-{edition}").write_bytes(b"".join(halves))
    Path("grb/speed").write_bytes(message(2, "speed", by_columns=True) + message(2, "direction"))


parquet()
workbooks()
winds()
