//! Airspace as it is published, and what is said of any that is left out.

use geo::{Destination, Geodesic, Point};
use seasweep::WarningCode::{self, *};
use seasweep::input::{ReadOptions, ZoneList, read_zone_list};
use seasweep::{Position, Request, Result, Settings, Zone};
use serde_json::json;

use crate::files::{shapes, zipped};
use crate::support::*;

fn zones_with(
    name: &str,
    content: impl AsRef<[u8]>,
    options: &ReadOptions,
    ceiling: &str,
) -> Result<ZoneList> {
    read_zone_list(Folder::new().save(name, content), options, ceiling.parse().ok())
}

fn zones(name: &str, content: impl AsRef<[u8]>) -> ZoneList {
    zones_with(name, content, &ReadOptions::default(), "").unwrap()
}

fn codes(list: &ZoneList) -> Vec<WarningCode> {
    list.warnings.iter().map(|warning| warning.code()).collect()
}

fn has(zone: &Zone, lat: f64, lon: f64) -> bool {
    zone.contains(Position::new(lat, lon).unwrap())
}

fn polygon(ring: &[[f64; 2]]) -> serde_json::Value {
    json!({"type": "Polygon", "coordinates": [ring]})
}

const SQUARE: [[f64; 2]; 5] = [[0.0, 50.0], [1.0, 50.0], [1.0, 51.0], [0.0, 51.0], [0.0, 50.0]];

#[test]
fn arcs_and_circles_lie_within_two_metres_of_the_true_ones() {
    let at =
        |bearing: f64, metres: f64| Geodesic.destination(Point::new(-20.5, 60.25), bearing, metres);
    let written =
        |bearing| format!("{:.7} N {:.7} W", at(bearing, 18_520.0).y(), -at(bearing, 18_520.0).x());
    let centre = "DP 60:15.0N 020:30.0W";
    for (outline, (first_deg, sweep_deg)) in [
        ("DC 10".to_owned(), (0, 360)),
        (format!("{centre}\nDA 10,300,40"), (300, 100)),
        (format!("V D=-\n{centre}\nDA 10, 300, 40 * back"), (40, 260)),
        (format!("{centre}\nDB {},{}", written(300.0), written(40.0)), (300, 100)),
        (format!("V D=-\nDB {}, {}\n{centre}", written(300.0), written(40.0)), (40, 260)),
    ] {
        let text = format!(
            "* made up\r\nAC R\r\nAN First\r\nV D=-\r\nV X=1:00:00 N 1:00:00 E\r\nDC 1\r\nAC Q\r\nAN Second\r\nAF 123.4\r\nV X=60:15:00 N 020:30:00 W\r\n{outline}"
        );
        let zone = &zones("a.txt", text).zones[1];
        for bearing in (0..360).filter(|bearing| ![40, 300].contains(bearing)) {
            let [near, far] = [18_518.0, 18_522.0]
                .map(|metres| at(bearing.into(), metres))
                .map(|at| has(zone, at.y(), at.x()));
            assert_eq!(
                (near, far),
                ((bearing + 360 - first_deg) % 360 < sweep_deg, false),
                "{outline} at {bearing}"
            );
        }
    }
}

#[test]
fn openair_that_cannot_be_followed_is_refused_at_its_line() {
    for (lines, words) in [
        ("DC 5", "centre"),
        ("DP 50:61:00 N 1:00:00 E", "no position"),
        ("DY 1:00 N 1:00 E", "airway"),
        ("DX 5", "no OpenAir command"),
        ("DA 5,10", "two bearings"),
    ] {
        let text = format!("AC R\nAN A\n{lines}");
        assert_refused(
            zones_with("a.txt", text, &ReadOptions::default(), ""),
            &["a.txt line 3", words],
        );
    }
    assert_refused(
        zones_with("a.txt", "AC R\nAN A\nAL GND", &ReadOptions::default(), ""),
        &["line 1", "no outline"],
    );
    let floors = zones_with("a.txt", "AC R\nAL GND\n*AC R\nAL FL50", &ReadOptions::default(), "");
    assert_refused(floors, &["line 4", "second floor"]);
}

