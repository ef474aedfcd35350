//! The one place that turns records into ships.

mod ais;
mod arrivals;
mod context;
mod discovery;
mod entry;
mod intake;
mod layer;
mod list;
mod messages;
mod report;
mod row_time;
mod sample;
mod speeds;
mod tracks;
mod vocabulary;

pub(super) use self::vocabulary::is_type_word;

use std::path::Path;

use self::context::Context;
use self::intake::Intake;
use self::layer::OpenLayer;
use self::list::ShipList;
use super::ReadOptions;
use super::columns::{Mapping, same_name};
use super::layers::Wanted;
use super::locate::Systems;
use super::reading::label_of;
use super::record::{Layer, Record, Sink};
use super::source::read_path;
use super::text::{listed, quoted};
use crate::failure::Fallible;
use crate::forecast::CUE_COLUMNS;
use crate::message::{Message, message};
use crate::{Failure, FailureCode, Forecast, Result, Setting, Warning};

/// Reads the ships in one or more files; `-` is standard input.
///
/// Files may be in any format that `docs/input.md` lists. Rows with an MMSI, or with an id that
/// repeats at different times, are reports: each ship stands for its latest, and keeps its track for
/// the forecast. Columns and units that had to be guessed are named in the warnings.
///
/// ```
/// use seasweep::input::{ReadOptions, read_ships};
///
/// let mut options = ReadOptions::default();
/// options.min_speed = Some("3kt".parse()?);
/// let forecast = read_ships(&["data/sortie-ais.csv"], &options)?;
/// let skipped: usize = forecast.skipped.iter().map(|rows| rows.count).sum();
/// assert_eq!(forecast.ships.len() + skipped, forecast.rows_read);
/// assert_eq!(forecast.skipped[1].reason, "slower than 3kt");
/// # Ok::<(), seasweep::Error>(())
/// ```
///
/// # Errors
/// [`Error::Input`](crate::Error::Input) if a file is missing, malformed or ambiguous, or no ships are left;
/// [`Error::Usage`](crate::Error::Usage) if an option is wrong.
pub fn read_ships(paths: &[impl AsRef<Path>], options: &ReadOptions) -> Result<Forecast> {
    try_read_ships(paths, options).map_err(Failure::into_error)
}

pub(crate) fn try_read_ships(
    paths: &[impl AsRef<Path>],
    options: &ReadOptions,
) -> Fallible<Forecast> {
    let paths: Vec<_> = paths.iter().map(AsRef::as_ref).collect();
    check_distinct(&paths)?;
    let systems = Systems::default();
    let context = Context {
        options,
        mapping: Mapping::new(&options.fields)?,
        given_crs: systems.given(options.crs.as_deref())?,
        systems,
    };
    let ships = Intake::new(ShipList::new(options)?);
    let mut reader = ShipReader { context, ships, open: None, columns: Vec::new() };
    for path in &paths {
        read_path(path, options, Wanted::Ships, &mut reader)?;
    }
    let ships = reader.ships.finish()?;
    let files = || paths.iter().map(|path| label_of(path)).collect::<Vec<_>>().join(", ");
    if let Some(column) = reader.context.mapping.missing_from(&reader.columns) {
        return Err(Failure::new(
            FailureCode::MissingPart,
            message!(
                "{}: {} names column {}, but the columns are {}",
                files(),
                Setting::Field,
                quoted(column),
                listed(reader.columns.iter().filter(|name| !name.is_empty()))
            ),
        )
        .about(&label_of(paths[0]))
        .with("value", column));
    }
    let mut forecast = ships.into_forecast(&options.area);
    forecast.as_read.names_cues = reader.columns.iter().any(|name| same_name(name, CUE_COLUMNS[0]));
    forecast.as_read.columns = reader.columns;
    if forecast.ships.is_empty() {
        let reasons = forecast.skipped.iter().map(|s| format!("{} {}", s.count, s.reason));
        let why = match reasons.collect::<Vec<_>>().join(", ") {
            reasons if reasons.is_empty() => "there are no rows or features".into(),
            reasons => format!("all were skipped: {reasons}"),
        };
        let warnings = forecast
            .warning_details()
            .into_iter()
            .map(|warning| message!("; {}", warning.quoted()));
        let sentence = message!("no ships in {}: {why}{}", files(), Message::joined(warnings, ""));
        return Err(Failure::new(FailureCode::NothingRead, sentence).about(&label_of(paths[0])));
    }
    Ok(forecast)
}

/// A file given twice would count each of its ships twice.
fn check_distinct(paths: &[&Path]) -> Fallible<()> {
    if paths.is_empty() {
        return Err(Failure::new(FailureCode::MissingSetting, "no ships: name at least one file"));
    }
    let mut seen = std::collections::HashSet::new();
    match paths.iter().find(|path| !seen.insert(path.canonicalize().unwrap_or(path.into()))) {
        Some(path) => Err(Failure::new(
            FailureCode::GivenTwice,
            format!("{} is named twice; name it once", label_of(path)),
        )
        .about(&label_of(path))),
        None => Ok(()),
    }
}

struct ShipReader<'a> {
    context: Context<'a>,
    ships: Intake,
    open: Option<OpenLayer>,
    /// Of all the layers.
    columns: Vec<String>,
}

impl Sink for ShipReader<'_> {
    fn begin(&mut self, layer: Layer) -> Fallible<()> {
        self.open = Some(OpenLayer::new(layer.clone(), &self.context));
        self.ships.in_turn(move |list| list.begin(layer));
        Ok(())
    }

    fn record(&mut self, record: Record<'_>) -> Fallible<()> {
        self.open.as_mut().map_or(Ok(()), |open| open.take(record, &self.context, &mut self.ships))
    }

    fn end(&mut self) -> Fallible<()> {
        let Some(open) = self.open.take() else { return Ok(()) };
        self.columns.extend_from_slice(open.column_names());
        open.finish(&self.context, &mut self.ships)
    }

    fn needs(&self, column: usize) -> bool {
        self.open.as_ref().is_none_or(|open| open.needs(column))
    }

    fn note(&mut self, text: Message) {
        self.ships.note(text);
    }

    fn warn(&mut self, warning: Warning) {
        self.ships.warn(warning);
    }
}
