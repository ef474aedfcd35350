//! The formats, and the file names that ask for them.

use std::fmt;
use std::path::{Path, PathBuf};
use std::str::FromStr;

use crate::failure::Fallible;
use crate::{Error, Failure, FailureCode, Result};

/// A kind of file that a flight plan can be written as. Parses from its name or its extension.
///
/// ```
/// use seasweep::output::Format;
///
/// let list: Format = "contacts".parse()?;
/// assert_eq!((list.name(), list.extension()), ("contacts", "contacts.csv"));
/// assert!(list.needs_ships() && Format::Mavlink.needs_altitude());
/// assert!(Format::Kml.holds_several_flights() && !Format::GarminFpl.holds_several_flights());
/// # Ok::<(), seasweep::Error>(())
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// `.geojson`: the route and its waypoints.
    GeoJson,
    /// `.gpx`: waypoints, and a route through them.
    Gpx,
    /// `.rte.gpx`: the route alone, for plotters that would show each point twice.
    GpxRoute,
    /// `.wpt.gpx`: the waypoints alone.
    GpxWaypoints,
    /// `.kml`: every layer, as styled folders.
    Kml,
    /// `.gpkg`: every layer.
    GeoPackage,
    /// `.shp`: the route, with the waypoints beside it in `NAME_waypoints.shp`.
    Shapefile,
    /// `.qlr`: styled layers for QGIS, with their data beside them in `NAME.gpkg`.
    Qgis,
    /// `.html`: the crew's briefing.
    Briefing,
    /// `.svg`: the briefing's map.
    Svg,
    /// `.csv`: the navigation log.
    NavigationLog,
    /// `.contacts.csv`: each ship's closest approach, in order of time.
    Contacts,
    /// `.fpl`: Garmin G1000, Garmin Pilot, ForeFlight and Little Navmap.
    GarminFpl,
    /// `.gfp`: Garmin GTN.
    GarminGfp,
    /// `.fms`: X-Plane 11 and 12.
    XPlane,
    /// `.txt`: the route for item 15 of an ICAO flight plan.
    Icao,
    /// `.plan`: a QGroundControl mission. Needs an altitude.
    QGroundControl,
    /// `.waypoints`: a MAVLink mission. Needs an altitude.
    Mavlink,
    /// `.rtz`: route exchange for ECDIS, version 1.1.
    Rtz,
}

impl Format {
    /// Every format.
    pub const ALL: &[Self] = &[
        Self::GeoJson,
        Self::Gpx,
        Self::GpxRoute,
        Self::GpxWaypoints,
        Self::Kml,
        Self::GeoPackage,
        Self::Shapefile,
        Self::Qgis,
        Self::Briefing,
        Self::Svg,
        Self::NavigationLog,
        Self::Contacts,
        Self::GarminFpl,
        Self::GarminGfp,
        Self::XPlane,
        Self::Icao,
        Self::QGroundControl,
        Self::Mavlink,
        Self::Rtz,
    ];