const BOX: &str = "DP 50:00:00 N 006:00:00 W\nDP 50:00:00 N 005:00:00 W\nDP 50:30:00 N 005:00:00 W\n\
                   DP 50:30:00 N 006:00:00 W\nDP 50:00:00 N 006:00:00 W\n";

#[test]
fn remarks_and_other_published_lines_change_no_outline() {
    let remarked = |mark: &str| BOX.replace('\n', &format!(" {mark} 12:00 to 14:00, see AIP\n"));
    for text in [
        format!("; made up\nAC R\nAN A\n{}", remarked(";")),
        format!("// made up\nAC R\nAN A\n{}-----\n", remarked("//")),
        format!(
            "AC R\nAN A\nAY R\nAG Radio\nAA NONE\nSP 0,1,0,0,255\nV Z=100\n{BOX}AT 50:10 N 5:30 W"
        ),
        format!("AC R\nAN A\n{}", BOX.replace("DP ", "DP")),
        format!("AC R\nAN A\n{BOX}TO Coast\nDP 40:00:00 N 006:00:00 W\nDP 41:00:00 N 006:00:00 W"),
    ] {
        let list = zones("a.txt", &text);
        let [zone] = &list.zones[..] else { panic!("{text}") };
        let found = [(50.01, -5.99), (50.49, -5.01), (49.99, -5.5)].map(|(y, x)| has(zone, y, x));
        assert_eq!((found, codes(&list)), ([true, true, false], vec![]), "{text}");
    }
}

#[test]
fn an_airway_is_all_within_half_its_width() {
    let text = "AC A\nAN W1\nV W=10\nDY 0:00 N 0:00 E\nDY 0:00 N 1:00 E\nDY 1:00 N 1:00 E";
    let zone = &zones("a.txt", text).zones[0];
    for (lon, lat, bearing) in
        [(0.5, 0.0, 0.0), (0.5, 0.0, 180.0), (1.0, 0.0, 135.0), (1.0, 0.5, 90.0)]
    {
        let found = [9250.0, 9270.0]
            .map(|metres| Geodesic.destination(Point::new(lon, lat), bearing, metres))
            .map(|at| has(zone, at.y(), at.x()));
        assert_eq!(found, [true, false], "{lon} {lat} {bearing}");
    }
}

#[test]
fn damage_that_would_move_a_corner_is_never_silent() {
    let sound = format!("AC R\nAN A\n{BOX}AC R\nAN B\n{BOX}");
    for (whole, damaged) in [
        ("DP 50:30:00 N 005", "AP 50:30:00 N 005"),
        ("DP 50:30:00 N 005", "DP 50:3 :00 N 005"),
        ("DP 50:30:00 N 005", "DP 50:3\0:00 N 005"),
        ("005:00:00 W\nDP 50:30", "005:00:00\nDP 50:30"),
        ("AN A\n", "AN A "),
    ] {
        let read = zones_with("a.txt", sound.replacen(whole, damaged, 1), &Default::default(), "");
        assert_refused(read, &["a.txt line"]);
    }
    let cut = &sound[..sound.len() - 2 * "DP 50:00:00 N 006:00:00 W\n".len()];
    assert_eq!(codes(&zones("a.txt", cut)), [MayBeCutShort]);
    let spiral = "AC R\nAN A\nV X=50:00 N 6:00 W\nDB 50:06 N 6:00 W, 49:24 N 6:00 W";
    assert_eq!(codes(&zones("a.txt", spiral)), [EdgeInDoubt]);
}

