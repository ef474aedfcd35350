//! Generated days of AIS before the morning of `recording`, in the same waters: other ships on its
//! lanes and banks, and what it lacks, which is ships that put to sea. A ferry sails to Scilly each
//! morning, and day boats work out of Newlyn and Padstow.

use seasweep::{Position, Ship};

use crate::approaches::BANKS;
use crate::recording::{FISHING_BOATS, LANES, report};
use crate::scenarios::{Dice, at, course_and_km, named, offset, towards};

const DAY: i64 = 1440;
/// Its ships are numbered from here, so that none is taken for one of the recording's.
const FIRST_NUMBER: usize = 1000;
const MEAN_KMH: f64 = 14.0 * 1.852;
/// A boat works one bank for this many days.
const TRIP_DAYS: i64 = 4;
/// From Penzance to St Mary's.
const FERRY: [[f64; 2]; 5] =
    [[50.115, -5.527], [50.03, -5.53], [49.99, -5.7], [49.89, -6.25], [49.917, -6.32]];
/// A harbour, the way out of it, the ground that its boats work, and how many they are.
const DAY_BOATS: [([[f64; 2]; 3], usize); 2] = [
    ([[50.103, -5.545], [50.03, -5.5], [49.8, -5.45]], 14),
    ([[50.542, -4.935], [50.6, -4.97], [50.75, -5.3]], 8),
];

/// Where a ship is at a minute, counted from the recording's midnight. It sails straight between them.
type Voyage = Vec<(f64, Position)>;

/// Of so many days, with a report of each ship every so many minutes, or three times as often from
/// those that turn in harbours. They are in order of time, with the number of their ship.
pub fn reports(days: i64, every: i64) -> Vec<(usize, Ship)> {
    let (dice, first) = (&mut Dice::new(2), -days * DAY);
    let mut ships: Vec<(u16, i64, Voyage)> = Vec::new();
    for (corners, at_once, is_one_way) in LANES {
        let mut way = corners.iter().map(|&[lat, lon]| at(lat, lon)).collect::<Vec<_>>();
        let km: f64 = way.array_windows().map(|&[from, to]| course_and_km(from, to).1).sum();
        let minutes = 60.0 * km / MEAN_KMH;
        let mut enters = first as f64 - 1.5 * minutes;
        while enters < 0.0 {
            enters -= minutes / at_once as f64 * dice.between(1e-9, 1.0).ln();
            if !is_one_way {
                way.reverse();
            }
            let aside_km = if is_one_way { 0.0 } else { 3.0 + dice.scatter(1.5) };
            let voyage = sailed(&to_the_right(&way, aside_km), enters, dice.between(10.0, 18.0));
            ships.push((if ships.len().is_multiple_of(3) { 80 } else { 70 }, every, voyage));
        }
    }
    for ([lat, lon], share) in BANKS {
        for _ in 0..(share * FISHING_BOATS) as usize {
            let began = first - dice.between(0.0, (TRIP_DAYS * DAY) as f64) as i64;
            let trips = (began..0).step_by((TRIP_DAYS * DAY) as usize);
            ships.extend(trips.map(|start| (30, every, trip(at(lat, lon), start, dice))));
        }
    }
    let (midnights, often) = ((first..0).step_by(DAY as usize), (every / 3).max(10));
    let crossing = |midnight: i64| {
        there_and_back(&FERRY.map(|[lat, lon]| at(lat, lon)), (midnight + 495) as f64, 15.0, 240.0)
    };
    ships.push((60, often, midnights.clone().flat_map(crossing).collect()));
    for (way, boats) in DAY_BOATS {
        let [harbour, way_out, ground] = way.map(|[lat, lon]| at(lat, lon));
        for _ in 0..boats {
            let day_out = |midnight: i64| {
                let ground = offset(ground, (dice.scatter(7.0), dice.scatter(4.0)));
                let (sails, stays) =
                    (midnight as f64 + dice.between(440.0, 540.0), dice.between(240.0, 360.0));
                let voyage = there_and_back(&[harbour, way_out, ground], sails, 9.0, stays);
                if dice.between(0.0, 1.0) < 0.8 { voyage } else { Vec::new() }
            };
            ships.push((30, often, midnights.clone().flat_map(day_out).collect()));
        }
    }
    let mut all = Vec::new();
    for (number, (ais_type, every, voyage)) in (FIRST_NUMBER..).zip(ships) {
        let minutes = (first + dice.between(0.0, every as f64) as i64..0).step_by(every as usize);
        for mut ship in minutes.filter_map(|minute| heard(&voyage, minute)) {
            ship.ais_type = Some(ais_type);
            all.push((number, named(ship, number)));
        }
    }
    all.sort_by_key(|(_, ship)| ship.time);
    all
}

fn to_the_right(way: &[Position], km: f64) -> Vec<Position> {
    let course = |index: usize| {
        course_and_km(way[index.saturating_sub(1)], way[(index + 1).min(way.len() - 1)]).0
    };
    (0..way.len()).map(|index| towards(way[index], course(index) + 90.0, km)).collect()
}

fn sailed(way: &[Position], mut minute: f64, knots: f64) -> Voyage {
    let mut last = way[0];
    let passed = |&corner: &Position| {
        minute +=
            60.0 * course_and_km(std::mem::replace(&mut last, corner), corner).1 / (knots * 1.852);
        (minute, corner)
    };
    way.iter().map(passed).collect()
}

/// It lies so many minutes at the far end.
fn there_and_back(way: &[Position], sails: f64, knots: f64, stays: f64) -> Voyage {
    let (out, back) = (sailed(way, sails, knots), way.iter().rev().copied().collect::<Vec<_>>());
    [&out[..], &sailed(&back, out[out.len() - 1].0 + stays, knots)].concat()
}

/// Towing from one place on a bank to another.
fn trip(bank: Position, start: i64, dice: &mut Dice) -> Voyage {
    let knots = dice.between(2.0, 4.5);
    let way: Vec<Position> =
        (0..60).map(|_| offset(bank, (dice.scatter(16.0), dice.scatter(12.0)))).collect();
    let mut voyage = sailed(&way, start as f64, knots);
    voyage.truncate(
        1 + voyage
            .partition_point(|(minute, _)| *minute < (start + TRIP_DAYS * DAY) as f64 - 180.0),
    );
    voyage
}

/// Nothing is heard of a ship before its voyage or after, nor while it lies overnight.
fn heard(voyage: &Voyage, minute: i64) -> Option<Ship> {
    let next = voyage.partition_point(|(at, _)| *at <= minute as f64);
    let (&(left, from), &(reaches, to)) = (voyage.get(next.checked_sub(1)?)?, voyage.get(next)?);
    let ((course, km), minutes) = (course_and_km(from, to), reaches - left);
    let position = towards(from, course, km * (minute as f64 - left) / minutes);
    (km > 0.0 || minutes < 400.0)
        .then(|| report(minute, position, 60.0 * km / minutes / 1.852, course))
}
