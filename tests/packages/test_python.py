"""The Python package, as the wheel installs it outside the checkout."""

import datetime
import json
import os
import pickle
import subprocess
import sys
import warnings
from pathlib import Path
from typing import Any

import geopandas
import pandas
import pytest
import seasweep
import shapely

ROOT = Path(__file__).resolve().parents[2]
DATA = ROOT / "data"
AIS = DATA / "sortie-ais.csv"
TIMED: dict[str, Any] = {
    "base": "EGHQ",
    "endurance": "3h",
    "speed": "150kt",
    "depart": "2026-06-01T08:00Z",
}
FLAGS = [f"--{key}={value}" for key, value in TIMED.items()]
QUICK: dict[str, Any] = {**TIMED, "effort": "quick"}

pytestmark = pytest.mark.filterwarnings("ignore::seasweep.SeasweepWarning")


def command(*arguments: str | Path) -> dict[str, Any]:
    line = [Path(sys.executable).with_name("seasweep"), *arguments, "--json"]
    return dict(json.loads(subprocess.run(line, capture_output=True, check=False).stdout))


def reports() -> Any:  # noqa: ANN401
    table = pandas.read_csv(AIS, parse_dates=["BaseDateTime"])
    places = geopandas.points_from_xy(table.pop("LON"), table.pop("LAT"), crs=4326)
    return geopandas.GeoDataFrame(table, geometry=places)


@pytest.fixture(params=["with Arrow", "without"])
def either_way(request: pytest.FixtureRequest, monkeypatch: pytest.MonkeyPatch) -> None:
    def missing(*_: object, **__: object) -> None:
        raise ImportError("pyarrow")

    if request.param == "without":
        monkeypatch.setattr(geopandas.GeoDataFrame, "to_parquet", missing)


@pytest.fixture(scope="module")
def planned() -> seasweep.Plan:
    return seasweep.plan(AIS, **QUICK)


def test_it_is_the_wheel_s_and_plans_as_the_command_does(planned: seasweep.Plan) -> None:
    assert ROOT not in Path(seasweep.__file__).resolve().parents
    wanted = command("plan", AIS, *FLAGS, "--effort=quick")
    assert [planned.summary[key] for key in ("legs", "waypoints", "files")] == [
        wanted["legs"],
        wanted["waypoints"],
        [],
    ]
    assert planned.duration == datetime.timedelta(seconds=wanted["duration_s"])
    waypoints = planned.to_geodataframe().geometry
    assert list(zip(waypoints.x, waypoints.y, strict=True)) == [
        (at["lon"], at["lat"]) for at in wanted["waypoints"]
    ]
    assert "<svg" in planned.briefing and "image/svg+xml" in planned._repr_html_()


@pytest.mark.usefixtures("either_way")
def test_every_kind_of_frame_gives_the_file_s_figure(planned: seasweep.Plan) -> None:
    local = reports()
    local["BaseDateTime"] = local["BaseDateTime"].dt.tz_localize("UTC").dt.tz_convert("Asia/Tokyo")
    frames = [
        pandas.read_csv(AIS),
        reports(),
        local,
        reports().to_crs(32630),
        reports().set_index("MMSI"),
    ]
    for frame in frames:
        found = seasweep.score(frame, route=planned, **TIMED)
        assert found.expected_ships == pytest.approx(planned.expected_ships, rel=1e-3)


@pytest.mark.usefixtures("either_way")
def test_a_frame_with_no_crs_or_no_zone_is_as_such_a_file_is() -> None:
    metres = reports().to_crs(32630).set_crs(None, allow_override=True)
    with pytest.raises(seasweep.InputError, match="the frame given as `ships`.*`crs") as refusal:
        seasweep.ships(metres)
    assert refusal.value.code == "coordinate-system"
    wanted = seasweep.ships(AIS).to_geodataframe()
    for found in (
        seasweep.ships(metres, crs=32630),
        seasweep.ships(reports().set_crs(None, allow_override=True)),
    ):
        frame = found.to_geodataframe()
        assert frame.geom_equals_exact(wanted, 1e-5).all() and frame["time"].equals(wanted["time"])