#[test]
fn an_airspace_may_begin_with_its_name_or_lack_its_class() {
    let circle = |lat: u8| format!("V\u{a0}X={lat}:00:00 N 006:00:00 W\nDC 2");
    let (south, north) = (circle(40), circle(50));
    for text in [
        format!("AN A\nAC R\n{south}\nAN B\nAC R\n{north}\n\u{1a}"),
        format!("AN A\n{south}\nAC R\nAN B\n{north}"),
    ] {
        let [a, b] = &zones("a.txt", &text).zones[..] else { panic!("{text}") };
        assert_eq!([a.name(), b.name()], ["A", "B"]);
        assert!(has(a, 40.0, -6.0) && has(b, 50.0, -6.0));
    }
}

#[test]
fn a_zone_is_passed_over_only_if_its_floor_is_surely_at_the_ceiling() {
    let verdict = |name: &str, content: String| {
        let list = zones_with(name, content, &ReadOptions::default(), "3000ft").unwrap();
        assert_eq!(list.overhead.len(), usize::from(codes(&list) == [ZonesAboveCeiling]));
        codes(&list).pop()
    };
    let (above, unread) = (Some(ZonesAboveCeiling), Some(FloorsUnread));
    for (floor, code) in [
        ("GND", None),
        ("SFC", None),
        ("0", None),
        ("2999ft AMSL", None),
        ("FL39", None),
        ("900 m", None),
        ("3000MSL", above),
        ("3000", above),
        ("FL 040", above),
        ("3000ft AGL", above),
        ("915m AMSL", above),
        ("3900ft STD", None),
        ("1200m STD", None),
        ("4000 STD", above),
        ("by NOTAM", unread),
        ("5000ft or 500ft AGL", unread),
    ] {
        assert_eq!(
            verdict("a.txt", format!("AC R\nAN A\nAL {floor}\nV X=1:00 N 1:00 E\nDC 1")),
            code,
            "{floor}"
        );
    }
    for (value, unit, code) in [
        ("0", "FT", None),
        ("3000", "FT", above),
        ("35", "FL", None),
        ("180", "FL", above),
        ("-9998", "FT", unread),
        ("3000", "", unread),
    ] {
        let properties = json!({"LOWER_VAL": value, "LOWER_UOM": unit, "LOWER_CODE": "MSL", "UPPER_VAL": "9000"});
        let feature =
            json!({"type": "Feature", "properties": properties, "geometry": polygon(&SQUARE)});
        assert_eq!(verdict("a.geojson", feature.to_string()), code, "{value} {unit}");
    }
}

#[test]
fn the_ceiling_is_recorded_and_holds_the_altitude_down() {
    let folder = Folder::new();
    let mut settings = Settings::default();
    settings.avoid =
        vec![folder.save("high.txt", "AC R\nAN HIGH\nAL FL100\nV X=50:00 N 1:00 E\nDC 5")];
    settings.route = vec![folder.save("route.csv", "lat,lon\n50,0\n50,2\n50,0")];
    let ships = [folder.save("ships.csv", "lat,lon\n50,0.5")];
    assert!(!Request::read(&ships, &settings).unwrap().score().unwrap().violations.is_empty());
    settings.set("ceiling", "3000ft").unwrap();
    let plan = Request::read(&ships, &settings).unwrap().score().unwrap();
    assert!(
        plan.violations.is_empty() && plan.settings.contains(&("ceiling".into(), "3000ft".into()))
    );
    assert_mentions(&plan.warnings, "\"HIGH\"");

    folder.save("a.geojson", seasweep::output::Format::GeoJson.render(&plan).unwrap().bytes);
    let mut higher = Settings::default();
    higher.set("altitude", "3000ft").unwrap();
    assert_refused(
        seasweep::export(folder.path("a.geojson"), &higher),
        &["--ceiling 3000ft", "--altitude"],
    );
}

