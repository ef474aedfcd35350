//! X-Plane's flight plans, in versions 3 and 1100.

use super::listed::{ListedPoint, ListedRoute};
use crate::{Warning, WarningCode};

const USUAL_DECIMALS: usize = 6;

pub(super) fn is_fms(head: &str) -> bool {
    let mut words = head.split_whitespace();
    matches!(words.next(), Some("I" | "A"))
        && words.nth(1).is_some_and(|word| word.eq_ignore_ascii_case("version"))
}

pub(super) fn read(text: &str) -> Result<ListedRoute, String> {
    let (mut route, mut stated) = (ListedRoute::default(), None);
    for (line, number) in text.lines().zip(1..).skip(2) {
        match line.split_whitespace().collect::<Vec<_>>()[..] {
            ["NUMENR", count] => stated = count.parse().ok(),
            [kind @ ("SID" | "STAR" | "APP"), name] => {
                let sentence = format!(
                    "its procedure {kind} {name} is not known, and was flown as a straight leg"
                );
                route.warnings.push(Warning::new(WarningCode::RoutePartLeftOut, sentence));
            }
            // Version 3 pads its list with empty rows.
            ["0", ..] => {}
            // The last number has lost digits.
            [_, _, _, .., lat, lon]
                if text.ends_with(line)
                    && decimals(lon) < decimals(lat)
                    && decimals(lat) == USUAL_DECIMALS =>
            {
                return Err(format!("line {number} is cut short; fetch the file again"));
            }
            // Version 1100 has six, and the altitude would pass for a latitude.
            [_, _, via, _, _] if stated.is_some() && via.parse::<f64>().is_err() => {
                return Err(format!("line {number} is cut short; fetch the file again"));
            }
            [kind, name, _, .., lat, lon] if kind.parse::<u16>().is_ok() => {
                route.points.push(ListedPoint::read(name, Some(lat), Some(lon), number)?);
            }
            [kind, _, ..] if kind.parse::<u16>().is_ok() => {
                return Err(format!("line {number} is cut short; fetch the file again"));
            }
            _ => {}
        }
    }
    match stated.filter(|&stated: &usize| stated != route.points.len()) {
        Some(stated) => Err(format!(
            "NUMENR is {stated}, but {} points follow; mend it, or fetch the file again",
            route.points.len()
        )),
        None => Ok(ListedRoute { has_no_end: stated.is_none(), ..route }),
    }
}

fn decimals(number: &str) -> usize {
    number.split_once('.').map_or(0, |(_, decimals)| decimals.len())
}
