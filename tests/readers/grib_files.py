"""Generated winds, as ecCodes writes them."""

import math

import eccodes

WIDE, HIGH, WEST, NORTH = 23, 17, -12.0, 55.0
STEP = 0.5
NO_VALUE = 9999.0
# Each one's number in the two editions.
PARTS = {"direction": (31, 0), "speed": (32, 1), "u": (33, 2), "v": (34, 3)}

Keys = dict[str, int | float | str]


def wind(lon: float, lat: float) -> dict[str, float]:
    """In m/s, and degrees from. It is rough enough to be packed in several groups."""
    u = 12 + 0.6 * lon + 3 * math.sin(lat * lon) * (lat > 51)
    v = 0.9 * (lat - 44) + 2 * math.cos(3 * lon)
    direction = math.degrees(math.atan2(-u, -v)) % 360
    return {"u": u, "v": v, "speed": math.hypot(u, v), "direction": direction}


def message(
    edition: int,
    part: str,
    keys: Keys | None = None,
    *,
    packing: str = "grid_simple",
    by_columns: bool = False,
    has_gaps: bool = False,
    times: float = 1,
) -> bytes:
    """The wind at 10 m for 2026-06-01T06:00Z. Any gaps are in the second column."""
    number = PARTS[part][edition - 1]
    what: list[Keys] = [
        {"table2Version": 2, "indicatorOfParameter": number, "indicatorOfTypeOfLevel": 105},
        {"parameterCategory": 2, "parameterNumber": number, "typeOfLevel": "heightAboveGround"},
    ]
    grid: Keys = {
        "Ni": WIDE,
        "Nj": HIGH,
        "longitudeOfFirstGridPointInDegrees": WEST % 360,
        "longitudeOfLastGridPointInDegrees": (WEST + STEP * (WIDE - 1)) % 360,
        "latitudeOfFirstGridPointInDegrees": NORTH,
        "latitudeOfLastGridPointInDegrees": NORTH - STEP * (HIGH - 1),
        "iDirectionIncrementInDegrees": STEP,
        "jDirectionIncrementInDegrees": STEP,
        "jPointsAreConsecutive": int(by_columns),
        "bitmapPresent": int(has_gaps),
        "missingValue": NO_VALUE,
    }
    when: Keys = {"level": 10, "dataDate": 20260601, "dataTime": 600, "bitsPerValue": 20}
    field = eccodes.codes_grib_new_from_samples(f"regular_ll_sfc_grib{edition}")
    for key, value in (what[edition - 1] | grid | when | (keys or {})).items():
        eccodes.codes_set(field, key, value)
    cells = [(column, row) for row in range(HIGH) for column in range(WIDE)]
    values = [
        NO_VALUE
        if has_gaps and column == 1 and row % 3 == 0
        else times * wind(WEST + STEP * column, NORTH - STEP * row)[part]
        for column, row in (sorted(cells) if by_columns else cells)
    ]
    eccodes.codes_set_values(field, values)
    if packing != "grid_simple":
        eccodes.codes_set(field, "packingType", packing)
        eccodes.codes_set_values(field, values)
        assert eccodes.codes_get(field, "packingType") != "grid_simple"
    written: bytes = eccodes.codes_get_message(field)
    eccodes.codes_release(field)
    return written
