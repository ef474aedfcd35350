//! The programme that a request's settings ask for.

use rand::TryRng;
use rand::rngs::SysRng;

use super::read::Request;
use crate::failure::Fallible;
use crate::input::try_read_zone_list;
use crate::message::message;
use crate::{Failure, FailureCode, Programme, Search, Setting, Settings, Watch};

/// A seed of so many bits cannot be guessed, and is still exact as a number in JSON.
const SEED_BITS: u32 = 52;

impl Settings {
    /// Checked, but still without its waters.
    pub(super) fn bare_watch(&self) -> Fallible<Watch> {
        if self.watch.is_none() {
            let sentence = message!(
                "a programme needs waters to watch; give their polygons with {}",
                Setting::Watch
            );
            return Err(Failure::new(FailureCode::MissingSetting, sentence));
        }
        let usual = Watch::default();
        let watch = Watch {
            days: self.days.unwrap_or(usual.days),
            keep: self.keep.unwrap_or(usual.keep),
            ..usual
        };
        watch.check().map(|()| watch)
    }
}

impl Request {
    /// As `seasweep programme` does. Unless the settings have a seed, one is drawn at random.
    ///
    /// ```
    /// let mut settings = seasweep::Settings::default();
    /// # settings.set("effort", "quick")?;
    /// for (key, value) in [("history", "data/history.csv.gz"), ("watch", "data/watch.geojson"), ("days", "2")] {
    ///     settings.set(key, value)?;
    /// }
    /// settings.set("depart", "2026-06-01T08:00Z")?;
    /// settings.take_from_file("data/sortie.toml", |_| true)?;
    ///
    /// let programme = seasweep::Request::read(&[""; 0], &settings)?.programme()?;
    /// assert!(programme.days[1].settings.contains(&("seed".into(), programme.seed.to_string())));
    /// # Ok::<(), seasweep::Failure>(())
    /// ```
    ///
    /// # Errors
    /// If the waters cannot be read, and as for [`Scenario::programme`](crate::Scenario::programme).
    pub fn programme(&self) -> Result<Programme, Failure> {
        let settings = &self.flight(0).settings;
        let (mut watch, mut warnings) = (settings.bare_watch()?, Vec::new());
        if let Some(path) = &settings.watch {
            let list = try_read_zone_list(path, &settings.read_options(), None)?;
            (watch.waters, warnings) = (list.zones, list.warnings);
        }
        let seed = settings.seed.map_or_else(random_seed, Ok)?;
        let mut programme =
            self.scenario()?.programme(&Search { seed, ..self.search.clone() }, &watch)?;
        programme
            .days
            .iter_mut()
            .for_each(|day| self.annotate(0, day, self.search.initial.as_ref()));
        programme.warn(warnings);
        Ok(programme)
    }
}

fn random_seed() -> Fallible<u64> {
    SysRng.try_next_u64().map(|bits| bits >> (u64::BITS - SEED_BITS)).map_err(|cause| {
        let sentence =
            message!("this system gives no random numbers ({cause}); give {}", Setting::Seed);
        Failure::new(FailureCode::MissingSetting, sentence)
    })
}