    /// What it is for, in a few words.
    ///
    /// ```
    /// assert_eq!(seasweep::output::Format::Rtz.purpose(), "ECDIS");
    /// ```
    pub const fn purpose(self) -> &'static str {
        match self {
            Self::GeoJson | Self::GeoPackage | Self::Shapefile => "GIS",
            Self::Gpx => "plotters",
            Self::GpxRoute => "the route alone",
            Self::GpxWaypoints => "the waypoints alone",
            Self::Kml => "Google Earth",
            Self::Qgis => "QGIS, styled",
            Self::Briefing => "briefing",
            Self::Svg => "map",
            Self::NavigationLog => "navigation log",
            Self::Contacts => "contacts",
            Self::GarminFpl => "Garmin G1000, ForeFlight",
            Self::GarminGfp => "Garmin GTN",
            Self::XPlane => "X-Plane",
            Self::Icao => "ICAO item 15",
            Self::QGroundControl => "QGroundControl",
            Self::Mavlink => "MAVLink",
            Self::Rtz => "ECDIS",
        }
    }

    /// What the setting `format` calls it.
    pub const fn name(self) -> &'static str {
        match self {
            Self::GpxRoute => "gpx-route",
            Self::GpxWaypoints => "gpx-waypoints",
            Self::Contacts => "contacts",
            Self::Icao => "icao",
            _ => self.extension(),
        }
    }

    /// How its files' names end, without the first dot: `kml`, `contacts.csv`.
    pub const fn extension(self) -> &'static str {
        match self {
            Self::GeoJson => "geojson",
            Self::Gpx => "gpx",
            Self::GpxRoute => "rte.gpx",
            Self::GpxWaypoints => "wpt.gpx",
            Self::Kml => "kml",
            Self::GeoPackage => "gpkg",
            Self::Shapefile => "shp",
            Self::Qgis => "qlr",
            Self::Briefing => "html",
            Self::Svg => "svg",
            Self::NavigationLog => "csv",
            Self::Contacts => "contacts.csv",
            Self::GarminFpl => "fpl",
            Self::GarminGfp => "gfp",
            Self::XPlane => "fms",
            Self::Icao => "txt",
            Self::QGroundControl => "plan",
            Self::Mavlink => "waypoints",
            Self::Rtz => "rtz",
        }
    }

    /// The format that a file's name asks for, in any case.
    ///
    /// ```
    /// use seasweep::output::Format;
    ///
    /// assert_eq!(Format::for_path("DAWN.RTE.GPX")?, Format::GpxRoute);
    /// # Ok::<(), seasweep::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the name has no extension, or that of no format.
    pub fn for_path(path: impl AsRef<Path>) -> Result<Self> {
        Self::try_for_path(path).map_err(Failure::into_error)
    }

    pub(crate) fn try_for_path(path: impl AsRef<Path>) -> Fallible<Self> {
        let path = path.as_ref();
        let name = path.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
        let parts: Vec<&str> = name.rsplitn(3, '.').collect();
        let known = match parts[..] {
            [last, before, ..] => Self::with_extension(&format!("{before}.{last}"))
                .or_else(|| Self::with_extension(last)),
            _ => None,
        };
        known.ok_or_else(|| {
            Failure::new(FailureCode::UnsuitedOutput, format!(
                "cannot tell a format from the name {}; end it with one of .{}, or with / for a \
                 folder of them all",
                path.display(),
                Self::listed(Self::extension, ", ."))).about(path)
        })
    }

    /// Every file that writing to `path` makes: `path` itself first, then its companions.
    ///
    /// ```
    /// let files = seasweep::output::Format::Qgis.files("dawn.qlr");
    /// assert!(files.contains(&"dawn.gpkg".into()));
    /// ```
    pub fn files(self, path: impl AsRef<Path>) -> Vec<PathBuf> {
        let path = path.as_ref();
        match self {
            Self::Shapefile => shapefile_files(path),
            Self::Qgis => qgis_files(path),
            _ => vec![path.to_owned()],
        }
    }

    /// Whether it is flown by an autopilot, for which no altitude is ever assumed.
    pub const fn needs_altitude(self) -> bool {
        matches!(self, Self::QGroundControl | Self::Mavlink)
    }

    /// Whether it has nothing to say of a route that was converted without any ships.
    pub const fn needs_ships(self) -> bool {
        matches!(self, Self::Contacts)
    }

    /// Whether one file holds all of an operation's flights. In the other formats each has its own.
    pub const fn holds_several_flights(self) -> bool {
        matches!(
            self,
            Self::GeoJson
                | Self::Gpx
                | Self::Kml
                | Self::GeoPackage
                | Self::Shapefile
                | Self::Qgis
                | Self::Briefing
                | Self::Svg
        )
    }

    /// `NAME-2.fpl` for `NAME.fpl`.
    pub(super) fn path_of_flight(self, path: &Path, number: impl fmt::Display) -> PathBuf {
        let is_whole = Self::for_path(path) == Ok(self);
        let parts = if is_whole { self.extension().split('.').count() } else { 1 };
        let (mut stem, mut endings) = (path.to_owned(), Vec::new());
        for _ in 0..parts {
            endings.extend(stem.extension().map(ToOwned::to_owned));
            stem.set_extension("");
        }
        stem.as_mut_os_string().push(format!("-{number}"));
        endings.iter().rev().fold(stem, |path, ending| path.with_added_extension(ending))
    }

    /// What writing so many flights to `path` comes to: each path, and the index of the one flight
    /// that it is for, if any.
    pub(super) fn paths(self, path: &Path, flights: usize) -> Vec<(PathBuf, Option<usize>)> {
        match flights == 1 || self.holds_several_flights() {
            true => vec![(path.to_owned(), None)],
            false => (0..flights)
                .map(|index| (self.path_of_flight(path, index + 1), Some(index)))
                .collect(),
        }
    }

    fn with_extension(extension: &str) -> Option<Self> {
        let extension = match extension {
            "json" => "geojson",
            "htm" => "html",
            other => other,
        };
        Self::ALL.iter().copied().find(|format| format.extension() == extension)
    }

    fn listed(word: fn(Self) -> &'static str, separator: &str) -> String {
        Self::ALL.iter().copied().map(word).collect::<Vec<_>>().join(separator)
    }
}

impl FromStr for Format {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let word = text.trim().trim_start_matches('.').to_lowercase();
        let named = Self::ALL.iter().copied().find(|format| format.name() == word);
        named.or_else(|| Self::with_extension(&word)).ok_or_else(|| {
            let names = Self::listed(Self::name, ", ");
            Error::Usage(format!("there is no format {text:?}; choose from {names}"))
        })
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

/// The layer file, then its data.
fn qgis_files(layer_file: &Path) -> Vec<PathBuf> {
    vec![layer_file.to_owned(), layer_file.with_extension("gpkg")]
}

/// The route's files, the waypoints' files, then the metadata that records the settings.
fn shapefile_files(route: &Path) -> Vec<PathBuf> {
    const SIDECARS: [&str; 4] = ["shx", "dbf", "prj", "cpg"];
    let mut name = route.file_stem().unwrap_or_default().to_owned();
    name.push("_waypoints.shp");
    let set = |shp: &Path| {
        let sidecars = SIDECARS.map(|sidecar| shp.with_extension(sidecar));
        std::iter::once(shp.to_owned()).chain(sidecars)
    };
    let metadata = route.with_added_extension("xml");
    set(route).chain(set(&route.with_file_name(name))).chain([metadata]).collect()
}
