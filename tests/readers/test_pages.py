"""Each kind of page, used as a crew would: by mouse, touch and keyboard, and on paper."""

import csv
import json
import re
from collections.abc import Callable
from datetime import datetime, timedelta
from pathlib import Path

import pytest
from browsing import (
    SCREENS,
    Screen,
    is_in_plain_sight,
    is_on_the_map,
    numbers,
    on_screen,
    pinch,
    press,
    printed,
    shown_map,
)
from playwright.sync_api import Locator, Page, expect
from sorties import PICTURES, PROGRAM, ROOT, run

Show = Callable[[Path, Screen], Page]
DESK = SCREENS["desk"]
REPORTS = "sortie-ais.csv sortie-ais-later.csv.gz"
MORNING = "--depart 2026-06-01T08:00Z --effort quick"
COMMANDS = {
    "one": f"plan sortie-ais.csv --config aircraft.toml --base EGHQ --bank 25 {MORNING}"
    " --identify 2nm --sensor definite --sensor-range 30nm",
    "two": "plan fishery-ais.csv.gz --config fishery.toml --config fishery-cues.toml"
    " --visibility 10nm --effort quick",
    "every": f"hindcast {REPORTS} --base EGHE --range 200nm --speed 150kt --effort quick"
    " --depart 2026-06-01T03:00Z --every 4h",
    "debrief": f"hindcast {REPORTS} --route sortie-flown.gpx --plan sortie-plan.rte.gpx"
    " --sightings sortie-sightings.csv",
    "week": "programme --history history.csv.gz --watch watch.geojson --days 2 --base EGHQ"
    f" --range 250nm --speed 150kt {MORNING}",
}
PAGES = {
    "one": "one/route.html",
    "two": "two/route.html",
    "every": "every/hindcast.html",
    "debrief": "debrief/hindcast.html",
    "week": "week/programme.html",
}


@pytest.fixture(scope="module")
def folder(tmp_path_factory: pytest.TempPathFactory) -> Path:
    folder = tmp_path_factory.mktemp("pages")
    for name, command in COMMANDS.items():
        words = [ROOT / "data" / w if (ROOT / "data" / w).is_file() else w for w in command.split()]
        (folder / f"{name}.json").write_text(
            run(PROGRAM, *words, "--json", "-o", f"{folder / name}/")
        )
    return folder


def cells(table: Locator) -> list[dict[str, str]]:
    headings = table.locator("th").all_inner_texts()
    rows = (row.split("\t") for row in table.locator("tbody tr").all_inner_texts())
    return [dict(zip(headings, row, strict=True)) for row in rows]


def seconds(text: str) -> int:
    hours, minutes, rest = map(int, text.strip("Z").split(":"))
    return 3600 * hours + 60 * minutes + rest


def assert_panel_is_readable_and_closes(page: Page, screen: Screen, place: list[float]) -> None:
    panel = page.locator("#details")
    assert is_in_plain_sight(panel)
    assert is_on_the_map(page, on_screen(shown_map(page), place)), "the panel hides what it is of"
    close = panel.get_by_role("button", name="Close")
    close.tap() if screen.has_touch else close.click()
    expect(panel).to_be_hidden()


@pytest.mark.parametrize("name", [*PAGES, "index"])
def test_every_page_fits_every_screen(show: Show, folder: Path, screen: Screen, name: str) -> None:
    page = show(folder / PAGES.get(name, "two/index.html"), screen)
    page.screenshot(path=PICTURES / f"{name}-{screen.width}x{screen.height}.png", full_page=True)
    assert page.evaluate("document.documentElement.scrollWidth") <= screen.width
    assert is_in_plain_sight(page.locator("h1").first)
    if name != "index":
        shown_map(page).scroll_into_view_if_needed()
        expect(shown_map(page)).to_be_in_viewport(ratio=0.99)


