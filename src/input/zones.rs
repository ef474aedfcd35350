//! Turns a file's polygons into zones.

use std::path::Path;

use geo::{Intersects, Polygon};

use super::ReadOptions;
use super::drawing::{Drawing, Feature};
use super::layers::Wanted;
use super::reading::label_of;
use super::record::{Parts, fault};
use crate::{Result, Zone};

/// Reads a zone from each feature of a file of polygons, in any input format.
///
/// A zone takes its name from a `name` attribute, or else from its file and number. A closed line
/// counts as a polygon. [`ReadOptions::crs`] applies only to coordinates that are not degrees, in a
/// file that states no system for them.
///
/// ```
/// let zones = seasweep::input::read_zones("data/sortie-zones.geojson", &Default::default())?;
/// assert!(zones.len() == 2 && !zones[0].contains("50.44,-5.0".parse()?));
/// # Ok::<(), seasweep::Error>(())
/// ```
///
/// # Errors
/// [`Error::Input`](crate::Error::Input) if the file cannot be read, holds no polygon, or holds a
/// point or an open line, which would otherwise go unheeded.
pub fn read_zones(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Vec<Zone>> {
    let mut drawing = Drawing::default();
    drawing.read(path.as_ref(), options, Wanted::Zones)?;
    let zones = drawing.features.into_iter().filter_map(|feature| zone(feature).transpose());
    let zones: Vec<_> = zones.collect::<Result<_>>()?;
    if zones.is_empty() {
        return Err(fault(&label_of(path.as_ref()), "it holds no polygons"));
    }
    Ok(zones)
}

fn zone(feature: Feature) -> Result<Option<Zone>> {
    let Feature { place, name, parts: Parts { points, lines, mut polygons }, .. } = feature;
    let refuse = |shape: &str| {
        let remedy = "draw it as a polygon (a buffer makes one), or remove it";
        Err(fault(&place, format!("it is {shape}, and a zone must be a polygon; {remedy}")))
    };
    for line in lines {
        if !line.is_closed() {
            return refuse("an open line");
        }
        polygons.push(Polygon::new(line, Vec::new()));
    }
    // KML carries a polygon's label as a point inside it.
    if points.iter().any(|point| !polygons.iter().any(|polygon| polygon.intersects(point))) {
        return refuse("a point");
    }
    if polygons.iter().any(|polygon| polygon.exterior().0.len() < 4) {
        return refuse("a ring of fewer than three corners");
    }
    match name {
        Some(name) if polygons.is_empty() => {
            let name = super::text::quoted(&name);
            Err(fault(&place, format!("zone {name} has no outline; draw one, or remove it")))
        }
        _ if polygons.is_empty() => Ok(None),
        name => Ok(Some(Zone::from_polygons(name.unwrap_or(place), polygons))),
    }
}
