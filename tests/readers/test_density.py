"""The program puts a GeoTIFF's ships where GDAL does, in many systems and layouts."""

import json
import subprocess
from pathlib import Path

import pytest
from sorties import PROGRAM, LonLat, away, run, save

MIDDLE: LonLat = (-8.0, 52.0)
WIDE, HIGH, NO_DATA = 70, 50, -9
ORIGIN = "+lon_0=-2 +x_0=300000 +y_0=-50000"
SYSTEMS = [
    "EPSG:4326",
    "EPSG:3035",
    "EPSG:3857",
    "EPSG:3995",
    "EPSG:29903",
    "ESRI:54009",
    "+proj=longlat +ellps=GRS80",
    "+proj=utm +zone=29 +ellps=GRS80",
    f"+proj=tmerc +lat_0=49 +k=0.999 {ORIGIN} +ellps=GRS80 +units=us-ft",
    f"+proj=merc +lat_ts=50 {ORIGIN} +datum=WGS84",
    f"+proj=lcc +lat_0=45 +lat_1=40 +lat_2=60 {ORIGIN} +datum=WGS84",
    f"+proj=lcc +lat_0=45 +lat_1=45 +k_0=0.99 {ORIGIN} +datum=WGS84",
    f"+proj=laea +lat_0=45 {ORIGIN} +R=6371000",
    f"+proj=aea +lat_0=45 +lat_1=40 +lat_2=60 {ORIGIN} +datum=WGS84",
    f"+proj=aeqd +lat_0=45 {ORIGIN} +datum=WGS84 +units=km",
    f"+proj=eqdc +lat_0=45 +lat_1=40 +lat_2=60 {ORIGIN} +datum=WGS84",
    f"+proj=stere +lat_0=45 +k=0.99 {ORIGIN} +datum=WGS84",
    f"+proj=stere +lat_0=90 +lat_ts=70 {ORIGIN} +datum=WGS84",
    f"+proj=sterea +lat_0=45 +k=0.99 {ORIGIN} +datum=WGS84",
    f"+proj=eqc +lat_ts=50 {ORIGIN} +datum=WGS84",
    f"+proj=cass +lat_0=45 {ORIGIN} +datum=WGS84",
    f"+proj=robin {ORIGIN} +datum=WGS84",
    f"+proj=sinu {ORIGIN} +datum=WGS84",
    f"+proj=cea +lat_ts=30 {ORIGIN} +datum=WGS84",
]
LAYOUTS = [
    "-ot Int16 -co TILED=YES -co BLOCKXSIZE=48 -co BLOCKYSIZE=64 -co ENDIANNESS=BIG",
    "-ot Float32 -co TILED=YES -co BLOCKXSIZE=16 -co BLOCKYSIZE=16 -co SPARSE_OK=YES",
    "-ot Float32 -co COMPRESS=DEFLATE -co PREDICTOR=3 -co BLOCKYSIZE=7",
    "-ot Int32 -co COMPRESS=LZW -co PREDICTOR=2 -co BIGTIFF=YES",
    "-ot Float64 -co COMPRESS=PACKBITS -mo AREA_OR_POINT=Point",
    "-ot Int16 -of COG",
    "-ot Float32 -of COG -co COMPRESS=ZSTD -co PREDICTOR=YES",
    "-mask mask,1 -a_nodata none --config GDAL_TIFF_INTERNAL_MASK YES",
    "-mask mask,1 -a_nodata none --config GDAL_TIFF_INTERNAL_MASK NO",
    "-ot Int16 -scale 0 1 0 10 -a_scale 0.1",
]
# Column and row, and the ships there.
CELLS = {(3, 5): 2, (66, 47): 4, (35, 20): 8}


def converted(source: str, target: str, x: float, y: float) -> LonLat:
    command = ["gdaltransform", "-s_srs", source, "-t_srs", target, "-output_xy"]
    done = subprocess.run(command, input=f"{x} {y}", capture_output=True, text=True, check=True)
    first, second = map(float, done.stdout.split())
    return first, second


