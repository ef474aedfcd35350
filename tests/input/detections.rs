//! Ships that satellites have seen, in their publishers' columns.

use crate::support::*;

#[test]
fn a_heading_is_the_course_where_there_is_no_other() {
    for (names, values, course) in [
        ("speed_kn_inferred,heading_deg_inferred", "9.5,141", Some(141.0)),
        ("sog,heading", "9.5,141", Some(141.0)),
        ("sog,cog,heading", "9.5,150,141", Some(150.0)),
        ("sog,sensor_heading", "9.5,141", None),
        ("sog,heading_rad", "9.5,1.4", None),
    ] {
        let ship = only_ship(read("a.csv", format!("lat,lon,{names}\n50,-6,{values}")));
        assert_eq!((ship.sog_knots, ship.cog_deg), (Some(9.5), course), "{names}");
    }
}

#[test]
fn lights_and_echoes_that_are_no_boats_are_left_out() {
    let lights = "id,Date_Mscan,Lat_DNB,Lon_DNB,Lat_Gring,QF_Detect\n\
                  1,2025/03/14 18:20:05.1,7.5,108.25,1;2,1\n2,2025/03/14 18:20:06.1,7.6,108.25,1;2,4\n\
                  3,2025/03/14 18:20:07.1,7.7,108.25,1;2,10\n4,2025/03/14 18:20:08.1,7.8,108.25,1;2,11";
    let boats = read("a.csv", lights).unwrap();
    assert_eq!(places(&boats), [(7.5, 108.25), (7.7, 108.25)]);
    assert_eq!(skipped(&boats), [(2, "marked as platforms, flares or noise")]);
    assert_eq!(boats.ships[0].time.unwrap().strftime("%F %T").to_string(), "2025-03-14 18:20:05");
    let echoes = "detect_lat,detect_lon,likely_infrastructure\n1,2,true\n3,4,false";
    assert_eq!(places(&read("a.csv", echoes).unwrap()), [(3.0, 4.0)]);
}
