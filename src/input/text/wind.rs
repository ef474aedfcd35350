//! A steady wind, as a forecast or a METAR gives it.

use std::str::FromStr;

use super::{plain, quoted};
use crate::{Error, Result, Speed, Wind};

impl FromStr for Wind {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let plain = plain(text);
        let metar = || {
            plain.split_at_checked(3).filter(|(degrees, rest)| {
                degrees.bytes().chain(rest.bytes().take(2)).filter(u8::is_ascii_digit).count() == 5
            })
        };
        let steady = plain
            .split_once('/')
            .filter(|(degrees, _)| !degrees.ends_with('m'))
            .or_else(metar)
            .and_then(|(degrees, speed)| {
                let from_deg: f64 = degrees.trim().trim_end_matches(['T', '°']).parse().ok()?;
                (0.0..=360.0)
                    .contains(&from_deg)
                    .then_some(Self::steady(from_deg, speed.parse::<Speed>().ok()?))
            });
        steady.ok_or_else(|| {
            Error::Usage(format!(
                "{} is not a wind; write the true direction that it blows from and its speed, like 270/25kt",
                quoted(text)
            ))
        })
    }
}
