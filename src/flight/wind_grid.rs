//! A forecast of the wind at one height, linear in place and time.

use std::fmt;

use geo::Coord;
use jiff::Timestamp;

use super::wind_tiles::{Decoder, GridWindow, WindTiles};
use crate::failure::Fallible;
use crate::message::message;
use crate::{Failure, FailureCode, Position, Setting, Warning};

/// A forecast for one time only stands for this long on either side of it.
const HELD_SECONDS: f64 = 6.0 * 3600.0;

/// At least two evenly spaced degrees, which may fall.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct GridAxis {
    pub first: f64,
    pub step: f64,
    pub count: usize,
}

pub(crate) struct WindGrid {
    pub label: String,
    /// A sentence on the height that it is for.
    pub level: String,
    pub warnings: Vec<Warning>,
    lats: GridAxis,
    lons: GridAxis,
    /// Of the frames, in order.
    times: Vec<Timestamp>,
    tiles: WindTiles,
}

impl fmt::Debug for WindGrid {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("WindGrid").field(&self.label).finish()
    }
}

impl PartialEq for WindGrid {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

impl GridAxis {
    fn last(self) -> f64 {
        self.first + self.step * (self.count - 1) as f64
    }

    fn is_round_the_globe(self) -> bool {
        self.step.abs() * self.count as f64 > 360.0 - 0.01
    }

    fn holds(self, place: f64) -> bool {
        (-1e-6..=(self.count - 1) as f64 + 1e-6).contains(&place)
    }

    /// The indices on either side of the nearest place on it, and the second's share.
    fn neighbours(self, place: f64) -> (usize, usize, f64) {
        let place = place.clamp(0.0, (self.count - 1) as f64);
        let low = (place as usize).min(self.count - 2);
        (low, low + 1, place - low as f64)
    }
}

impl WindGrid {
    /// `times` are in order, and at least one.
    pub(crate) fn new(
        label: String,
        [lats, lons]: [GridAxis; 2],
        times: Vec<Timestamp>,
        decode: Decoder,
    ) -> Self {
        let tiles = WindTiles::new([lats.count, lons.count], times.len(), decode);
        Self { label, level: String::new(), warnings: Vec::new(), lats, lons, times, tiles }
    }

    /// At the nearest place and time that it covers, so that a search may look beyond them.
    pub(super) fn velocity_kmh(&self, at: Position, seconds: f64) -> Coord {
        let velocity = self.interpolated(at, seconds).unwrap_or_default();
        if velocity.x.is_nan() || velocity.y.is_nan() { Coord::zero() } else { velocity }
    }

    /// Refuses a place or a time for which it has no wind.
    pub(super) fn check(&self, at: Position, seconds: f64) -> Fallible<()> {
        let [first, last] = [0, self.times.len() - 1].map(|index| self.times[index]);
        let slack = if first == last { HELD_SECONDS } else { 1.0 };
        let fault = if seconds < first.as_second() as f64 - slack
            || seconds > last.as_second() as f64 + slack
        {
            let time = Timestamp::from_second(seconds as i64).unwrap_or_default();
            let span = if first == last {
                format!("for {first} only")
            } else {
                format!("from {first} to {last}")
            };
            message!(
                "its wind is {span}, and the flight needs it at {time}; check {}, or give a \
                 file for those hours",
                Setting::Depart
            )
        } else if !self.lats.holds(self.row(at))
            || !(self.lons.is_round_the_globe() || self.lons.holds(self.column(at)))
        {
            let corner = |lat: f64, lon: f64| Position::wrapped(lat, lon);
            let (from, to) = (
                corner(self.lats.first, self.lons.first),
                corner(self.lats.last(), self.lons.last()),
            );
            message!(
                "its wind lies between {from} and {to}, and the flight needs it at {at}; give a file for a wider area"
            )
        } else {
            let velocity = self.interpolated(at, seconds).map_err(Failure::clone)?;
            if !(velocity.x + velocity.y).is_nan() {
                return Ok(());
            }
            message!(
                "it has no wind at {at}, as is usual over land in a wave model; give a weather model's"
            )
        };
        Err(Failure::new(FailureCode::WindNotCovered, fault).at(&self.label).at_position(at))
    }

    /// No wind is stronger between these times, and within so many km of any centre.
    pub(super) fn strongest_kmh(
        &self,
        around: Option<(Position, f64)>,
        [from, to]: [f64; 2],
    ) -> f64 {
        let is_near = |axis: GridAxis, index: usize, middle: f64, degrees: f64| {
            let apart =
                (axis.first + axis.step * index as f64 - middle + 180.0).rem_euclid(360.0) - 180.0;
            apart.abs() <= degrees + axis.step.abs()
        };
        let (centre, degrees) =
            around.map_or((Position::wrapped(0.0, 0.0), 180.0), |(at, km)| (at, km / 110.0));
        let narrowing = (centre.lat().abs() + degrees).min(89.9).to_radians().cos();
        let [rows, columns] =
            [(self.lats, centre.lat(), degrees), (self.lons, centre.lon(), degrees / narrowing)]
                .map(|(axis, middle, degrees)| {
                    (0..axis.count).filter(|&index| is_near(axis, index, middle, degrees)).collect()
                });
        let (window, frames) =
            (GridWindow { rows, columns }, self.moment(from).0..=self.moment(to).1);
        frames.map(|frame| self.tiles.strongest_kmh(frame, &window)).fold(0.0, f64::max)
    }

    fn interpolated(&self, at: Position, seconds: f64) -> Result<Coord, &Failure> {
        let (column, columns) = (self.column(at), self.lons.count);
        let across = match self.lons.is_round_the_globe() && !self.lons.holds(column) {
            true => (columns - 1, 0, column.rem_euclid(1.0)),
            false => self.lons.neighbours(column),
        };
        let weighed = |(low, high, share): (usize, usize, f64)| [(low, 1.0 - share), (high, share)];
        let mut sum = Coord::zero();
        for (index, of_time) in weighed(self.moment(seconds)) {
            for (row, of_row) in weighed(self.lats.neighbours(self.row(at))) {
                for (column, of_column) in weighed(across) {
                    let [x, y] = self.tiles.at(index, row, column)?.map(f64::from);
                    sum = sum + Coord { x, y } * (of_time * of_row * of_column);
                }
            }
        }
        Ok(sum)
    }

    /// The frames on either side of the nearest time that it covers, and the later one's share.
    fn moment(&self, seconds: f64) -> (usize, usize, f64) {
        let passed = self.times.partition_point(|time| time.as_second() as f64 <= seconds);
        let (earlier, later) = (passed.saturating_sub(1), passed.min(self.times.len() - 1));
        let [from, to] = [earlier, later].map(|index| self.times[index].as_second() as f64);
        (earlier, later, if to > from { (seconds - from) / (to - from) } else { 0.0 })
    }

    fn row(&self, at: Position) -> f64 {
        (at.lat() - self.lats.first) / self.lats.step
    }

    fn column(&self, at: Position) -> f64 {
        let middle = f64::midpoint(self.lons.first, self.lons.last());
        let lon = at.lon() - 360.0 * ((at.lon() - middle) / 360.0).round();
        (lon - self.lons.first) / self.lons.step
    }
}
