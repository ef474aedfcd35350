//! `--move likely`, on generated tracks whose law is known.

use rand::RngExt;
use seasweep::{
    Contact, Cutoff, Movement, Replay, Route, Search, Ship, Sortie, Zone, hindcast, score,
};

use crate::recordings::{Recording, forking_lane, minute, radar_sortie, sailing};
use crate::support::{Sea, assert_close, km_between, seeded};

/// The open South Atlantic.
fn open_sea() -> Sea {
    Sea::around(-30.0, -20.0)
}

fn land(sea: Sea, corners: &[(f64, f64)]) -> Vec<Zone> {
    let corners: Vec<_> = corners.iter().map(|&(east, north)| sea.at(east, north)).collect();
    vec![Zone::new("Land", &corners).unwrap()]
}

fn contact(ships: &[Ship], name: &str, route: &Route, sortie: &Sortie) -> Contact {
    let contacts = score(ships, route, sortie).unwrap().contacts;
    contacts.into_iter().find(|contact| contact.ship.name.as_deref() == Some(name)).unwrap()
}

/// The chance that the ship is within `range_km` of a place, three hours after departure.
fn chance_near(
    ships: &[Ship],
    name: &str,
    sea: Sea,
    (east, north): (f64, f64),
    range_km: f64,
    land: &[Zone],
) -> f64 {
    let mut sortie = radar_sortie(range_km);
    (sortie.depart, sortie.land) = (Some(minute(180)), land.to_vec());
    contact(ships, name, &sea.route(&[(east, north), (east + 0.1, north)]), &sortie).chance
}

#[test]
fn the_chances_given_match_the_frequencies_seen() {
    let (sea, mut flights) = (open_sea(), Vec::new());
    for seed in 0..24 {
        let rng = &mut seeded(seed);
        let ships = forking_lane(sea, [0.25, 0.5, 0.75][seed as usize % 3], rng).ships();
        // Up the northern branch and back, after a wait that lets ships reach it.
        let wait = rng.random_range(300.0..400.0);
        let mut replay = Replay::default();
        replay.route =
            Some(sea.route(&[(60.0, 60.0 + wait), (15.0, 200.0), (30.0, 30.0), (110.0, 110.0)]));
        flights.extend(
            hindcast(&ships, &radar_sortie(20.0), &Search::default(), &replay).unwrap().flights,
        );
    }
    let mut all = seasweep::Hindcast::default();
    all.flights = flights;
    assert_close(all.tally().promised_ships / all.tally().sighted_ships, 1.0, 0.12);
    let bands = all.reliability();
    assert!(bands.iter().filter(|band| band.ships >= 25).count() >= 4, "{bands:?}");
    for band in &bands {
        // Two standard errors of a share, and a tenth for the forecast's not knowing the law.
        let error = (band.promised * (1.0 - band.promised) / band.ships as f64).sqrt();
        assert!((band.promised - band.sighted).abs() < 0.1 + 2.0 * error, "{bands:?}");
    }
}

#[test]
fn a_ship_takes_a_fork_as_often_as_those_before_it() {
    let sea = open_sea();
    for (share, seed) in [(0.15, 1), (0.85, 2)] {
        let mut recording = forking_lane(sea, share, &mut seeded(seed));
        recording.add(
            "NEW",
            70,
            (-120..=-10).step_by(10),
            sailing(&[(-200.0, 0.0), (0.0, 0.0)], 14.0, -420.0),
        );
        let ships = recording.ships_up_to(Some(minute(0)));
        let [north, south] =
            [42.0, -42.0].map(|north| chance_near(&ships, "NEW", sea, (42.0, north), 25.0, &[]));
        assert!(north + south > 0.7, "{north} and {south}");
        assert_close(north / (north + south), share, 0.15);
    }
}

#[test]
fn a_ship_rounds_a_headland_where_dead_reckoning_sails_over_it() {
    let sea = open_sea();
    let cape = land(sea, &[(12.0, -8.0), (300.0, -8.0), (300.0, 200.0), (12.0, 200.0)]);
    let coast = land(sea, &[(-200.0, 40.0), (12.0, 40.0), (12.0, 200.0), (-200.0, 200.0)]);
    let (land, way) =
        ([cape, coast].concat(), [(-200.0, 0.0), (-10.0, 0.0), (12.0, -20.0), (400.0, -20.0)]);
    let mut recording = Recording::new(sea);
    for earlier in 0..6 {
        recording.add(
            "EARLIER",
            70,
            (-600..=0).step_by(10),
            sailing(&way, 14.0, f64::from(-700 - 40 * earlier)),
        );
    }
    recording.add("NEW", 70, (-120..=0).step_by(10), sailing(&way, 14.0, -400.0));
    let (ships, truth) = (recording.ships(), sailing(&way, 14.0, -400.0)(180.0));
    assert!(chance_near(&ships, "NEW", sea, truth, 15.0, &land) > 0.7);

    let mut steady = radar_sortie(15.0);
    (steady.depart, steady.land, steady.movement) = (Some(minute(180)), land, Movement::Steady);
    let reckoned = contact(&ships, "NEW", &sea.route(&[truth, (truth.0 + 0.1, truth.1)]), &steady);
    assert!(steady.land[0].contains(reckoned.position) && reckoned.chance == 0.0);
}

