"""Workbooks that openpyxl, xlwt and GDAL wrote."""

import datetime
import json
import zipfile
from pathlib import Path

import openpyxl
import pytest
import xlwt
from openpyxl.utils.datetime import MAC_EPOCH
from sorties import PROGRAM, ROOT, refusal, run, ships

WHEN = datetime.datetime(2024, 5, 20, 14, 30)


def open_document(path: Path, rows: list[list[str]], changes: dict[str, str]) -> Path:
    """GDAL's, with these changes to its XML."""
    (text := path.with_suffix(".csv")).write_text("\n".join(map(",".join, rows)))
    run("ogr2ogr", "-oo", "AUTODETECT_TYPE=YES", plain := path.with_name("plain.ods"), text)
    with zipfile.ZipFile(plain) as old, zipfile.ZipFile(path, "w") as new:
        for name in old.namelist():
            content = old.read(name).decode()
            for before, after in changes.items() if name == "content.xml" else []:
                assert before in content
                content = content.replace(before, after, 1)
            new.writestr(name, content)
    return path


def test_day_numbers_count_from_the_workbook_s_own_first_day(tmp_path: Path) -> None:
    days = (WHEN - MAC_EPOCH) / datetime.timedelta(days=1)
    rows: list[list[object]] = [["lat", "lon", "time"], [50, 1, days]]
    new, old = openpyxl.Workbook(), xlwt.Workbook()
    new.epoch, old.dates_1904, sheet = MAC_EPOCH, True, old.add_sheet("Ships")
    for number, row in enumerate(rows):
        new.active.append(row)
        for column, value in enumerate(row):
            sheet.write(number, column, value)
    new.save(tmp_path / "a.xlsx")
    old.save(tmp_path / "a.xls")
    first = '<table:null-date table:date-value="1904-01-01"/><table:table '
    open_document(
        tmp_path / "a.ods", [list(map(str, row)) for row in rows], {"<table:table ": first}
    )
    for name in ("a.xlsx", "a.xls", "a.ods"):
        assert ships(tmp_path / name)[0]["time"] == "2024-05-20T14:30:00Z", name


def test_open_document_s_merged_cell_is_in_each_of_its_rows(tmp_path: Path) -> None:
    rows = [["mmsi", "lat", "lon", "time"], ["235000001", "50.5", "1", "2024-05-20 14:00:00"]]
    rows.append(["", "50.6", "1", "2024-05-20 15:00:00"])
    value = 'office:value="235000001"'
    changes = {
        value: f'{value} table:number-rows-spanned="2"',
        "<table:table-cell/>": "<table:covered-table-cell/>",
    }
    found = ships(open_document(tmp_path / "a.ods", rows, changes))
    assert [ship["at"] for ship in found] == [(1, 50.6)]


def test_a_stray_cell_in_the_far_corner_takes_no_memory(tmp_path: Path) -> None:
    book = openpyxl.Workbook()
    book.active.append(["lat", "lon"])
    book.active.append([50, 1])
    book.active["XFD1048576"] = " "
    book.save(tmp_path / "a.xlsx")
    assert [ship["at"] for ship in ships(tmp_path / "a.xlsx")] == [(1, 50)]
    old = xlwt.Workbook()
    sheet = old.add_sheet("Ships")
    for row, column in (0, 0), (65_535, 255):
        sheet.write(row, column, "lat")
    old.save(tmp_path / "a.xls")
    assert "delete stray cells" in refusal(tmp_path / "a.xls")


def test_cells_repeated_without_end_are_refused(tmp_path: Path) -> None:
    changes = {
        "<table:table-row>": '<table:table-row table:number-rows-repeated="1000000">',
        "<table:table-cell ": '<table:table-cell table:number-columns-repeated="16000" ',
    }
    book = open_document(tmp_path / "a.ods", [["lat", "lon"], ["50", "1"]], changes)
    assert "unpacks to more than" in refusal(book)


def test_a_merged_cell_is_in_each_of_its_rows(tmp_path: Path) -> None:
    book, path = openpyxl.Workbook(), tmp_path / "a.xlsx"
    book.active.append(["mmsi", "lat", "lon", "time", "weight"])
    book.active.append([235_000_001, "50,5", "1,5", WHEN, 1.125])
    book.active.append([None, "50,6", "1,5", WHEN + datetime.timedelta(hours=1), 1.125])
    book.active.merge_cells("A2:A3")
    book.save(path)
    assert [(ship["at"], ship["weight"]) for ship in ships(path)] == [((1.5, 50.6), 1.125)]


def test_a_workbook_with_a_title_dates_and_several_sheets(tmp_path: Path) -> None:
    book, path = openpyxl.Workbook(), tmp_path / "a.xlsx"
    book.active.append(["Notes on latitude and longitude"])
    rows: list[list[object]] = [
        ["Morning report"],
        [],
        [None, "Name", "Lat", "Lon", "Date", "Time", "Speed\n(kt)"],
        [None, 'A "B"\tC', "50°30'N", -5.25, WHEN.date(), WHEN.time(), 7.5],
    ]
    for row in rows:
        (book["Ships"] if "Ships" in book else book.create_sheet("Ships")).append(row)
    book.save(path)
    (ship,) = ships(path)
    found = ship["name"], ship["at"], ship["time"], ship["sog"]
    assert found == ('A "B"\tC', (-5.25, 50.5), "2024-05-20T14:30:00Z", 7.5)
    book.copy_worksheet(book["Ships"])["C4"] = "north"
    book.save(path)
    assert "--layer" in refusal(path) and ships(path, "--layer", "ships") == [ship]
    del book["Ships"]
    book.save(path)
    assert "sheet Ships Copy row 4" in refusal(path)


@pytest.mark.parametrize("extension", ["ods", "xlsx"])
def test_gdals_workbooks(extension: str, tmp_path: Path) -> None:
    (tmp_path / "a.csv").write_text("name,lat,lon,time\nÆrø,50.5,-5.25,2024-05-20 14:30:00\n")
    run("ogr2ogr", "-oo", "AUTODETECT_TYPE=YES", tmp_path / f"a.{extension}", tmp_path / "a.csv")
    assert ships(tmp_path / f"a.{extension}") == ships(tmp_path / "a.csv")


def test_a_crew_s_workbook_with_times_of_day(tmp_path: Path) -> None:
    book = openpyxl.Workbook()
    sheet = book.active
    sheet.append(["Date", "Time", "Position", "Remarks"])
    for day in (datetime.date(2026, 6, 1), None):
        sheet.append([day, datetime.time(9, 46), "49°27.06'N 006°07.08'W", "Hauling nets"])
    book.save(tmp_path / "log.xlsx")
    data = ROOT / "data"
    files: list[str | Path] = [
        data / "sortie-ais-later.csv.gz",
        "--route",
        data / "sortie-flown.gpx",
    ]
    report = run(PROGRAM, "hindcast", *files, "--sightings", tmp_path / "log.xlsx", "--json")
    found = json.loads(report)["debrief"]["sightings"]
    assert [(it["time"], it["verdict"], it["notes"]) for it in found] == 2 * [
        ("2026-06-01T09:46:00Z", "dark", {"Remarks": "Hauling nets"})
    ]
