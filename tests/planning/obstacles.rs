//! No route that is returned breaks a limit of land, terrain, borders, radius or fuel, by checks
//! that are not the planner's own.

use rand::RngExt;
use rand_pcg::Pcg64Mcg;
use seasweep::input::{ReadOptions, read_terrain};
use seasweep::{FailureKind, Flight, FlightPlan, Method, Phase, Position, Scenario, Sensor, World};

use crate::support::{
    PAPER_METHODS, Sea, along, flight, km, km_between, legs, quickly, seeded, typed, world,
};
use crate::terrain::{Cone, write_tile};

const NM: f64 = 1.852;

/// Round islands, cones and countries in a sea, none of them on the base at its middle.
pub struct Scene {
    pub sea: Sea,
    islands: Vec<(Position, f64)>,
    cones: Vec<Cone>,
    countries: Vec<(Position, f64)>,
    pub world: World,
    _tiles: tempfile::TempDir,
}

impl Scene {
    /// The islands of the one with terrain are its cones, and lie either side of the antimeridian.
    pub fn new(seed: u64, rng: &mut Pcg64Mcg) -> Self {
        let has_terrain = seed.is_multiple_of(2);
        let sea = if has_terrain { Sea::around(-40.5, 180.0) } else { Sea::numbered(seed / 2) };
        let mut disc = |_| {
            let (radius_km, (east, north)) =
                (rng.random_range(2.0..12.0), rng.random_range(0.0..6.3f64).sin_cos());
            let km = rng.random_range(radius_km + 3.0..42.0);
            ((east * km, north * km), radius_km)
        };
        let (islands, countries): (Vec<_>, Vec<_>) =
            ((0..5).map(&mut disc).collect(), (0..2).map(&mut disc).collect());
        let zones =
            |discs: &[_], name| discs.iter().map(|&(at, km)| sea.disc(name, at, km)).collect();
        let mut world =
            world(|w| (w.land, w.borders) = (zones(&islands, "Isle"), zones(&countries, "Abroad")));
        let placed = |discs: Vec<((f64, f64), f64)>| {
            discs
                .into_iter()
                .map(|((east, north), km)| (sea.at(east, north), km))
                .collect::<Vec<_>>()
        };
        let (islands, countries, tiles) =
            (placed(islands), placed(countries), tempfile::tempdir().unwrap());
        let cone = |&(top, radius_km): &_| Cone { top, radius_km, metres: 120.0 * radius_km };
        let cones: Vec<Cone> = islands.iter().filter(|_| has_terrain).map(cone).collect();
        if has_terrain {
            [179, -180]
                .into_iter()
                .for_each(|west| write_tile(tiles.path(), (-41, west), &cones, None));
            world.terrain = read_terrain(&[tiles.path()], &ReadOptions::default()).unwrap();
        }
        Self { sea, islands, cones, countries, world, _tiles: tiles }
    }

    pub fn any_flight(&self, rng: &mut Pcg64Mcg) -> Flight {
        flight(|f| {
            (f.ends.base, f.altitude) = (Some(self.sea.0), typed("900ft"));
            f.aircraft.sensor =
                Sensor::inverse_cube(Some(km(rng.random_range(3.0..14.0))), None).unwrap();
            (f.aircraft.speed, f.aircraft.burn) = (typed("200km/h"), typed("100l/h"));
            (f.aircraft.fuel, f.aircraft.fixed_fuel) =
                (typed(&format!("{}l", rng.random_range(70..200))), typed("10l"));
            (f.aircraft.contingency, f.aircraft.bank_deg) =
                (Some(0.1), rng.random_bool(0.5).then_some(25.0));
            f.aircraft.is_drone = rng.random_bool(0.3);
            if rng.random() {
                (f.transit.speed, f.transit.burn, f.transit.altitude) =
                    (typed("400km/h"), typed("150l/h"), typed("3000ft"));
            }
            f.restrictions.over_water = self.cones.is_empty() || rng.random_bool(0.2);
            f.restrictions.permitted = rng.random_bool(0.7).then(Vec::new);
            f.restrictions.border_clearance = km(rng.random_range(0.0..2.0));
            f.restrictions.radius = rng.random_bool(0.4).then(|| km(rng.random_range(25.0..60.0)));
        })
    }

