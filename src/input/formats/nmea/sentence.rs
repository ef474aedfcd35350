//! One line of a log: an AIS sentence, and any time that stands with it.

use crate::input::text::time::{StampKind, parse_stamp};

/// What follows the talker, as in `!AIVDM,`.
const KINDS: [&[u8]; 2] = [b"VDM,", b"VDO,"];

pub(super) struct Sentence<'a> {
    /// Its number among the parts of a message, and theirs.
    pub part: (u8, u8),
    /// What the parts of one message share: a tag block's group, a serial number and a channel.
    pub message_key: [&'a str; 3],
    pub payload: &'a str,
}

pub(super) struct LogLine<'a> {
    before: &'a str,
    tags: &'a str,
    /// Between the `!` and the `*`.
    body: &'a str,
    /// From the checksum on.
    after: &'a str,
}

impl<'a> LogLine<'a> {
    /// `None` if it has no AIS sentence.
    pub(super) fn new(line: &'a str) -> Option<Self> {
        let is_start = |&at: &usize| {
            line.as_bytes().get(at + 3..at + 7).is_some_and(|kind| KINDS.contains(&kind))
        };
        let start = memchr::memchr2_iter(b'!', b'$', line.as_bytes()).find(is_start)?;
        let (before, tags) = line[..start].split_once('\\').unwrap_or((&line[..start], ""));
        let (body, after) = line[start + 1..].split_once('*').unwrap_or((&line[start + 1..], ""));
        Some(Self { before, tags, body, after })
    }

    fn tag(&self, name: &str) -> Option<&'a str> {
        self.tags.split([',', '*', '\\']).find_map(|tag| tag.strip_prefix(name))
    }

    /// `None` if it is garbled.
    pub(super) fn sentence(&self) -> Option<Sentence<'a>> {
        let sum = self.body.bytes().fold(0, |sum, byte| sum ^ byte);
        if u8::from_str_radix(self.after.get(..2)?, 16) != Ok(sum) {
            return None;
        }
        let mut fields = self.body.split(',').skip(1);
        let (parts, part) = (fields.next()?.parse().ok()?, fields.next()?.parse().ok()?);
        let group = (parts > 1).then(|| self.tag("g:")?.rsplit('-').next()).flatten();
        let message_key = [group.unwrap_or_default(), fields.next()?, fields.next()?];
        Some(Sentence { part: (part, parts), message_key, payload: fields.next()? })
    }

    /// From its tag block, from before it, or from after its checksum. `last` is known to be a time.
    pub(super) fn time(&self, last: &str) -> Option<&'a str> {
        let is_time = |text: &&str| {
            !text.is_empty()
                && (*text == last
                    || parse_stamp(text).is_some_and(|stamp| {
                        matches!(stamp.kind, StampKind::Zoned | StampKind::Unzoned)
                    }))
        };
        let within = |text: &'a str| {
            let bare = |text: &'a str| text.trim_matches(|c: char| !c.is_alphanumeric());
            let fields = text.rsplit([',', ';', '|', '\t', ']']).chain(text.split(' '));
            std::iter::once(text).chain(fields).map(bare).find(is_time)
        };
        (self.tag("c:").filter(is_time))
            .or_else(|| within(self.before))
            .or_else(|| within(self.after.get(2..)?))
    }
}

/// The time in a GPS receiver's sentence, or in Gatehouse's, which holds for those that follow.
pub(super) fn time_of_other(line: &str) -> Option<String> {
    let fields: Vec<&str> = line.split_once('$')?.1.split([',', '*']).take(12).collect();
    let whole_seconds = |clock: &'_ str| clock.get(..6).map(str::to_owned);
    let time = match (fields.first()?.get(2..)?, &fields[1..]) {
        ("ZDA", [clock, day, month, year, ..]) => {
            format!("{year}{month}{day}T{}Z", whole_seconds(clock)?)
        }
        ("RMC", [clock, "A", _, _, _, _, _, _, date, ..]) => {
            format!(
                "20{}{}{}T{}Z",
                date.get(4..6)?,
                date.get(2..4)?,
                date.get(..2)?,
                whole_seconds(clock)?
            )
        }
        ("HP", ["1", year, month, day, hour, minute, second, ..]) => {
            format!("{year}-{month:0>2}-{day:0>2}T{hour:0>2}:{minute:0>2}:{second:0>2}Z")
        }
        _ => return None,
    };
    parse_stamp(&time).map(|_| time)
}
