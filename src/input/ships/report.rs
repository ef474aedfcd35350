//! Reads one record's attributes: everything about a ship but where it is.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::sync::Arc;

use super::ais;
use super::row_time::stamp;
use super::vocabulary::{Craft, Glossary};
use crate::forecast::LONGEST_INSPECTION_MIN;
use crate::input::columns::{Column, Columns, Value};
use crate::input::fields::{Field, TENTHS};
use crate::input::record::Cells;
use crate::input::skip_reason::SkipReason;
use crate::input::text::dates::Dates;
use crate::input::text::number::{Numbers, small_number};
use crate::input::text::quantity::split_unit;
use crate::input::text::time::Stamp;
use crate::input::text::{is_placeholder, quoted, squashed, trimmed};
use crate::message::{Message, message};
use crate::units::rounded;
use crate::{Setting, Warning, WarningCode};

/// Text is borrowed, because most AIS reports are superseded without ever being kept.
#[derive(Debug, Clone, Default)]
pub(super) struct Report<'a> {
    pub mmsi: Option<u64>,
    pub id: Option<Cow<'a, str>>,
    pub name: Option<Cow<'a, str>>,
    pub weight: Option<f64>,
    /// Across, along, and the direction.
    pub ellipse: Option<[f64; 3]>,
    pub sog_knots: Option<f64>,
    pub cog_deg: Option<f64>,
    pub stamp: Option<Stamp>,
    pub ais_type: Option<u16>,
    pub flag: Option<Cow<'a, str>>,
    pub length_m: Option<f64>,
    pub moored: bool,
    /// Whether its file has an MMSI field, or marks it as a report.
    pub is_report: bool,
    pub inspect_min: Option<f64>,
    /// Those that rules pick ships by, each after the name that the rule gives its column.
    pub cells: Vec<(Arc<str>, Cow<'a, str>)>,
}

impl Report<'_> {
    pub(super) fn text_bytes(&self) -> usize {
        let cells = self.cells.iter().map(|(_, text)| text);
        cells.chain(&self.id).chain(&self.name).chain(&self.flag).map(|text| text.len()).sum()
    }

    pub(super) fn into_owned(self) -> Report<'static> {
        let owned = |text: Cow<str>| Cow::Owned(text.into_owned());
        let cells = self.cells.into_iter().map(|(column, text)| (column, owned(text))).collect();
        Report {
            id: self.id.map(owned),
            name: self.name.map(owned),
            flag: self.flag.map(owned),
            cells,
            ..self
        }
    }
}

/// Half the way round the Earth.
pub(super) const LARGEST_SIGMA_KM: f64 = 20_000.0;
const LARGEST_WEIGHT: f64 = 1e12;

/// Reads a layer's records, and remembers what it had to assume.
pub(super) struct Interpreter {
    pub numbers: Numbers,
    pub dates: Dates,
    pub is_ais: bool,
    /// Whether the rows are reports: AIS, or tracks under some other id.
    pub has_reports: bool,
    pub types: Glossary<Craft>,
    pub statuses: Glossary<bool>,
    /// By their sentences, so that each is given once.
    /// One for each column and, where it matters, each value.
    pub warnings: BTreeMap<(String, Option<String>), Warning>,
    pub has_negative_courses: bool,
    pub reports_with_no_id: usize,
    /// The index of each column that rules pick ships by.
    pub kept_columns: Vec<(Arc<str>, usize)>,
}

impl Interpreter {
    pub(super) fn new(dates: Dates) -> Self {
        let (numbers, warnings) = Default::default();
        Self {
            numbers,
            dates,
            is_ais: false,
            has_reports: false,
            types: Glossary::default(),
            statuses: Glossary::default(),
            warnings,
            has_negative_courses: false,
            reports_with_no_id: 0,
            kept_columns: Vec::new(),
        }
    }