def test_values_may_be_python_s_own(planned: seasweep.Plan) -> None:
    zones, at = (
        geopandas.read_file(DATA / "sortie-zones.geojson").to_crs(32629),
        planned.summary["waypoints"][0],
    )
    found = seasweep.score(
        AIS,
        route=planned.to_geodataframe(),
        base=shapely.Point(at["lon"], at["lat"]),
        alternate=(49.9133, -6.2917),
        endurance=datetime.timedelta(hours=3),
        speed="150kt",
        depart=datetime.datetime.fromisoformat("2026-06-01T10:00+02:00"),
        weight={"fishing": 2.5},
        avoid=[zones],
        over_water=False,
        wind=None,
        bank=25,
    )
    more = ["--alternate=49.9133,-6.2917", "--weight=fishing=2.5", "--bank=25"]
    wanted = command(
        "score",
        AIS,
        "--route",
        Path(planned),
        "--avoid",
        DATA / "sortie-zones.geojson",
        *FLAGS,
        *more,
    )
    assert found.expected_ships == wanted["expected_ships"]
    assert (
        [it.code for it in found.violations]
        == [it["code"] for it in wanted["violation_details"]]
        != []
    )
    three = seasweep.plan(AIS, **QUICK, flight=[{}, {"base": "EGHE", "over_water": True}, {}])
    assert [it["waypoints"][0]["name"] for it in three.summary["flights"]] == [
        "EGHQ",
        "EGHE",
        "EGHQ",
    ]


@pytest.mark.parametrize(
    ("change", "kind", "code", "words"),
    [
        ({"enduranse": "3h"}, seasweep.UsageError, "unknown-setting", "did you mean `endurance`"),
        ({"speed": 150}, seasweep.UsageError, "invalid-value", "for `speed`"),
        ({"over_water": "no"}, seasweep.UsageError, "invalid-value", "True or False"),
        ({"avoid": 3}, seasweep.UsageError, "invalid-value", "a path"),
        ({"avoid": "-"}, seasweep.InputError, "missing-file", "-"),
        ({"base": "KJFK"}, seasweep.InfeasibleError, "out-of-reach", "`base"),
        ({"output": "/no/such/a.gpx"}, seasweep.OutputError, "cannot-write", "a.gpx"),
    ],
)
def test_failures_have_codes_and_name_keywords(
    change: dict[str, Any], kind: type[seasweep.SeasweepError], code: str, words: str
) -> None:
    with pytest.raises(kind) as refusal:
        seasweep.plan(AIS, **QUICK | change)
    sent = pickle.loads(pickle.dumps(refusal.value))
    assert (sent.code, type(sent)) == (code, kind) and words in str(sent) and "--" not in str(sent)


def test_a_broken_limit_is_never_silent(planned: seasweep.Plan) -> None:
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        found = seasweep.score(AIS, route=planned, range="100nm", name="<b>A")
    assert caught[0].category is seasweep.SafetyWarning and caught[0].filename == __file__
    assert found.violations[0].code == "over-range" and "over the range" in repr(found)
    assert "over the range" in found._repr_html_() and "<b>A" not in found._repr_html_()


def test_a_kept_scenario_gives_score_s_figures_and_outlives_its_process(
    planned: seasweep.Plan,
) -> None:
    waypoints = planned.to_geodataframe()
    waypoints.loc[3, "geometry"] = shapely.Point(-6.5, 49.6)
    with seasweep.Scenario(reports(), **QUICK) as scenario:
        assert scenario.plan().summary["legs"] == planned.summary["legs"]
        moved = scenario.score(waypoints)
        assert (
            moved.summary["legs"] == seasweep.score(AIS, route=waypoints, **TIMED).summary["legs"]
        )
        better = scenario.improve(waypoints, keep=[waypoints["name"][3]])
        assert better.violations == [] and shapely.Point(-6.5, 49.6) in list(
            better.to_geodataframe().geometry
        )
        with pytest.raises(seasweep.InputError, match="the frame given as `route`"):
            scenario.score(waypoints[:1])
        assert scenario._session.process is not None
        scenario._session.process.kill()
        scenario._session.process.wait()
        assert scenario.score(waypoints).expected_ships == moved.expected_ships
    assert moved.to_geodataframe()["name"].equals(waypoints["name"])
    assert scenario._session.process is None


def test_from_an_archive_to_a_programme() -> None:
    history = seasweep.tracks(pandas.read_csv(DATA / "history.csv.gz"))
    assert len(history.to_geodataframe()) == history.summary["reports_kept"]
    week = seasweep.programme(
        history=history, watch=geopandas.read_file(DATA / "watch.geojson"), days=2, **QUICK
    )
    assert (
        list(week.to_geodataframe()["day"]) == ["2026-06-01", "2026-06-02"] and 0 < week.watched < 1
    )
    assert "<iframe" in week._repr_html_() and "image/svg+xml" in history._repr_html_()