#[test]
fn no_future_sails_over_land() {
    let sea = open_sea();
    // A bar 1 km wide and far too long to round.
    let bar = land(sea, &[(0.0, -500.0), (1.0, -500.0), (1.0, 500.0), (0.0, 500.0)]);
    let (rng, mut recording) = (&mut seeded(3), Recording::new(sea));
    for ship in 0..60 {
        let [from, to] =
            [rng.random_range(-60.0..-5.0), 0.0].map(|east| (east, rng.random_range(-50.0..50.0)));
        recording.add(
            "ANY",
            [30, 37, 60, 70][ship % 4],
            [0],
            sailing(&[from, to], rng.random_range(0.0..30.0), -1.0),
        );
    }
    let mut sortie = radar_sortie(100.0);
    (sortie.depart, sortie.land, sortie.offshore) = (Some(minute(200)), bar, Cutoff::Off);
    let beyond = sea.route(&[(120.0, -100.0), (120.0, 100.0)]);
    let plan = score(&recording.ships(), &beyond, &sortie).unwrap();
    assert!(plan.contacts.iter().all(|contact| sea.locate(contact.position).0 < 0.01));
    assert!(plan.expected_ships < 0.2, "{}", plan.expected_ships);
    sortie.land = land(sea, &[(0.0, 900.0), (1.0, 900.0), (1.0, 901.0)]);
    assert!(score(&recording.ships(), &beyond, &sortie).unwrap().expected_ships > 10.0);
}

#[test]
fn a_ship_that_makes_port_before_the_aircraft_passes_is_not_counted() {
    let (sea, way) = (open_sea(), [(-200.0, 0.0), (-0.2, 0.0)]);
    let coast = land(sea, &[(0.0, -300.0), (100.0, -300.0), (100.0, 300.0), (0.0, 300.0)]);
    let mut recording = Recording::new(sea);
    for earlier in 0..6 {
        recording.add(
            "EARLIER",
            70,
            (-600..=0).step_by(10),
            sailing(&way, 14.0, f64::from(-700 - 40 * earlier)),
        );
    }
    recording.add("INBOUND", 70, (-120..=0).step_by(10), sailing(&way, 14.0, -400.0));
    let ships = recording.ships();
    for movement in [Movement::Likely, Movement::Steady] {
        let chance = |after: i64, offshore| {
            let mut sortie = radar_sortie(45.0);
            (sortie.depart, sortie.land) = (Some(minute(after)), coast.clone());
            (sortie.movement, sortie.offshore) = (movement, offshore);
            contact(&ships, "INBOUND", &sea.route(&[(-5.0, 0.0), (-5.0, 1.0)]), &sortie).chance
        };
        assert!(chance(15, Cutoff::Auto) > 0.99 && chance(120, Cutoff::Off) > 0.9, "{movement}");
        assert!(chance(120, Cutoff::Auto) < 0.2, "{movement}: {}", chance(120, Cutoff::Auto));
    }
}

#[test]
fn one_report_gives_a_sound_forecast_anywhere() {
    for sea in [open_sea(), Sea::around(-45.0, 179.7), Sea::around(86.0, 0.0)] {
        let mut recording = Recording::new(sea);
        recording.add("UNDER WAY", 70, [0], sailing(&[(0.0, -1.0), (0.0, 500.0)], 15.0, -2.16));
        recording.add("AT ANCHOR", 80, [0], |_| (50.0, 0.0));
        let ships = recording.ships();
        assert!(chance_near(&ships, "UNDER WAY", sea, (0.0, 83.3), 25.0, &[]) > 0.65);
        assert!(chance_near(&ships, "UNDER WAY", sea, (0.0, 0.0), 25.0, &[]) < 0.15);
        assert!(chance_near(&ships, "AT ANCHOR", sea, (50.0, 0.0), 10.0, &[]) > 0.7);

        let later = |minutes| {
            let mut sortie = radar_sortie(20.0);
            sortie.depart = Some(minute(minutes));
            sortie
        };
        let [soon, late] = [30, 300].map(|after| {
            contact(&ships, "UNDER WAY", &sea.route(&[(0.0, 0.0), (1.0, 0.0)]), &later(after))
        });
        assert!(
            km_between(soon.position, sea.at(0.0, 13.9)) < 2.0
                && late.spread_km > 4.0 * soon.spread_km
        );
    }
}

