//! Files of zones, known by a digest of what they hold. A name says too little: today's notices
//! are saved over yesterday's.

use std::path::{Path, PathBuf};

use geo::CoordsIter;
use sha2::{Digest, Sha256};

use super::settings::Settings;
use crate::flight::Setting;
use crate::input::read_zone_list;
use crate::units::rounded;
use crate::{Distance, FlightPlan, Result, Sortie, Warning, WarningCode, Zone};

pub(super) const ZONE_FLAGS: [&str; 4] = ["area", "land", "within", "avoid"];

#[derive(Debug, Clone)]
struct ZoneFile {
    /// One of [`ZONE_FLAGS`].
    flag: &'static str,
    path: PathBuf,
    digest: String,
}

/// The files that were given.
#[derive(Debug, Clone)]
pub(super) struct ZoneFiles {
    files: Vec<ZoneFile>,
    /// Each digest that one of them should have, and the name that went with it.
    wanted: Vec<Setting>,
    ceiling: Option<Distance>,
    warnings: Vec<Warning>,
}

impl ZoneFiles {
    /// Gives the sortie the zones of each of [`ZONE_FLAGS`].
    pub(super) fn read(settings: &Settings, sortie: &mut Sortie) -> Result<Self> {
        let (mut files, mut warnings, options) = (Vec::new(), Vec::new(), settings.read_options());
        let paths = [
            settings.area.as_slice(),
            settings.land.as_slice(),
            settings.within.as_slice(),
            &settings.avoid,
        ];
        let lists = [&mut sortie.area, &mut sortie.land, &mut sortie.within, &mut sortie.avoid];
        for ((flag, paths), list) in ZONE_FLAGS.into_iter().zip(paths).zip(lists) {
            for path in paths {
                let read =
                    read_zone_list(path, &options, settings.ceiling.filter(|_| flag == "avoid"))?;
                let digest = digest_of(&read.zones);
                files.push(ZoneFile { flag, path: path.clone(), digest });
                list.extend(read.zones);
                warnings.extend(read.warnings);
            }
        }
        Ok(Self { files, wanted: settings.digest.clone(), ceiling: settings.ceiling, warnings })
    }

    /// Records the files in a plan, and warns of any digest that none of them has.
    pub(super) fn record(&self, plan: &mut FlightPlan) {
        let name = |file: &ZoneFile| file.path.display().to_string();
        plan.settings.extend(self.files.iter().map(|file| (file.flag.to_owned(), name(file))));
        let digests = self.files.iter().map(|file| format!("{}={}", file.digest, name(file)));
        plan.settings.extend(digests.map(|digest| ("digest".to_owned(), digest)));
        plan.settings.extend(
            self.ceiling
                .map(|height| ("ceiling".to_owned(), format!("{}ft", rounded(height.feet(), 3)))),
        );
        plan.warn(self.warnings.clone());

        let is_given = |digest: &str| self.files.iter().any(|file| file.digest == digest);
        plan.warn(self.wanted.iter().filter(|(digest, _)| !is_given(digest)).map(
            |(digest, name)| {
                let sentence =
                    format!("No file of zones has the --digest {digest}, which {name} had.");
                Warning::new(WarningCode::ZonesDiffer, sentence).with("file", name)
            },
        ));
    }

    /// How each file that a route records under `flag` compares with those given.
    pub(super) fn compare<'a>(
        &'a self,
        flag: &'a str,
        recorded: &'a [Setting],
    ) -> impl Iterator<Item = RecordedFile<'a>> {
        let values = move |wanted: &'a str| {
            recorded.iter().filter(move |(flag, _)| flag == wanted).map(|(_, value)| value.as_str())
        };
        let given = move || self.files.iter().filter(move |file| file.flag == flag);
        values(flag).map(move |name| {
            let mut digests = values("digest").filter_map(|value| value.split_once('='));
            let digest = digests.find(|&(_, of)| of == name).map(|(digest, _)| digest);
            // A route may have been planned on a system whose separator is the other.
            let last = name.rsplit(['/', '\\']).next().map(Path::new).and_then(Path::file_name);
            let has_namesake = given().any(|file| file.path.file_name() == last);
            let state = match digest {
                Some(digest) if given().any(|file| file.digest == digest) => FileState::Same,
                _ if !has_namesake => FileState::Missing,
                Some(_) => FileState::Different,
                None => FileState::Unverified,
            };
            RecordedFile { flag, name, digest, state }
        })
    }
}

pub(super) fn clearance_without_zones(settings: &Settings) -> Option<Warning> {
    let km =
        settings.clearance.map(Distance::km).filter(|&km| km > 0.0 && settings.avoid.is_empty())?;
    let sentence = "--clearance was given, but no zones to keep it from; add --avoid.";
    Some(Warning::new(WarningCode::ClearanceWithoutZones, sentence).with("clearance_km", km))
}

/// A file of zones that a route was planned with.
pub(super) struct RecordedFile<'a> {
    pub flag: &'a str,
    pub name: &'a str,
    pub digest: Option<&'a str>,
    pub state: FileState,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum FileState {
    /// A file with the same zones was given, under whatever name.
    Same,
    /// One of the same name was given, with other zones.
    Different,
    /// One of the same name was given, and no digest is recorded.
    Unverified,
    Missing,
}

impl RecordedFile<'_> {
    pub(super) fn warning(&self) -> Option<Warning> {
        let Self { flag, name, .. } = self;
        let (code, doubt) = match self.state {
            FileState::Same => return None,
            FileState::Different => (
                WarningCode::ZonesDiffer,
                "and the file of that name now holds other zones, or another --ceiling leaves others; only these were applied"
                    .to_owned(),
            ),
            FileState::Unverified => (
                WarningCode::ZonesUnverified,
                "and records no digest of it; check that the file of that name is the same"
                    .to_owned(),
            ),
            FileState::Missing => (
                WarningCode::ZonesNotChecked,
                format!("which was not checked again; give --{flag}"),
            ),
        };
        let sentence = format!("The route was planned with --{flag} {name}, {doubt}.");
        Some(Warning::new(code, sentence).with("file", name))
    }
}

/// 64 bits of the SHA-256 of the zones' corners, in millionths of a degree, as they were read. So
/// it takes in the layer, the coordinate system and every part of a shapefile, and which zones
/// a ceiling leaves, but no name.
fn digest_of(zones: &[Zone]) -> String {
    let mut hash = Sha256::new();
    for polygon in zones.iter().flat_map(Zone::shape) {
        hash.update((polygon.interiors().len() as u64).to_le_bytes());
        for ring in std::iter::once(polygon.exterior()).chain(polygon.interiors()) {
            hash.update((ring.coords_count() as u64).to_le_bytes());
            for degrees in ring.coords().flat_map(|corner| [corner.x, corner.y]) {
                hash.update(((degrees * 1e6).round() as i64).to_le_bytes());
            }
        }
    }
    hash.finalize()[..8].iter().map(|byte| format!("{byte:02x}")).collect()
}
