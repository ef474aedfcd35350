"""The schema, as another's validator reads it, agrees with the program on settings files."""

import json
import subprocess
import tomllib
from pathlib import Path

import pytest
from jsonschema import Draft202012Validator

ROOT = Path(__file__).parents[2]
PROGRAM = ROOT / "target/release/seasweep"


@pytest.fixture(scope="module")
def validator() -> Draft202012Validator:
    schema = json.loads(subprocess.check_output([PROGRAM, "schema"]))
    Draft202012Validator.check_schema(schema)
    return Draft202012Validator(schema)


def test_the_samples_are_valid(validator: Draft202012Validator) -> None:
    samples = list((ROOT / "data").glob("*.toml"))
    assert len(samples) >= 2
    for sample in samples:
        # As an editor does, with times as text.
        validator.validate(json.loads(json.dumps(tomllib.loads(sample.read_text()), default=str)))


@pytest.mark.parametrize(
    ("text", "is_sound"),
    [
        ('base = [50.44, -5]\nvia = ["EGHE", [50, -7]]\nrange = "300nm"\nmin_leg = "2km"', True),
        ('waypoints = 9\nname = 7\nquiet = true\nweight = "fishing=2"', True),
        ('target = "boat"\nsensor-range = "9nm"', True),
        ('range = "99nm"\n[[flight]]\nbase = "EGHQ"\n[[flight]]\nbase = "EGHE"', True),
        ('rnage = "99nm"', False),
        ("range = 99", False),
        ('quiet = "yes"', False),
        ('units = "furlongs"', False),
        ("base = [50, -5, 1]", False),
        ('config = "other.toml"', False),
        ('range = "99nm"\nendurance = "1h"\nspeed = "99kt"', False),
        ("[[flight]]\nseed = 1", False),
        ('[[flight]]\nvisibility = "9nm"\nsweep-width = "9nm"', False),
    ],
)
def test_it_takes_and_refuses_what_the_program_does(
    validator: Draft202012Validator, tmp_path: Path, text: str, is_sound: bool
) -> None:
    (tmp_path / "unit.toml").write_text(text)
    arguments = [f"{ROOT}/data/patrol.geojson", f"--config={tmp_path}/unit.toml", "--effort=quick"]
    done = subprocess.run([PROGRAM, "plan", *arguments], capture_output=True, check=False)
    assert done.returncode == (0 if is_sound else 2), done.stderr
    assert validator.is_valid(tomllib.loads(text)) == is_sound
