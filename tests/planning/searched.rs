//! Several flights, and track already flown, on one exposure.

use rand::RngExt;
use seasweep::{Method, Route, SearchedTrack, Sensor, Ship, plan, score};

use crate::paths::{after, flying};
use crate::support::{Sea, assert_close, km, quickly, seeded, sortie};

fn under_way(sea: Sea, seed: u64) -> Vec<Ship> {
    let rng = &mut seeded(seed);
    let mut ships = sea.ships(rng, 40, 120.0);
    for ship in &mut ships {
        (ship.sog_knots, ship.cog_deg) =
            (Some(rng.random_range(0.0..18.0)), Some(ship.sigma_dir_deg));
        ship.time = Some(after(-0.5));
    }
    ships
}

#[test]
fn a_route_cut_in_two_adds_up_to_the_whole_however_the_first_half_is_given() {
    for seed in 0..5 {
        let (sea, rng) = (Sea::numbered(seed), &mut seeded(seed + 9));
        let (ships, corners) = (under_way(sea, seed), [(); 7].map(|()| sea.anywhere(rng, 120.0)));
        let open = |corners: &[_]| {
            let mut route = Route::through(corners.iter().copied());
            route.closed = false;
            route
        };
        let whole = score(&ships, &open(&corners), &flying(|_| {})).unwrap();
        let first = score(&ships, &open(&corners[..4]), &flying(|_| {})).unwrap();
        let flown_km = [0.0].into_iter().chain(first.legs.iter().map(|leg| leg.total_km));
        let recorded: Vec<_> =
            corners.into_iter().zip(flown_km.map(|km| first.time_at(km).unwrap())).collect();
        let halves = [
            first.searched_track().unwrap(),
            SearchedTrack::timed(&recorded, Sensor::default()).unwrap(),
            SearchedTrack::through(corners[..4].iter().copied(), Sensor::default()),
        ];
        for half in halves {
            let onward =
                flying(|s| (s.depart, s.searched) = (first.time_at(first.length_km), vec![half]));
            let second = score(&ships, &open(&corners[3..]), &onward).unwrap();
            assert_close(
                (first.expected_ships + second.expected_ships) / whole.expected_ships,
                1.0,
                1e-3,
            );
        }
    }
}

#[test]
fn two_flights_with_their_own_sensors_and_times_sight_as_many_in_either_order() {
    let sea = Sea::numbered(1);
    let ships = under_way(sea, 4);
    let radar =
        flying(|s| (s.sensor, s.depart) = (Sensor::definite(km(15.0)).unwrap(), Some(after(3.0))));
    let flights = [
        (sea.route(&[(-100.0, -50.0), (90.0, 10.0), (0.0, 100.0)]), flying(|_| {})),
        (sea.route(&[(-80.0, 60.0), (100.0, -20.0), (0.0, -90.0)]), radar),
    ];
    let alone = flights.each_ref().map(|(route, sortie)| score(&ships, route, sortie).unwrap());
    let together = [0, 1].map(|first| {
        let (route, mut sortie) = flights[1 - first].clone();
        sortie.searched.extend(alone[first].searched_track());
        let second = score(&ships, &route, &sortie).unwrap();
        let mut both = alone[first].contacts.iter().zip(&second.contacts);
        assert!(both.all(|(a, b)| a.chance + b.chance <= 1.002), "a ship counts twice");
        alone[first].expected_ships + second.expected_ships
    });
    assert_close(together[0] / together[1], 1.0, 2e-3);
    assert!(together[0] < 0.9 * (alone[0].expected_ships + alone[1].expected_ships));
}

#[test]
fn a_second_flight_goes_for_what_the_first_leaves() {
    let sea = Sea::numbered(0);
    let mut ships = [sea.ship(150.0, 0.0, 1.0), sea.ship(-150.0, 0.0, 1.0)];
    (ships[0].weight, ships[0].sog_knots, ships[0].cog_deg) = (5.0, Some(15.0), Some(0.0));
    ships[0].time = Some(after(0.0));
    let limits = |s: &mut seasweep::Sortie| (s.base, s.range) = (Some(sea.0), Some(km(380.0)));
    for mut sortie in [sortie(limits), flying(limits)] {
        let first = plan(&ships, &sortie, &quickly(Method::Auto)).unwrap();
        sortie.searched.extend(first.searched_track());
        sortie.depart = sortie.depart.map(|_| after(2.0));
        let second = plan(&ships, &sortie, &quickly(Method::Auto)).unwrap();
        assert_close(first.expected_ships, 5.0, 0.02);
        assert_close(second.contacts[1].chance, 1.0, 0.02);
    }
}

#[test]
fn a_track_that_goes_back_in_time_is_refused() {
    let sea = Sea::numbered(0);
    let track = [(sea.0, after(1.0)), (sea.at(5.0, 0.0), after(0.5))];
    let refusal = SearchedTrack::timed(&track, Sensor::default()).unwrap_err();
    assert!(refusal.to_string().contains("08:30:00Z"), "{refusal}");
}