def grid(folder: Path, system: str, layout: str) -> tuple[Path, list[LonLat]]:
    """A file of cells about 2 km across, and where GDAL has the middle of each that holds ships."""
    (x, y), (_, above) = (
        converted("EPSG:4326", system, *at) for at in (MIDDLE, away(MIDDLE, 0, 2))
    )
    size = above - y
    rows = [
        [CELLS.get((c, r), NO_DATA if c % 2 or r < 4 or c > 47 else 0) for c in range(WIDE)]
        for r in range(HIGH)
    ]
    header = f"ncols {WIDE}\nnrows {HIGH}\nxllcorner {x}\nyllcorner {y}\n"
    header += f"cellsize {size}\nNODATA_value {NO_DATA}\n"
    text, file = folder / "grid.asc", folder / "grid.tif"
    text.write_text(header + "\n".join(" ".join(map(str, row)) for row in rows))
    run("gdal_translate", "-q", "-a_srs", system, *layout.split(), text, file)
    return file, [
        converted(system, "EPSG:4326", x + (c + 0.5) * size, y + (HIGH - r - 0.5) * size)
        for c, r in CELLS
    ]


@pytest.mark.parametrize(
    ("system", "layout"),
    [(system, "") for system in SYSTEMS] + [("EPSG:3035", layout) for layout in LAYOUTS],
)
def test_each_cell_is_where_gdal_has_it(system: str, layout: str, tmp_path: Path) -> None:
    file, middles = grid(tmp_path, system, layout)
    for middle, ships in zip(middles, CELLS.values(), strict=True):
        # A radar's edge through a cell's middle takes half of it, whichever way it runs.
        for bearing in (0, 90):
            beside = away(middle, bearing + 90, 10)
            line = [away(beside, bearing, 15), away(beside, bearing, -15)]
            route = save(tmp_path / "route.geojson", [("LineString", [*line, line[0]], {})])
            flags = ["--sensor=definite", "--sensor-range=10km", "--json"]
            report = json.loads(run(PROGRAM, "score", "--density", file, "--route", route, *flags))
            assert report["total_weight"] == pytest.approx(sum(CELLS.values()))
            assert report["expected_ships"] == pytest.approx(ships / 2, abs=0.1 * ships)


def test_no_data_may_be_stated_beside_the_file(tmp_path: Path) -> None:
    file = grid(tmp_path, "EPSG:4326", "-a_nodata none")[0]
    band = f'<PAMRasterBand band="1"><NoDataValue>{NO_DATA}</NoDataValue></PAMRasterBand>'
    Path(f"{file}.aux.xml").write_text(f"<PAMDataset>{band}</PAMDataset>")
    assert f"NoData Value={NO_DATA}" in run("gdalinfo", file)
    report = json.loads(run(PROGRAM, "plan", "--density", file, "--effort=quick", "--json"))
    assert report["total_weight"] == pytest.approx(sum(CELLS.values()))


@pytest.mark.parametrize(
    ("layout", "words", "remedy"),
    [
        ("-a_nodata none", "negative", f"-a_nodata {NO_DATA}"),
        ("-b 1 -b 1", "several bands", "-b 1 -colorinterp gray"),
        ("-co COMPRESS=LZMA", "cannot be read", "-ot Float32 -co TILED=YES -co COMPRESS=DEFLATE"),
    ],
)
def test_a_refusal_s_remedy_works(layout: str, words: str, remedy: str, tmp_path: Path) -> None:
    file, mended = grid(tmp_path, "EPSG:4326", layout)[0], tmp_path / "mended.tif"
    done = subprocess.run(
        [PROGRAM, "plan", "--density", file], capture_output=True, text=True, check=False
    )
    assert done.returncode == 1 and all(part in done.stderr for part in (file.name, words, remedy))
    run("gdal_translate", "-q", *remedy.split(), file, mended)
    report = json.loads(run(PROGRAM, "plan", "--density", mended, "--effort=quick", "--json"))
    assert report["total_weight"] == pytest.approx(sum(CELLS.values()))
