"""Chromium opens the briefing offline, on a desktop, on a phone and on paper."""

import csv
import re
import shutil
from collections.abc import Iterator
from pathlib import Path

import pytest
from playwright.sync_api import Browser, Page, expect, sync_playwright
from sorties import AWKWARD, PICTURES, Sortie, fisheries_day, run

ON_SCREEN = """(element, [x, y]) => {
    const at = new DOMPoint(x, y).matrixTransform(element.getScreenCTM());
    return [at.x, at.y];
}"""


@pytest.fixture(scope="session")
def browser() -> Iterator[Browser]:
    found = (shutil.which(name) for name in ("chromium", "google-chrome", "chromium-browser"))
    program = next(filter(None, found), None)
    assert program, "Chromium is not installed"
    quiet = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program, args=[*quiet, "--disable-quic"])


@pytest.fixture
def page(browser: Browser, sortie: Sortie) -> Iterator[Page]:
    """The briefing. Any console message, script error or second request fails the test."""
    page = browser.new_page(viewport={"width": 1600, "height": 1000}, has_touch=True)
    events: list[str] = []
    page.on("console", lambda message: events.append(message.text))
    page.on("pageerror", lambda error: events.append(error.message))
    page.on("request", lambda request: events.append(request.url))
    page.goto(sortie.file("html").as_uri())
    yield page
    page.close()
    assert events == [sortie.file("html").as_uri()]


def contacts(sortie: Sortie) -> list[dict[str, str]]:
    with sortie.file("contacts.csv").open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def on_screen(page: Page, at: list[float]) -> tuple[float, float]:
    x, y = page.locator("#map").evaluate(ON_SCREEN, at)
    return x, y


def numbers(page: Page, selector: str, attribute: str) -> list[float]:
    text = page.locator(selector).first.get_attribute(attribute) or ""
    return [float(number) for number in re.findall(r"-?[\d.]+(?:e-?\d+)?", text)]


def test_the_figures_lead_and_names_stay_text(page: Page, sortie: Sortie) -> None:
    page.screenshot(path=PICTURES / f"{sortie.name}-desktop.png")
    expect(page.locator("h1")).to_have_text(AWKWARD)
    expect(page.locator("img")).to_have_count(0)
    expected, _, ships = page.locator(".figures strong").first.inner_text().split()
    assert float(expected) == pytest.approx(sortie.summary["expected_ships"], abs=0.051)
    assert int(ships) == sortie.summary["ships_used"]
    assert sortie.file("html").stat().st_size < 3_000_000


def test_a_click_on_a_ship_shows_its_chance(page: Page, sortie: Sortie) -> None:
    shades = [numbers(page, f"#ships{shade}", "d") for shade in (2, 3, 1, 0)]
    page.mouse.click(*on_screen(page, next(dots for dots in shades if dots)[:2]))
    name = page.locator("#details b").inner_text().removesuffix(", at closest approach")
    (ship,) = (row for row in contacts(sortie) if row["name"].lstrip("'") == name)
    shown = page.locator("#details dt:text-is('Chance') + dd").inner_text()
    assert int(shown.strip("<≥%")) == pytest.approx(100 * float(ship["chance"]), abs=1)
    expect(page.locator("#details")).to_contain_text(ship["time"][11:])


def test_a_leg_shows_its_figures(page: Page, sortie: Sortie) -> None:
    if sortie.name == "crowd":
        page.locator("#legs tbody tr").nth(1).click()
    else:
        page.mouse.click(*on_screen(page, numbers(page, ".leg", "points")[2:4]))
    expect(page.locator("#details b")).to_have_text("BASE to ALPHA")
    expect(page.locator("#details")).to_contain_text("Course")


