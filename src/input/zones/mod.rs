//! Turns a file's polygons into zones.

mod floor;

use std::path::Path;

use geo::{Intersects, Polygon};

use self::floor::lowest_floor;
use super::ReadOptions;
use super::drawing::{Drawing, Feature};
use super::layers::Wanted;
use super::reading::label_of;
use super::record::{Form, Parts, fault};
use super::text::listed;
use crate::failure::Fallible;
use crate::message::{Message, message};
use crate::{
    Distance, Failure, FailureCode, Place, Position, Result, Setting, Warning, WarningCode, Zone,
};

/// A file's zones, and what to check about them.
/// [`read_zone_list`] has an example.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct ZoneList {
    /// Those that hold, in the file's order.
    pub zones: Vec<Zone>,
    /// Those that begin at or above the ceiling.
    pub overhead: Vec<Zone>,
    /// Whatever was left out or had to be assumed.
    pub warnings: Vec<Warning>,
}

/// Reads a zone from each feature of a file of polygons, in any input format.
///
/// A zone takes its name from a `name` attribute, or else from its file and number. A closed line
/// counts as a polygon. [`ReadOptions::crs`] applies only to coordinates that are not degrees, in a
/// file that states no system for them. [`read_zone_list`] gives the warnings too, such as that a
/// download was cut short, so prefer it for zones to avoid.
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
    read_zone_list(path, options, None).map(|list| list.zones)
}

/// As [`read_zones`], with the warnings. For a flight that stays below `ceiling`, above the sea, zones
/// that begin at or above it are set apart. A floor that cannot be read counts as the surface.
///
/// ```
/// use seasweep::input::read_zone_list;
///
/// let list = read_zone_list("data/sortie-zones.geojson", &Default::default(), "3000ft".parse().ok())?;
/// assert!(list.zones.len() == 2 && list.overhead.is_empty());
/// # Ok::<(), seasweep::Error>(())
/// ```
///
/// # Errors
/// As for [`read_zones`].
pub fn read_zone_list(
    path: impl AsRef<Path>,
    options: &ReadOptions,
    ceiling: Option<Distance>,
) -> Result<ZoneList> {
    try_read_zone_list(path, options, ceiling).map_err(Failure::into_error)
}

pub(crate) fn try_read_zone_list(
    path: impl AsRef<Path>,
    options: &ReadOptions,
    ceiling: Option<Distance>,
) -> Fallible<ZoneList> {
    let (label, mut drawing) = (&label_of(path.as_ref()), Drawing::default());
    drawing.read(path.as_ref(), options, Wanted::Zones)?;
    let is_point = |Feature { parts, .. }: &Feature| {
        !parts.points.is_empty() && parts.lines.len() + parts.polygons.len() == 0
    };
    let (points, outlines): (Vec<_>, Vec<_>) = drawing.features.into_iter().partition(is_point);
    let (mut list, mut unread) =
        (ZoneList { warnings: drawing.warnings, ..ZoneList::default() }, Vec::new());
    for feature in outlines {
        let floor = feature.floor.as_deref().map(lowest_floor);
        let Some(zone) = zone(feature)? else { continue };
        unread.extend((ceiling.is_some() && floor == Some(None)).then(|| zone.name().to_owned()));
        let is_overhead = floor
            .flatten()
            .zip(ceiling)
            .is_some_and(|(floor, ceiling)| floor.km() + 1e-9 >= ceiling.km());
        if is_overhead { &mut list.overhead } else { &mut list.zones }.push(zone);
    }
    let all = || list.zones.iter().chain(&list.overhead);
    // A point inside a zone is its label, and heeding the zone heeds the point.
    let is_label =
        |point: &geo::Coord| all().any(|zone| zone.contains(Position::from_geo((*point).into())));
    let strays: Vec<_> =
        points.into_iter().filter(|feature| !feature.parts.points.iter().all(is_label)).collect();
    match (strays.first(), all().next()) {
        (Some(stray), zones) if zones.is_none() || drawing.form != Form::OnTheGlobe => {
            return Err(not_a_polygon(&stray.place, "a point"));
        }
        (None, None) => return Err(fault(FailureCode::NothingRead, label, "it holds no polygons")),
        _ => {}
    }
    let strays = strays.first().map(|first| {
        let names = listed(strays.iter().map(|stray| stray.label()));
        let sentence = format!("points outside every zone were taken for labels: {names}; draw a polygon round any that is a zone");
        Warning::new(WarningCode::NotAPolygon, sentence).about_record(&first.place)
    });
    let overhead: Vec<_> = list.overhead.iter().map(|zone| zone.name().to_owned()).collect();
    let about = |code, names: Vec<String>, what: Message| {
        (!names.is_empty()).then(|| {
            Warning::new(code, message!("{}: {}", what, listed(&names))).with("zones", names)
        })
    };
    let warnings = [
        strays,
        about(
            WarningCode::ZonesAboveCeiling,
            overhead,
            message!("zones that begin at or above {} were passed over", Setting::Ceiling),
        ),
        about(
            WarningCode::FloorsUnread,
            unread,
            "zones whose floor is no height such as 2500ft or FL65 hold from the surface".into(),
        ),
    ];
    list.warnings.extend(warnings.into_iter().flatten().map(|warning| warning.in_file(label)));
    Ok(list)
}

fn not_a_polygon(place: &Place, shape: &str) -> Failure {
    let remedy = "draw it as a polygon (a buffer makes one), or remove it";
    fault(
        FailureCode::WrongContent,
        place,
        format!("it is {shape}, and a zone must be a polygon; {remedy}"),
    )
}

fn zone(feature: Feature) -> Fallible<Option<Zone>> {
    let Feature { place, name, parts: Parts { points, lines, mut polygons }, countries, .. } =
        feature;
    let refuse = |shape: &str| Err(not_a_polygon(&place, shape));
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
            Err(fault(
                FailureCode::BadValue,
                &place,
                format!("zone {name} has no outline; draw one, or remove it"),
            ))
        }
        _ if polygons.is_empty() => Ok(None),
        name => {
            let mut zone = Zone::from_polygons(name.unwrap_or_else(|| place.to_string()), polygons);
            zone.codes = countries;
            Ok(Some(zone))
        }
    }
}
