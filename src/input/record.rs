//! What every format yields: layers of records, each with a geometry and cells of text.

use std::borrow::Cow;
use std::collections::HashMap;

use geo::{Coord, LineString, Polygon};

use super::limits;
use super::skip_reason::SkipReason;
use super::text::time::Stamp;
use crate::failure::Fallible;
use crate::message::{Located, Message, message};
use crate::{Failure, FailureCode, Place, Warning};

/// Receives the records of a file, layer by layer.
pub(super) trait Sink {
    fn begin(&mut self, layer: Layer) -> Fallible<()>;
    fn record(&mut self, record: Record<'_>) -> Fallible<()>;
    fn end(&mut self) -> Fallible<()>;
    fn note(&mut self, text: Message);
    fn warn(&mut self, warning: Warning);

    /// Hears which of a file's layers, already [`listed`](super::text::listed), were not read.
    fn pass_over(&mut self, label: &str, layers: String) {
        self.note(message!("{label}: not read: {layers}"));
    }

    /// Once this is false it stays so, and the open layer may leave that column's cells empty.
    fn needs(&self, _column: usize) -> bool {
        true
    }
}

/// One table of records: a file, or a layer in one.
#[derive(Debug, Clone)]
pub(super) struct Layer {
    /// What messages call it: `ships.zip/day1.csv`.
    pub label: Place,
    pub format: &'static str,
    /// What a record's number counts: `line` or `feature`.
    pub counts: &'static str,
    pub crs: Stated,
    /// The name that the file gives its content.
    pub title: Option<String>,
    /// The settings that one of our own files records.
    pub settings: Vec<(String, String)>,
    pub form: Form,
    /// How many days later than is usual a spreadsheet begins its count of them.
    pub day_shift: i32,
    pub edges: EdgeShape,
}

/// How a layer's lines and polygons run between their vertices.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum EdgeShape {
    /// In its own coordinates.
    #[default]
    Straight,
    /// On a sphere.
    GreatCircle,
    Geodesic,
}

/// What a layer's format says of its records, beyond their cells.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Form {
    #[default]
    Features,
    /// One of our own files, in which each ship is one record and all is as it is named.
    OwnFeatures,
    /// Features whose lines follow great circles, though their polygons do not.
    OnTheGlobe,
    /// The fixes of a GPS, in the order taken.
    Recorded,
    /// Waypoints in the order flown, which end where the flight does.
    FlightPlan,
    /// The same, with more points along the legs.
    Mission,
}

/// What a file says about its coordinate system.
#[derive(Debug, Clone, PartialEq)]
pub(super) enum Stated {
    Nothing,
    /// WGS 84 by convention, which not every writer keeps.
    Degrees,
    Crs(String),
}

impl Stated {
    pub(super) fn wgs84() -> Self {
        Self::Crs("EPSG:4326".into())
    }
}

impl Layer {
    pub(super) fn new(label: &(impl Located + ?Sized), format: &'static str, crs: Stated) -> Self {
        Self {
            label: label.place(),
            format,
            counts: "feature",
            crs,
            title: None,
            settings: Vec::new(),
            form: Form::Features,
            day_shift: 0,
            edges: EdgeShape::Straight,
        }
    }

    pub(super) fn place(&self, number: usize) -> Place {
        self.label.clone().at(self.counts, number)
    }

    pub(super) fn fault_at(&self, number: usize, what: impl Into<Message>) -> Failure {
        fault(FailureCode::BadValue, &self.place(number), what)
    }
}

pub(super) fn fault(
    code: FailureCode,
    place: &(impl Located + ?Sized),
    what: impl Into<Message>,
) -> Failure {
    Failure::new(code, what).at(place)
}

pub(super) struct Record<'a> {
    /// From 1.
    pub number: usize,
    pub geometry: Geometry,
    /// The layer's columns so far. Formats without a header add to them as they go.
    pub columns: &'a [String],
    pub cells: &'a dyn Cells,
}

pub(super) trait Cells {
    /// Empty if the record has no such value.
    fn get(&self, column: usize) -> &str;

    /// The finite number that the cell's text would give, where a format holds it as one. This
    /// only spares printing and parsing it.
    fn real(&self, _column: usize) -> Option<f64> {
        None
    }

