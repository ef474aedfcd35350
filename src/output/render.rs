//! From a flight plan to bytes and files.

use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use rayon::prelude::*;

use super::atomic::save_together;
use super::cockpit::{fms, fpl, gfp, icao, rtz};
use super::gis::{geojson, geopackage, gpx, kml, qlr, shapefile};
use super::mission::{mavlink, qgroundcontrol};
use super::views::PlanViews;
use super::{Format, briefing, device_limits, svg, tables};
use crate::failure::Fallible;
use crate::merging::add_new;
use crate::warning::{Details, detailed_warnings};
use crate::{Failure, FailureCode, FlightPlan, Result};
use crate::{Warning, WarningCode};

/// A flight plan in one format.
///
/// ```
/// # let to_scilly = seasweep::Route::through(["EGHQ".parse()?, "EGHE".parse()?]);
/// let untimed = seasweep::describe(&to_scilly, &Default::default())?;
/// let item_15 = seasweep::output::Format::Icao.render(&untimed)?;
/// assert!(item_15.notes[0].starts_with("item 15 lacks its speed"));
/// # Ok::<(), seasweep::Error>(())
/// ```
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Rendered {
    /// The file's contents.
    pub bytes: Vec<u8>,
    /// What the format changed or left to the user, such as shortened names.
    pub notes: Vec<String>,
    /// A device's limit that the route passes, or a user's limit that rounding breaks.
    pub warnings: Vec<String>,
    pub(crate) details: Details,
}

detailed_warnings!(Rendered, notes);

/// What was saved.
///
/// ```
/// # let folder = tempfile::tempdir()?;
/// # let to_scilly = seasweep::Route::through(["EGHQ".parse()?, "EGHE".parse()?]);
/// # let mut sortie = seasweep::Sortie::default();
/// # sortie.speed = Some("120kt".parse()?);
/// # sortie.depart = Some(seasweep::input::parse_time("2026-06-01T08:00Z")?);
/// let plan = seasweep::describe(&to_scilly, &sortie)?; // At 120 kt, from 08:00.
/// let written = seasweep::output::write(&plan, folder.path().join("dawn.shp"))?;
/// assert!(written.files.contains(&folder.path().join("dawn_waypoints.shp")));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Written {
    /// Every file, companions included.
    pub files: Vec<PathBuf>,
    /// What the formats changed or left to the user, such as shortened names.
    pub notes: Vec<String>,
    /// A device's limit that the route passes, or a user's limit that rounding breaks.
    pub warnings: Vec<String>,
    pub(crate) details: Details,
}

detailed_warnings!(Written, notes);

/// Saves `plan` in the format that the extension of `path` asks for.
///
/// ```
/// let route = seasweep::Route::through(["50.44,-5.0".parse()?, "49.91,-6.29".parse()?]);
/// let plan = seasweep::describe(&route, &Default::default())?;
///
/// let folder = tempfile::tempdir().unwrap();
/// let written = seasweep::output::write(&plan, folder.path().join("scilly.qlr"))?;
/// assert!(written.files[1].ends_with("scilly.gpkg"));
/// # Ok::<(), seasweep::Error>(())
/// ```
///
/// # Errors
/// If the extension is unknown, and as for [`write_all`].
pub fn write(plan: &FlightPlan, path: impl AsRef<Path>) -> Result<Written> {
    write_all(plan, &[(Format::for_path(&path)?, path.as_ref().to_owned())])
}

/// Saves `plan` in several formats. No file is replaced until all are ready.
///
/// ```
/// use seasweep::output::{Format, write_all};
///
/// let route = seasweep::Route::through(["50.44,-5.0".parse()?, "49.91,-6.29".parse()?]);
/// let plan = seasweep::describe(&route, &Default::default())?;
///
/// let folder = tempfile::tempdir().unwrap();
/// let targets = [(Format::Icao, "item15.txt"), (Format::GarminFpl, "scilly.fpl")];
/// let written = write_all(&plan, &targets.map(|(format, name)| (format, folder.path().join(name))))?;
/// assert_eq!(written.files.len(), 2);
/// # Ok::<(), seasweep::Error>(())
/// ```
///
/// # Errors
/// If a format needs an altitude or ships that the plan lacks, two formats claim one file, or a
/// file cannot be written.
pub fn write_all(plan: &FlightPlan, targets: &[(Format, PathBuf)]) -> Result<Written> {
    PlanViews::of(plan)
        .and_then(|views| files_beside(Vec::new(), &views, targets, &[]))
        .and_then(|(files, written)| save_together(&files, &[]).map(|()| written))
        .map_err(Failure::into_error)
}

/// Paths, with what each is to hold.
pub(super) type UnsavedFiles = Vec<(PathBuf, Vec<u8>)>;

