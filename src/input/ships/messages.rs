//! Says how a layer was understood: its fields, and whatever had to be assumed.

use super::context::Context;
use super::report::{Interpreter, has_navigational_status, length_column};
use crate::input::columns::{Column, Columns};
use crate::input::fields::{FIELDS, Field};
use crate::input::locate::Locator;
use crate::input::record::Layer;
use crate::input::text::time::StampKind;
use crate::input::text::{listed, quoted, squashed};
use crate::message::{Message, message};
use crate::{Setting, Warning, WarningCode};

pub(super) struct Seen<'a> {
    pub layer: &'a Layer,
    pub columns: &'a Columns,
    pub interpreter: &'a Interpreter,
    pub locator: &'a Locator,
    /// Whether positions came from columns.
    pub is_table: bool,
}

impl Seen<'_> {
    fn position_fields(&self) -> &[Field] {
        self.columns.position_fields().filter(|_| self.is_table).unwrap_or_default()
    }

    fn used(&self) -> Vec<&Column> {
        let position = self.position_fields();
        let is_used = |field: &Field| match field {
            Field::Kind
            | Field::Seq
            | Field::OpenRoute
            | Field::Flight
            | Field::Return
            | Field::Floor
            | Field::FloorUnit => false,
            Field::Length => length_column(self.columns).is_some(),
            Field::Message => self.interpreter.is_ais,
            Field::Id => !self.interpreter.is_ais,
            Field::X | Field::Y | Field::Wkt | Field::Position => position.contains(field),
            _ if (*field as usize) < Field::X as usize => position.contains(&Field::Lat),
            _ => true,
        };
        let fields = FIELDS.iter().map(|(field, ..)| *field).filter(is_used);
        fields.flat_map(|field| self.columns.of(field)).collect()
    }

    fn unused(&self) -> Vec<&String> {
        let used = self.used();
        let names = self.columns.names().iter().enumerate();
        let unused = names.filter(|(at, name)| {
            !name.is_empty()
                && !used.iter().any(|c| c.index == *at)
                && !self.interpreter.kept_columns.iter().any(|(_, index)| index == at)
        });
        unused.map(|(_, name)| name).collect()
    }

    pub(super) fn notes(&self) -> Vec<Message> {
        let content = if self.interpreter.is_ais { "AIS reports in " } else { "" };
        let mut notes =
            vec![message!("{content}{}, {}", self.layer.format, self.locator.description())];
        let shown = |column: &&Column| match column.meaning.field.name() {
            field if squashed(&column.name).starts_with(&squashed(field)) => column.name.clone(),
            field => format!("{field}={}", column.name),
        };
        let (used, unused) = (self.used(), self.unused());
        if !used.is_empty() {
            notes
                .push(message!("fields {}", used.iter().map(shown).collect::<Vec<_>>().join(", ")));
        }
        if !unused.is_empty() {
            notes.push(message!("columns not used: {}", listed(unused)));
        }
        let dates = &self.interpreter.dates;
        notes.extend(dates.order().map(|order| message!("dates read as {order}")));
        if dates.has_seen(StampKind::Unzoned) {
            notes.push("times with no zone taken as UTC".into());
        }
        notes
    }

    fn unknown_words(&self) -> impl Iterator<Item = Warning> {
        let Interpreter { types, statuses, has_reports, .. } = self.interpreter;
        let is_navigational = *has_reports || has_navigational_status(self.columns);
        let kinds = [
            (
                Field::ShipType,
                &types.not_understood,
                true,
                "no type; write AIS codes, or words such as Cargo",
            ),
            (
                Field::Status,
                &statuses.not_understood,
                is_navigational,
                "under way; write AIS codes, or words such as Moored",
            ),
        ];
        kinds.into_iter().filter_map(|(field, words, matters, taken_as)| {
            let column =
                &self.columns.of(field).first().filter(|_| matters && !words.is_empty())?.name;
            let sentence = format!(
                "{} in column {} were not understood, and were taken as {taken_as}",
                listed(words),
                quoted(column)
            );
            Some(
                Warning::new(WarningCode::WordsNotUnderstood, sentence)
                    .with("column", column)
                    .with("words", words),
            )
        })
    }

    pub(super) fn warnings(&self, context: &Context) -> Vec<Warning> {
        let Interpreter { dates, is_ais, .. } = self.interpreter;
        let mut warnings: Vec<_> = self.interpreter.warnings.values().cloned().collect();
        let mut warn = |code, applies: bool, text: Message| {
            warnings.extend(applies.then(|| Warning::new(code, text)))
        };
        warn(
            WarningCode::DatesOnly,
            dates.has_seen(StampKind::DateOnly),
            "times are dates only, and were taken as 00:00 UTC".into(),
        );
        warn(
            WarningCode::SpreadsheetDates,
            dates.has_seen(StampKind::Serial),
            message!(
                "times are a spreadsheet's day numbers, and were taken as counted from {}, in UTC",
                1900 + self.layer.day_shift / 365
            ),
        );
        let unknown = self.interpreter.reports_with_no_id;
        warn(
            WarningCode::RowsMayBeTracks,
            unknown > 1 && !context.options.one_ship,
            message!(
                "{unknown} reports have no id or name, and each was counted as a ship; if some are \
                 of one vessel, give them an id or remove them"
            ),
        );
        let is_noaa =
            self.columns.names().iter().any(|name| squashed(name).starts_with("basedateti"));
        warn(
            WarningCode::NegativeCourses,
            *is_ais && !is_noaa && self.interpreter.has_negative_courses,
            "negative courses were read as in NOAA's files, by adding 409.6".into(),
        );
        warn(
            WarningCode::PositionColumnsUnused,
            !self.is_table
                && [Field::Lat, Field::X].iter().any(|&field| context.mapping.maps(field)),
            message!(
                "positions come from its geometry, not from the columns that {} names",
                Setting::Field
            ),
        );
        let named_x = self
            .columns
            .of(Field::X)
            .iter()
            .any(|c| c.meaning.rank > 0 && squashed(&c.name).starts_with('x'));
        warn(
            WarningCode::AxisOrder,
            self.position_fields().contains(&Field::X)
                && named_x
                && self.locator.crs().x_points_north()
                && !context.options.swap_axes,
            message!(
                "X was taken as the easting, but surveyors using this system call the northing \
                 X; if the file does, give {}",
                Setting::SwapAxes
            ),
        );
        warnings.extend(self.unknown_words());
        let has = |field| self.columns.has(field);
        for name in self.unused() {
            let stray = [
                ("sigma", "sigma_km", has(Field::Sigma) || has(Field::SigmaX)),
                ("weight", "weight", has(Field::Weight)),
                ("sog", "sog_kt", has(Field::Sog)),
                ("speed", "sog_kt", has(Field::Sog)),
                ("heading", "cog", has(Field::Cog) || !has(Field::Sog)),
                ("course", "cog", has(Field::Cog) || !has(Field::Sog)),
                ("time", "time", has(Field::Time) || !has(Field::Sog)),
            ];
            let near =
                stray.iter().find(|(start, _, found)| !found && squashed(name).starts_with(start));
            if let Some((_, field, _)) = near {
                let sentence = message!(
                    "column {} was not understood; see {}",
                    quoted(name),
                    Setting::Field.with(format!("{field}={}", quoted(name)))
                );
                let warning = Warning::new(WarningCode::ColumnNotUnderstood, sentence);
                warnings.push(warning.with("column", name).with("field", field));
            }
        }
        warnings
    }
}
