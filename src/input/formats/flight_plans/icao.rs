//! The route of an ICAO flight plan: item 15 alone, or the whole message.

use super::listed::{ListedPoint, ListedRoute};
use crate::message::{Message, message};
use crate::{Position, Setting, Warning, WarningCode};

/// `N0150A010` or `K0280VFR`.
fn is_speed_and_level(word: &str) -> bool {
    let rest = word.strip_prefix(['N', 'K', 'M']).unwrap_or_default();
    let level = rest.trim_start_matches(|c: char| c.is_ascii_digit());
    let height = level.strip_prefix(['A', 'F', 'S', 'M']).filter(|height| height.len() >= 3);
    rest.len() - level.len() >= 3
        && (level == "VFR" || height.is_some_and(|height| height.parse::<u16>().is_ok()))
}

/// `4620N07805W`, `46N078W`, or with seconds.
fn position(word: &str) -> Option<Position> {
    let is_shaped = matches!(word.len(), 7 | 11 | 15)
        && word.ends_with(['E', 'W'])
        && word.bytes().filter(u8::is_ascii_digit).count() == word.len() - 2;
    word.parse().ok().filter(|_| is_shaped)
}

pub(super) fn is_route(head: &str) -> bool {
    let is_telling =
        |word: &str| word == "DCT" || is_speed_and_level(word) || position(word).is_some();
    let mut words = head.split_whitespace();
    let is_airfield = |word: &str| ListedPoint::named(word).is_ok();
    // A message may have its addresses above it.
    head.lines().take(10).any(|line| line.starts_with("(FPL-"))
        || !head.contains([',', ';', '\t'])
            && words.next().is_some_and(|first| {
                is_telling(first)
                    || is_airfield(first)
                        && words.next().is_some_and(|next| {
                            is_telling(next)
                                || is_airfield(next)
                                    && words
                                        .take(50)
                                        .all(|word| is_telling(word) || is_airfield(word))
                        })
            })
}

/// `airfields` stand for those that item 15 goes direct from and to, but does not name.
pub(super) fn read(text: &str, airfields: [Option<Position>; 2]) -> Result<ListedRoute, Message> {
    let text = &text[text.find("(FPL-").unwrap_or(0)..];
    let items: Vec<&str> = text.split('-').map(str::trim).collect();
    let at = items
        .iter()
        .position(|item| item.split_whitespace().next().is_some_and(is_speed_and_level));
    let (route, ends) = match (text.trim_start().starts_with("(FPL-"), at) {
        (false, _) => (text, None),
        (true, Some(at @ 1..)) if at + 1 < items.len() => {
            (items[at], Some([items[at - 1], items[at + 1]]))
        }
        (true, _) => {
            return Err(
                "it has no item 15 between its airfields; mend it, or fetch it again".into()
            );
        }
    };
    let words = route.split_whitespace().filter_map(|word| word.split('/').next());
    let words: Vec<_> =
        words.filter(|word| !is_speed_and_level(word) && !matches!(*word, "VFR" | "IFR")).collect();
    let point = |word: &&str| {
        position(word).map_or_else(|| ListedPoint::named(word), |at| Ok(ListedPoint::new("", at)))
    };
    let mut points: Vec<_> =
        words.iter().filter(|word| **word != "DCT").map(point).collect::<Result<_, _>>()?;
    let is_direct =
        [words.first(), words.last()].map(|word| word == Some(&"DCT") || ends.is_some());
    let airfield = |end: usize| {
        let stated = ends.and_then(|ends| ListedPoint::named(ends[end].get(..4)?).ok());
        // Item 18 places one that has no code.
        let remark = || text.split_once(["DEP/", "DEST/"][end])?.1.split('/').next();
        let placed = || remark()?.split([' ', '\n', ')']).find_map(position);
        stated
            .or_else(|| Some(ListedPoint::new("", placed().or(airfields[end])?)))
            .filter(|_| is_direct[end])
    };
    let mut warnings = Vec::new();
    if (0..2).any(|end| is_direct[end] && airfield(end).is_none()) {
        let why = "it goes direct from or to an airfield that it does not name";
        let remedy =
            message!("give {}, and {} if it lands elsewhere", Setting::Base, Setting::LandAt);
        if points.len() < 3 || points[0].at != points[points.len() - 1].at {
            return Err(message!("{why}; {}", remedy));
        }
        warnings.push(Warning::new(
            WarningCode::RoutePartLeftOut,
            message!("{why}, and was flown from its first point; {}", remedy),
        ));
    }
    points.splice(..0, airfield(0));
    points.extend(airfield(1));
    let has_no_end = !is_direct[1] && !text.ends_with('\n');
    Ok(ListedRoute { points, warnings, has_no_end, ..ListedRoute::default() })
}
