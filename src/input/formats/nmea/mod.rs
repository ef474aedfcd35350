//! Logs of raw AIS sentences, streamed a message at a time. The `ais` crate is not used: it joins
//! only parts that come one straight after another, and a feed of several stations mixes them.

mod in_json;
mod message;
mod sentence;

use std::collections::HashMap;

pub(crate) use self::in_json::{is_in_json, read_json};
use self::message::{AisMessage, decode};
use self::sentence::{LogLine, Sentence, time_of_other};
use crate::failure::Fallible;
use crate::input::limits;
use crate::input::reading::unreadable;
use crate::input::record::{Geometry, Layer, Parts, Record, Sink, Stated, Texts};
use crate::input::skip_reason::SkipReason;
use crate::input::text_stream::TextStream;

pub(crate) const FORMAT: &str = "NMEA";
const COLUMNS: [&str; 9] = [
    "msg_type",
    "mmsi",
    "sog_tenths",
    "cog_tenths",
    "status",
    "ais_type",
    "length",
    "name",
    "time",
];

/// Whether a file's first lines have AIS sentences.
pub(crate) fn is_log(head: &str) -> bool {
    head.split(['\n', '\r']).take(2000).any(|line| LogLine::new(line).is_some())
}

pub(crate) fn read(label: &str, text: &mut TextStream, sink: &mut dyn Sink) -> Fallible<()> {
    sink.begin(Layer { counts: "line", ..Layer::new(label, FORMAT, Stated::wgs84()) })?;
    let mut log = SentenceLog::new();
    while let Some((line, _)) = text.next_line().map_err(|cause| unreadable(label, &cause))? {
        log.take(line, sink)?;
    }
    sink.end()
}

struct SentenceLog {
    columns: [String; COLUMNS.len()],
    unfinished: Unfinished,
    cells: Texts,
    /// A line with no time of its own was heard just after the last that had one.
    time: String,
    lines: usize,
}

impl SentenceLog {
    fn new() -> Self {
        let (unfinished, cells, time) = Default::default();
        Self { columns: COLUMNS.map(String::from), unfinished, cells, time, lines: 0 }
    }

    fn take(&mut self, line: &str, sink: &mut dyn Sink) -> Fallible<()> {
        let Self { columns, unfinished, cells, time, lines } = self;
        *lines += 1;
        let Some(line) = LogLine::new(line) else {
            *time = time_of_other(line).unwrap_or_else(|| std::mem::take(time));
            return Ok(());
        };
        if let Some(own) = line.time(time) {
            own.clone_into(time);
        }
        let message = match line.sentence() {
            Some(Sentence { part: (1, 1), payload, .. }) => decode(payload),
            Some(part) => match unfinished.add(&part) {
                None => return Ok(()),
                whole => whole,
            },
            None => None,
        };
        cells.clear();
        let geometry = message
            .map_or(Geometry::Excluded(SkipReason::Garbled), |message| fill(cells, &message, time));
        sink.record(Record { number: *lines, geometry, columns, cells })
    }
}

fn fill(cells: &mut Texts, message: &AisMessage, time: &str) -> Geometry {
    let AisMessage { kind, mmsi, sog_tenths, cog_tenths, status, ship_type, length_m, .. } =
        *message;
    let mut digits = itoa::Buffer::new();
    for number in [Some(kind), Some(mmsi), sog_tenths, cog_tenths, status, ship_type, length_m] {
        cells.push(number.map_or("", |number| digits.format(number)));
    }
    cells.push(message.name.as_deref().unwrap_or_default());
    cells.push(time);
    message.position.map_or_else(|| Geometry::Parts(Parts::default()), Geometry::Point)
}

/// The payload so far of each message in several parts, and the number of its next.
#[derive(Default)]
struct Unfinished(HashMap<String, (String, u8)>);

impl Unfinished {
    /// The message, once it is whole. A name and type are taken as soon as they have come, since many
    /// logs lose last parts.
    fn add(
        &mut self,
        Sentence { part: (part, parts), message_key, payload }: &Sentence,
    ) -> Option<AisMessage> {
        let key = message_key.join(",");
        let held = self.0.remove(&key).filter(|(_, next)| next == part);
        let so_far = if *part == 1 { String::new() } else { held?.0 } + payload;
        let message = decode(&so_far).filter(|message| part == parts || message.kind == 5);
        if message.is_none()
            && part < parts
            && key.len() + so_far.len() < limits::NMEA_MESSAGE_BYTES
        {
            if self.0.len() == limits::NMEA_UNFINISHED {
                self.0.clear();
            }
            self.0.insert(key, (so_far, part + 1));
        }
        message
    }
}