def test_a_hindcast_and_a_debrief(planned: seasweep.Plan) -> None:
    later = DATA / "sortie-ais-later.csv.gz"
    tested = seasweep.hindcast(reports(), later, route=planned, **TIMED)
    wanted = command("hindcast", AIS, later, "--route", Path(planned), *FLAGS)
    assert (
        tested.sighted_ships == wanted["sighted_ships"]
        and len(tested.to_geodataframe("route")) == 1
    )
    log = pandas.read_csv(DATA / "sortie-sightings.csv")
    flown = seasweep.hindcast(later, route=DATA / "sortie-flown.gpx", sightings=log)
    assert set(flown.to_geodataframe("sightings")["verdict"]) >= {"dark", "matched"}
    assert len(flown.to_geodataframe()) > 100 and "match no report" in flown._repr_html_()


def test_export(planned: seasweep.Plan, tmp_path: Path) -> None:
    assert seasweep.export(planned, output=tmp_path / "a.fpl").summary["files"] == [
        str(tmp_path / "a.fpl")
    ]


def test_an_edited_frame_is_exported_under_its_plan_s_limits(planned: seasweep.Plan) -> None:
    waypoints = planned.to_geodataframe().to_crs(3857).to_crs(4326)
    waypoints.loc[3, "geometry"] = shapely.Point(-12, 48)
    assert "over-endurance" in [it.code for it in seasweep.export(waypoints).violations]
    waypoints.attrs.clear()
    with pytest.warns(seasweep.SafetyWarning, match="plan is not known"):
        seasweep.export(waypoints)


def test_a_column_given_twice_is_refused() -> None:
    with pytest.raises(seasweep.InputError, match="two columns named 'SOG'"):
        seasweep.ships(reports().rename(columns={"COG": "SOG"}))


@pytest.mark.parametrize(
    ("script", "code"),
    [
        ("echo seasweep 0.2.0", "program-version"),
        ('[ "$1" = --version ] && echo seasweep 9.0.0', "program-ended"),
    ],
)
def test_another_program_is_explained(
    script: str, code: str, tmp_path: Path, monkeypatch: pytest.MonkeyPatch
) -> None:
    (tmp_path / "seasweep").write_text(f"#!/bin/sh\n{script}\n")
    (tmp_path / "seasweep").chmod(0o755)
    monkeypatch.setenv("SEASWEEP_PROGRAM", str(tmp_path))
    for call in (seasweep.ships, seasweep.Scenario):
        with pytest.raises(seasweep.ProgramError) as refusal:
            call(AIS)
        assert refusal.value.code == code


def run(folder: Path, *arguments: str | Path) -> subprocess.CompletedProcess[str]:
    bare = {**os.environ, "PATH": ""}
    return subprocess.run(
        [sys.executable, *arguments],
        cwd=folder,
        env=bare,
        capture_output=True,
        text=True,
        check=False,
    )


def test_geopandas_is_optional(tmp_path: Path) -> None:
    script = f"""
import sys
sys.modules.update(dict.fromkeys(["geopandas", "pandas", "shapely", "numpy", "typing_extensions"]))
import seasweep
plan = seasweep.plan({str(AIS)!r}, **{QUICK})
print(len(plan._repr_html_()) > 1000)
plan.to_geodataframe()"""
    done = run(tmp_path, "-c", script)
    assert done.stdout == "True\n" and "pip install geopandas" in done.stderr.splitlines()[-1]


def test_the_example_runs_and_its_types_are_checked(tmp_path: Path) -> None:
    example = (ROOT / "examples/briefing.py").read_text()
    (tmp_path / "right.py").write_text(example)
    done = run(tmp_path, "right.py", AIS, tmp_path)
    assert "Without WP05" in done.stdout, done.stderr
    assert "EGHQ" in (tmp_path / "briefing.html").read_text()
    assert run(tmp_path, "-m", "ruff", "check", "right.py").returncode == 0
    checked = run(tmp_path, "-m", "mypy", "--strict", "right.py")
    assert checked.returncode == 0, checked.stdout
    for right, wrong in ("reserve=", "reserves="), ("over_water=True", 'over_water="yes"'):
        name = wrong.split("=")[0]
        (tmp_path / f"{name}.py").write_text(example.replace(right, wrong))
        assert f'"{name}"' in run(tmp_path, "-m", "mypy", "--strict", f"{name}.py").stdout
    checked = run(tmp_path, "-m", "mypy", "--strict", "-p", "seasweep")
    assert checked.returncode == 0, checked.stdout
