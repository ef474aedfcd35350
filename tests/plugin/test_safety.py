"""A warning that bears on safety cannot be missed, and the dialog has its remedy."""

from desk import DATA, QUICK, Log, Values, command, groups, notice, our_message, run
from qgis.core import Qgis

FROM_BREST: Values = {
    "SHIPS": str(DATA / "patrol.geojson"),
    "AIRFIELD": "LFRB",
    "RANGE_NM": 500,
    "ALTITUDE_FT": 1000,
    "EFFORT": QUICK,
}


def test_land_and_a_border_head_the_group_and_the_bar_until_their_fields_are_filled_in() -> None:
    log = Log()
    run("plan", FROM_BREST, log)
    assert groups()[0].name().startswith("SAFETY WARNING")
    assert our_message().level() == Qgis.MessageLevel.Critical
    assert "Stay over water" in notice() and "United Kingdom" in notice()
    land, border = log.warnings[-2:]
    assert land.startswith("SAFETY: ") and '"Terrain"' in land and "--" not in land
    assert border.endswith('keep out with "Permitted countries" FR.')

    log = Log()
    run("plan", {**FROM_BREST, "AIRFIELD": "LFEC", "OVER_WATER": True, "PERMITTED": "FR"}, log)
    assert not any(warning.startswith("SAFETY") for warning in log.warnings)
    assert groups()[0].name().startswith("Patrol")
    layers = [node.name() for node in groups()[0].findLayers()]
    assert "Other countries near the route (advisory)" in layers


def test_fuel_gives_the_commands_figure() -> None:
    fuel = {"RANGE_NM": None, "FUEL": "1500lb", "BURN": "480lb/h", "SPEED_KT": 150}
    found = run("plan", {**FROM_BREST, **fuel, "OVER_WATER": False})
    flags = (
        "--base=LFRB --altitude=1000ft --effort=quick --fuel=1500lb --burn=480lb/h --speed=150kt"
    )
    wanted = command("plan", FROM_BREST["SHIPS"], *flags.split())
    assert found["EXPECTED_SHIPS"] == wanted["expected_ships"]