    /// Why a row is no report of a ship, as a phrase that can follow a count.
    pub(super) fn why_no_ship(
        &mut self,
        columns: &Columns,
        cells: &dyn Cells,
    ) -> Option<SkipReason> {
        let text = |field| columns.text(field, cells);
        if matches!(text(Field::Kind), Some("route" | "waypoint" | "swath" | "zone")) {
            return Some(SkipReason::OfARoute);
        }
        // VIIRS's other flags are for flares, platforms, glow and noise.
        let is_no_boat = |flag: &str| {
            small_number(flag).is_some_and(|flag| ![1.0, 2.0, 3.0, 10.0].contains(&flag))
        };
        if text(Field::LightQuality).is_some_and(is_no_boat)
            || columns.has(Field::IsStructure)
                && matches!(
                    columns.parsed(Field::IsStructure, cells, truth, bool::eq),
                    Ok(Some(true))
                )
        {
            return Some(SkipReason::NotAVessel);
        }
        let is_other = self.has_reports
            && (text(Field::Mmsi)
                .and_then(|mmsi| ais::mmsi(mmsi).ok())
                .is_some_and(|mmsi| ais::is_not_a_ship(text(Field::Station), mmsi.unwrap_or(0)))
                || self.message(columns, cells) == ais::MessageKind::NotFromAShip
                || text(Field::ShipType)
                    .is_some_and(|kind| self.types.craft(kind) == Craft::NotAShip));
        is_other.then_some(SkipReason::NotAShip)
    }

    pub(super) fn message(&self, columns: &Columns, cells: &dyn Cells) -> ais::MessageKind {
        let kind = columns.text(Field::Message, cells).filter(|_| self.is_ais);
        kind.map_or(ais::MessageKind::Other, ais::message)
    }

