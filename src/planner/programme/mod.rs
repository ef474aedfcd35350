//! A flight on each of several days, which together leave nowhere to hide.

mod choice;
mod days;
mod record;
mod waters;

use jiff::SignedDuration;

use self::days::plan_days;
pub use self::record::{Programme, Watch};
use crate::failure::Fallible;
use crate::message::message;
use crate::{Failure, FailureCode, Flight, Scenario, Search, Setting, Ship, Timestamp, World};

impl Scenario<'_> {
    /// Plans its one flight on each of several days, at the same hour. They sight at least the share to
    /// `keep` of what the best route repeated would, and spend the rest on leaving the least of the
    /// waters unwatched. The search's seed changes the routes and their order, so draw it at random.
    ///
    /// Reports count on the first day alone. The world's `searched` track is that of the days just
    /// past: it hides no ship, and counts as watched for half as much every four days.
    ///
    /// ```
    /// use seasweep::{Effort, Flight, Scenario, Search, Watch, World, input};
    ///
    /// let (mut world, mut flight, mut search) = (World::default(), Flight::default(), Search::default());
    /// world.history = input::read_history(&["data/history.csv.gz"], &Default::default())?;
    /// (flight.ends.base, flight.aircraft.range) = (Some("EGHQ".parse()?), Some("400nm".parse()?));
    /// (flight.aircraft.speed, flight.depart) = (Some("150kt".parse()?), Some(input::parse_time("2026-06-01T08:00Z")?));
    /// (search.effort, search.seed) = (Effort::Quick, 1729);
    /// let mut watch = Watch::default();
    /// (watch.waters, watch.days) = (input::read_zones("data/watch.geojson", &Default::default())?, 3);
    ///
    /// let programme = Scenario::new(&[], world, [flight])?.programme(&search, &watch)?;
    /// let ships: f64 = programme.days.iter().map(|day| day.expected_ships).sum();
    /// assert!(ships >= 0.8 * programme.standard_ships && programme.watched > programme.watched_by_standard);
    /// # Ok::<(), seasweep::Failure>(())
    /// ```
    ///
    /// # Errors
    /// If the flight has no departure or no limit of fuel, the waters hold no sea in reach, nothing
    /// foretells the later days' ships, and as for [`plan`](Self::plan).
    pub fn programme(&self, search: &Search, watch: &Watch) -> Result<Programme, Failure> {
        watch.check()?;
        let (first, hours) = self.first_departure()?;
        let lasting: Vec<Ship> =
            self.ships.iter().filter(|ship| !ship.is_report).cloned().collect();
        let world = World { searched: Vec::new(), ..World::clone(&self.world) };
        if watch.days > 1
            && lasting.is_empty()
            && world.history.is_empty()
            && world.density.is_empty()
        {
            let sentence = message!(
                "reports tell of the first day alone; give {} or {} for the days after it",
                Setting::History,
                Setting::Density
            );
            return Err(
                Failure::new(FailureCode::MissingSetting, sentence).remedied_by(Setting::History)
            );
        }
        let later = World { history: world.history.before(first, hours), ..world.clone() };
        let of_day = |day: usize| {
            let flight = on_day(&self.roster.flights[0], first, day)?;
            match day {
                0 => Scenario::new(self.ships, world.clone(), [flight]),
                _ => Scenario::new(&lasting, later.clone(), [flight]),
            }
        };
        let days: Vec<Scenario> = (0..watch.days).map(of_day).collect::<Fallible<_>>()?;
        plan_days(self, &days, search, watch)
    }

    /// With the hours that the flight may last.
    fn first_departure(&self) -> Fallible<(Timestamp, f64)> {
        if self.roster.identifies() {
            let sentence = message!(
                "a programme weighs the waters that each route watches, and a flight that identifies leaves its route; drop {}, and give it to each day's plan",
                Setting::Identify
            );
            return Err(Failure::new(FailureCode::ConflictingSettings, sentence));
        }
        self.roster.check_is_one("a programme")?;
        let (flight, limits) = (&self.roster.flights[0], &self.roster.limits[0]);
        let missing = |what: &str, setting: Setting| {
            let sentence = message!("a programme needs {what}; add, say, {}", setting.suggested());
            Failure::new(FailureCode::MissingSetting, sentence)
        };
        if flight.ends.from.is_some() {
            let sentence =
                message!("a programme's flights begin at the base; drop {}", Setting::From);
            return Err(Failure::new(FailureCode::ConflictingSettings, sentence));
        }
        if !limits.fuel.is_limited() {
            return Err(missing("a limit to each flight", Setting::Endurance));
        }
        let first = flight
            .depart
            .ok_or_else(|| missing("the time of its first flight", Setting::Depart))?;
        Ok((first, limits.fuel.most_hours(&limits.aircraft)))
    }
}

/// Named for its day, with waypoints that a device will not take for another day's.
fn on_day(flight: &Flight, first: Timestamp, day: usize) -> Fallible<Flight> {
    let depart = first.checked_add(SignedDuration::from_hours(24 * day as i64));
    let depart = depart.map_err(|_| Failure::out_of_range(Setting::Depart, "1970", "2105"))?;
    let mut own = Flight { depart: Some(depart), ..flight.clone() };
    let name = flight.labels.name.as_deref().unwrap_or("Patrol");
    own.labels.name = Some(format!("{name} {}", depart.strftime("%F")));
    own.labels.prefix.get_or_insert_with(|| flight.lettered_prefix(day % 26));
    Ok(own)
}
