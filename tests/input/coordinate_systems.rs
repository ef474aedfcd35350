//! Conversions, against published coordinates and closed formulas.

use seasweep::input::read_ships;

use crate::files::{dbf, save_shapefile};
use crate::support::*;

/// 45° north on a UTM zone's central meridian: the meridian's arc, 4,984,944.378 m, times 0.9996.
pub const UTM_45N: [f64; 2] = [500_000.0, 4_982_950.4];
pub const UTM_TABLE: &str = "x,y\n500000,4982950.4\n";

fn degrees(d: f64, m: f64, s: f64) -> f64 {
    d + m / 60.0 + s / 3600.0
}

#[test]
fn utm_by_code_number_name_and_proj_string() {
    for crs in ["EPSG:32654", "32654", "WGS 84 / UTM zone 54N", "+proj=utm +zone=54 +datum=WGS84"] {
        assert_near(
            only_ship(read_with("a.csv", UTM_TABLE, &with_crs(crs))).position,
            (45.0, 141.0),
            0.01,
        );
    }
}

#[test]
fn the_ordnance_surveys_worked_example_shifts_its_datum() {
    let ship = only_ship(read_with(
        "a.csv",
        "easting,northing\n651409.903,313177.270\n",
        &with_crs("27700"),
    ));
    assert_near(ship.position, (degrees(52.0, 39.0, 28.72), degrees(1.0, 42.0, 57.79)), 5.0);
}

#[test]
fn japans_geodetic_origin_moves_from_the_tokyo_datum() {
    let table = "lat,lon\n35 39 17.5148,139 44 40.5020\n";
    let ship = only_ship(read_with("a.csv", table, &with_crs("EPSG:4301")));
    assert_near(ship.position, (degrees(35.0, 39.0, 29.1572), degrees(139.0, 44.0, 28.8759)), 15.0);
}

#[test]
fn where_surveyors_call_the_northing_x_there_is_a_warning_and_a_flag() {
    let mut zone_nine = with_crs("EPSG:6677");
    let forecast = read_with("a.csv", "X,Y\n0,10000\n", &zone_nine).unwrap();
    assert_near(forecast.ships[0].position, (36.0901, 139.8333), 10.0);
    assert_mentions(&forecast.warnings, "--swap-axes");
    zone_nine.swap_axes = true;
    assert_eq!(read_with("a.csv", "X,Y\n10000,0\n", &zone_nine).unwrap().ships, forecast.ships);
}

#[test]
fn a_crs_member_counts_even_after_the_features() {
    let (x, y) = (6_378_137.0 * 1f64.to_radians(), 6_378_137.0 * 50f64.to_radians().tan().asinh());
    let text = format!(
        r#"{{"features":[{{"geometry":{{"type":"Point","coordinates":[{x},{y}]}}}}],
            "crs":{{"type":"name","properties":{{"name":"urn:ogc:def:crs:EPSG::3857"}}}}}}"#
    );
    assert_near(only_ship(read("a.geojson", text)).position, (50.0, 1.0), 0.01);
}

#[test]
fn a_prj_holds_against_the_flag_unless_it_is_plainly_wrong() {
    const GEOGRAPHIC: &str = r#"GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",
        6378137,298.257223563]],PRIMEM["Greenwich",0],UNIT["Degree",0.0174532925199433]]"#;
    let folder = Folder::new();
    let point = shapefile::Point::new(UTM_45N[0], UTM_45N[1]);
    let shp = save_shapefile(&folder, "a", &[point], &dbf(0, &[("name", b'C')], &[&[b"A"]]));
    folder.save(
        "a.prj",
        format!(
            "\u{feff}PROJCS[\"WGS_1984_UTM_Zone_54N\",{GEOGRAPHIC},\
             PROJECTION[\"Transverse_Mercator\"],PARAMETER[\"False_Easting\",500000],\
             PARAMETER[\"False_Northing\",0],PARAMETER[\"Central_Meridian\",141],\
             PARAMETER[\"Scale_Factor\",0.9996],PARAMETER[\"Latitude_Of_Origin\",0],\
             UNIT[\"Meter\",1]]\0"
        ),
    );
    let forecast = read_ships(&[&shp], &with_crs("EPSG:32631")).unwrap();
    assert_near(forecast.ships[0].position, (45.0, 141.0), 0.01);
    assert_mentions(&forecast.warnings, "--crs was not applied");
    folder.save("a.prj", GEOGRAPHIC);
    let forecast = read_ships(&[&shp], &with_crs("EPSG:32631")).unwrap();
    assert_near(forecast.ships[0].position, (45.0, 3.0), 0.01);
    assert_mentions(&forecast.warnings, "--crs was used");
}

#[test]
fn a_projection_given_for_one_file_spares_another_in_degrees() {
    let folder = Folder::new();
    let paths = [folder.save("a.csv", UTM_TABLE), folder.save("b.csv", "lat,lon\n10,20\n")];
    assert_eq!(places(&read_ships(&paths, &with_crs("EPSG:32654")).unwrap())[1], (10.0, 20.0));
}

#[test]
fn coordinates_that_do_not_fit_their_system_are_refused() {
    assert_refused(read("a.csv", UTM_TABLE), &["line 2", "500000", "--crs"]);
    assert_refused(read("a.csv", "lat,lon\n139,35\n"), &["139", "--swap-axes"]);
    assert_refused(read_with("a.csv", "x,y\n139,35\n", &with_crs("32654")), &["look like degrees"]);
    for crs in ["EPSG:999999", "foo", "EPSG:4978", ""] {
        assert_refused(read_with("a.csv", UTM_TABLE, &with_crs(crs)), &["--crs", "EPSG:32654"]);
    }
}

#[test]
fn a_position_far_from_its_systems_area_gets_a_warning() {
    let forecast = read_with("a.csv", "x,y\n4982950,500000\n", &with_crs("EPSG:32654")).unwrap();
    assert_mentions(&forecast.warnings, "far outside");
}
