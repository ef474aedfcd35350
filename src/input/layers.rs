//! Chooses among the layers of a GeoPackage, the sheets of a workbook, or the files in an archive.

use super::record::fault;
use super::text::{listed, quoted};
use crate::failure::Fallible;
use crate::message::message;
use crate::{FailureCode, Setting};

/// What a file is being read for.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Wanted {
    Ships,
    Route,
    /// As a route, but a recorded track comes before a planned one.
    Track,
    Zones,
}

/// What a layer declares that it holds.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Holds {
    Points,
    Lines,
    Polygons,
    Unknown,
    /// Such as a table with no positions.
    Nothing,
}

pub(super) struct Candidate {
    pub name: String,
    pub holds: Holds,
}

impl Candidate {
    /// A file in an archive answers to its name with or without its folder and extension.
    fn answers_to(&self, wanted: &str) -> bool {
        let file = self.name.rsplit(['/', '\\']).next().unwrap_or_default();
        let names = [self.name.as_str(), file, stem(file), stem(&self.name)];
        wanted == "*" || names.iter().any(|name| name.eq_ignore_ascii_case(wanted))
    }

    fn suits(&self, wanted: Wanted) -> bool {
        matches!(
            (wanted, self.holds),
            (Wanted::Route | Wanted::Track, Holds::Points | Holds::Lines | Holds::Polygons)
                | (_, Holds::Unknown)
                | (Wanted::Ships, Holds::Points)
                | (Wanted::Zones, Holds::Polygons)
        )
    }
}

fn stem(name: &str) -> &str {
    name.rsplit_once('.').map_or(name, |(stem, _)| stem)
}

/// The indices of the layers to read. `names` is the setting `layer`, which serves every file of a command:
/// a route or zone file that has none of those layers is read as if it were not given.
pub(super) fn choose(
    label: &str,
    layers: &[Candidate],
    names: Option<&str>,
    wanted: Wanted,
) -> Fallible<Vec<usize>> {
    let matching = |keep: &dyn Fn(&Candidate) -> bool| -> Vec<usize> {
        (0..layers.len()).filter(|&index| keep(&layers[index])).collect()
    };
    let list = |indices: &[usize]| listed(indices.iter().map(|&index| &layers[index].name));
    let all = matching(&|_| true);
    let is_line_wanted = matches!(wanted, Wanted::Route | Wanted::Track);
    if is_line_wanted && let Some(pair) = own_route(layers) {
        return Ok(pair);
    }
    let has_lines = layers.iter().any(|layer| layer.holds == Holds::Lines);
    let suits = |layer: &Candidate| {
        layer.suits(wanted) && !(is_line_wanted && has_lines && layer.holds != Holds::Lines)
    };
    if let Some(names) = names {
        let is_named = |layer: &Candidate| {
            layer.answers_to(names) || names.split(',').any(|name| layer.answers_to(name.trim()))
        };
        let chosen = matching(&|layer| is_named(layer) && suits(layer));
        if !chosen.is_empty() {
            return Ok(chosen);
        }
        if wanted == Wanted::Ships {
            let why = format!("it has no layer of points named {}", quoted(names));
            return Err(fault(
                FailureCode::MissingPart,
                label,
                message!("{why}; give {} one of {}", Setting::Layer, list(&all)),
            ));
        }
    }
    match matching(&suits) {
        one if one.len() == 1 => Ok(one),
        // Reading it gives the better message, about what it holds instead.
        none if none.is_empty() && all.len() == 1 => Ok(all),
        none if none.is_empty() => {
            let needed = if wanted == Wanted::Zones { "polygons" } else { "points" };
            Err(fault(
                FailureCode::NothingRead,
                label,
                format!("none of its layers, {}, holds {needed}", list(&all)),
            ))
        }
        several => Err(fault(
            FailureCode::AmbiguousInput,
            label,
            message!(
                "it has several layers, {}; choose with {}, with commas between names, or {} \
                 for all",
                list(&several),
                Setting::Layer.with("NAME"),
                Setting::Layer.with("'*'")
            ),
        )),
    }
}

/// Our own routes are two layers: `route` and `waypoints`, or `NAME` and `NAME_waypoints`.
fn own_route(layers: &[Candidate]) -> Option<Vec<usize>> {
    let mut lines = (0..layers.len()).filter(|&index| layers[index].holds == Holds::Lines);
    let named_route = lines.clone().find(|&index| layers[index].name == "route");
    let line = named_route.or_else(|| lines.next().filter(|_| lines.next().is_none()))?;
    let partner = match stem(&layers[line].name) {
        _ if named_route.is_some() => "waypoints".to_owned(),
        name => format!("{name}_waypoints"),
    };
    let points = layers.iter().position(|layer| layer.answers_to(&partner))?;
    Some(vec![line, points])
}