#[test]
fn a_download_that_was_cut_short_is_warned_of() {
    for (member, value, is_cut) in [
        ("exceededTransferLimit", json!(true), true),
        ("properties", json!({"exceededTransferLimit": true}), true),
        ("numberMatched", json!(40), true),
        ("links", json!([{"rel": "next"}]), true),
        ("links", json!([{"rel": "self"}]), false),
        ("totalFeatures", json!(1), false),
        ("exceededTransferLimit", json!(false), false),
    ] {
        let collection = json!({"type": "FeatureCollection", "features": [{"type": "Feature", "geometry": polygon(&SQUARE)}], member: value});
        assert_eq!(
            codes(&zones("a.geojson", collection.to_string())),
            Vec::from_iter(is_cut.then_some(DownloadCutShort))
        );
    }
}

#[test]
fn whatever_a_zip_holds_beside_its_zones_is_named() {
    let (points, _) = shapes(&[shapefile::Point::new(2.0, 1.0)]);
    let (square, circle) = (polygon(&SQUARE).to_string(), b"AC R\nAN A\nV X=1:00 N 1:00 E\nDC 1");
    let packed = zipped(&[
        ("a.geojson", square.as_bytes()),
        ("wrecks.shp", &points),
        ("more.gml", b"<gml/>"),
        ("air.txt", circle),
        ("sources.csv", b"id,title\n1,A"),
        ("readme.txt", b"Hello"),
    ]);
    assert_refused(
        zones_with("a.zip", &packed, &ReadOptions::default(), ""),
        &["a.geojson", "air.txt", "--layer"],
    );
    let list = zones_with("a.zip", &packed, &with_layer("*"), "").unwrap();
    assert_eq!((list.zones.len(), codes(&list)), (2, vec![LayersNotRead]));
    assert!(list.warnings[0].message().contains(r#""wrecks.shp", "more.gml", "sources.csv""#));
}

#[test]
fn a_wide_edge_is_taken_as_written_or_warned_of() {
    let band = |west: f64, east: f64| {
        zones(
            "a.geojson",
            polygon(&[[west, 0.0], [east, 0.0], [east, 9.0], [west, 9.0], [west, 0.0]]).to_string(),
        )
    };
    for (west, east, inside, outside, is_warned) in [
        (120.0, 310.0, -170.0, 0.0, false),
        (-250.0, -30.0, 180.0, 20.0, false),
        (170.0, -170.0, 179.0, 0.0, true),
        (-100.0, 100.0, 179.0, 0.0, true),
        (350.0, 10.0, 179.0, 0.0, true),
    ] {
        let list = band(west, east);
        assert!(
            has(&list.zones[0], 5.0, inside) && !has(&list.zones[0], 5.0, outside),
            "{west} to {east}"
        );
        assert_eq!(
            codes(&list),
            Vec::from_iter(is_warned.then_some(EdgeInDoubt)),
            "{west} to {east}"
        );
    }
}

#[test]
fn kml_rings_follow_great_circles_and_labels_are_no_zones() {
    let ring = "<LinearRing><coordinates>0,60 20,60 10,50 0,60</coordinates></LinearRing>";
    let kml = |shape: &str, label: &str| {
        format!(
            "<kml><Placemark>{shape}</Placemark><Placemark><name>L</name><Point><coordinates>{label}</coordinates></Point></Placemark></kml>"
        )
    };
    // On a sphere the northern edge reaches atan(tan 60° / cos 10°) = 60.378°.
    let bare = zones("a.kml", kml(ring, "10,55"));
    assert!(has(&bare.zones[0], 60.37, 10.0) && !has(&bare.zones[0], 60.39, 10.0));
    assert_eq!(codes(&bare), [EdgeInDoubt]);
    let filled = zones(
        "a.kml",
        kml(&format!("<Polygon><outerBoundaryIs>{ring}</outerBoundaryIs></Polygon>"), "40,55"),
    );
    assert!(filled.zones.len() == 1 && !has(&filled.zones[0], 60.01, 10.0));
    assert_eq!(codes(&filled), [NotAPolygon]);
}
