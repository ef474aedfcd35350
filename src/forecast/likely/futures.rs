//! A ship's weighted futures.

use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64Mcg;

use super::habits::Habits;
use super::state::{ShipState, UNDER_WAY_KMH};
use super::voyage::{Fate, Outlook, Voyage};
use crate::Ship;
use crate::forecast::trajectory::Trajectory;

/// How many a ship under way has, all as likely. Each multiplier deals them out over one chance
/// of [`Fate`], in an order unlike the others'.
const UNDER_WAY_FUTURES: u32 = 29;
const MULTIPLIERS: [u32; 6] = [1, 12, 8, 18, 5, 23];
/// A ship that lies still has one future for getting under way between each of these hours after
/// its report and the next, and otherwise stays.
const STARTING_HOURS: [f64; 8] = [0.0, 1.0, 2.0, 3.0, 4.5, 6.5, 10.0, 16.0];

pub(in crate::forecast) fn futures(ship: &Ship, outlook: &Outlook) -> Vec<Trajectory> {
    let state = ShipState::new(ship, outlook.shore.offshore_km(ship.position, 30.0));
    futures_by(ship, &state, &Habits::of(&state.traits), outlook)
}

pub(super) fn futures_by(
    ship: &Ship,
    state: &ShipState,
    habits: &Habits,
    outlook: &Outlook,
) -> Vec<Trajectory> {
    // A ship up a river, or in a dock, has no water on the chart to sail on.
    if outlook.shore.offshore_km(ship.position, 0.0) == 0.0 {
        return vec![Trajectory::still(ship)];
    }
    // Seeded by the ship alone, so that its futures do not depend on its place in a list.
    let [lat, lon] = [ship.position.lat(), ship.position.lon()]
        .map(|degrees| (degrees * 1e3 + 0.123_456).floor() as i64);
    let mut dice = Pcg64Mcg::seed_from_u64((lat * 1_000_003 + lon) as u64);
    let shifts = MULTIPLIERS.map(|_| dice.random_range(0..UNDER_WAY_FUTURES));
    let mut found = Vec::new();
    let mut future = |number: u32, after_hours: f64, share: f64| {
        let [first_lane, course, speed, stop, turn, port] = std::array::from_fn(|which| {
            let rank = (number * MULTIPLIERS[which] + shifts[which]) % UNDER_WAY_FUTURES;
            (f64::from(rank) + 0.5) / f64::from(UNDER_WAY_FUTURES)
        });
        let (fate, rng) =
            (Fate { first_lane, course, speed, stop, turn, port }, Pcg64Mcg::from_rng(&mut dice));
        let bends = Voyage::new(ship.position, state, (outlook, habits), fate, rng)
            .sail(after_hours, &mut found);
        Trajectory::through(ship, bends).with_share(share)
    };
    if state.speed_kmh >= UNDER_WAY_KMH {
        let share = 1.0 / f64::from(UNDER_WAY_FUTURES);
        return (0..UNDER_WAY_FUTURES).map(|number| future(number, 0.0, share)).collect();
    }
    let stays = |hours: f64| (-habits.start_rate * hours).exp();
    let periods = STARTING_HOURS.array_windows().zip(0..);
    let leaving = periods.map(|(&[from, to], number)| {
        future(number, f64::midpoint(from, to), stays(from) - stays(to))
    });
    let staying =
        [(1.0 - habits.drift_share, habits.still_km), (habits.drift_share, habits.drift_km)];
    let to_the_end = stays(STARTING_HOURS[STARTING_HOURS.len() - 1]);
    let staying = staying
        .map(|(share, km)| Trajectory::still(ship).widened(km).with_share(share * to_the_end));
    staying.into_iter().chain(leaving).collect()
}
