//! OpenAir airspace. The `openair` crate is not used: it refuses a whole file for one command or class
//! that it does not know, and names no line.

mod outline;
mod syntax;

use std::borrow::Cow;

use self::outline::AirspaceOutline;
use self::syntax::{command, has_position, remark_removed};
use crate::failure::Fallible;
use crate::input::record::{Geometry, Layer, Record, Sink, Stated};
use crate::input::text::number::small_number;
use crate::input::text::quoted;
use crate::{Warning, WarningCode};

pub(crate) fn is_airspace(head: &str) -> bool {
    let commands = || head.split(['\n', '\r']).filter_map(command).take(200).map(|(word, _)| word);
    commands().any(|word| word == "AC")
        && commands().any(|word| matches!(word.as_str(), "AN" | "AL" | "DP" | "V"))
}

#[derive(Default)]
struct OpenAirspace {
    line: usize,
    has_class: bool,
    name: String,
    floor: String,
    outline: AirspaceOutline,
}

pub(crate) fn read(label: &str, text: &str, sink: &mut dyn Sink) -> Fallible<()> {
    let layer = Layer { counts: "line", ..Layer::new(label, "OpenAir", Stated::wgs84()) };
    sink.begin(layer.clone())?;
    let (mut open, mut is_terrain): (Option<OpenAirspace>, _) = (None, false);
    // Of each outline that has corners: its line, and whether it ends where it began.
    let mut endings = Vec::new();
    let mut send = |airspace: Option<OpenAirspace>, sink: &mut dyn Sink| {
        let Some(airspace) = airspace else { return Ok(()) };
        endings.push(airspace.outline.is_closed().map(|is_closed| (airspace.line, is_closed)));
        airspace.send(sink)
    };
    for (line, number) in text.split(if text.contains('\n') { '\n' } else { '\r' }).zip(1..) {
        // Such a byte in a name or a number stands where another was.
        if remark_removed(line)
            .trim_end_matches(['\0', '\u{1a}'])
            .contains(|c: char| c.is_ascii_control() && !c.is_whitespace())
        {
            return Err(
                layer.fault_at(number, "it has a byte that no text has; fetch the file again")
            );
        }
        let Some((word, rest)) = command(line) else { continue };
        // Terrain and map lines are drawn with the same commands, but are no airspace.
        is_terrain = matches!(word.as_str(), "TO" | "TC") && !has_position(rest)
            || is_terrain && !matches!(word.as_str(), "AC" | "AL" | "AH");
        if is_terrain || begins_airspace(&word, open.as_ref()) {
            let outline = open.as_ref().map(|last| last.outline.next()).unwrap_or_default();
            let next = (!is_terrain).then(|| OpenAirspace {
                line: number,
                outline,
                ..OpenAirspace::default()
            });
            send(std::mem::replace(&mut open, next), sink)?;
        }
        let Some(airspace) = &mut open else { continue };
        let doubt = airspace
            .take(&word, rest)
            .map_err(|why| layer.fault_at(number, format!("{} {why}", quoted(line.trim()))))?;
        if let Some(doubt) = doubt {
            let place = layer.place(number);
            let sentence = format!("{place}: {} {doubt}; check it", quoted(line.trim()));
            sink.warn(Warning::new(WarningCode::EdgeInDoubt, sentence).about_record(&place));
        }
    }
    send(open, sink)?;
    if let [others @ .., Some((line, false))] = &endings[..]
        && others.iter().flatten().map(|&(_, is_closed)| is_closed).reduce(|a, b| a && b)
            == Some(true)
    {
        let place = layer.place(*line);
        let sentence = format!(
            "{place}: the last outline is left open, unlike the others; if the file is cut short, fetch it again"
        );
        sink.warn(Warning::new(WarningCode::MayBeCutShort, sentence).about_record(&place));
    }
    sink.end()
}

/// Some files put an airspace's name before its class, or leave the class out.
fn begins_airspace(command: &str, open: Option<&OpenAirspace>) -> bool {
    let Some(open) = open else {
        return matches!(
            command,
            "AC" | "AN" | "AL" | "AH" | "DP" | "DC" | "DA" | "DB" | "DY" | "V"
        );
    };
    let is_drawn = open.outline.is_drawn();
    match command {
        "AC" => open.has_class || is_drawn,
        "AN" => is_drawn && !open.name.is_empty(),
        _ => false,
    }
}

impl OpenAirspace {
    /// Returns any doubt about the line. That and the error are phrases to follow it.
    fn take(&mut self, command: &str, text: &str) -> Result<Option<String>, String> {
        let value = remark_removed(text);
        match command {
            "V" | "DP" | "DC" | "DA" | "DB" | "DY" => return self.outline.take(command, text),
            // The place of a label.
            "AT" => {}
            // A damaged command, or two lines run together, would leave a corner out.
            "AN" if text.split("DP ").skip(1).any(has_position) => {
                return Err("has a corner in it; put that on a line of its own".into());
            }
            "AN" => self.name = text.into(),
            _ if has_position(value) => {
                return Err("has a position, and is no command that draws; mend it".into());
            }
            "AC" => self.has_class = true,
            "AL" if !self.floor.is_empty() => {
                return Err("gives a second floor; put a line AC above it, or remove it".into());
            }
            // A bare height is in feet.
            "AL" => {
                self.floor =
                    if small_number(value).is_some() { format!("{value} ft") } else { value.into() }
            }
            // The others give a ceiling, a type, hours, a frequency or a pen.
            _ if command.starts_with('A') && command.len() > 1
                || command.starts_with('S') && command.len() == 2 => {}
            _ => return Err("is no OpenAir command; mend it, or put * before it".into()),
        }
        Ok(None)
    }

    fn send(self, sink: &mut dyn Sink) -> Fallible<()> {
        let cells: Vec<Cow<str>> = vec![self.name.into(), self.floor.into()];
        let (columns, geometry) =
            (["name", "floor"].map(String::from), Geometry::Parts(self.outline.into_parts()));
        sink.record(Record { number: self.line, geometry, columns: &columns, cells: &cells })
    }
}
