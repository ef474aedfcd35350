"""A route's figures and messages, as the panel words them."""

from __future__ import annotations

import html
import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Callable

from ..client.wording import KM_PER_NM, Summary, by_gravity, flights_of
from ..messages import Messages, is_routine

RED, AMBER = "#d32f2f", "#e07b00"


@dataclass(frozen=True)
class Figure:
    label: str
    value: float
    show: Callable[[float], str]


def _clock(minutes: float) -> str:
    hours, rest = divmod(abs(round(minutes)), 60)
    return f"{'−' * (minutes < 0)}{hours}:{rest:02}"


def _figures(summary: Summary) -> Iterator[Figure]:
    ships = "Identified" if summary.get("identify_km") else "Ships"
    yield Figure(ships, summary["expected_count"], "{:.1f}".format)
    if abs(summary["expected_ships"] - summary["expected_count"]) >= 0.05:
        yield Figure("By weight", summary["expected_ships"], "{:.1f}".format)
    flights = flights_of(summary)
    for number, flight in enumerate(flights, 1):
        of = f" of {number}" * (len(flights) > 1)
        yield Figure(f"Length{of}, NM", flight["length_km"] / KM_PER_NM, "{:.1f}".format)
        # Times and fuel are rounded the safe way.
        seconds, latest = flight["duration_s"], flight["legs"][-1]["turn_home_by_s"]
        if seconds is not None:
            yield Figure(f"Time{of}", math.ceil(seconds / 60), _clock)
        if seconds is not None and latest is not None and not flight["fuel"]:
            yield Figure(f"Spare time{of}", math.floor((latest - seconds) / 60), _clock)
        for unit in (unit for unit in ("kg", "l") if f"trip_{unit}" in (flight["fuel"] or {})):
            trip, spare = (flight["fuel"][f"{part}_{unit}"] for part in ("trip", "spare"))
            yield Figure(f"Trip fuel{of}, {unit}", math.ceil(trip), "{:.0f}".format)
            yield Figure(f"Spare fuel{of}, {unit}", math.floor(spare), "{:.0f}".format)


def table(now: Summary, last: Summary | None, first: Summary | None) -> str:
    """With what the last move has changed, and all of them together."""
    earlier = [{it.label: it.value for it in _figures(own)} if own else {} for own in (last, first)]
    rough = "≈ " * bool(now.get("rough"))

    def change(figure: Figure, before: float | None) -> str:
        size = "" if before is None else figure.show(abs(figure.value - before))
        is_nil = before is None or size == figure.show(0)
        return "" if is_nil else f"{'+' if figure.value > (before or 0) else '−'}{size}"

    def row(label: str, cells: list[str]) -> str:
        return f"<tr><td>{label}</td>{''.join(f'<td align=right>{it}</td>' for it in cells)}</tr>"

    rows = [row("", ["Now", "Last move", "In all"])]
    for figure in _figures(now):
        # Beside a rough figure, a change would be mostly chance.
        cells = ["" if rough else change(figure, own.get(figure.label)) for own in earlier]
        cells.insert(
            0, f"<b>{rough * ('Length' not in figure.label)}{figure.show(figure.value)}</b>"
        )
        rows.append(row(figure.label, cells))
    return f"<table width=100% cellpadding=2>{''.join(rows)}</table>"


def paragraph(text: str, colour: str = "") -> str:
    style = f' style="color:{colour}"' if colour else ""
    return f"<p{style}>{html.escape(text)}</p>"


def alerts(summary: Summary, messages: Messages) -> str:
    broken, hazards, others = by_gravity(summary)
    lines = [paragraph(f"Limit broken: {messages.worded(it['parts'])}", RED) for it in broken]
    lines = lines or [paragraph("No limit is broken.")]
    lines += [paragraph(f"Safety: {messages.worded(it['parts'])}", AMBER) for it in hazards]
    lines += [paragraph(messages.worded(it["parts"])) for it in others if not is_routine(it)]
    return "".join(lines)