/// Adds to other `files` those of the flights: the `targets` that were asked for by name, and those
/// that come `with_folders`. None is saved yet.
pub(super) fn files_beside(
    mut files: UnsavedFiles,
    views: &PlanViews,
    targets: &[(Format, PathBuf)],
    with_folders: &[(Format, PathBuf)],
) -> Fallible<(UnsavedFiles, Written)> {
    let is_named = |format: Format| targets.iter().any(|target| target.0 == format);
    let each = |&(format, ref path): &(Format, PathBuf)| {
        format
            .paths(path, views.flights.len())
            .into_iter()
            .map(move |(path, flight)| (format, path, flight))
    };
    let targets: Vec<_> = targets.iter().chain(with_folders).flat_map(each).collect();
    let geopackage = OnceLock::new();
    let of_target = |(format, path, flight): &(Format, PathBuf, Option<usize>)| match *flight {
        None => contents(*format, views, path, &geopackage),
        Some(index) => contents(*format, &PlanViews::of(&views.flights[index])?, path, &geopackage)
            .map_err(|error| error.of_flight(index + 1)),
    };
    let contents: Vec<_> = targets.par_iter().map(of_target).collect();
    let (mut notes, mut all_warnings) = (Vec::new(), Vec::new());
    for ((format, path, flight), contents) in targets.iter().zip(contents) {
        let plan = flight.map_or(views.plan, |index| &views.flights[index]);
        let fence = (*format == Format::Mavlink).then(|| mavlink::render_fence(plan)).flatten();
        let fence = fence.map(|bytes| (mavlink::fence_path(path), bytes));
        for file in format.files(path).into_iter().zip(contents?).chain(fence) {
            match files.iter().find(|earlier| earlier.0 == file.0) {
                None => files.push(file),
                Some(earlier) if *earlier == file => {}
                Some(_) => {
                    return Err(Failure::new(
                        FailureCode::UnsuitedOutput,
                        format!("two outputs would both write {}; rename one", file.0.display()),
                    ));
                }
            }
        }
        let is_not_flown_so =
            plan.is_track || plan.is_drone && device_limits::is_for_avionics(*format);
        if is_not_flown_so && !is_named(*format) {
            continue;
        }
        let warnings = device_limits::warnings(*format, plan).into_iter();
        let warnings = warnings.map(|warning| {
            flight.iter().fold(warning, |warning, index| warning.of_flight(index + 1))
        });
        // A crew has no use for the missions that come with its folder.
        let is_aside =
            |warning: &Warning| !is_named(*format) && warning.code() == WarningCode::FlyOverIgnored;
        let (asides, warnings): (Vec<_>, Vec<_>) = warnings.partition(is_aside);
        add_new(&mut notes, device_limits::notes(*format, plan));
        add_new(&mut notes, asides.iter().map(|aside| aside.quoted().clone()));
        add_new(&mut all_warnings, warnings);
    }
    let mut written = Written {
        files: files.iter().map(|(path, _)| path.clone()).collect(),
        ..Written::default()
    };
    written.remark(notes);
    written.warn(all_warnings);
    Ok((files, written))
}

impl Format {
    /// `plan` in this format, for a caller that does not want a file.
    ///
    /// ```
    /// let route = seasweep::Route::through(["50.44,-5.0".parse()?, "49.91,-6.29".parse()?]);
    /// let plan = seasweep::describe(&route, &Default::default())?;
    /// let gtn = seasweep::output::Format::GarminGfp.render(&plan)?;
    /// assert!(gtn.bytes.starts_with(b"FPN/RI:F:N50264W005000"));
    /// # Ok::<(), seasweep::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the format is made of several files, or needs an altitude or ships that the plan lacks.
    pub fn render(self, plan: &FlightPlan) -> Result<Rendered> {
        PlanViews::of(plan).and_then(|views| self.render_views(&views)).map_err(Failure::into_error)
    }

    pub(super) fn render_views(self, views: &PlanViews) -> Fallible<Rendered> {
        let (plan, nameless) = (views.plan, Path::new(""));
        if self.files(nameless).len() > 1 {
            return Err(Failure::new(
                FailureCode::UnsuitedOutput,
                format!("{self} is made of several files; give it a path"),
            ));
        }
        let bytes = contents(self, views, nameless, &OnceLock::new())?.concat();
        let mut rendered = Rendered { bytes, ..Rendered::default() };
        rendered.remark(device_limits::notes(self, plan));
        rendered.warn(device_limits::warnings(self, plan));
        Ok(rendered)
    }
}

/// The contents of each of [`Format::files`], in the same order. Two formats share the `geopackage`.
fn contents(
    format: Format,
    views: &PlanViews,
    path: &Path,
    geopackage: &OnceLock<Fallible<Vec<u8>>>,
) -> Fallible<Vec<Vec<u8>>> {
    let geopackage = || geopackage.get_or_init(|| geopackage::render(views)).clone();
    let plan = views.plan;
    let only_file = match format {
        Format::Shapefile => return shapefile::render(views),
        Format::Qgis => return qlr::render(views, path, geopackage()?),
        Format::Briefing => briefing::render(views)?,
        Format::Svg => svg::render(views)?,
        Format::GeoJson => geojson::render(views)?,
        Format::Gpx => gpx::render(views, gpx::Content::Both)?,
        Format::GpxRoute => gpx::render(views, gpx::Content::Route)?,
        Format::GpxWaypoints => gpx::render(views, gpx::Content::Waypoints)?,
        Format::Kml => kml::render(views),
        Format::GeoPackage => geopackage()?,
        Format::NavigationLog => tables::navigation_log(plan)?,
        Format::Contacts => tables::contact_list(plan)?,
        Format::GarminFpl => fpl::render(plan),
        Format::GarminGfp => gfp::render(plan),
        Format::XPlane => fms::render(plan),
        Format::Icao => format!("{}\n", icao::item_15(plan)).into_bytes(),
        Format::QGroundControl => qgroundcontrol::render(plan)?,
        Format::Mavlink => mavlink::render(plan)?,
        Format::Rtz => rtz::render(plan, path),
    };
    Ok(vec![only_file])
}
