//! A flight plan's points, as each format lists them.

use geo::Coord;

use crate::input::text::number::small_number;
use crate::input::text::quoted;
use crate::{Phase, Position, Warning};

#[derive(Default)]
pub(super) struct ListedRoute {
    pub title: Option<String>,
    pub settings: Vec<(String, String)>,
    pub points: Vec<ListedPoint>,
    /// Whether legs may have been split for an autopilot.
    pub is_mission: bool,
    /// Whether nothing in the file shows that it ends where it was meant to.
    pub has_no_end: bool,
    pub warnings: Vec<Warning>,
}

#[derive(Clone)]
pub(super) struct ListedPoint {
    pub name: String,
    pub at: Coord,
    /// Of the leg that leaves it.
    pub phase: Option<Phase>,
}

impl ListedPoint {
    pub(super) fn new(name: &str, position: Position) -> Self {
        Self { name: name.into(), at: position.to_geo().into(), phase: None }
    }

    /// From decimal degrees. `line` is where they stand.
    pub(super) fn read(
        name: &str,
        lat: Option<&str>,
        lon: Option<&str>,
        line: usize,
    ) -> Result<Self, String> {
        let degrees = |text: Option<&str>| small_number(text?.trim());
        let position =
            degrees(lat).zip(degrees(lon)).and_then(|(lat, lon)| Position::new(lat, lon).ok());
        let point = position.map(|position| Self::new(name.trim(), position));
        point.ok_or_else(|| {
            format!("the point at line {line} has no latitude and longitude in degrees; mend it")
        })
    }

    /// An airfield, which is the one kind of point that is known by name.
    pub(super) fn named(code: &str) -> Result<Self, String> {
        let position =
            (code.len() == 4).then(|| crate::geodesy::airfields::position_of(code)).flatten();
        position.map(|position| Self::new(code, position)).ok_or_else(|| {
            format!("{} is no airfield or position, and fixes, airways and procedures are not known; put their positions in its place", quoted(code))
        })
    }
}
