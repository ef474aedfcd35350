//! Types and statuses, as words and as codes.

use seasweep::WarningCode;

use crate::support::*;

#[test]
fn types_are_read_in_any_spelling() {
    for (text, code) in [
        ("OIL_PRODUCTS_TANKER", 80),
        ("generalcargo", 70),
        ("Bulk Carrier", 70),
        ("LNG Carrier", 80),
        ("Passenger/Ro-Ro Cargo Ship", 60),
        ("Cargo, hazardous category A", 70),
        ("71 - Cargo", 71),
        ("Tanker (84)", 84),
        ("HighSpeedCraft", 40),
        ("Towing long/wide", 32),
        ("Towing", 31),
        ("Vessel engaged in dredging or underwater operations", 33),
        ("search-and-rescue", 51),
        ("SAR", 51),
        ("drifting_longlines", 30),
        ("NON_FISHING", 90),
        ("Wing in ground", 20),
        ("Buoy tender", 90),
        ("Buoy/Lighthouse Vessel", 90),
        ("Aircraft Carrier", 35),
        ("Crude Oil Carrier", 80),
        ("Chemical carrier", 80),
        ("Ro-Ro/Passenger Ship", 60),
        ("Not Fishing", 90),
        ("Fishing Patrol Vessel", 55),
        ("Local Ferry", 60),
        ("PortTender", 53),
        ("Anti-pollution", 54),
        ("1023", 31),
        ("1004.0", 70),
    ] {
        let forecast = read("a.csv", format!("mmsi;lat;lon;ship_type\n1;1;2;{text}")).unwrap();
        assert_eq!((forecast.ships[0].ais_type, codes(&forecast)), (Some(code), vec![]), "{text}");
    }
}

#[test]
fn statuses_are_read_in_any_spelling() {
    let still = [
        "AT_ANCHOR",
        "atAnchor",
        "Anchored",
        "5 - Moored",
        "NavigationStatus.Moored",
        "AGROUND",
        "5.0",
        "(1)",
    ];
    let moving = [
        "UnderWayUsingEngine",
        "Not under command",
        "not moored",
        "Unmoored",
        "Anchor handling",
        "Engaged in fishing",
        "15",
        "Unknown value",
    ];
    for text in still.iter().chain(&moving) {
        let forecast = read("a.csv", format!("mmsi,lat,lon,status\n1,1,2,{text}")).unwrap();
        assert_eq!(
            (forecast.ships[0].moored, codes(&forecast)),
            (still.contains(text), vec![]),
            "{text}"
        );
    }
}

#[test]
fn their_columns_are_found_by_their_values() {
    for (header, row, code, is_moored) in [
        ("TYPE,zustand", "36,Moored", Some(36), true),
        ("art,state", "Trawler,Under way", Some(30), false),
        ("type,cargo_type", "18,70", None, false),
        ("destination,remark", "PILOT STATION,anchor lost", None, false),
    ] {
        let ship = only_ship(read("a.csv", format!("mmsi,lat,lon,{header}\n1,1,2,{row}")));
        assert_eq!((ship.ais_type, ship.moored), (code, is_moored), "{header}");
    }
}

#[test]
fn words_that_are_not_understood_are_listed() {
    let table = "mmsi,lat,lon,ship_type,status\n1,1,2,Mothership,Dozing\n2,1,2,Undefined,n/a\n3,1,2,Caesar,";
    let forecast = read("a.csv", table).unwrap();
    assert_eq!(codes(&forecast), [WarningCode::WordsNotUnderstood; 2]);
    assert_mentions(&forecast.warnings, ": \"Caesar\", \"Mothership\" in column \"ship_type\"");
    assert_mentions(&forecast.warnings, ": \"Dozing\" in column \"status\"");
}

#[test]
fn a_word_that_only_resembles_a_type_or_status_is_none() {
    let ship = only_ship(read("a.csv", "lat,lon,ship_type,bound_for\n1,2,Sardinier,Anchorage"));
    assert_eq!((ship.ais_type, ship.moored), (None, false));
}