@pytest.mark.parametrize("name", PAGES)
def test_every_map_zooms(show: Show, folder: Path, screen: Screen, name: str) -> None:
    page = show(folder / PAGES[name], screen)
    chart = page.locator("svg.map:visible").last
    chart.scroll_into_view_if_needed()
    width, height = numbers(chart, "viewBox")[2:]
    middle = on_screen(chart, [width / 2, height / 2])
    if screen.has_touch:
        pinch(page, middle)
    else:
        page.mouse.dblclick(*middle)
    expect(chart).not_to_have_attribute("viewBox", re.compile(r"^0 0 "))
    assert numbers(chart, "viewBox")[2] < 0.55 * width


@pytest.mark.parametrize("sheet", ["one/route.html", "two/route.html"])
def test_a_row_s_ship_is_shown(show: Show, folder: Path, screen: Screen, sheet: str) -> None:
    page = show(folder / sheet, screen)
    if sheet.startswith("two"):
        page.get_by_role("link", name="Patrol 2").click()
        expect(page.locator("h1:visible")).to_have_text("Patrol 2")
    rows = page.locator(".contacts:visible tbody tr")
    for index in range(0, rows.count(), 7):
        name = rows.nth(index).locator("td").first
        name.tap() if screen.has_touch else name.click()
        expect(page.locator("#details b")).to_contain_text(name.inner_text())
        place = numbers(shown_map(page).locator(".picked-ship"), "transform")
        assert_panel_is_readable_and_closes(page, screen, place)
        expect(name).to_be_in_viewport()


def test_a_press_near_a_ship_picks_it_and_not_the_leg(
    show: Show, folder: Path, screen: Screen
) -> None:
    page = show(folder / "two/route.html", screen)
    chart = shown_map(page)
    dots = numbers(page.locator("#ships4"), "d")
    for start in range(0, len(dots), 40):
        chart.scroll_into_view_if_needed()
        x, y = on_screen(chart, dots[start : start + 2])
        if not is_on_the_map(page, (x + 8, y + 8)):
            continue
        press(page, screen, (x + 8, y + 8))
        expect(page.locator("#details b")).to_contain_text("at closest approach")
        place = numbers(chart.locator(".picked-ship"), "transform")
        assert_panel_is_readable_and_closes(page, screen, place)


def test_a_phone_s_log_keeps_its_names_as_it_scrolls(show: Show, folder: Path) -> None:
    page = show(folder / "one/route.html", SCREENS["phone"])
    row = page.locator("#legs tbody tr").nth(2).locator("td")
    row.first.scroll_into_view_if_needed()
    assert not is_in_plain_sight(row.last)
    row.last.scroll_into_view_if_needed()
    assert is_in_plain_sight(row.last) and is_in_plain_sight(row.first)


def test_the_keyboard_reaches_everything(show: Show, folder: Path) -> None:
    page = show(folder / "two/route.html", DESK)
    keys, title = page.keyboard, page.locator("#details b")

    def tab_to(wanted: Locator) -> None:
        for _ in range(15):
            keys.press("Tab")
            if wanted.evaluate("element => element === document.activeElement"):
                return
        pytest.fail("the Tab key does not reach it")

    tab_to(page.get_by_role("link", name="Patrol 2"))
    keys.press("Enter")
    expect(page.locator("h1:visible")).to_have_text("Patrol 2")
    tab_to(shown_map(page))
    expect(page.locator(".keys:visible")).to_be_in_viewport()
    keys.press("+")
    keys.press("ArrowLeft")
    assert numbers(shown_map(page), "viewBox")[0:3:2] < [250, 501]
    keys.press("n")
    first = title.inner_text()
    keys.press("n")
    expect(title).not_to_have_text(first)
    keys.press("p")
    expect(title).to_have_text(first)
    keys.press("Escape")
    expect(title).to_be_hidden()

    tab_to(page.locator("#time-2"))
    keys.press("End")
    expect(page.locator(".time output:visible")).to_contain_text("11:1")
    tab_to(page.locator("#legs-2 tbody tr").first)
    for key in ("ArrowDown", "ArrowDown", "Enter"):
        keys.press(key)
    expect(title).to_contain_text("WPB01")
    assert is_in_plain_sight(page.locator("#details"))
    keys.press("Escape")
    expect(page.locator("#legs-2 tbody tr").nth(2)).to_be_focused()


