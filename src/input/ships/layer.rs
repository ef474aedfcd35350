//! One layer's records on their way to the list of ships.

use geo::Coord;

use super::context::Context;
use super::discovery::discover;
use super::intake::Intake;
use super::list::{Arrival, ShipList};
use super::report::{Interpreter, Report};
use super::sample::{Sample, SampledRow};
use super::{ais, messages};
use crate::failure::Fallible;
use crate::input::columns::{Columns, same_name};
use crate::input::fields::{Field, recognise};
use crate::input::locate::Locator;
use crate::input::record::{Cells, Form, Geometry, Layer, Record, fault};
use crate::input::skip_reason::SkipReason;
use crate::input::text::dates::Dates;
use crate::input::text::{listed, quoted, squashed};
use crate::input::{DateOrder, table_geometry};
use crate::message::{Message, message};
use crate::{Failure, FailureCode, Position, Setting, Warning, WarningCode};

/// How many rows may wait for a date that shows whether the day or the month comes first.
const WAITING_ROWS: usize = 200_000;

pub(super) struct OpenLayer {
    layer: Layer,
    columns: Columns,
    interpreter: Interpreter,
    /// `None` once it has been studied.
    sample: Option<Sample>,
    /// Chosen at the first coordinate.
    locator: Option<Locator>,
    is_table: bool,
    /// Rows held back until the order of day and month is known, and the date that began it.
    waiting: Vec<(usize, Position, Report<'static>)>,
    doubtful_date: String,
    /// The orders that were possible when the waiting rows were last tried.
    orders_tried: [bool; 3],
    sound_rows: usize,
    /// Reports that could not be read: how many, and the first one's fault.
    damaged: Option<(usize, Failure)>,
    first_other_shape: Option<(usize, &'static str)>,
}

enum Fault {
    /// Other rows may be sound.
    Row(FailureCode, Message),
    Fatal(Failure),
}

impl From<Message> for Fault {
    fn from(why: Message) -> Self {
        Self::Row(FailureCode::BadValue, why)
    }
}

impl OpenLayer {
    pub(super) fn new(layer: Layer, context: &Context) -> Self {
        Self {
            sample: (layer.form != Form::OwnFeatures).then(Sample::default),
            columns: Columns::new(context.mapping.clone()),
            interpreter: Interpreter::new(Dates::new(context.options.date_order, layer.day_shift)),
            layer,
            locator: None,
            is_table: false,
            waiting: Vec::new(),
            doubtful_date: String::new(),
            orders_tried: [true; 3],
            sound_rows: 0,
            damaged: None,
            first_other_shape: None,
        }
    }

    pub(super) fn column_names(&self) -> &[String] {
        self.columns.names()
    }

    pub(super) fn needs(&self, column: usize) -> bool {
        let is_kept = self.interpreter.kept_columns.iter().any(|&(_, index)| index == column);
        self.sample.is_some() || is_kept || self.columns.reads(column)
    }

    pub(super) fn take(
        &mut self,
        record: Record,
        context: &Context,
        ships: &mut Intake,
    ) -> Fallible<()> {
        if self.columns.update(record.columns) && self.sample.is_none() {
            self.adopt_columns(context);
        }
        if let Some(sample) = self.sample.as_mut().filter(|sample| sample.has_room_for(&record)) {
            sample.add(record);
            return Ok(());
        }
        self.release_sample(false, context, ships)?;
        self.read_row(record.number, record.geometry, record.cells, context, ships)
    }

    fn release_sample(
        &mut self,
        is_whole: bool,
        context: &Context,
        ships: &mut Intake,
    ) -> Fallible<()> {
        let Some(sample) = self.sample.take() else { return Ok(()) };
        let found = discover(&sample, is_whole, &mut self.columns, &self.layer, context);
        found
            .warnings
            .into_iter()
            .for_each(|warning| ships.warn(warning.in_file(&self.layer.label)));
        self.interpreter.has_reports = found.has_tracks;
        self.adopt_columns(context);
        let speeds = self.columns.of(Field::Sog).first().map(|column| column.name.clone());
        ships.in_turn(move |list| list.describe_layer(found.has_tracks, speeds));
        sample.into_rows().into_iter().try_for_each(|SampledRow { number, geometry, cells }| {
            self.read_row(number, geometry, &cells, context, ships)
        })
    }

    fn adopt_columns(&mut self, context: &Context) {
        self.recognise_publisher(context);
        self.find_kept_columns(context);
    }

    fn read_row(
        &mut self,
        number: usize,
        geometry: Geometry,
        cells: &dyn Cells,
        context: &Context,
        ships: &mut Intake,
    ) -> Fallible<()> {
        ships.begin_row()?;
        match self.interpret(number, geometry, cells, context, ships) {
            Ok(()) => Ok(()),
            Err(Fault::Fatal(error)) => Err(error),
            // Nobody can mend a download of millions of rows for the sake of a few.
            Err(Fault::Row(code, why)) if self.interpreter.has_reports => {
                ships.skip(SkipReason::Unreadable, number);
                self.damaged
                    .get_or_insert_with(|| (0, fault(code, &self.layer.place(number), why)))
                    .0 += 1;
                self.check_damage(1000)
            }
            Err(Fault::Row(code, why)) => Err(fault(code, &self.layer.place(number), why)),
        }
    }

    /// More than one row in a hundred is no accident: the file is being misread.
    fn check_damage(&self, tolerated: usize) -> Fallible<()> {
        match &self.damaged {
            Some((count, first)) if *count > tolerated + self.sound_rows / 100 => {
                Err(first.clone())
            }
            _ => Ok(()),
        }
    }

    /// By their own names, or by those of the fields that they hold.
    fn find_kept_columns(&mut self, context: &Context) {
        let index = |wanted: &str| {
            let of_field = || Some(self.columns.of(recognise(wanted)?.field).first()?.index);
            self.columns.names().iter().position(|name| same_name(name, wanted)).or_else(of_field)
        };
        let kept = context
            .options
            .kept_columns
            .iter()
            .filter_map(|wanted| Some((wanted.clone(), index(wanted)?)));
        self.interpreter.kept_columns = kept.collect();
    }

    fn recognise_publisher(&mut self, context: &Context) {
        self.interpreter.is_ais = self.columns.has(Field::Mmsi);
        self.interpreter.has_reports |= self.interpreter.is_ais;
        let is_danish = self
            .columns
            .of(Field::Station)
            .iter()
            .any(|c| squashed(&c.name).starts_with("typeofmo"));
        if is_danish && context.options.date_order.is_none() && self.sound_rows == 0 {
            self.interpreter.dates =
                Dates::new(Some(DateOrder::DayMonthYear), self.layer.day_shift);
        }
    }

    fn interpret(
        &mut self,
        number: usize,
        mut geometry: Geometry,
        cells: &dyn Cells,
        context: &Context,
        ships: &mut Intake,
    ) -> Result<(), Fault> {
        if let Geometry::InColumns = geometry {
            self.is_table = true;
            geometry =
                table_geometry::from_columns(&self.columns, cells, &mut self.interpreter.numbers)?;
        }
        let points = match &geometry {
            Geometry::Broken(why) => return Err(Message::from(why.as_str()).into()),
            Geometry::Excluded(reason) => Err(*reason),
            _ if let Some(reason) = self.interpreter.why_no_ship(&self.columns, cells) => {
                Err(reason)
            }
            _ if self.interpreter.message(&self.columns, cells)
                == ais::MessageKind::Particulars =>
            {
                Err(SkipReason::NoPosition)
            }
            Geometry::Point(point) => Ok(std::slice::from_ref(point)),
            Geometry::Parts(parts) if !parts.points.is_empty() => Ok(parts.points.as_slice()),
            Geometry::Parts(parts) if !parts.lines.is_empty() || !parts.polygons.is_empty() => {
                let shape = if parts.polygons.is_empty() { "line" } else { "polygon" };
                self.first_other_shape.get_or_insert((number, shape));
                Err(SkipReason::NotAPoint)
            }
            _ => Err(SkipReason::NoPosition),
        };
        match points {
            Ok(points) => {
                points.iter().try_for_each(|&point| self.add(number, point, cells, context, ships))
            }
            Err(reason) => {
                self.skip(reason, number, cells, ships);
                Ok(())
            }
        }
    }

    /// A row with no position may still tell a ship's name and type.
    fn skip(&mut self, reason: SkipReason, number: usize, cells: &dyn Cells, ships: &mut Intake) {
        ships.skip(reason, number);
        if reason == SkipReason::NoPosition
            && let Ok(particulars) = self.interpreter.particulars(&self.columns, cells)
        {
            ships.add_particulars(particulars);
        }
    }

    fn add(
        &mut self,
        number: usize,
        point: Coord,
        cells: &dyn Cells,
        context: &Context,
        ships: &mut Intake,
    ) -> Result<(), Fault> {
        let point =
            if context.options.swap_axes { Coord { x: point.y, y: point.x } } else { point };
        if ais::is_no_position(point, self.interpreter.has_reports) {
            self.skip(SkipReason::NoPosition, number, cells, ships);
            return Ok(());
        }
        let locator = match &mut self.locator {
            Some(locator) => locator,
            unchosen => unchosen.insert(
                Locator::choose(&self.layer, context.given_crs.clone(), point, &context.systems)
                    .map_err(Fault::Fatal)?,
            ),
        };
        let degrees = locator.degrees(point);
        let degrees = degrees.map_err(|why| Fault::Row(FailureCode::CoordinateSystem, why))?;
        let position = Position::from_geo(degrees.into());

        let report = self.interpreter.report(&self.columns, cells)?;
        self.sound_rows += 1;
        let dates = &self.interpreter.dates;
        let time = |report: &Report| {
            report.stamp.map_or(Some(None), |stamp| dates.settled(&stamp).map(Some))
        };
        if let (true, Some(time)) = (self.waiting.is_empty(), time(&report)) {
            return ships.add(&Arrival { number, position, time, report }).map_err(Fault::Fatal);
        }
        if self.waiting.is_empty() {
            let text = [Field::Date, Field::Time]
                .iter()
                .find_map(|&field| self.columns.text(field, cells));
            self.doubtful_date = quoted(text.unwrap_or_default());
        }
        self.waiting.push((number, position, report.into_owned()));
        let tried = std::mem::replace(&mut self.orders_tried, dates.possible_orders());
        if tried != self.orders_tried && self.waiting.iter().all(|row| time(&row.2).is_some()) {
            for (number, position, report) in std::mem::take(&mut self.waiting) {
                let time = time(&report).flatten();
                ships.add(&Arrival { number, position, time, report }).map_err(Fault::Fatal)?;
            }
        }
        self.check_waiting(WAITING_ROWS).map_err(Fault::Fatal)
    }

    fn check_waiting(&self, tolerated: usize) -> Fallible<()> {
        if self.waiting.len() <= tolerated {
            return Ok(());
        }
        let why = message!(
            "date {} could have its day or its month first, and no other date settles it; give \
             {}, mdy or ymd",
            self.doubtful_date,
            Setting::DateOrder.with("dmy")
        );
        Err(fault(FailureCode::AmbiguousInput, &self.layer.place(self.waiting[0].0), why))
    }

    pub(super) fn finish(mut self, context: &Context, ships: &mut Intake) -> Fallible<()> {
        self.release_sample(true, context, ships)?;
        ships.in_turn(ShipList::end_layer);
        self.check_damage(0)?;
        self.check_waiting(0)?;
        let label = &self.layer.label;
        if self.is_table && self.columns.position_fields().is_none() {
            let why = message!(
                "this {} has no columns of a position among {}; give {} {}",
                self.layer.format,
                listed(self.columns.names()),
                Setting::Field.with("lat=COLUMN"),
                Setting::Field.with("lon=COLUMN")
            );
            return Err(fault(FailureCode::MissingPart, label, why));
        }
        if let Some((number, shape)) = self.first_other_shape {
            if self.sound_rows == 0 {
                let why = format!("no ships: it holds {shape}s, and ships must be points");
                return Err(fault(
                    FailureCode::WrongContent,
                    label,
                    message!("{why}; zones go with {} or {}", Setting::Avoid, Setting::Area),
                ));
            }
            let place = self.layer.place(number);
            let sentence = format!("{place} is a {shape}; only points were read as ships");
            ships.warn(Warning::new(WarningCode::NotAPoint, sentence).about_record(&place));
        }
        if let Some((count, first)) = &self.damaged {
            let sentence = message!(
                "rows that could not be read were skipped ({count}); the first is {}",
                first.quoted()
            );
            ships.warn(
                Warning::new(WarningCode::UnreadableRows, sentence)
                    .with("rows", count)
                    .about(first.place().unwrap_or(label)),
            );
        }
        let Some(locator) = self.locator else { return Ok(()) };
        let seen = messages::Seen {
            layer: &self.layer,
            columns: &self.columns,
            interpreter: &self.interpreter,
            locator: &locator,
            is_table: self.is_table,
        };
        seen.notes().into_iter().for_each(|note| ships.note(message!("{label}: {}", note)));
        seen.warnings(context).into_iter().for_each(|warning| ships.warn(warning.in_file(label)));
        locator.finish(&self.layer)?.into_iter().for_each(|warning| ships.warn(warning));
        Ok(())
    }
}