def test_the_map_zooms_about_the_pointer_and_pans(page: Page) -> None:
    base = numbers(page, ".leg", "points")[:2]
    x, y = map(round, on_screen(page, base))
    scale = page.locator("#scale-bar text").text_content() or ""
    page.mouse.move(x, y)
    page.mouse.wheel(0, -500)
    expect(page.locator("#scale-bar text")).not_to_have_text(scale)
    assert on_screen(page, base) == pytest.approx((x, y), abs=4)
    page.mouse.down()
    page.mouse.move(x + 60, y + 40, steps=3)
    page.mouse.up()
    assert on_screen(page, base) == pytest.approx((x + 60, y + 40), abs=4)
    expect(page.locator("#details")).to_be_hidden()
    page.locator("#zoom-home").click()
    assert on_screen(page, base) == pytest.approx((x, y), abs=1)


def test_the_slider_brings_a_ship_to_its_closest_approach(page: Page, sortie: Sortie) -> None:
    if sortie.name != "few":
        page.locator("#all-contacts").click()
    ships = contacts(sortie)
    expect(page.locator("#contacts tbody tr")).to_have_count(len(ships))
    index = max(range(len(ships)), key=lambda i: float(ships[i]["sog"]) * float(ships[i]["chance"]))
    page.locator(f"#contacts tr[data-index='{index}']").dispatch_event("click")
    closest = numbers(page, "#picked-ship", "transform")

    page.locator("#time").fill("1000")
    assert numbers(page, "#picked-ship", "transform") != pytest.approx(closest, abs=0.1)
    share = float(ships[index]["flown_nm"]) * 1.852 / sortie.summary["length_km"]
    page.locator("#time").fill(str(round(1000 * share)))
    # The slider moves a ship along a way of a few straight steps, which cut its path's corners.
    assert numbers(page, "#picked-ship", "transform") == pytest.approx(closest, abs=2)
    x, y, _ = numbers(page, "#aircraft", "transform")
    apart = abs(complex(x, y) - complex(*closest))
    apart_nm = apart * numbers(page, "#map", "data-distance-per-unit")[0]
    assert apart_nm == pytest.approx(float(ships[index]["distance_nm"]), abs=0.5)
    page.locator("#time").fill("0")
    expect(page.locator("#clock")).to_have_text("22:00Z · 0.0 NM")


def test_it_fits_a_phone(page: Page, sortie: Sortie) -> None:
    page.set_viewport_size({"width": 375, "height": 740})
    page.locator("#missed tbody tr").first.tap()
    expect(page.locator("#details")).to_be_in_viewport(ratio=1)
    page.screenshot(path=PICTURES / f"{sortie.name}-phone.png")
    assert page.evaluate("document.documentElement.scrollWidth") <= 375


@pytest.mark.parametrize("paper", ["A4", "Letter"])
def test_it_prints_on_two_pages(page: Page, sortie: Sortie, paper: str) -> None:
    printed = PICTURES / f"{sortie.name}-{paper}.pdf"
    page.pdf(path=printed, format=paper)
    text = run("pdftotext", printed, "-")
    assert text.count("\f") <= 2 and "Assumptions" in text and "Not for navigation" in text


def test_each_crew_has_a_page_and_the_slider_flies_both(browser: Browser, tmp_path: Path) -> None:
    flights = fisheries_day(tmp_path)["flights"]
    page = browser.new_page(viewport={"width": 1600, "height": 1000})
    errors: list[str] = []
    page.on("pageerror", lambda error: errors.append(error.message))
    page.goto((tmp_path / "route.html").as_uri())
    page.locator("#legs-2 tr[data-index='2']").click()
    expect(page.locator("#details b")).to_contain_text("WPB01")

    # The second leaves half an hour after the first.
    page.locator("#time").fill("1")
    starts = [numbers(page, marker, "transform")[:2] for marker in ("#aircraft", "#aircraft2")]
    page.locator("#time").fill("100")
    assert numbers(page, "#aircraft", "transform")[:2] != starts[0]
    assert numbers(page, "#aircraft2", "transform")[:2] == starts[1]

    page.pdf(path=tmp_path / "briefing.pdf", format="A4")
    sheets = run("pdftotext", "-layout", tmp_path / "briefing.pdf", "-").split("\f")
    for flight in flights:
        (sheet,) = (text for text in sheets if text.lstrip().startswith(flight["name"]))
        assert flight["icao_item_15"].split()[-2] in sheet
    page.close()
    assert not errors
