//! From a flight plan to bytes and files.

use std::path::{Path, PathBuf};

use rayon::prelude::*;

use super::atomic::save_together;
use super::cockpit::{fms, fpl, gfp, icao, mission, rtz};
use super::gis::{geojson, gpx, kml, qlr, shapefile};
use super::scene::Scene;
use super::{Format, briefing, caveats, map, tables};
use crate::{Error, FlightPlan, Result};

/// A flight plan in one format.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Rendered {
    /// The file's contents.
    pub bytes: Vec<u8>,
    /// What the format changed or left to the user, such as shortened names.
    pub notes: Vec<String>,
    /// A device's limit that the route passes, or a user's limit that rounding breaks.
    pub warnings: Vec<String>,
}

/// What was saved.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Written {
    /// Every file, companions included.
    pub files: Vec<PathBuf>,
    /// What the formats changed or left to the user, such as shortened names.
    pub notes: Vec<String>,
    /// A device's limit that the route passes, or a user's limit that rounding breaks.
    pub warnings: Vec<String>,
}

/// Saves `plan` in the format that the extension of `path` asks for.
///
/// # Errors
/// If the extension is unknown, and as for [`write_all`].
pub fn write(plan: &FlightPlan, path: impl AsRef<Path>) -> Result<Written> {
    write_all(plan, &[(Format::for_path(&path)?, path.as_ref().to_owned())])
}

/// Saves `plan` in several formats. No file is replaced until all are ready.
///
/// # Errors
/// If a format needs an altitude or ships that the plan lacks, two formats claim one file, or a
/// file cannot be written.
pub fn write_all(plan: &FlightPlan, targets: &[(Format, PathBuf)]) -> Result<Written> {
    let scene = Scene::of(plan)?;
    let contents: Vec<_> =
        targets.par_iter().map(|(format, path)| contents(*format, &scene, path)).collect();
    let mut files: Vec<(PathBuf, Vec<u8>)> = Vec::new();
    let mut written = Written::default();
    for ((format, path), contents) in targets.iter().zip(contents) {
        for file in format.files(path).into_iter().zip(contents?) {
            match files.iter().find(|earlier| earlier.0 == file.0) {
                None => files.push(file),
                Some(earlier) if *earlier == file => {}
                Some(_) => {
                    return Err(Error::Usage(format!(
                        "two outputs would both write {}; rename one",
                        file.0.display()
                    )));
                }
            }
        }
        add_new(&mut written.notes, caveats::notes(*format, plan));
        add_new(&mut written.warnings, caveats::warnings(*format, plan));
    }
    save_together(&files)?;
    written.files = files.into_iter().map(|(path, _)| path).collect();
    Ok(written)
}

impl Format {
    /// `plan` in this format, for a caller that does not want a file.
    ///
    /// # Errors
    /// If the format is made of several files, or needs an altitude or ships that the plan lacks.
    pub fn render(self, plan: &FlightPlan) -> Result<Rendered> {
        let nameless = Path::new("");
        if self.files(nameless).len() > 1 {
            return Err(Error::Usage(format!("{self} is made of several files; give it a path")));
        }
        let bytes = contents(self, &Scene::of(plan)?, nameless)?.concat();
        let (notes, warnings) = (caveats::notes(self, plan), caveats::warnings(self, plan));
        Ok(Rendered { bytes, notes, warnings })
    }
}

/// The contents of each of [`Format::files`], in the same order.
fn contents(format: Format, scene: &Scene, path: &Path) -> Result<Vec<Vec<u8>>> {
    let plan = scene.plan;
    let only_file = match format {
        Format::Shapefile => return shapefile::render(scene),
        Format::Qgis => return qlr::render(scene, path),
        Format::Briefing => briefing::render(scene)?,
        Format::Svg => map::render(scene)?,
        Format::GeoJson => geojson::render(scene)?,
        Format::Gpx => gpx::render(plan, gpx::Content::Both)?,
        Format::GpxRoute => gpx::render(plan, gpx::Content::Route)?,
        Format::GpxWaypoints => gpx::render(plan, gpx::Content::Waypoints)?,
        Format::Kml => kml::render(scene),
        Format::GeoPackage => scene.geopackage()?.to_vec(),
        Format::NavigationLog => tables::navigation_log(plan)?,
        Format::Contacts => tables::contact_list(plan)?,
        Format::GarminFpl => fpl::render(plan),
        Format::GarminGfp => gfp::render(plan),
        Format::XPlane => fms::render(plan),
        Format::Icao => format!("{}\n", icao::icao_route(plan)).into_bytes(),
        Format::QGroundControl => mission::qgroundcontrol(plan)?,
        Format::Mavlink => mission::mavlink(plan)?,
        Format::Rtz => rtz::render(plan, path),
    };
    Ok(vec![only_file])
}

fn add_new(remarks: &mut Vec<String>, more: Vec<String>) {
    for remark in more {
        if !remarks.contains(&remark) {
            remarks.push(remark);
        }
    }
}

/// The error for a fault in a crate that encodes `what`.
pub(super) fn cannot_encode<E: std::fmt::Display>(what: &str) -> impl Fn(E) -> Error {
    move |cause| Error::Output(format!("cannot make the {what}: {cause}"))
}
