//! The ships that count for a sortie.

use rayon::prelude::*;

use super::account::stale_reports;
use crate::forecast::Track;
use crate::geodesy::ellipsoid::{chord_km, ecef};
use crate::geodesy::geodesic::distance_km;
use crate::model::normal::TAIL_SIGMAS;
use crate::{Error, Position, Result, Ship, Skipped, Sortie};

const WIDEST_SIGMA_KM: f64 = 2000.0;

pub(crate) struct Fleet<'a> {
    pub tracks: Vec<Track<'a>>,
    pub set_aside: Vec<Skipped>,
}

impl<'a> Fleet<'a> {
    /// The ships inside the sortie's area, set moving if it has a departure time.
    pub(crate) fn gather(ships: &'a [Ship], sortie: &Sortie) -> Result<Self> {
        if ships.is_empty() {
            return Err(Error::Input(
                "there are no ships; give a forecast with at least one".into(),
            ));
        }
        ships.iter().enumerate().try_for_each(|(index, ship)| check(index, ship))?;
        let motion = sortie.motion();
        let tracks = ships.iter().map(|ship| Track::new(ship, motion.as_ref())).collect();
        let mut fleet = Self { tracks, set_aside: Vec::new() };
        if !sortie.area.is_empty() {
            let inside =
                |track: &Track| sortie.area.iter().any(|zone| zone.contains(track.ship.position));
            if !fleet.keep("outside the area", inside) {
                return Err(Error::Infeasible(format!(
                    "no ships are inside --area, out of {}; check that it covers the right waters",
                    ships.len()
                )));
            }
        }
        Ok(fleet)
    }

    /// Sets aside the ships that no flight of `range_km` from `base` could sight. Returns false,
    /// and changes nothing, if that is all of them.
    pub(crate) fn keep_in_reach(&mut self, base: Position, range_km: f64, sortie: &Sortie) -> bool {
        self.keep("beyond reach of the base", in_reach(base, range_km, sortie))
    }

    /// The error for a base from which no ship can be sighted.
    pub(crate) fn out_of_reach(&self, base: Position, range_km: f64, sortie: &Sortie) -> Error {
        let distances = self.tracks.iter().map(|track| distance_km(base, track.position(0.0)));
        let swapped = Position::new(base.lon(), base.lat()).ok();
        let remedy =
            match swapped.filter(|&at| self.tracks.iter().any(in_reach(at, range_km, sortie))) {
                Some(at) => format!(
                    "are latitude and longitude swapped? Latitude comes first: try --base {at}"
                ),
                None => "check --base, or allow more --range or --endurance".to_owned(),
            };
        self.refusal(sortie, &format!(
            "no ship is in reach of the base at {base}: the nearest is {} away, and the aircraft \
             must turn back at {}; {remedy}",
            sortie.units.show_km(distances.fold(f64::INFINITY, f64::min)),
            sortie.units.show_km(range_km / 2.0),
        ))
    }

    /// The error for a request that these ships defeat. Stale reports may be the real cause.
    pub(crate) fn refusal(&self, sortie: &Sortie, reason: &str) -> Error {
        let causes = std::iter::once(reason.to_owned()).chain(stale_reports(sortie, self));
        Error::Infeasible(causes.collect::<Vec<_>>().join(". "))
    }

    fn keep(&mut self, reason: &str, wanted: impl Fn(&Track) -> bool + Sync) -> bool {
        let (kept, left): (Vec<Track>, Vec<Track>) =
            self.tracks.par_iter().partition(|track| wanted(track));
        if kept.is_empty() {
            return false;
        }
        if !left.is_empty() {
            let examples = left.iter().take(3).map(|track| label(track.ship)).collect();
            self.set_aside.push(Skipped { reason: reason.to_owned(), count: left.len(), examples });
        }
        self.tracks = kept;
        true
    }
}

fn in_reach(
    base: Position,
    range_km: f64,
    sortie: &Sortie,
) -> impl Fn(&Track) -> bool + Sync + use<> {
    let (base_point, sensor_km) = (ecef(base), sortie.sensor.range().km());
    move |track| {
        // A ship slower than the aircraft is best met at the turning point, half-way through.
        let sailing_km = if track.pace > 1.0 { track.pace * range_km / 2.0 } else { 0.0 };
        let error_km = TAIL_SIGMAS * track.widest_sigma_km(range_km);
        let reach_km = range_km / 2.0 + sensor_km + error_km + sailing_km;
        let position = track.position(range_km / 2.0);
        // The chord is cheap, and within 4% of the geodesic as far as any aircraft flies.
        let chord_km = chord_km(base_point, ecef(position));
        chord_km <= reach_km
            && (chord_km < 0.95 * reach_km || distance_km(base, position) <= reach_km)
    }
}

fn label(ship: &Ship) -> String {
    ship.name
        .clone()
        .or_else(|| ship.id.clone())
        .unwrap_or_else(|| format!("the ship at {}", ship.position))
}

/// Ships built in code have not been through a reader's checks.
fn check(index: usize, ship: &Ship) -> Result<()> {
    let fields = [
        ("weight", ship.weight, 0.0, 1e15),
        ("sigma_x_km", ship.sigma_x_km, 0.0, WIDEST_SIGMA_KM),
        ("sigma_y_km", ship.sigma_y_km, 0.0, WIDEST_SIGMA_KM),
        ("sigma_dir", ship.sigma_dir_deg, -720.0, 720.0),
        ("sog", ship.sog_knots.unwrap_or(0.0), 0.0, 2000.0),
        ("cog", ship.cog_deg.unwrap_or(0.0), -720.0, 720.0),
    ];
    match fields.into_iter().find(|(_, value, low, high)| !(low..=high).contains(&value)) {
        None => Ok(()),
        Some((field, value, low, high)) => Err(Error::Input(format!(
            "ship {} ({}) has {field} {value}; it must be between {low} and {high}, so check its value and unit",
            index + 1,
            label(ship)
        ))),
    }
}
