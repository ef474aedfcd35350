"""What every front end says of a result, and in what order."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, Callable, NamedTuple

from .errors import Part
from .schema import SCHEMA

Summary = dict[str, Any]

KM_PER_NM = 1.852


class Gravity(NamedTuple):
    broken: list[Summary]
    hazards: list[Summary]
    others: list[Summary]


def worded(parts: Iterable[Part], name_of: Callable[[str, str | None], str]) -> str:
    """`name_of` spells a setting and any value."""
    return "".join(
        part if isinstance(part, str) else name_of(part["setting"], part["value"]) for part in parts
    )


def flights_of(summary: Summary) -> list[Summary]:
    return list(summary.get("flights", [summary]))


def by_gravity(summary: Summary) -> Gravity:
    """The broken limits, the warnings that bear on safety, and the rest."""
    count = len(summary.get("violations", ()))
    broken, others = summary["warning_details"][:count], summary["warning_details"][count:]
    hazards = [each for each in others if each["code"] in SCHEMA.safety_warnings]
    return Gravity(broken, hazards, [each for each in others if each not in hazards])


def headline(summary: Summary) -> str:
    """Of any command's result."""
    if "reports_kept" in summary:
        return f"{summary['reports_kept']} reports of {summary['ships_used']} ships"
    if "ships_at_sea" in summary:
        return f"{summary['ships_used']} ships, of which {summary['ships_at_sea']} are at sea"
    if "watched" in summary:
        days, ships = len(summary["days"]), summary["expected_ships"]
        watched = f"{summary['watched']:.0%} of the waters watched"
        return f"{days} days: {ships:.1f} ships expected, {watched}"
    if summary.get("debrief"):
        verdicts = [sighting["verdict"] for sighting in summary["debrief"]["sightings"]]
        flown = summary["debrief"]["length_km"] / KM_PER_NM
        dark = f", {verdicts.count('dark')} of {len(verdicts)} sightings match no report"
        return f"Debrief: {flown:.1f} NM flown{dark * bool(verdicts)}"
    if "promised_ships" in summary:
        promised, sighted = summary["promised_ships"], summary["sighted_ships"]
        return f"Hindcast: {promised:.1f} ships promised, {sighted:.1f} sighted"
    length = f"{summary['length_km'] / KM_PER_NM:.1f} NM"
    expected, count = summary["expected_ships"], summary["expected_count"]
    if expected is None:
        return f"{summary['name']}: {length}"
    weighted = "" if abs(expected - count) < 0.05 else f" ({expected:.1f} weighted)"
    return f"{summary['name']}: {count:.1f} ships expected{weighted}, {length}"
