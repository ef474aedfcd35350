"""The program finds the same wind in a GRIB file as GDAL does, in each of GDAL's packings."""

import json
import math
from pathlib import Path

import pytest
from sorties import PROGRAM, ROOT, run, save

SAMPLE = ROOT / "data/sortie-wind.grb"
# The sample's u and v at 1000 hPa, for 09:00Z and for 12:00Z.
BANDS = {"2026-06-01T09:00Z": (5, 6), "2026-06-01T12:00Z": (9, 10)}
PACKINGS = ["SIMPLE_PACKING", "COMPLEX_PACKING", "IEEE_FLOATING_POINT", "PNG", "JPEG2000"]


def as_edition_2(packing: str, file: Path) -> Path:
    options = [f"DATA_ENCODING={packing}", "DECIMAL_SCALE_FACTOR=2", "DISCIPLINE=0", "PDS_PDTN=0"]
    options.append("IDS=CENTER=7 MASTER_TABLE=2 SIGNF_REF_TIME=1 REF_TIME=2026-06-01T06:00:00Z")
    chosen: list[str] = []
    for step, bands in enumerate(BANDS.values()):
        for axis, band in enumerate(bands):
            template = f"2 {2 + axis} 2 0 96 0 0 1 {3 + 3 * step} 103 0 10 255 0 0"
            options.append(f"BAND_{1 + 2 * step + axis}_PDS_TEMPLATE_ASSEMBLED_VALUES={template}")
            chosen += ["-b", str(band)]
    creation = [word for option in options for word in ("-co", option)]
    run("gdal_translate", "-q", "-of", "GRIB", *chosen, *creation, SAMPLE, file)
    return file


@pytest.mark.parametrize("packing", ["edition 1", *PACKINGS])
def test_the_wind_is_gdal_s(packing: str, tmp_path: Path) -> None:
    is_sample = packing == "edition 1"
    file = SAMPLE if is_sample else as_edition_2(packing, tmp_path / "wind.grb2")
    for lon, lat in [(-5.0, 50.5), (-11.5, 46.0), (0.5, 54.5)]:
        line = [[lon, lat], [lon + 0.1, lat], [lon, lat]]
        route = save(tmp_path / "route.geojson", [("LineString", line, {})])
        flight = ["--speed=150kt", "--altitude=100ft", "--depart=2026-06-01T09:00Z", "--json"]
        leg = json.loads(run(PROGRAM, "export", route, "--wind", file, *flight))["legs"][0]
        values = run("gdallocationinfo", "-valonly", "-geoloc", file, str(lon), str(lat)).split()
        east, north = map(float, values[4:6] if is_sample else values[:2])
        assert leg["wind_kt"] == pytest.approx(math.hypot(east, north) * 3.6 / 1.852, abs=1e-3)
        towards = math.degrees(math.atan2(east, north))
        assert leg["wind_from_deg"] == pytest.approx(towards + 180, abs=0.01)
