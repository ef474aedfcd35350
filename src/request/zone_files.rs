//! Files of zones, known by a digest of what they hold. A name says too little: today's notices
//! are saved over yesterday's.

use std::path::{Path, PathBuf};

use geo::CoordsIter;
use sha2::{Digest, Sha256};

use crate::failure::Fallible;
use crate::flight::RecordedSetting;
use crate::input::read_terrain;
use crate::input::try_read_zone_list;
use crate::message::message;
use crate::settings::BORDERS_WORD;
use crate::settings::Recorded;
use crate::{Distance, Flight, FlightPlan, Setting, Settings, Warning, WarningCode, World, Zone};
use crate::{Failure, FailureCode};

fn zone_settings() -> impl Iterator<Item = Setting> {
    Setting::all().filter(|setting| setting.declared().recorded == Recorded::WithDigest)
}

#[derive(Debug, Clone)]
struct ZoneFile {
    setting: Setting,
    path: PathBuf,
    digest: String,
}

/// The files that were given.
#[derive(Debug, Clone)]
pub(super) struct ZoneFiles {
    files: Vec<ZoneFile>,
    /// Each digest that one of them should have, and the name that went with it.
    wanted: Vec<RecordedSetting>,
    /// The settings that are recorded just as they were given.
    as_given: Vec<RecordedSetting>,
    warnings: Vec<Warning>,
}

impl ZoneFiles {
    /// Gives the flight and its world their zones.
    pub(super) fn read(
        settings: &Settings,
        flight: &mut Flight,
        world: &mut World,
    ) -> Fallible<Self> {
        let (mut files, mut warnings, options) = (Vec::new(), Vec::new(), settings.read_options());
        check_own_clearances(settings)?;
        // A drone that breaks its ceiling meets the zones at its own height.
        let highest = flight.highest_above_sea().filter(|&height| Some(height) >= settings.ceiling);
        let ceiling = settings
            .ceiling
            .map(|own| highest.map_or(own, |height| Distance::from_feet(height.feet() + 1.0)));
        let lists = [
            (Setting::Area, &mut world.area, None),
            (Setting::Land, &mut world.land, None),
            (Setting::Borders, &mut world.borders, None),
            (Setting::Within, &mut flight.restrictions.within, None),
            (Setting::Avoid, &mut flight.restrictions.avoid, ceiling),
        ];
        for (setting, list, ceiling) in lists {
            for path in settings.files_of(setting) {
                let read = try_read_zone_list(path, &options, ceiling)?;
                files.push(ZoneFile {
                    setting,
                    path: path.to_owned(),
                    digest: digest_of(&read.zones),
                });
                let own = own_clearance(settings, path).filter(|_| setting == Setting::Avoid);
                list.extend(
                    read.zones
                        .into_iter()
                        .map(|zone| own.into_iter().fold(zone, Zone::with_clearance)),
                );
                warnings.extend(read.warnings);
            }
        }
        flight.restrictions.border_clearance = border_clearance(settings).unwrap_or_default();
        if !settings.terrain.is_empty() {
            world.terrain = read_terrain(&settings.terrain, &options)?;
        }
        let typed = |setting: Setting| {
            settings.typed(setting).into_iter().map(move |text| setting.recorded_as(text))
        };
        let as_given =
            [Setting::FileClearance, Setting::Terrain].into_iter().flat_map(typed).collect();
        Ok(Self { files, wanted: settings.digest.clone(), as_given, warnings })
    }

    /// Records the files in a plan, and warns of any digest that none of them has.
    pub(super) fn record(&self, plan: &mut FlightPlan) {
        let name = |file: &ZoneFile| file.path.display().to_string();
        plan.settings.extend(self.files.iter().map(|file| file.setting.recorded_as(name(file))));
        let digests = self.files.iter().map(|file| format!("{}={}", file.digest, name(file)));
        plan.settings.extend(digests.map(|digest| Setting::Digest.recorded_as(digest)));
        plan.settings.extend(self.as_given.iter().cloned());
        plan.warn(self.warnings.clone());

        let is_given = |digest: &str| self.files.iter().any(|file| file.digest == digest);
        plan.warn(self.wanted.iter().filter(|(digest, _)| !is_given(digest)).map(
            |(digest, name)| {
                let sentence = message!(
                    "No file of zones has the {}, which {name} had.",
                    Setting::Digest.with(digest)
                );
                Warning::new(WarningCode::ZonesDiffer, sentence).about(name)
            },
        ));
    }