    /// Which ship it is, and what kind: all that a row with no position can tell.
    pub(super) fn particulars<'a>(
        &mut self,
        columns: &'a Columns,
        cells: &'a dyn Cells,
    ) -> Result<Report<'a>, Message> {
        let text = |field| columns.text(field, cells);
        let parse_mmsi = |value: Value| ais::mmsi(value.text).map_err(|why| value.fault(why));
        // AIS pads its names with `@`.
        let unpadded =
            |name: &'a str| if self.is_ais { name.trim_end_matches(['@', ' ']) } else { name };
        Ok(Report {
            mmsi: columns.parsed(Field::Mmsi, cells, parse_mmsi, PartialEq::eq)?.flatten(),
            id: (columns.filled(Field::Id, cells).next())
                .filter(|id| !self.has_reports || !ais::is_no_id(&id.column.name, id.text))
                .map(|id| ais::whole_number(id.text).into()),
            name: text(Field::Name).map(unpadded).filter(|name| !name.is_empty()).map(Cow::from),
            cells: self
                .kept_columns
                .iter()
                .map(|(name, index)| (name.clone(), trimmed(cells.get(*index)).into()))
                .collect(),
            ais_type: text(Field::ShipType).and_then(|kind| match self.types.craft(kind) {
                Craft::Ship(code) => Some(code),
                Craft::NotAShip | Craft::Unstated => None,
            }),
            flag: text(Field::Flag).filter(|flag| !is_placeholder(flag)).map(Cow::from),
            length_m: length_column(columns).and_then(|column| length_m(column, cells)),
            ..Report::default()
        })
    }

    #[inline]
    pub(super) fn report<'a>(
        &mut self,
        columns: &'a Columns,
        cells: &'a dyn Cells,
    ) -> Result<Report<'a>, Message> {
        let (is_ais, has_reports) = (self.is_ais, self.has_reports);
        let is_known = |knots: &f64| {
            (0.0..ais::NO_SPEED).contains(knots) && !(has_reports && *knots == ais::NO_COARSE_SPEED)
        };
        let particulars = self.particulars(columns, cells)?;
        let has_no_id = particulars.mmsi.is_none() && particulars.id.is_none();
        self.reports_with_no_id +=
            usize::from(has_reports && has_no_id && particulars.name.is_none());
        let status = columns.text(Field::Status, cells);
        let is_coded = is_ais || has_navigational_status(columns);
        Ok(Report {
            weight: self.number(Field::Weight, columns, cells)?,
            ellipse: self.ellipse(columns, cells)?,
            sog_knots: self.number(Field::Sog, columns, cells)?.filter(is_known),
            cog_deg: self.number(Field::Cog, columns, cells)?.and_then(|value| self.course(value)),
            stamp: stamp(&mut self.dates, columns, cells)?,
            is_report: columns.parsed(Field::IsReport, cells, truth, bool::eq)?.unwrap_or(is_ais),
            inspect_min: self.number(Field::Inspect, columns, cells)?,
            moored: columns.parsed(Field::Moored, cells, truth, bool::eq)?.unwrap_or_else(|| {
                status.is_some_and(|text| self.statuses.is_stationary(text, is_coded))
            }),
            ..particulars
        })
    }

    fn course(&mut self, value: f64) -> Option<f64> {
        self.has_negative_courses |= value < 0.0;
        match self.is_ais {
            true => ais::course(value),
            false => (value != ais::NO_COARSE_COURSE).then(|| value.rem_euclid(360.0) % 360.0),
        }
    }

    fn ellipse(
        &mut self,
        columns: &Columns,
        cells: &dyn Cells,
    ) -> Result<Option<[f64; 3]>, Message> {
        let mut number = |field| self.number(field, columns, cells);
        let (across, along) = (number(Field::SigmaX)?, number(Field::SigmaY)?);
        // A `sigma` beside a whole ellipse is not needed, so it may lack its unit.
        let round = if across.is_some() && along.is_some() { None } else { number(Field::Sigma)? };
        match (across.or(round), along.or(round)) {
            (Some(across), Some(along)) => {
                Ok(Some([across, along, number(Field::SigmaDir)?.unwrap_or(0.0)]))
            }
            (None, None) => Ok(None),
            _ => Err("its error ellipse has only one axis; give sigma_x_km and sigma_y_km".into()),
        }
    }

    /// In kilometres, knots or degrees, and within the field's range.
    #[inline]
    fn number(
        &mut self,
        field: Field,
        columns: &Columns,
        cells: &dyn Cells,
    ) -> Result<Option<f64>, Message> {
        if columns.has(field) { self.number_in_columns(field, columns, cells) } else { Ok(None) }
    }

    /// Out of line, so that the many fields that a file lacks cost no call.
    #[inline(never)]
    fn number_in_columns(
        &mut self,
        field: Field,
        columns: &Columns,
        cells: &dyn Cells,
    ) -> Result<Option<f64>, Message> {
        if let (Field::Sog | Field::Cog, true, [column]) = (field, self.is_ais, columns.of(field))
            && let Some(number) = cells.real(column.index)
        {
            return Ok(Some(scaled(number, column.meaning.scale.unwrap_or(1.0))));
        }
        let agree = |a: &f64, b: &f64| (a - b).abs() <= 0.01 * a.abs();
        let number = columns.parsed(field, cells, |value| self.quantity(field, value), agree)?;
        if let (None, Some(value)) = (number, columns.filled(field, cells).next())
            && !self.is_ais
        {
            let sentence = || value.fault("was taken as no value");
            self.warn(WarningCode::ValueIgnored, value.column, Some(value.text), sentence);
        }
        Ok(number)
    }

    fn quantity(&mut self, field: Field, value: Value) -> Result<f64, Message> {
        let (number, unit) = split_unit(value.text);
        let is_small = matches!(field, Field::Sog | Field::Cog | Field::SigmaDir);
        let number = match is_small {
            true => small_number(number).ok_or("is not a number"),
            false => self.numbers.parse(number),
        };
        let number = number.map_err(|why| value.fault(why))?;
        let scale = match (unit, value.column.meaning.scale) {
            ("", Some(scale)) => scale,
            ("", None) => self.unstated_scale(field, value)?,
            _ => {
                field.scale_of(&squashed(unit)).ok_or_else(|| value.fault("has an unknown unit"))?
            }
        };
        let number = scaled(number, scale);
        let (least, most) = match field {
            Field::Weight => (0.0, LARGEST_WEIGHT),
            Field::Inspect => (0.0, LONGEST_INSPECTION_MIN),
            Field::Sog | Field::Cog if self.is_ais => return Ok(number),
            Field::Cog if self.has_reports && number == ais::NO_COARSE_COURSE => return Ok(number),
            Field::Sog => (0.0, ais::NO_SPEED + 0.1),
            Field::Cog | Field::SigmaDir => (-360.0, 360.0),
            _ => (0.0, LARGEST_SIGMA_KM),
        };
        match number {
            _ if number < least && least == 0.0 => {
                Err(value.fault("is negative; it must be 0 or more"))
            }
            _ if number < least || number > most => {
                Err(value.fault("is out of range; check its unit"))
            }
            _ => Ok(number),
        }
    }

    fn unstated_scale(&mut self, field: Field, value: Value) -> Result<f64, Message> {
        let name = || quoted(&value.column.name);
        if field.is_sigma() {
            return Err(value.fault(message!(
                "has no unit; say which with {}, or {}_nm or {}_m",
                Setting::Field.with(format!("{}_km={}", field.name(), name())),
                field.name(),
                field.name()
            )));
        }
        let mapped = value.column.meaning.rank == 0;
        if field == Field::Sog
            && !mapped
            && value.column.name.eq_ignore_ascii_case("speed")
            && !self.is_ais
        {
            let sentence = || {
                message!(
                    "column {} has no unit and was taken as knots; {}, sog_kmh or sog_mps says which",
                    name(),
                    Setting::Field.with(format!("sog_kt={}", name()))
                )
            };
            self.warn(WarningCode::UnitAssumed, value.column, None, sentence);
        }
        Ok(1.0)
    }

    fn warn(
        &mut self,
        code: WarningCode,
        column: &Column,
        value: Option<&str>,
        sentence: impl Fn() -> Message,
    ) {
        let warning = || Warning::new(code, sentence()).with("column", &column.name);
        self.warnings
            .entry((column.name.clone(), value.map(str::to_owned)))
            .or_insert_with(warning);
    }
}

