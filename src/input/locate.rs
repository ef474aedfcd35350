//! Chooses a layer's coordinate system, and brings its coordinates to WGS 84.

use std::cell::RefCell;
use std::collections::HashMap;
use std::sync::Arc;

use geo::Coord;

use super::record::{Layer, Stated, fault};
use super::text::quoted;
use crate::failure::Fallible;
use crate::geodesy::crs::Crs;
use crate::message::{Message, message};
use crate::{Failure, FailureCode, Setting, Warning, WarningCode};

/// The systems met so far, since each takes PROJ tens of milliseconds to make.
#[derive(Default)]
pub(super) struct Systems(RefCell<HashMap<String, Arc<Crs>>>);

impl Systems {
    pub(super) fn get(&self, definition: &str) -> Result<Arc<Crs>, String> {
        if let Some(crs) = self.0.borrow().get(definition) {
            return Ok(Arc::clone(crs));
        }
        let crs = Crs::new(definition).map_err(|why| format!("{} {why}", quoted(definition)))?;
        let crs = Arc::new(crs);
        self.0.borrow_mut().insert(definition.into(), Arc::clone(&crs));
        Ok(crs)
    }

    /// The system that the setting `crs` names.
    pub(super) fn given(&self, definition: Option<&str>) -> Fallible<Option<Arc<Crs>>> {
        let crs = definition.map(|definition| self.get(definition)).transpose();
        crs.map_err(|why| {
            Failure::new(
                FailureCode::InvalidValue,
                message!("{} {why}; give a code such as EPSG:32654", Setting::Crs),
            )
            .with("value", definition)
        })
    }
}