    /// How each file of zones that a route records compares with those given.
    pub(super) fn compare<'a>(
        &'a self,
        recorded: &'a [RecordedSetting],
    ) -> impl Iterator<Item = RecordedFile<'a>> {
        let values = move |wanted: Setting| {
            recorded
                .iter()
                .filter(move |(key, _)| key == wanted.key())
                .map(|(_, value)| value.as_str())
        };
        let named = zone_settings()
            .flat_map(move |setting| values(setting).map(move |name| (setting, name)));
        named.map(move |(setting, name)| {
            let given = || self.files.iter().filter(|file| file.setting == setting);
            let mut digests = values(Setting::Digest).filter_map(|value| value.split_once('='));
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
            RecordedFile { setting, name, digest, state }
        })
    }
}

/// Whether a file's own clearance, given under `name`, is for the file at `path`: the same one, or
/// one whose path ends so.
fn is_meant(name: &Path, path: &Path) -> bool {
    path.ends_with(name)
        || name.canonicalize().is_ok_and(|whole| path.canonicalize().ok() == Some(whole))
}

/// The last that is given for it.
fn own_clearance(settings: &Settings, path: &Path) -> Option<Distance> {
    settings
        .file_clearance
        .iter()
        .rev()
        .find(|(name, _)| is_meant(name, path))
        .map(|&(_, distance)| distance)
}

fn border_clearance(settings: &Settings) -> Option<Distance> {
    names_of_borders(settings).find_map(|name| own_clearance(settings, name))
}

fn names_of_borders(settings: &Settings) -> impl Iterator<Item = &Path> {
    [Path::new(BORDERS_WORD)].into_iter().chain(settings.borders.as_deref())
}

/// A mistyped name would leave its zones with too little.
fn check_own_clearances(settings: &Settings) -> Fallible<()> {
    let files: Vec<&Path> =
        settings.avoid.iter().map(PathBuf::as_path).chain(names_of_borders(settings)).collect();
    let stray = settings
        .file_clearance
        .iter()
        .find(|(name, _)| !files.iter().any(|path| is_meant(name, path)));
    let Some((name, _)) = stray else { return Ok(()) };
    let sentence = message!(
        "{} names {}, which is neither the word {BORDERS_WORD} nor a file of {}; check the name, or give it there too",
        Setting::Clearance,
        name.display(),
        Setting::Avoid
    );
    Err(Failure::new(FailureCode::ConflictingSettings, sentence)
        .with("value", name.display().to_string()))
}

pub(super) fn clearance_without_zones(settings: &Settings) -> impl Iterator<Item = Warning> {
    let each = [
        (Setting::Clearance, settings.clearance, "zones", Setting::Avoid),
        (Setting::Clearance, border_clearance(settings), "borders", Setting::Permitted),
        (Setting::TerrainClearance, settings.terrain_clearance, "ground", Setting::Terrain),
    ];
    each.into_iter().filter_map(|(setting, clearance, what, needed)| {
        let km = clearance.map(Distance::km).filter(|&km| km > 0.0 && !settings.has(needed))?;
        let sentence =
            message!("{} was given, but no {what} to keep it from; add {}.", setting, needed);
        Some(Warning::new(WarningCode::ClearanceWithoutZones, sentence).with("clearance_km", km))
    })
}

/// A file of zones that a route was planned with.
pub(super) struct RecordedFile<'a> {
    pub setting: Setting,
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
        let Self { setting, name, .. } = *self;
        let (code, doubt) = match self.state {
            FileState::Same => return None,
            FileState::Different => (
                WarningCode::ZonesDiffer,
                message!(
                    "and the file of that name now holds other zones, or another {} leaves others; only \
                     these were applied",
                    Setting::Ceiling
                ),
            ),
            FileState::Unverified => (
                WarningCode::ZonesUnverified,
                "and records no digest of it; check that the file of that name is the same".into(),
            ),
            FileState::Missing => (
                WarningCode::ZonesNotChecked,
                message!("which was not checked again; give {}", setting),
            ),
        };
        let sentence = message!("The route was planned with {}, {}.", setting.with(name), doubt);
        Some(Warning::new(code, sentence).about(name).remedied_by(setting))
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
