//! Picks from a file's fields the pair that gives the wind at each height and time.

use std::collections::{BTreeMap, BTreeSet};

use jiff::Timestamp;

use super::field::{GribField, each_field};
use super::meaning::{Description, Precedence, WindPart};
use crate::failure::Fallible;
use crate::input::record::fault;
use crate::input::text::listed;
use crate::message::message;
use crate::{Failure, FailureCode, Setting};

/// By height in feet, and by time.
pub(super) type Levels = BTreeMap<i32, BTreeMap<Timestamp, WindPair>>;

#[derive(Debug, Clone)]
pub(super) struct WindPair {
    /// East and north, or speed and direction.
    pub fields: [GribField; 2],
    pub is_speed_and_direction: bool,
    pub doubt: Option<String>,
    /// Why it cannot be used, if another has as good a claim.
    pub ambiguity: Option<String>,
}

/// The least is the best.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Claim {
    is_on_another_grid: bool,
    precedence: Precedence,
    is_speed_and_direction: bool,
}

#[derive(Default)]
struct Halves {
    fields: [Option<GribField>; 2],
    doubt: Option<String>,
    is_repeated: bool,
}

pub(super) fn catalogue(bytes: &[u8], label: &str) -> Fallible<Levels> {
    let (mut found, mut others) =
        (BTreeMap::<(i32, Timestamp, Claim), Halves>::new(), BTreeSet::new());
    let messages = each_field(bytes, label, |description, keep| match description {
        Description::Other(name) => _ = others.insert(name),
        Description::Wind { part, precedence, feet, time, doubt } => {
            let (field, is_speed_and_direction) =
                (keep(), matches!(part, WindPart::Speed | WindPart::Direction));
            let claim = Claim {
                is_on_another_grid: field.grid.is_err(),
                precedence,
                is_speed_and_direction,
            };
            let halves = found.entry((feet, time, claim)).or_default();
            let half = usize::from(matches!(part, WindPart::Northward | WindPart::Direction));
            halves.is_repeated |= halves.fields[half].replace(field).is_some();
            halves.doubt = doubt;
        }
    })?;
    let has_halves = !found.is_empty();
    found.retain(|_, halves| halves.fields.iter().all(Option::is_some));
    // Such a wind is kept only for the sake of its refusal.
    if found.keys().any(|(.., claim)| !claim.is_on_another_grid) {
        found.retain(|(.., claim), _| !claim.is_on_another_grid);
    }
    let mut levels = Levels::new();
    for ((feet, time, claim), Halves { fields, doubt, is_repeated }) in found {
        let [Some(first), Some(second)] = fields else { continue };
        let remedy = if claim.precedence == Precedence::Member {
            "give the ensemble's mean or its control"
        } else {
            "keep one run of one model"
        };
        levels.entry(feet).or_default().entry(time).or_insert_with(|| WindPair {
            fields: [first, second],
            is_speed_and_direction: claim.is_speed_and_direction,
            doubt,
            ambiguity: is_repeated
                .then(|| format!("it has two winds at {feet} ft for {time}; {remedy}")),
        });
    }
    if levels.is_empty() { Err(no_wind(messages, has_halves, &others, label)) } else { Ok(levels) }
}

fn no_wind(messages: usize, has_halves: bool, others: &BTreeSet<String>, label: &str) -> Failure {
    if messages == 0 {
        let why = message!(
            "it is not a GRIB file; give one, or a steady {}",
            Setting::Wind.with("270/25kt")
        );
        return fault(FailureCode::DamagedFile, label, why);
    }
    let why = match has_halves {
        true => "it has only one half of the wind; join the files of both UGRD and VGRD with cat, or in a zip".into(),
        false => format!(
            "it has no wind, only {}; give a forecast with both UGRD and VGRD, at a height or a pressure",
            listed(others)
        ),
    };
    fault(FailureCode::NothingRead, label, why)
}
