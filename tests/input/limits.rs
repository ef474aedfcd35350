//! Files built to be too deep or too large get a refusal that names the limit.

use crate::files::{gzipped, zipped};
use crate::support::*;

#[test]
fn nesting_without_end() {
    let deep =
        |open: &str, core: &str, close: &str| open.repeat(50_000) + core + &close.repeat(50_000);
    let collections = deep(r#"{"type":"GeometryCollection","geometries":["#, "", "]}");
    assert_refused(read("a.geojson", collections), &["recursion limit"]);
    assert_refused(
        read("a.geojson", format!("{{\"features\":{}", "[".repeat(200_000))),
        &["cut short"],
    );
    assert_refused(read("a.kml", deep("<Folder>", "", "</Folder>")), &["64 deep"]);
    let wkt = deep("GEOMETRYCOLLECTION(", "POINT(1 2)", ")");
    assert_refused(read("a.csv", format!("wkt\n{wkt}\n")), &["64 deep"]);
    let packed = (0..5).fold(b"lat,lon\n1,2\n".to_vec(), |inner, _| gzipped(inner));
    assert_refused(read("a.gz", packed), &["3 deep"]);
}

#[test]
fn small_archives_that_unpack_to_too_much() {
    let megabyte = |byte| gzipped(vec![byte; 1_000_000]);
    assert_refused(
        read("a.gz", [gzipped("{"), megabyte(b' ').repeat(210)].concat()),
        &["unpacks to more"],
    );
    assert_refused(read("a.gz", megabyte(b'a').repeat(40)), &["longer than 32 MB"]);
    let mut archive = zipped(&[("a.csv", b"lat,lon\n1,2\n")]);
    let directory = archive.windows(4).position(|bytes| bytes == b"PK\x01\x02").unwrap();
    archive[directory + 27] = 0x7f;
    assert_refused(read("a.zip", archive), &["unpacks to more than 200 MB"]);
}

#[test]
fn a_stream_of_empty_lines_without_end() {
    let endless = gzipped(format!("lat,lon\n{}", "\n".repeat(250_000_000)));
    assert_refused(read("a.csv.gz", endless), &["unpacks to more than 200 MB"]);
}

#[test]
fn a_wide_table_s_columns_are_not_all_listed() {
    for count in [2000, 30_000] {
        let names: Vec<_> = (0..count).map(|column| format!("c{column}")).collect();
        let table = format!("{}\n{}\n", names.join(","), vec!["1"; count].join(","));
        let message = read("a.csv", table).unwrap_err().to_string();
        assert!(message.len() < 1000 && message.contains("20000") == (count > 20_000), "{message}");
    }
}

#[test]
fn entities_are_never_expanded() {
    let kml = r#"<!DOCTYPE kml [<!ENTITY a "aaaa"><!ENTITY b "&a;&a;">]>
        <kml><Placemark><name>&b;</name><Point><coordinates>1,2</coordinates></Point></Placemark></kml>"#;
    assert_eq!(names(&read("a.kml", kml).unwrap()), ["&b;"]);
}