def test_a_crew_lists_all_its_likely_ships_and_no_other_s(show: Show, folder: Path) -> None:
    page = show(folder / "two/route.html", DESK)
    for number in (1, 2):
        with (folder / f"two/route-{number}.contacts.csv").open(encoding="utf-8-sig") as file:
            chances = {row["name"]: float(row["chance"]) for row in csv.DictReader(file)}
        page.get_by_role("link", name=f"Patrol {number}").click()
        expect(page.locator(f"#contacts-{number}")).to_be_visible()
        listed = {row["Ship"].strip(" ★") for row in cells(page.locator(f"#contacts-{number}"))}
        assert {name for name, chance in chances.items() if chance >= 0.5} <= listed
        assert min(chances[name] for name in listed) >= 0.05
        assert number == 2 or len(listed) > 30
        page.get_by_role("button", name="List all").click()
        for row in cells(page.locator(f"#contacts-{number}")):
            assert bool(row["Why not"]) == (chances[row["Ship"].strip(" ★")] < 0.5), row


@pytest.mark.parametrize("sheet", ["one/route.html", "two/route.html"])
def test_the_times_add_up_as_shown(show: Show, folder: Path, sheet: str) -> None:
    page = show(folder / sheet, DESK)
    if sheet.startswith("two"):
        page.get_by_role("link", name="Patrol 2").click()
        expect(page.locator("h1:visible")).to_have_text("Patrol 2")
    log = cells(page.locator(".log:visible table"))
    for before, row in zip(log, log[1:], strict=False):
        assert seconds(before["Time"]) + seconds(row["Leg time"]) == seconds(row["Time"])
        stopped = seconds(row.get("Inspecting") or row["Diverting"])
        if "Inspecting" in row:
            flying = 3600 * float(row["NM"]) / float(row["GS kt"])
            assert -3 <= seconds(row["Leg time"]) - stopped - flying < 60
        if row["Turn home"]:
            assert seconds(row["Time"]) + seconds(row["In hand"]) == seconds(row["Turn home"])
    times = page.locator(".times:visible")
    depart, land, aloft = times.locator("dd").all_inner_texts()[:3]
    taken = datetime.strptime(land, "%H:%MZ") - datetime.strptime(depart, "%H:%MZ")
    assert taken == timedelta(hours=int(aloft[0]), minutes=int(aloft[2:4]))
    expect(page.locator(".figures:visible")).to_contain_text(f"{aloft[0]} h {aloft[2:4]} min")
    expect(page.locator(".log:visible")).to_contain_text("In hand is the time")


def test_warnings_are_coloured_by_what_they_mean(show: Show, folder: Path, tmp_path: Path) -> None:
    flags = "--depart 2026-06-01T23:00Z --speed 150kt --range 100nm --clearance 1nm --weight tug=2"
    files: list[str | Path] = [
        ROOT / "data/fishery-ais.csv.gz",
        "--route",
        folder / "one/route.gpx",
    ]
    run(PROGRAM, "score", *files, *flags.split(), "--max-age=off", "-o", tmp_path / "late.html")
    page = show(tmp_path / "late.html", DESK)

    def tint(words: str) -> list[int]:
        block = page.locator("section", has_text=words).first
        assert is_in_plain_sight(block)
        colour: str = block.evaluate("element => getComputedStyle(element).borderLeftColor")
        return [int(part) for part in re.findall(r"\d+", colour)]

    for words in ("breaks its limits", "after dark"):
        red, green, _ = tint(words)
        assert red > 4 * green
    red, green, blue = tint("no zones to keep it from")
    assert red > green > 100 > blue
    expect(page.get_by_text("jumped farther")).not_to_be_in_viewport()


