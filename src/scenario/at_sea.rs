//! Which ships count at all: those at sea, lately heard, and inside the area.

use rayon::prelude::*;

use crate::forecast::LeftOut;
use crate::geodesy::Shore;
use crate::units::{counted, typed_duration};
use crate::{Cutoff, Error, Forecast, Result, Ship, Skipped, Sortie, Warning, WarningCode, Zone};

/// Marks each ship as at sea or not, and leaves out only those that a cutoff that was given would.
pub(crate) fn mark_at_sea(forecast: &mut Forecast, mut sortie: Sortie) -> Result<()> {
    let shore = Zone::shore_of(&sortie.land);
    let km = match sortie.offshore {
        Cutoff::At(distance) => distance.km(),
        _ => Cutoff::USUAL_OFFSHORE.km(),
    };
    forecast
        .ships
        .par_iter_mut()
        .for_each(|ship| ship.at_sea = Some(shore.is_offshore(ship.position, km)));
    (sortie.offshore, sortie.max_age) = (sortie.offshore.if_given(), sortie.max_age.if_given());
    let kept = ships_that_count(&forecast.ships, &sortie, &shore, &mut forecast.skipped, false)?;
    if kept.len() < forecast.ships.len() {
        forecast.ships = kept.into_iter().cloned().collect();
    }
    Ok(())
}

/// Leaves out the ships that do not count, and says why in `set_aside`.
///
/// # Errors
/// If none is left, unless `may_be_none`.
pub(super) fn ships_that_count<'a>(
    ships: &'a [Ship],
    sortie: &Sortie,
    shore: &Shore,
    set_aside: &mut Vec<Skipped>,
    may_be_none: bool,
) -> Result<Vec<&'a Ship>> {
    let newest = newest(ships, sortie);
    let why_not = |ship: &Ship| {
        let is_inside = || sortie.area.iter().any(|zone| zone.contains(ship.position));

        if !sortie.area.is_empty() && !is_inside() {
            Some(Reason::OutsideArea)
        } else if is_unheard(ship, newest, sortie) {
            Some(Reason::Unheard)
        } else {
            let km = sortie
                .offshore
                .offshore_km(ship)
                .filter(|&km| !shore.is_offshore(ship.position, km));
            km.map(|_| Reason::Ashore).or(ship.left_out.0.map(Reason::ByRule))
        }
    };
    let reasons: Vec<Option<Reason>> = ships.par_iter().map(why_not).collect();
    let with = |reason: Option<Reason>| {
        ships.iter().zip(&reasons).filter(move |(_, own)| **own == reason).map(|(ship, _)| ship)
    };
    let by_rule = [LeftOut::NotPicked, LeftOut::Seen].map(Reason::ByRule);
    for reason in [Reason::OutsideArea, Reason::Unheard, Reason::Ashore].into_iter().chain(by_rule)
    {
        let Some(first) = with(Some(reason)).next() else { continue };
        let examples = with(Some(reason)).take(3).map(Ship::label).collect();
        set_aside.push(Skipped {
            reason: reason.phrase(first, sortie),
            count: with(Some(reason)).count(),
            examples,
        });
    }
    let kept: Vec<&Ship> = with(None).collect();
    if !kept.is_empty() || may_be_none {
        return Ok(kept);
    }
    Err(Error::Infeasible(
        match reasons.iter().all(|&reason| reason == Some(Reason::OutsideArea)) {
            true => format!(
                "no ships are inside --area, out of {}; check that it covers the right waters",
                ships.len()
            ),
            false => {
                let parts: Vec<String> = set_aside
                    .iter()
                    .map(|ships| format!("{} {}", ships.count, ships.reason))
                    .collect();
                let is_by_rule =
                    reasons.iter().any(|reason| matches!(reason, Some(Reason::ByRule(_))));
                format!(
                    "no ship is {}, out of {}: {}",
                    if is_by_rule { "left" } else { "at sea" },
                    counted(ships.len(), "ship"),
                    parts.join("; ")
                )
            }
        },
    ))
}

/// One wrong clock can make a whole fleet look unheard, and the wrong `land` every harbour a sea.
pub(super) fn doubts(ships: &[Ship], sortie: &Sortie, shore: &Shore) -> Vec<Warning> {
    const FAR_KM: f64 = 300.0;
    let newest = newest(ships, sortie);
    let unheard = ships.iter().filter(|ship| is_unheard(ship, newest, sortie)).count();
    let mut doubts = Vec::new();
    doubts.extend(newest.filter(|_| 2 * unheard > ships.len()).map(|newest| {
        let sentence = format!(
            "{unheard} of {} ships were set aside as unheard since long before the newest report, of \
             {} at {}; check that time, or allow more --max-age.",
            ships.len(),
            newest.label(),
            newest.time.unwrap_or_default()
        );
        Warning::new(WarningCode::MostlyUnheard, sentence).with("ships", unheard)
    }));
    if !sortie.land.is_empty() && ships.iter().all(|ship| shore.is_offshore(ship.position, FAR_KM))
    {
        let sentence = format!(
            "No ship is within {} of --land, so any in harbour count too; check that it covers these waters.",
            sortie.units.show_km(FAR_KM)
        );
        doubts.push(Warning::new(WarningCode::LandFarOff, sentence));
    }
    doubts
}

fn newest<'a>(ships: &'a [Ship], sortie: &Sortie) -> Option<&'a Ship> {
    ships.iter().filter(|ship| sortie.max_age.max_age(ship).is_some()).max_by_key(|ship| ship.time)
}

fn is_unheard(ship: &Ship, newest: Option<&Ship>, sortie: &Sortie) -> bool {
    let times = newest.and_then(|newest| newest.time).zip(ship.time);
    let age = times.map(|(newest, time)| newest.duration_since(time).unsigned_abs());
    sortie.max_age.max_age(ship).is_some_and(|most| age > Some(most))
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Reason {
    OutsideArea,
    Unheard,
    Ashore,
    ByRule(LeftOut),
}

impl Reason {
    /// To follow a count of ships such as this one.
    fn phrase(self, ship: &Ship, sortie: &Sortie) -> String {
        match self {
            Self::OutsideArea => "outside the area".to_owned(),
            Self::ByRule(LeftOut::NotPicked) => "not picked by --only".to_owned(),
            Self::ByRule(LeftOut::Seen) => "already seen (--seen)".to_owned(),
            Self::Unheard => format!(
                "unheard for over {} (--max-age off counts them)",
                typed_duration(sortie.max_age.max_age(ship).unwrap_or_default())
            ),
            Self::Ashore => format!(
                "in port, inland or within {} of the shore (--offshore off counts them)",
                sortie.units.show_km(sortie.offshore.offshore_km(ship).unwrap_or_default())
            ),
        }
    }
}
