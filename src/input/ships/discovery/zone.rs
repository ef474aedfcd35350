//! The time zone that a column's name gives for times that have none of their own.

use jiff::tz::Offset;

use super::survey::Survey;
use crate::WarningCode;
use crate::input::fields::Field;
use crate::input::text::time::{StampKind, parse_offset, parse_stamp};
use crate::input::text::{plain, words};

const LOCAL: &str = "local locale lokal lokaltid ortszeit lt cet cest mez mesz eet eest bst msk ist jst \
                     kst sgt hkt aest aedt nzst nzdt est edt cst cdt pst pdt akst hst";

/// As in `Time (UTC+8)`.
fn offset_in(name: &str) -> Option<Offset> {
    let name = plain(name).to_uppercase();
    let from = name.rfind("UTC").or_else(|| name.rfind("GMT"))?;
    parse_offset(&name[from..]).filter(|&offset| offset != Offset::UTC)
}

/// Whether it names a zone that gives no offset.
pub(super) fn is_named_local(name: &str) -> bool {
    let bracketed = name.rsplit_once(['(', '[']).and_then(|(_, end)| end.strip_suffix([')', ']']));
    let is_zone = |word: &str| {
        matches!(word.as_bytes(), [b'A'..=b'Z', _, b'T'] | [b'A'..=b'Z', _, _, b'T'])
            && word != "GMT"
    };
    let is_local = |word: &String| LOCAL.split_whitespace().any(|local| local == word);
    offset_in(name).is_none()
        && (bracketed.is_some_and(is_zone) || words(name).iter().any(is_local))
}

pub(super) fn find(survey: &mut Survey) {
    let Some(column) = survey.column_of(Field::Time).or(survey.column_of(Field::Date)) else {
        return;
    };
    let name = &survey.columns.names()[column];
    let is_zoned = |text: &&str| parse_stamp(text).is_some_and(|at| at.kind == StampKind::Zoned);
    if is_named_local(name) && !survey.sample.values(column).iter().all(is_zoned) {
        let sentence = format!(
            "column {} names a zone other than UTC, but its times were taken as UTC; put the offset \
             in its name, as in \"Time (UTC+9)\"",
            survey.name(column)
        );
        survey.warn(WarningCode::UnitAssumed, column, sentence);
    } else {
        survey.columns.time_offset = offset_in(name);
    }
}
