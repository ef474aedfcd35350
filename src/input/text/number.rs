//! Decimal numbers, with either decimal mark and with or without grouped digits.

use super::{ends_in_digit, plain};

/// Reads the numbers of one table, and learns from them which decimal mark it uses.
#[derive(Debug, Default)]
pub(crate) struct Numbers {
    seen_point: bool,
    seen_comma: bool,
}

impl Numbers {
    /// Notes the decimal mark of a value too small to have thousands, such as a latitude.
    pub(crate) fn learn_from(&mut self, text: &str) {
        if !self.seen_point && !self.seen_comma {
            self.seen_point = text.contains('.');
            self.seen_comma = !self.seen_point && text.contains(',');
        }
    }

    /// The error is a phrase that can follow the value.
    pub(crate) fn parse(&mut self, text: &str) -> Result<f64, &'static str> {
        if !self.seen_comma
            && let Some(value) = finite(text)
        {
            return Ok(value);
        }
        let text = plain(text);
        let mark = match text.chars().rfind(|c| matches!(c, '.' | ',')) {
            None => '.',
            Some(last) if text.matches(last).count() > 1 => other_mark(last),
            Some(last) if could_be_thousands(&text, last) => self.settle(last)?,
            Some(last) => {
                *(if last == '.' { &mut self.seen_point } else { &mut self.seen_comma }) = true;
                last
            }
        };
        with_mark(&text, mark).ok_or("is not a number")
    }

    /// The decimal mark in a value such as `1,234`, whose one mark could be of either kind.
    fn settle(&self, mark: char) -> Result<char, &'static str> {
        match (mark, self.seen_point, self.seen_comma) {
            ('.', true, _) | ('.', _, false) | (',', true, false) => Ok('.'),
            (',', false, true) => Ok(','),
            _ => Err("could have a decimal mark or a thousands mark; \
                      write it with a decimal point and no thousands mark"),
        }
    }
}

/// A number in which a comma can only be a decimal mark, such as a part of an angle.
pub(crate) fn small_number(text: &str) -> Option<f64> {
    finite(text).or_else(|| finite(&plain(text).replace(',', ".")))
}

/// A quick way for codes and MMSIs, which are nearly always a few bare digits.
#[inline]
pub(crate) fn bare_digits(text: &str) -> Option<u32> {
    if !(1..=9).contains(&text.len()) {
        return None;
    }
    text.bytes().try_fold(0, |sum, byte| Some(10 * sum + char::from(byte).to_digit(10)?))
}

fn finite(text: &str) -> Option<f64> {
    short_decimal(text).or_else(|| text.parse().ok().filter(|value: &f64| value.is_finite()))
}

/// A quick way for the likes of `-73.95`. Up to 15 digits and their power of ten are both exact
/// as floats, so the one division rounds just as the full parser does.
fn short_decimal(text: &str) -> Option<f64> {
    let (sign, unsigned) = text.strip_prefix('-').map_or((1.0, text), |rest| (-1.0, rest));
    if unsigned.len() > 15 || !ends_in_digit(unsigned) {
        return None;
    }
    let (mut digits, mut divisor) = (0_i64, 0_i64);
    for byte in unsigned.bytes() {
        match byte {
            b'0'..=b'9' => (digits, divisor) = (10 * digits + i64::from(byte - b'0'), 10 * divisor),
            b'.' if divisor == 0 => divisor = 1,
            _ => return None,
        }
    }
    Some(sign * digits as f64 / divisor.max(1) as f64)
}

fn other_mark(mark: char) -> char {
    if mark == '.' { ',' } else { '.' }
}

fn all_digits(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}

pub(crate) fn could_be_thousands(text: &str, mark: char) -> bool {
    text.trim_start_matches(['-', '+']).split_once(mark).is_some_and(|(before, after)| {
        (1..=3).contains(&before.len())
            && !before.starts_with('0')
            && after.len() == 3
            && all_digits(before)
            && all_digits(after)
    })
}

fn with_mark(text: &str, mark: char) -> Option<f64> {
    let (whole, fraction) = text.split_once(mark).map_or((text, None), |(w, f)| (w, Some(f)));
    let mut groups = whole.split([other_mark(mark), ' ', '\'']);
    let mut digits = groups.next()?.to_owned();
    let leads_groups = (1..=3).contains(&digits.trim_start_matches(['-', '+']).len());
    for group in groups {
        if !leads_groups || group.len() != 3 || !all_digits(group) {
            return None;
        }
        digits.push_str(group);
    }
    finite(&fraction.map_or_else(|| digits.clone(), |fraction| format!("{digits}.{fraction}")))
}
