//! OpenAir's lines and positions, as published files spell them.

use crate::Position;
use crate::input::text::{parse_pair, trimmed};

const REMARKS: [&str; 4] = ["*", ";", "#", "//"];

/// A line's command in capitals, and what follows it.
pub(super) fn command(line: &str) -> Option<(String, &str)> {
    let line = trimmed(line.trim_end_matches(['\u{1a}', '\r']));
    if line.is_empty()
        || REMARKS.iter().any(|mark| line.starts_with(mark))
        || line.chars().all(|c| matches!(c, '-' | '='))
    {
        return None;
    }
    // Some leave out the space in `DP50:06:00` and `VX=`.
    let (word, rest) = match line.as_bytes() {
        [b'D' | b'd', b'A'..=b'z', b'0'..=b'9', ..] => line.split_at(2),
        [b'V' | b'v', b'A'..=b'z', b'=', ..] => line.split_at(1),
        _ => line.split_once(char::is_whitespace).unwrap_or((line, "")),
    };
    Some((word.to_ascii_uppercase(), rest.trim()))
}

pub(super) fn remark_removed(text: &str) -> &str {
    text[..REMARKS.iter().filter_map(|mark| text.find(mark)).min().unwrap_or(text.len())].trim()
}

/// Whether minutes are followed by a hemisphere twice, as in `50:06:00 N 006:06:00 W`.
pub(super) fn has_position(text: &str) -> bool {
    let has_half = |sides: [char; 2]| {
        text.match_indices(sides).any(|(at, _)| {
            let before = text[..at].trim_end();
            let number = &before[before
                .trim_end_matches(|c: char| c.is_ascii_digit() || matches!(c, ':' | '.'))
                .len()..];
            number.contains(':') && !text[at + 1..].starts_with(char::is_alphabetic)
        })
    };
    has_half(['N', 'S']) && has_half(['E', 'W'])
}

/// With whether it is spelt oddly enough to be worth a word.
pub(super) fn position(text: &str) -> Result<(Position, bool), String> {
    let text = text.to_ascii_uppercase();
    let closed_up = text.replace(": ", ":");
    let is_odd =
        text.split(": ").skip(1).any(|after| after.starts_with(|c: char| c.is_ascii_digit()));
    let plain = ["N", "S", "E", "W"]
        .iter()
        .fold(closed_up, |text, side| text.replace(&format!(":{side}"), side));
    let has_sides = [['N', 'S'], ['E', 'W']].map(|sides| plain.contains(sides));
    let is_regular = has_sides[0] == has_sides[1]
        && plain.split(['N', 'S', 'E', 'W']).all(|half| !has_sides[0] || is_regular(half));
    let position = parse_pair(&plain)
        .ok()
        .filter(|_| is_regular)
        .and_then(|(lat, lon)| Position::new(lat, lon).ok());
    position
        .map(|position| (position, is_odd))
        .ok_or_else(|| "has no position such as 50:06:00 N 006:06:00 W; mend it".into())
}

/// Where colons part an angle, nothing else does: `49:5 :00` has lost a digit.
fn is_regular(angle: &str) -> bool {
    let angle = angle.trim_matches(|c: char| c.is_whitespace() || matches!(c, ',' | ';' | '/'));
    let has_digits = |(part, most): (&str, usize)| {
        (1..=most).contains(&part.split(['.', ',']).next().unwrap_or_default().len())
            && part.chars().all(|c| c.is_ascii_digit() || matches!(c, '.' | ','))
    };
    !angle.contains(':') || angle.split(':').zip([3, 2, 2]).all(has_digits)
}

/// The two ends of an arc, with or without a mark between them.
pub(super) fn two_positions(text: &str) -> Option<[(Position, bool); 2]> {
    let bare = |text: &'_ str| {
        remark_removed(
            text.trim_start_matches(|c: char| c.is_whitespace() || matches!(c, ',' | ';' | '-'))
                .trim_start_matches("to "),
        )
        .to_owned()
    };
    let ends = text
        .match_indices([',', ';'])
        .map(|(at, _)| at)
        .chain(text.match_indices(['E', 'W', 'e', 'w']).map(|(at, _)| at + 1));
    ends.take(20)
        .find_map(|at| Some([position(&text[..at]).ok()?, position(&bare(&text[at..])).ok()?]))
}