    /// The same for a date and time.
    fn stamp(&self, _column: usize) -> Option<Stamp> {
        None
    }
}

impl Cells for Vec<Cow<'_, str>> {
    fn get(&self, column: usize) -> &str {
        self.as_slice().get(column).map_or("", AsRef::as_ref)
    }
}

/// Many cells in one piece of text.
#[derive(Debug, Default)]
pub(super) struct Texts {
    text: String,
    ends: Vec<usize>,
}

impl Texts {
    pub(super) fn push(&mut self, cell: &str) {
        self.text.push_str(cell);
        self.ends.push(self.text.len());
    }

    pub(super) fn clear(&mut self) {
        self.text.clear();
        self.ends.clear();
    }

    pub(super) fn bytes(&self) -> usize {
        self.text.len() + size_of_val(self.ends.as_slice())
    }
}

impl<'a> FromIterator<&'a str> for Texts {
    fn from_iter<I: IntoIterator<Item = &'a str>>(cells: I) -> Self {
        let cells: Vec<&str> = cells.into_iter().collect();
        let mut end = 0;
        let ends = cells.iter().map(|cell| {
            end += cell.len();
            end
        });
        Self { ends: ends.collect(), text: cells.concat() }
    }
}

impl Cells for Texts {
    #[inline]
    fn get(&self, index: usize) -> &str {
        let Some(&end) = self.ends.get(index) else { return "" };
        &self.text[index.checked_sub(1).map_or(0, |before| self.ends[before])..end]
    }
}

/// In the layer's own coordinates, with the easting or longitude as `x`.
#[derive(Debug, Clone)]
pub(super) enum Geometry {
    Point(Coord),
    /// Anything else, or nothing at all.
    Parts(Parts),
    /// To be found among the cells.
    InColumns,
    /// The record is not data.
    Excluded(SkipReason),
    /// The record is damaged, but those after it can be read.
    Broken(String),
}

#[derive(Debug, Clone, Default)]
pub(super) struct Parts {
    pub points: Vec<Coord>,
    pub lines: Vec<LineString>,
    pub polygons: Vec<Polygon>,
}

impl Parts {
    pub(super) fn add_line(&mut self, line: LineString) {
        if !line.0.is_empty() {
            self.lines.push(line);
        }
    }

    /// The outer ring comes first.
    pub(super) fn add_polygon(&mut self, rings: impl IntoIterator<Item = LineString>) {
        let mut rings = rings.into_iter().filter(|ring| !ring.0.is_empty());
        if let Some(exterior) = rings.next() {
            self.polygons.push(Polygon::new(exterior, rings.collect()));
        }
    }
}

/// Columns and cells for formats in which each record names its own attributes.
#[derive(Default)]
pub(super) struct Attributes<'a> {
    columns: Vec<String>,
    index: HashMap<String, usize>,
    cells: Vec<(usize, Cow<'a, str>)>,
}

impl<'a> Attributes<'a> {
    /// Of two values for one name, the first holds.
    pub(super) fn set(&mut self, name: &str, value: impl Into<Cow<'a, str>>) -> Result<(), String> {
        let column = match self.index.get(name) {
            Some(&column) => column,
            None if self.columns.len() == limits::COLUMNS => {
                return Err(format!(
                    "there are more than {} attribute names, the limit; drop those not needed",
                    limits::COLUMNS
                ));
            }
            None => {
                self.index.insert(name.into(), self.columns.len());
                self.columns.push(name.into());
                self.columns.len() - 1
            }
        };
        self.cells.push((column, value.into()));
        Ok(())
    }

    /// Hands the values set since the last call to `sink`, as one record.
    pub(super) fn send(
        &mut self,
        sink: &mut dyn Sink,
        number: usize,
        geometry: Geometry,
    ) -> Fallible<()> {
        sink.record(Record { number, geometry, columns: &self.columns, cells: self })?;
        self.cells.clear();
        Ok(())
    }
}

impl Cells for Attributes<'_> {
    fn get(&self, column: usize) -> &str {
        let cell = self.cells.iter().find(|(index, value)| *index == column && !value.is_empty());
        cell.map_or("", |(_, value)| value)
    }
}