fn scaled(number: f64, scale: f64) -> f64 {
    // Dividing leaves 74 tenths as 7.4 exactly, and adding takes the sign off a zero.
    (if scale == TENTHS { number / 10.0 } else { number * scale }) + 0.0
}

/// In a file of ships, a `distance` is something else.
pub(super) fn length_column(columns: &Columns) -> Option<&Column> {
    let is_length =
        |column: &&Column| column.meaning.rank == 0 || !column.name.starts_with(['d', 'D']);
    columns.of(Field::Length).first().filter(is_length)
}

/// No plan needs it, so what is no ship's length is taken as none. AIS sends zero for that.
fn length_m(column: &Column, cells: &dyn Cells) -> Option<f64> {
    const LONGEST_M: f64 = 1000.0;
    let (number, km_per_unit) = match cells.real(column.index) {
        Some(number) => (number, column.meaning.scale),
        None => match split_unit(trimmed(cells.get(column.index))) {
            (number, "") => (small_number(number)?, column.meaning.scale),
            (number, unit) => {
                (small_number(number)?, Some(Field::Length.scale_of(&squashed(unit))?))
            }
        },
    };
    let metres = km_per_unit.map_or(number, |km| rounded(number * km * 1e3, 6));
    (metres > 0.0 && metres < LONGEST_M).then_some(metres)
}

/// A bare `status` may be about anything.
pub(super) fn has_navigational_status(columns: &Columns) -> bool {
    columns.of(Field::Status).iter().any(|column| column.name.len() > "status".len())
}

fn truth(value: Value) -> Result<bool, Message> {
    match squashed(ais::whole_number(value.text)).as_str() {
        "true" | "t" | "yes" | "y" | "1" => Ok(true),
        "false" | "f" | "no" | "n" | "0" => Ok(false),
        _ => Err(value.fault("is neither true nor false")),
    }
}