    /// A polygon lies up to a thousandth inside its circle, and near the pole it bulges a little.
    pub fn assert_clear(&self, at: Position, flight: &Flight, in_transit: bool) {
        let limits = &flight.restrictions;
        let from_base = km_between(at, self.sea.0);
        let gap_km = |discs: &[(Position, f64)]| {
            discs
                .iter()
                .map(|&(middle, km)| km_between(at, middle) - km + 0.03)
                .fold(f64::MAX, f64::min)
        };
        assert!(
            !limits.over_water || from_base <= 5.0 * NM || gap_km(&self.islands) > 0.0,
            "over land at {at}"
        );
        assert!(
            limits.permitted.is_none() || gap_km(&self.countries) > limits.border_clearance.km(),
            "abroad at {at}"
        );
        assert!(
            limits.radius.is_none_or(|radius| from_base <= radius.km()),
            "beyond the radius at {at}"
        );
        let metres = self
            .cones
            .iter()
            .map(|cone| cone.metres_at(km_between(at, cone.top) - 0.5 * NM))
            .fold(0.0, f64::max);
        assert!(
            from_base <= 3.0 * NM || metres / 0.3048 <= if in_transit { 2500.0 } else { 400.0 },
            "too low at {at}"
        );
    }

    fn assert_kept(&self, plan: &FlightPlan, flight: &Flight) {
        let mut burned = 0.0;
        for ((from, to), leg) in legs(plan).into_iter().zip(&plan.legs) {
            let in_transit = leg.phase == Phase::Transit;
            burned += km_between(from, to) * if in_transit { 150.0 / 400.0 } else { 100.0 / 200.0 };
            for at in along(from, to, 0.1) {
                self.assert_clear(at, flight, in_transit);
            }
        }
        assert!(10.0 + 1.1 * burned <= flight.aircraft.fuel.unwrap().amount());
        assert!(plan.violations.is_empty(), "{:?}", plan.violations);
        assert!(
            plan.legs.iter().all(|leg| leg.fuel_left.unwrap().amount()
                >= leg.fuel_to_turn_home.unwrap().amount() - 1e-6)
        );
    }
}

#[test]
fn random_obstacles_are_kept_by_every_method_and_by_several_flights() {
    let (mut by_auto, mut by_paper) = (0, 0);
    for seed in 0..20 {
        let rng = &mut seeded(seed);
        let scene = Scene::new(seed, rng);
        let (ships, flights) =
            (scene.sea.ships(rng, 25, 55.0), [scene.any_flight(rng), scene.any_flight(rng)]);
        let count = if seed % 5 == 4 { 2 } else { 1 };
        for (method, flights) in
            [(Method::Auto, &flights[..count]), (PAPER_METHODS[seed as usize % 5], &flights[..1])]
        {
            match Scenario::new(&ships, scene.world.clone(), flights)
                .unwrap()
                .plan(&quickly(method))
            {
                Ok(operation) => {
                    operation
                        .flights
                        .iter()
                        .zip(flights)
                        .for_each(|(plan, flight)| scene.assert_kept(plan, flight));
                    *if method == Method::Auto { &mut by_auto } else { &mut by_paper } += 1;
                }
                Err(why) => assert!(
                    why.code().kind() == FailureKind::Infeasible && why.message().contains("relax"),
                    "scene {seed}, {method}: {why}"
                ),
            }
        }
    }
    assert!(by_auto == 20 && by_paper >= 15, "{by_auto} and {by_paper} of 20 were planned");
}
