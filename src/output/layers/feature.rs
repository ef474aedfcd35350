//! Features with typed attributes, free of any one format.

use std::time::Duration;

use geo::{Coord, MapCoordsInPlace, MultiLineString, MultiPolygon, Point, coord};
use jiff::Timestamp;

use crate::Position;
use crate::units::rounded;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::output) enum Kind {
    Route,
    Waypoint,
    Ship,
    Track,
    Zone,
    Within,
    Swath,
    Spread,
    Land,
    Priority,
    Flown,
    Density,
    Transit,
    Border,
    Radius,
    Cue,
}

impl Kind {
    /// The value of the `kind` attribute, by which readers tell our features apart.
    pub const fn word(self) -> &'static str {
        self.names().0
    }

    /// The layer's name in a file.
    pub const fn table(self) -> &'static str {
        self.names().1
    }

    /// The layer's name in a legend.
    pub const fn title(self) -> &'static str {
        self.names().2
    }

    const fn names(self) -> (&'static str, &'static str, &'static str) {
        match self {
            Self::Route => ("route", "route", "Route"),
            Self::Waypoint => ("waypoint", "waypoints", "Waypoints"),
            Self::Ship => ("ship", "ships", "Ships by chance of sighting"),
            Self::Track => ("track", "tracks", "Likely ways of moving ships"),
            Self::Zone => ("zone", "zones", "Zones to avoid"),
            Self::Within => ("within", "within", "Area to keep within"),
            Self::Transit => ("transit", "transit", "In transit"),
            Self::Border => ("border", "borders", "Other countries near the route"),
            Self::Radius => ("radius", "radius", "Radius"),
            Self::Swath => ("swath", "swath", "Swath"),
            Self::Spread => ("spread", "spreads", "Spreads: two chances in three"),
            Self::Priority => ("priority", "priorities", "Priority contacts"),
            Self::Cue => ("cue", "cues", "Where cues arose: reasons to look, not evidence"),
            Self::Flown => ("flown", "flown", "Already searched"),
            Self::Density => ("density", "density", "Density of unlisted ships"),
            Self::Land => ("land", "land", "Land (not for navigation)"),
        }
    }
}

/// Features of one kind, all with the same attributes in the same order.
pub(in crate::output) struct MapLayer {
    pub kind: Kind,
    pub features: Vec<MapFeature>,
}

impl MapLayer {
    /// Drops the attributes for which no feature has a value.
    pub(super) fn new(kind: Kind, mut features: Vec<MapFeature>) -> Self {
        let width = features.first().map_or(0, |feature| feature.attributes.len());
        for column in (0..width).rev() {
            if features.iter().all(|feature| feature.attributes[column].1.is_null()) {
                features.iter_mut().for_each(|feature| drop(feature.attributes.remove(column)));
            }
        }
        Self { kind, features }
    }

    /// Each attribute's name, with a value that gives its type.
    pub fn columns(&self) -> &[(&'static str, Attribute)] {
        self.features.first().map_or(&[], |feature| &feature.attributes)
    }
}

pub(in crate::output) enum Shape {
    Point(Point),
    Lines(MultiLineString),
    Areas(MultiPolygon),
}

impl Shape {
    pub(super) fn point(position: Position) -> Self {
        Self::Point(position.as_written().to_geo())
    }
}

pub(in crate::output) enum Attribute {
    Text(Option<String>),
    Integer(Option<i64>),
    /// A place in an order. One that is added in a GIS may go between two, as 2.5.
    Rank(usize),
    Real(Option<f64>),
    Time(Option<Timestamp>),
}

impl Attribute {
    pub fn to_text(&self) -> Option<String> {
        match self {
            Self::Text(text) => text.clone(),
            Self::Integer(number) => number.map(|number| number.to_string()),
            Self::Rank(rank) => Some(rank.to_string()),
            Self::Real(number) => number.map(|number| number.to_string()),
            Self::Time(time) => time.map(|time| time.to_string()),
        }
    }

    const fn is_null(&self) -> bool {
        matches!(self, Self::Text(None) | Self::Integer(None) | Self::Real(None) | Self::Time(None))
    }
}

pub(in crate::output) struct MapFeature {
    pub shape: Shape,
    pub attributes: Vec<(&'static str, Attribute)>,
}

impl MapFeature {
    pub(super) fn new(mut shape: Shape, kind: Kind, name: &str) -> Self {
        let written = |at: Coord| coord! { x: rounded(at.x, 6), y: rounded(at.y, 6) };
        match &mut shape {
            Shape::Point(_) => {}
            Shape::Lines(lines) => lines.map_coords_in_place(written),
            Shape::Areas(areas) => areas.map_coords_in_place(written),
        }
        let feature = Self { shape, attributes: Vec::new() };
        feature.text("kind", Some(kind.word())).text("name", Some(name))
    }

    pub fn get(&self, name: &str) -> Option<&Attribute> {
        self.attributes.iter().find(|attribute| attribute.0 == name).map(|(_, value)| value)
    }

    pub(super) fn text(self, name: &'static str, text: Option<&str>) -> Self {
        self.with(name, Attribute::Text(text.map(str::to_owned)))
    }

    pub(super) fn integer(self, name: &'static str, number: usize) -> Self {
        self.with(name, Attribute::Integer(number.try_into().ok()))
    }

    pub(super) fn rank(self, name: &'static str, rank: usize) -> Self {
        self.with(name, Attribute::Rank(rank))
    }

    /// Says which of several flights it belongs to.
    pub(super) fn of_flight(self, index: usize, flights: usize) -> Self {
        self.with("flight", Attribute::Integer((flights > 1).then_some(index as i64 + 1)))
    }

    pub(super) fn real(self, name: &'static str, number: Option<f64>, decimals: i32) -> Self {
        // Rounding overflows only for a number too large to have decimals.
        let short = |x: f64| Some(rounded(x, decimals)).filter(|x| x.is_finite()).unwrap_or(x);
        self.with(name, Attribute::Real(number.map(short)))
    }

    pub(super) fn seconds(self, name: &'static str, duration: Option<Duration>) -> Self {
        self.with(name, Attribute::Integer(duration.and_then(|d| d.as_secs().try_into().ok())))
    }

    pub(super) fn time(self, name: &'static str, time: Option<Timestamp>) -> Self {
        self.with(name, Attribute::Time(time))
    }

    fn with(mut self, name: &'static str, value: Attribute) -> Self {
        self.attributes.push((name, value));
        self
    }
}
