//! Delimited text, as people and spreadsheets save it.

use encoding_rs::{SHIFT_JIS, WINDOWS_1251, WINDOWS_1252};

use crate::support::*;

#[test]
fn every_spelling_of_a_table_gives_the_same_ship() {
    let clean = only_ship(read("a.csv", "name,lat,lon,sigma_km\nA,35.5,-139.25,2.5\n"));
    assert_eq!(
        (clean.position.lat(), clean.position.lon(), clean.sigma_x_km),
        (35.5, -139.25, 2.5)
    );
    for table in [
        "\u{feff}name,lat,lon,sigma_km\r\nA,35.5,-139.25,2.5",
        "name;lat;lon;sigma_km\rA;35,5;-139,25;2,5\r",
        "sep=|\nNAME|Latitude (°N)|Longitude (°W)|Sigma [m]\nA|35.5|139.25|2,500\n",
        "name lat   lon\tsigma_km\n A  35.5 220.75 2.5\n",
        "Ships by lat and lon,,,\n,,,\n Name ,LAT,LON,sigma_km\n\nA,35.5,-139.25,2.5\n,,,\n",
        "name,lat,lon,sigma\n,degrees_north,degrees_east,km\nA,35.5,-139.25,2.5\n",
        ",Position,,\nname,\"Lat\n(deg)\",lon,sigma\nA, \"35,5\",−139.25,2.5 km\n",
        "name,lat,lon,sigma_km\nA,35°30'N,139 15 00 W,２．５\nTotal,35.5,-139.25,2.5\n",
        "name,lat_deg,lat_min,NS,lon_deg,lon_min,EW,sigma_km\nA,35,30,N,139,15,W,2.5\n",
        "name,X,Y,sigma_km\nA,-139.25,35.5,2.5\nname,X,Y,sigma_km\n# the end\n",
        "WKT,name,sigma_km\nPOINT Z (-139.25 35.5 0),A,2.5\nPOINT EMPTY,B,1\n",
        "name,position,sigma_km\nA,3530N13915W,2.5\n",
    ] {
        assert_eq!(only_ship(read("a.csv", table)), clean, "{table}");
    }
}

#[test]
fn encodings_are_detected() {
    let table = |name: &str| format!("name,lat,lon\n{name},35°30'N,139\n");
    for (encoding, name) in [
        (SHIFT_JIS, "第八さくら丸"),
        (WINDOWS_1251, "Академик Фёдоров"),
        (WINDOWS_1252, "Søren Møller"),
    ] {
        let forecast = read("a.csv", encoding.encode(&table(name)).0).unwrap();
        assert_eq!((names(&forecast), places(&forecast)), (vec![name], vec![(35.5, 139.0)]));
        assert_mentions(&forecast.warnings, "--encoding");
    }
    for text in [format!("\u{feff}{}", table("海")), table("海")] {
        for bytes in [u16::to_le_bytes, u16::to_be_bytes] {
            let utf16: Vec<u8> = text.encode_utf16().flat_map(bytes).collect();
            assert_eq!(names(&read("a.csv", utf16).unwrap()), ["海"]);
        }
    }
}

#[test]
fn a_named_encoding_is_used_without_a_warning() {
    let told = options(|options| options.encoding = Some("cp1253".into()));
    let forecast = read_with("a.csv", b"name,lat,lon\n\xe1,1,2\n", &told).unwrap();
    assert_eq!((names(&forecast), forecast.warnings.len()), (vec!["α"], 0));
}

#[test]
fn a_code_page_is_detected_after_a_long_run_of_ascii() {
    let table = format!("name,lat,lon\r\n{}第八さくら丸,3,4\r\nB,5,x", "A,1,2\r\n".repeat(100_000));
    assert_refused(read("a.csv", SHIFT_JIS.encode(&table).0), &["line 100003"]);
    let forecast = read("a.csv", SHIFT_JIS.encode(&table.replace('x', "6")).0).unwrap();
    assert_eq!(names(&forecast)[100_000], "第八さくら丸");
}

#[test]
fn rows_that_would_be_misread_are_refused_by_line() {
    for (rows, why) in [
        ("A,35,5,139,25\n", "5 cells"),
        ("\"A,1,2,3\nB,1,2,3\n", "quote"),
        ("\"A,1,2,3\n\"B\",1,2,3\n", "quote"),
        ("A,35.5,13", "cut short"),
        ("A,#REF!,2,3\n", "#REF!"),
        ("A,139°E,35°N,3\n", "swapped"),
    ] {
        let table = format!("name,lat,lon,weight\n\"two\nlines\",1,2,3\n{rows}");
        assert_refused(read("a.csv", table), &["a.csv line 4", why]);
    }
}

#[test]
fn a_mark_that_could_group_thousands_is_never_guessed() {
    assert_refused(read("a.csv", "lat;lon;sigma_m\n35;139;2,500\n"), &["2,500", "thousands"]);
    assert_refused(read("a.csv", "lat;lon;sigma_m\n35,5;139;2.500\n"), &["2.500", "thousands"]);
    assert_eq!(only_ship(read("a.csv", "lat;lon;sigma_km\n35,5;139;2,500\n")).sigma_x_km, 2.5);
    assert_eq!(only_ship(read("a.csv", "lat;lon;sigma_m\n35;139;2.500,0\n")).sigma_x_km, 2.5);
}

#[test]
fn radians_are_not_taken_for_degrees() {
    assert_refused(read("a.csv", "lat (rad),lon (rad)\n0.6,2.4\n"), &["--field"]);
    assert_refused(read("a.csv", "lat,lon,sigma\nrad,rad,km\n0.6,2.4,1\n"), &["lat (rad)"]);
}

#[test]
fn rows_with_no_position_are_counted_and_located() {
    let forecast = read("a.csv", "name,lat,lon\nA,1,2\nB,,\n\nC,N/A,4\n").unwrap();
    assert_eq!((forecast.rows_read, skipped(&forecast)), (3, vec![(2, "with no position")]));
    assert!(forecast.skipped[0].examples[1].ends_with("a.csv line 5"));
}

#[test]
fn a_table_with_no_header_names_the_remedy() {
    assert_refused(read("a.csv", "35.5,139.2\n"), &["35.5,139.2", "--field lat="]);
    assert_refused(read("a.csv", ""), &["empty"]);
    assert_refused(read("a.csv", "lat,lon\n"), &["no ships"]);
}