#[test]
fn a_ship_of_unknown_speed_or_long_unheard_is_not_promised_where_it_was() {
    let (sea, mut recording) = (open_sea(), Recording::new(open_sea()));
    recording.add("ANY", 70, [0], sailing(&[(0.0, -1.0), (0.0, 500.0)], 15.0, -2.16));
    let mut ships = recording.ships();
    let spread_after = |hours: i64| {
        let mut sortie = radar_sortie(20.0);
        sortie.depart = Some(minute(60 * hours));
        contact(&ships, "ANY", &sea.route(&[(0.0, 0.0), (1.0, 0.0)]), &sortie).spread_km
    };
    assert!(spread_after(100) > spread_after(40) + 300.0);
    (ships[0].sog_knots, ships[0].cog_deg) = (None, None);
    assert!((0.3..0.6).contains(&chance_near(&ships, "ANY", sea, (0.0, 0.0), 15.0, &[])));
}

#[test]
fn a_ship_s_chance_does_not_depend_on_how_far_ahead_the_forecast_runs() {
    let (sea, mut recording) = (open_sea(), Recording::new(open_sea()));
    for ship in 0..20 {
        recording.add("ANCHORED", 70, [0], |_| (-3.8, f64::from(ship)));
    }
    let mut sortie = radar_sortie(20.0);
    sortie.land = land(sea, &[(0.0, -300.0), (100.0, -300.0), (100.0, 300.0), (0.0, 300.0)]);
    sortie.base = Some(sea.at(-50.0, 0.0));
    let [near, far] = [120.0, 5000.0].map(|range_km| {
        sortie.range = Some(crate::support::km(range_km));
        score(&recording.ships(), &sea.route(&[(-50.0, 0.0), (-5.0, 10.0)]), &sortie)
            .unwrap()
            .expected_ships
    });
    assert_close(near, far, 1e-6);
}

#[test]
fn ships_are_forecast_across_a_pole_as_in_any_other_sea() {
    // Each holds a great circle, and passes within 30 km of the sea's middle.
    let chances = |sea: Sea| {
        let each = (0..12).map(|ship| {
            let (east, north) = (0.5 * f64::from(ship)).sin_cos();
            let aside = 5.0 * f64::from(ship - 6);
            let way =
                [-100.0, 400.0].map(|km| (km * east + aside * north, km * north - aside * east));
            let (place, mut recording) = (sailing(&way, 14.0, -130.0), Recording::new(sea));
            recording.add("ANY", 70, (-120..=0).step_by(10), &place);
            chance_near(&recording.ships(), "ANY", sea, place(180.0), 15.0, &[])
        });
        each.sum::<f64>() / 12.0
    };
    let elsewhere = chances(open_sea());
    assert!(elsewhere > 0.7, "{elsewhere}");
    for lat in [90.0, 89.7, 88.0] {
        assert_close(chances(Sea::around(lat, 40.0)), elsewhere, 0.04);
    }
}

#[test]
fn a_lane_that_forks_at_a_pole_keeps_its_promise() {
    let tally = |sea: Sea| {
        let mut all = seasweep::Hindcast::default();
        for seed in 0..6 {
            let ships = forking_lane(sea, 0.5, &mut seeded(seed)).ships();
            let mut replay = Replay::default();
            replay.route =
                Some(sea.route(&[(60.0, 400.0), (15.0, 200.0), (30.0, 30.0), (110.0, 110.0)]));
            let found = hindcast(&ships, &radar_sortie(20.0), &Search::default(), &replay);
            all.flights.extend(found.unwrap().flights);
        }
        all.tally()
    };
    let [pole, elsewhere] = [Sea::around(89.9, 0.0), open_sea()].map(tally);
    assert_close(pole.sighted_ships / elsewhere.sighted_ships, 1.0, 0.01);
    assert_close(pole.promised_ships / elsewhere.promised_ships, 1.0, 0.04);
}

#[test]
fn a_ship_in_a_fjord_that_the_shore_fills_in_follows_those_ahead_of_it() {
    let sea = open_sea();
    let coast = land(sea, &[(0.0, -300.0), (300.0, -300.0), (300.0, 300.0), (0.0, 300.0)]);
    let way = [(-20.0, 0.0), (30.0, 0.0), (45.0, 25.0), (70.0, 10.0), (90.0, 60.0), (200.0, 60.0)];
    let chance = |ahead: i32| {
        let mut recording = Recording::new(sea);
        for ship in 0..ahead {
            let place = sailing(&way, 12.0, f64::from(-600 + 30 * ship));
            recording.add("AHEAD", 70, (-600..=0).step_by(5), place);
        }
        recording.add("NEW", 70, (-60..=0).step_by(5), sailing(&way, 12.0, -80.0));
        let mut sortie = radar_sortie(10.0);
        (sortie.depart, sortie.land, sortie.offshore) =
            (Some(minute(180)), coast.clone(), Cutoff::Off);
        [180.0, 0.0].map(sailing(&way, 12.0, -80.0)).map(|(east, north)| {
            let over = sea.route(&[(east, north), (east + 0.1, north)]);
            contact(&recording.ships(), "NEW", &over, &sortie).chance
        })
    };
    let ([gone_on, left_behind], [_, with_no_way_known]) = (chance(4), chance(0));
    assert!(gone_on > 0.55 && left_behind < 0.2, "{gone_on} and {left_behind}");
    assert!(with_no_way_known < 0.6, "{with_no_way_known}");
}
