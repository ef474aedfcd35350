//! Logs of raw AIS. `tests/readers` checks each kind of message against another encoder.

use seasweep::WarningCode;

use crate::sentences::*;
use crate::support::*;

#[test]
fn a_time_is_taken_from_wherever_the_logger_put_it() {
    let report = |lat| sentence(&position_report(235_000_001, (lat, -5.25), 12.5, 270.5));
    for (before, after) in [
        ("\\s:here,c:17162154@@*00\\", ""),
        ("\\c:17162154@@000*00\\", ""),
        ("17162154@@.0 ", ""),
        ("2024-05-20 14:30:@@;", ""),
        ("[2024-05-20T14:30:@@Z] ", ""),
        ("20/05/2024 14:30:@@\tstation 4\t", ""),
        ("", ",r003669945,17162154@@"),
        ("$GPZDA,1430@@.00,20,05,2024,,*00\n", ""),
        ("$GPRMC,1430@@,A,5000.0,N,00500.0,W,0,0,200524,,*00\r\n", ""),
        ("$PGHP,1,2024,5,20,14,30,@@,354,219,,2190047,1,00*00\n", ""),
    ] {
        let line = |lat, second| {
            format!(
                "{}{}{}\n",
                before.replace("@@", second),
                report(lat),
                after.replace("@@", second)
            )
        };
        let forecast =
            read("log", format!("Receiver started\n{}{}", line(50.5, "40"), line(50.49, "10")))
                .unwrap();
        assert_eq!(codes(&forecast), [], "{before}{after}");
        let ship = only_ship(Ok(forecast));
        assert_eq!(ship.time.unwrap().to_string(), "2024-05-20T14:30:40Z");
        assert_eq!(
            (ship.position.lat(), ship.position.lon(), ship.sog_knots, ship.cog_deg),
            (50.5, -5.25, Some(12.5), Some(270.5))
        );
    }
    let untimed = read("log", format!("{}\n{}", report(50.0), report(50.1))).unwrap();
    assert_eq!(
        (places(&untimed), codes(&untimed)),
        (vec![(50.1, -5.25)], vec![WarningCode::NoTimes])
    );
}

#[test]
fn parts_join_though_other_messages_come_between() {
    let parts = |mmsi, letter, serial| {
        let whole = payload(&[
            (5, 6),
            (0, 2),
            (mmsi, 30),
            (0, 74),
            (letter, 6),
            (0, 114),
            (30, 8),
            (0, 184),
        ]);
        let part = |number, text: &str| {
            format!("!{}\n", with_checksum(&format!("AIVDM,2,{number},{serial},B,{text},0")))
        };
        [part(1, &whole[..20]), part(2, &whole[20..])]
    };
    let ([a1, a2], [b1, b2]) = (parts(235_000_001, 1, 4), parts(235_000_002, 2, 5));
    let at = |mmsi| sentence(&position_report(mmsi, (1.0, 2.0), 0.0, 0.0)) + "\n";
    let forecast =
        read("log", [b2.clone(), a1, b1, at(235_000_001), a2, b2, at(235_000_002)].concat())
            .unwrap();
    assert_eq!((names(&forecast), forecast.ships[1].ais_type), (vec!["A", "B"], Some(30)));
}

#[test]
fn garbled_sentences_place_no_ship() {
    let whole = position_report(235_000_002, (1.0, 2.0), 0.0, 0.0);
    let lines = [
        sentence(&position_report(235_000_001, (3.0, 4.0), 0.0, 0.0)),
        sentence(&whole).replace(",A,", ",B,"),
        sentence(&whole[..22]),
        sentence(&whole)[..30].to_owned(),
    ];
    let forecast = read("log", lines.join("\n")).unwrap();
    assert_eq!(
        (places(&forecast), skipped(&forecast)),
        (vec![(3.0, 4.0)], vec![(3, "garbled in reception")])
    );
}

#[test]
fn a_table_that_keeps_its_sentences_is_read_as_a_table() {
    let table =
        format!("lat,lon,raw\n5,6,\"{}\"", sentence(&position_report(1, (1.0, 2.0), 0.0, 0.0)));
    assert_eq!(places(&read("a.csv", table).unwrap()), [(5.0, 6.0)]);
}

#[test]
fn sentences_in_json_keep_the_time_beside_them() {
    let report = |lat| sentence(&position_report(235_000_001, (lat, -5.25), 12.5, 270.5));
    for (record, joint, [before, after]) in [
        (r#"{"rx_time":17162154@@,"nmea":["SENTENCE"]}"#, "\n", ["", ""]),
        (r#"{"raw":"SENTENCE","meta":{"received":"2024-05-20T14:30:@@Z"}}"#, ",", ["[", "]"]),
        (r#""\\c:17162154@@*00\\SENTENCE\r\n""#, ",", [r#"{"data":["#, "]}"]),
    ] {
        let records = [(50.5, "20"), (50.499, "10")]
            .map(|(lat, second)| record.replace("@@", second).replace("SENTENCE", &report(lat)));
        let ship = only_ship(read("log.json", [before, &records.join(joint), after].concat()));
        assert_near(ship.position, (50.5, -5.25), 1.0);
        assert_eq!(ship.time, "2024-05-20T14:30:20Z".parse().ok(), "{record}");
    }
}
