//! An archive, cut to tracks and read back.

use crate::logbook::{Logbook, departing, line, number, rectangle, time};
use crate::support::{Desk, assert_close};

#[test]
fn each_format_reads_back_as_the_same_history() {
    let (desk, mut archive) =
        (Desk::new(), Logbook::of_days(0..3, &[(30.0, 1.0), (60.0, 0.0), (400.0, 0.0)]));
    for day in 0..3 {
        let sails = 24.0 * day as f64 + 7.0;
        archive.sail((day, 70), sails..sails + 8.0, [(70.0, -60.0 + day as f64), (70.0, 140.0)]);
    }
    desk.write("downloads/a.csv", &archive.during(|hour| hour < 40.0).csv());
    desk.write("downloads/b.csv", &archive.during(|hour| hour > 30.0).csv());
    desk.write("near.geojson", &rectangle([-100.0, -100.0, 200.0, 200.0]));
    desk.write("route.geojson", &line(&[(0.0, 0.0), (90.0, 0.0), (45.0, 80.0)]));
    let cut = desk
        .json("tracks downloads --area near.geojson --column flag -o t.csv -o t.csv.gz -o t.gpkg");
    assert_eq!((&cut["ships_used"], &cut["first"]), (&9.into(), &time(0.0).to_string().into()));

    let score = |history: &str, rule: &str| {
        let line =
            format!("score --route route.geojson --history {history} {} {rule}", departing(81.0));
        number(&desk.json(&line), "/expected_ships")
    };
    for rule in ["", "--only cargo", "--weight flag:FR=3"] {
        assert!(score("downloads", rule) > 0.5);
        for file in ["t.csv", "t.csv.gz", "t.gpkg"] {
            assert_close(score(file, rule), score("downloads", rule), 1e-9);
        }
    }
    assert_eq!(desk.stdout("tracks t.csv.gz --column flag -o -"), desk.read("t.csv"));
}

#[test]
fn a_track_is_cut_at_the_area_and_thinned_while_it_lies_still() {
    let desk = Desk::new();
    let row = |minute: i32| {
        // It lies for three hours, and then sails north at 12 knots. One report is a wild one.
        let lat =
            if minute == 200 { 10.0 } else { -35.0 + f64::from((minute - 180).max(0)) / 300.0 };
        format!("200000001,=SUM(A1),{},{lat},0.0\n", time(f64::from(minute) / 60.0))
    };
    desk.write(
        "raw.csv",
        &(String::from("mmsi,name,time,lat,lon\n") + &(0..=600).map(row).collect::<String>()),
    );
    desk.write("near.geojson", &rectangle([-5.0, -5.0, 5.0, 44.6]));
    let minutes = |flags: &str| -> Vec<i64> {
        let table = desk.stdout(&format!("tracks raw.csv {flags} -o -"));
        assert!(
            table.starts_with("mmsi,name,time,lat,lon,sog,cog\n200000001,'=SUM(A1),"),
            "{table}"
        );
        let at = |row: &str| row.split(',').nth(2).unwrap().parse::<seasweep::Timestamp>().unwrap();
        table.lines().skip(1).map(|row| at(row).duration_since(time(0.0)).as_mins()).collect()
    };
    let expected = |last: i64| {
        (0..180)
            .step_by(30)
            .chain((180..=last).step_by(5))
            .map(|at| if at == 200 { 199 } else { at })
    };
    assert!(minutes("").into_iter().eq(expected(600)), "{:?}", minutes(""));
    assert!(minutes("--area near.geojson").into_iter().eq(expected(300)));
}

#[test]
fn an_id_joins_its_files_unless_no_ship_could_sail_so() {
    let desk = Desk::new();
    for (file, first, lat) in [("a.csv", 0, 40.0), ("b.csv", 2, 10.0)] {
        let rows = |hour: i32| {
            let at = time(f64::from(hour));
            format!("@KITTY,{at},-35.{hour},179.{}\nSTRAY,{at},{lat},-30.{hour}\n", 5 + hour)
        };
        desk.write(
            file,
            &(String::from("id,time,lat,lon\n")
                + &(first..first + 3).map(rows).collect::<String>()),
        );
    }
    desk.stdout("tracks a.csv b.csv -o t.gpkg -o t.csv");
    assert_eq!(desk.json("tracks t.csv t.gpkg")["ships_used"], 3);
    for file in ["t.gpkg", "t.csv"] {
        let table = desk.stdout(&format!("tracks {file} -o -"));
        let count = |id: &str| table.lines().filter(|row| row.starts_with(id)).count();
        assert_eq!(["'@KITTY,", "STRAY,", "STRAY (2),"].map(count), [5, 3, 3], "{table}");
    }
}

#[test]
fn what_cannot_be_cut_is_refused_with_the_cause() {
    let desk = Desk::new();
    desk.write("empty/notes.md", "Nothing yet.");
    desk.write("downloads/day.csv", &Logbook::of_days(0..1, &[(0.0, 0.0)]).csv());
    desk.write("mixed/day.csv", &desk.read("downloads/day.csv"));
    desk.write("mixed/notes.txt", "Ask about the gap in May.\n");
    desk.write("elsewhere.geojson", &rectangle([100.0, 100.0, 200.0, 200.0]));
    for (line, status, words) in [
        ("empty", 1, "no file of reports"),
        ("mixed", 1, "move it out of the folder"),
        ("patrol.geojson", 1, "no tracks"),
        ("downloads -o t.shp", 2, ".csv.gz, .csv or .gpkg"),
        ("downloads -o downloads/day.csv", 2, "is an input"),
        ("downloads --area elsewhere.geojson", 1, "outside the area"),
        ("downloads --column gear", 1, "--column gear"),
    ] {
        desk.refuses(&format!("tracks {line}"), status, &[words]);
    }
}
