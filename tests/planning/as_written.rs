//! Whatever the wind, bank and zones, the route in each file keeps every limit.

use std::time::Duration;

use geo::{Contains, Distance as _, Euclidean, Point, Polygon};
use rand::RngExt;
use seasweep::output::Format;
use seasweep::{Distance, FlightPlan, Method, Position, Sensor, Sortie, Speed, Wind, Zone, plan};

use crate::stepped::{Airplane, blowing, flown};
use crate::support::{Sea, km, km_between, quickly, seeded};
use seasweep::WarningCode;

/// The points of each format that has its own precision, or its own points.
fn as_written(plan: &FlightPlan) -> [(&'static str, Vec<Position>); 4] {
    let text = |format: Format| String::from_utf8(format.render(plan).unwrap().bytes).unwrap();
    let tenths = |text: &str| {
        let (degrees, tenths) = text[1..].split_at(text.len() - 4);
        (degrees.parse::<f64>().unwrap() + tenths.parse::<f64>().unwrap() / 600.0)
            * if text.starts_with(['S', 'W']) { -1.0 } else { 1.0 }
    };
    let gfp = text(Format::GarminGfp)
        .trim()
        .split(":F:")
        .skip(1)
        .map(|fix| Position::new(tenths(&fix[..6]), tenths(&fix[6..])).unwrap())
        .collect();
    let icao =
        text(Format::Icao).split_whitespace().skip(1).map(|fix| fix.parse().unwrap()).collect();
    let cells =
        |row: &str| row.split('\t').skip(8).take(2).collect::<Vec<_>>().join(",").parse().unwrap();
    [
        ("planned", flown(plan)),
        ("gfp", gfp),
        ("icao", icao),
        ("mission", text(Format::Mavlink).lines().skip(2).map(cells).collect()),
    ]
}

#[test]
fn no_format_breaks_a_limit() {
    for seed in 0..32 {
        let (sea, rng) = (
            Sea::around(
                [35.0, 51.0, -62.0, 0.0][seed as usize % 4],
                [140.0, 179.7, -60.0][seed as usize % 3],
            ),
            &mut seeded(seed),
        );
        let airplane = Airplane {
            knots: rng.random_range(70.0..300.0),
            bank_deg: (seed % 4 != 3).then(|| rng.random_range(12.0..40.0)),
        };
        let (from_deg, wind_knots) =
            (rng.random_range(0.0..360.0), airplane.knots * rng.random_range(0.0..0.35));
        let mut ring = |centre: (f64, f64), radii: std::ops::Range<f64>| -> Vec<Position> {
            let corner = |sixth: u32| {
                let ((east, north), km) =
                    (f64::from(60 * sixth).to_radians().sin_cos(), rng.random_range(radii.clone()));
                sea.at(centre.0 + km * east, centre.1 + km * north)
            };
            (0..6).map(corner).collect()
        };
        let zones =
            [(70.0, 20.0), (-40.0, 65.0), (-30.0, -70.0)].map(|centre| ring(centre, 12.0..42.0));
        let area = ring((0.0, 0.0), 120.0..190.0);
        let (clearance_km, is_timed) = ([0.0, 2.0][seed as usize % 2], seed % 5 != 0);

        let mut sortie = Sortie::default();
        (sortie.base, sortie.altitude) = (Some(sea.at(0.3, 0.4)), Some(Distance::from_feet(500.0)));
        (sortie.speed, sortie.bank_deg) =
            (Some(Speed::from_knots(airplane.knots)), airplane.bank_deg);
        sortie.wind = Some(Wind::steady(from_deg, Speed::from_knots(wind_knots)));
        let hours = (400.0 / airplane.knots * 60.0).round() / 60.0;
        (sortie.endurance, sortie.range) = (
            is_timed.then(|| Duration::from_secs_f64(3600.0 * hours)),
            (!is_timed).then(|| km(700.0)),
        );
        sortie.sensor = Sensor::inverse_cube(None, Some(km(rng.random_range(9.3..30.0)))).unwrap();
        sortie.avoid = zones.iter().map(|corners| Zone::new("Range", corners).unwrap()).collect();
        (sortie.within, sortie.clearance) =
            (vec![Zone::new("Area", &area).unwrap()], km(clearance_km));
        let plan = plan(&sea.ships(rng, 70, 170.0), &sortie, &quickly(Method::Auto)).unwrap();

        // Edges are straight in degrees, so they are laid out in short pieces.
        let outline = |corners: &[Position]| {
            let pieces =
                corners.iter().zip(corners.iter().cycle().skip(1)).flat_map(|(from, to)| {
                    let east = (to.lon() - from.lon() + 180.0).rem_euclid(360.0) - 180.0;
                    (0..60).map(|step| f64::from(step) / 60.0).map(move |share| {
                        let lon = (from.lon() + share * east + 180.0).rem_euclid(360.0) - 180.0;
                        sea.locate(
                            Position::new(from.lat() + share * (to.lat() - from.lat()), lon)
                                .unwrap(),
                        )
                    })
                });
            Polygon::new(pieces.collect(), Vec::new())
        };
        let (zones, area) = (zones.map(|corners| outline(&corners)), outline(&area));
        for (format, points) in as_written(&plan) {
            let case = format!("{format}, seed {seed}");
            let legs_km: Vec<f64> =
                points.windows(2).map(|leg| km_between(leg[0], leg[1])).collect();
            let taken =
                airplane.arrivals(&points, |_, _| blowing(from_deg, wind_knots))[points.len() - 2];
            assert!(
                if is_timed {
                    taken <= hours + 1e-4
                } else {
                    legs_km.iter().sum::<f64>() <= 700.0 + 1e-6
                },
                "{case}"
            );
            // A mission's added points lie on the legs, so its turns are those that were planned.
            let turning = if format == "mission" {
                Airplane { bank_deg: None, ..airplane }
            } else {
                airplane
            };
            let leads = turning.leads_km(&points, wind_knots);
            assert!(
                leads.windows(2).zip(&legs_km).all(|(ends, &km)| ends[0] + ends[1] <= km),
                "{case}"
            );
            for at in turning
                .track(&points, wind_knots, 0.5)
                .into_iter()
                .map(|at| Point::from(sea.locate(at)))
            {
                assert!(area.contains(&at), "{case}");
                let is_clear = |zone: &Polygon| {
                    !zone.contains(&at) && Euclidean.distance(zone, &at) >= clearance_km - 0.002
                };
                assert!(zones.iter().all(is_clear), "{case}");
            }
        }
        let warned = Format::ALL
            .iter()
            .filter_map(|format| format.render(&plan).ok())
            .flat_map(|rendered| rendered.warning_details());
        // These are crewed flights, whose fly-overs no generic autopilot would keep.
        let warned = warned.filter(|warning| warning.code() != WarningCode::FlyOverIgnored);
        assert_eq!(warned.collect::<Vec<_>>(), [], "seed {seed}");
    }
}