@pytest.mark.parametrize("paper", ["A4", "Letter"])
def test_the_first_page_has_what_a_crew_needs(show: Show, folder: Path, paper: str) -> None:
    page = show(folder / "one/route.html", DESK)
    page.locator("#contacts tbody tr").first.click()
    first, *rest = (" ".join(sheet.split()) for sheet in printed(page, "one", paper))
    for words in ("Depart", "Sunrise", "Sunset", "On board", "The rule", "Not for navigation"):
        assert words in first
    for name in ("Plymouth", "EGHQ", "50°N", " NM"):
        assert name in first
    assert "Navigation log" in rest[0] and "closest approach, " not in first


@pytest.mark.parametrize("paper", ["A4", "Letter"])
def test_each_flight_prints_by_itself(show: Show, folder: Path, paper: str) -> None:
    page = show(folder / "two/route.html", DESK)
    flights = json.loads((folder / "two.json").read_text())["flights"]
    starts = [sheet.split("\n")[0].strip() for sheet in printed(page, "two", paper)]
    assert all(any(line.startswith(flight["name"]) for line in starts) for flight in flights)
    page.locator("#flights tbody tr").last.click()
    expect(page.locator("h1:visible")).to_have_text("Patrol 2")
    sheets = printed(page, "second", paper)
    assert sheets[0].lstrip().startswith("Patrol 2") and "Sunset" in sheets[0]
    assert "WPA01" not in "".join(sheets) and flights[1]["icao_item_15"].split()[-2] in sheets[1]


@pytest.mark.parametrize("legs", [12, 58, 59, 60, 61, 62, 63, 64, 65, 66])
def test_no_row_of_the_log_is_alone_on_a_page(show: Show, tmp_path: Path, legs: int) -> None:
    points = "".join(f"{49 + leg % 2 / 10},{-9 + leg / 20}\n" for leg in range(legs))
    (tmp_path / "long.csv").write_text(f"lat,lon\n{points}")
    run(PROGRAM, "export", tmp_path / "long.csv", "--speed=150kt", "-o", tmp_path / "long.html")
    sheets = printed(show(tmp_path / "long.html", DESK), "long")
    rows = [len(re.findall(r"^\s*\S+ +\d+ +\d{3}°T", sheet, re.MULTILINE)) for sheet in sheets]
    assert sum(rows) == legs and all(count == 0 or count >= 3 for count in rows), rows


def test_a_dark_ship_is_listed_and_mapped(show: Show, folder: Path, screen: Screen) -> None:
    page = show(folder / "debrief/hindcast.html", screen)
    row = page.locator("#dark tbody tr", has_text="Hauling nets").locator("td").first
    row.tap() if screen.has_touch else row.click()
    expect(page.locator("#details")).to_contain_text("Hauling nets")
    place = numbers(page.locator(".mark.dark", has_text="Hauling nets"), "data-at")
    assert_panel_is_readable_and_closes(page, screen, place)
    shown_map(page).scroll_into_view_if_needed()
    press(page, screen, on_screen(shown_map(page), place))
    expect(page.locator("#details b")).to_contain_text("dark")


@pytest.mark.parametrize("name", ["every", "debrief", "week"])
def test_the_other_pages_print_their_maps(show: Show, folder: Path, name: str) -> None:
    sheets = [" ".join(it.split()) for it in printed(show(folder / PAGES[name], DESK), name)]
    assert "Not for navigation" in sheets[0] and "Assumptions" in sheets[-1] and len(sheets) <= 4


def test_the_index_leads_to_every_file(show: Show, folder: Path) -> None:
    page = show(folder / "two/index.html", DESK)
    named = set(page.get_by_role("link").all_inner_texts())
    written = {path.name for path in (folder / "two").iterdir()}
    companions = {name for name in written if re.search(r"\.(shx|dbf|prj|cpg|xml)$|_way", name)}
    assert named == written - companions - {"index.html"}
    page.get_by_role("link").first.click()
    expect(page.get_by_role("link", name="Patrol 1")).to_be_visible()