/// Whether the coordinates could be degrees, either way round.
pub(super) fn could_be_degrees(point: Coord) -> bool {
    point.x.abs() <= 360.0 && point.y.abs() <= 360.0
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum CrsSource {
    File,
    Given,
    Assumed,
}

pub(super) struct Locator {
    crs: Arc<Crs>,
    origin: CrsSource,
    converted: usize,
    all_could_be_degrees: bool,
    far_from_home: Option<Coord>,
    warnings: Vec<Warning>,
}

impl Locator {
    /// What the file states holds, unless `sample`, one of its coordinates, shows it to be wrong.
    pub(super) fn choose(
        layer: &Layer,
        given: Option<Arc<Crs>>,
        sample: Coord,
        systems: &Systems,
    ) -> Fallible<Self> {
        let wgs84 = || Arc::new(Crs::wgs84());
        let fits = |crs: &Crs| crs.is_projected() != could_be_degrees(sample);
        let mut warning = None;
        let (crs, origin) = match (&layer.crs, given) {
            (Stated::Crs(definition), given) => match (systems.get(definition), given) {
                (Ok(stated), None) => (stated, CrsSource::File),
                (Ok(stated), Some(given)) if fits(&stated) || !fits(&given) => {
                    if !agree(&stated, &given, sample) {
                        let sentence = message!(
                            "it states its own coordinate system, {}, so {} was not applied",
                            stated.name(),
                            Setting::Crs
                        );
                        warning = Some(Warning::new(WarningCode::CrsNotApplied, sentence));
                    }
                    (stated, CrsSource::File)
                }
                (_, Some(given)) => {
                    let sentence = message!(
                        "the coordinate system it states is wrong; {} was used",
                        Setting::Crs
                    );
                    warning = Some(Warning::new(WarningCode::CrsReplaced, sentence));
                    (given, CrsSource::Given)
                }
                (Err(why), None) => {
                    return Err(fault(
                        FailureCode::CoordinateSystem,
                        &layer.label,
                        message!("{why}; name its system with {}", Setting::Crs),
                    ));
                }
            },
            (Stated::Degrees, Some(given)) if given.is_projected() && could_be_degrees(sample) => {
                let sentence = message!("it is in degrees, so {} was not applied", Setting::Crs);
                warning = Some(Warning::new(WarningCode::CrsNotApplied, sentence));
                (wgs84(), CrsSource::File)
            }
            (_, Some(given)) => (given, CrsSource::Given),
            (Stated::Degrees, None) => (wgs84(), CrsSource::File),
            (Stated::Nothing, None) => (wgs84(), CrsSource::Assumed),
        };
        let warnings = warning.into_iter().collect();
        Ok(Self {
            crs,
            origin,
            converted: 0,
            all_could_be_degrees: true,
            far_from_home: None,
            warnings,
        })
    }

    pub(super) fn crs(&self) -> &Arc<Crs> {
        &self.crs
    }

    pub(super) fn description(&self) -> Message {
        let name = self.crs.name();
        match self.origin {
            CrsSource::File => message!("{name}"),
            CrsSource::Given => message!("{name} (from {})", Setting::Crs),
            CrsSource::Assumed => message!("{name} (assumed; {} names another)", Setting::Crs),
        }
    }

    /// Longitude, from -180 to 180 inclusive, and latitude.
    pub(super) fn degrees(&mut self, point: Coord) -> Result<Coord, Message> {
        let Coord { x, y } = point;
        if !x.is_finite() || !y.is_finite() {
            return Err(message!("coordinates {x}, {y} are not numbers; mend or remove them"));
        }
        self.all_could_be_degrees &= could_be_degrees(point);
        let point = if self.crs.is_projected() { point } else { checked_degrees(point)? };
        let mut degrees = self.crs.to_degrees(point).ok_or_else(|| {
            message!(
                "coordinates {x}, {y} are nowhere in {}; check {}",
                self.crs.name(),
                Setting::Crs
            )
        })?;
        if degrees.x.abs() > 180.0 + ROUNDING_DEG {
            degrees.x -= 360f64.copysign(degrees.x);
        }
        degrees.x = degrees.x.clamp(-180.0, 180.0);
        if self.converted == 0 && self.crs.ignored_datum() {
            let sentence = format!(
                "no shift is known here from the datum of {} to WGS 84, \
                 so positions may be some hundreds of metres out",
                self.crs.name()
            );
            self.warnings.push(
                Warning::new(WarningCode::DatumNotShifted, sentence).with("crs", self.crs.name()),
            );
        }
        self.converted += 1;
        if !self.crs.is_meant_for(degrees) {
            self.far_from_home.get_or_insert(degrees);
        }
        Ok(degrees)
    }

    /// Whether a given system put a position far outside the area that it is for.
    pub(super) fn given_crs_misfits(&self) -> bool {
        self.origin == CrsSource::Given && self.far_from_home.is_some()
    }

    /// Checks the coordinates as a whole, and returns the layer's warnings.
    pub(super) fn finish(mut self, layer: &Layer) -> Fallible<Vec<Warning>> {
        let name = self.crs.name();
        if self.crs.is_projected() && self.all_could_be_degrees && self.converted > 0 {
            return Err(fault(
                FailureCode::CoordinateSystem,
                &layer.label,
                message!(
                    "its coordinates look like degrees, but {name} is a projection; correct the \
                     file's coordinate system or {}",
                    Setting::Crs
                ),
            ));
        }
        if let Some(Coord { x, y }) = self.far_from_home {
            let sentence = format!(
                "position {y:.2},{x:.2} is far outside the area of {name}; \
                 check the coordinate system and the order of the axes"
            );
            let warning = Warning::new(WarningCode::OutsideCrsArea, sentence).with("crs", name);
            self.warnings.push(warning.with("lat", y).with("lon", x));
        }
        Ok(self.warnings.into_iter().map(|warning| warning.in_file(&layer.label)).collect())
    }
}

/// World maps often overshoot a pole or the antimeridian by this much.
const ROUNDING_DEG: f64 = 1e-7;

fn checked_degrees(point: Coord) -> Result<Coord, Message> {
    let Coord { x, y } = point;
    if x.abs() <= 360.0 && y.abs() <= 90.0 + ROUNDING_DEG {
        Ok(Coord { x, y: y.clamp(-90.0, 90.0) })
    } else if x.fract() == 0.0 && y.fract() == 0.0 && y.abs() > 1e7 && y.abs() <= 54.6e6 {
        Err(message!(
            "coordinates {x}, {y} are not degrees; if they are raw AIS units, 1/600,000 of a \
             degree, give {} {}, or else name their system with {}",
            Setting::Field.with("lat_ais=COLUMN"),
            Setting::Field.with("lon_ais=COLUMN"),
            Setting::Crs
        ))
    } else if x.abs() <= 90.0 && y.abs() <= 360.0 {
        Err(message!(
            "latitude {y} is not between -90 and 90; if latitude and longitude are swapped, \
             correct the file or, for ships, give {}",
            Setting::SwapAxes
        ))
    } else {
        Err(message!(
            "coordinates {x}, {y} are not degrees; if they are projected, name their system \
             with {}, such as {}",
            Setting::Crs,
            Setting::Crs.with("EPSG:32654")
        ))
    }
}

fn agree(one: &Crs, other: &Crs, sample: Coord) -> bool {
    let both = one.to_degrees(sample).zip(other.to_degrees(sample));
    both.is_some_and(|(a, b)| (a.x - b.x).abs().max((a.y - b.y).abs()) < 1e-4)
}
