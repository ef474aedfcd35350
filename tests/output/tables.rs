//! The navigation log and the contact list.

use std::collections::HashMap;

use seasweep::output::Format;
use seasweep::{FlightPlan, Units};

use crate::scenes::{AWKWARD, TRIANGLE, bare, patrol, route, text, timed_sortie};

fn rows(format: Format, plan: &FlightPlan) -> Vec<HashMap<String, String>> {
    let written = text(format, plan);
    let table = written.strip_prefix('\u{feff}').unwrap();
    csv::Reader::from_reader(table.as_bytes()).deserialize().map(Result::unwrap).collect()
}

#[test]
fn a_degree_along_the_equator_and_back() {
    // 111.319 km, at 120 kt.
    let route = route(&[(0.0, 0.0), (0.0, 1.0)], &["A", "B"]);
    let mut plan = seasweep::describe(&route, &timed_sortie()).unwrap();
    let first_columns = |line: &str| line.split(',').take(9).collect::<Vec<_>>().join(",") + "\n";
    let leg = &rows(Format::NavigationLog, &plan)[2];
    assert_eq!(
        ["true_heading_deg", "ground_speed_kt", "leg_time"].map(|column| &leg[column]),
        ["270.0", "120.0", "0:30:03"]
    );
    assert_eq!(
        text(Format::NavigationLog, &plan).lines().map(first_columns).collect::<String>(),
        "\u{feff}name,lat,lon,position,true_course_deg,leg_nm,total_nm,elapsed,time\n\
         A,0.000000,0.000000,00°00.00'N 000°00.00'E,,,0.00,0:00:00,2029-05-01T23:30:00Z\n\
         B,0.000000,1.000000,00°00.00'N 001°00.00'E,90.0,60.11,60.11,0:30:03,2029-05-02T00:00:03Z\n\
         A,0.000000,0.000000,00°00.00'N 000°00.00'E,270.0,60.11,120.22,1:00:06,2029-05-02T00:30:06Z\n"
    );
    plan.units = Units::Km;
    assert_eq!(rows(Format::NavigationLog, &plan)[1]["leg_km"], "111.32");
}

#[test]
fn a_course_just_short_of_north_is_not_360() {
    let plan = bare(&[(0.0, 0.0), (1.0, -0.000_1)], &[]);
    assert_eq!(rows(Format::NavigationLog, &plan)[1]["true_course_deg"], "0.0");
}

#[test]
fn names_never_become_formulas() {
    for name in ["=1+1", "+1", "-1", "@SUM(A1)"] {
        let log = rows(Format::NavigationLog, &bare(&TRIANGLE, &[name]));
        assert_eq!(log[0]["name"], format!("'{name}"));
    }
}

#[test]
fn contacts_come_in_the_order_met() {
    let plan = patrol();
    let contacts = rows(Format::Contacts, &plan);
    let names: Vec<&str> = contacts.iter().map(|row| row["name"].as_str()).collect();
    assert_eq!(names, ["503000001", &format!("'{AWKWARD}"), "Ship 3"]);
    let beneath = &contacts[0];
    assert_eq!(beneath["time"], rows(Format::NavigationLog, &plan)[1]["time"]);
    assert_eq!(beneath["distance_nm"], "0.00");
    assert_eq!((contacts[1]["leg"].as_str(), contacts[2]["chance"].as_str()), ("2", "0.0000"));
}
