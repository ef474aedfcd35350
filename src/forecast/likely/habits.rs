//! How a ship like this one behaves: the figures that were fitted to recorded tracks.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use super::state::TRAITS;

/// For each habit, what each of a ship's traits adds to its logarithm, or its log odds.
type Coefficients = Vec<[f64; TRAITS.len()]>;

static FITTED: LazyLock<Coefficients> = LazyLock::new(|| {
    let table: BTreeMap<String, BTreeMap<String, f64>> =
        toml::from_str(&fitted_text()).expect("the fitting program writes the habits");
    let row = |&habit: &&str| TRAITS.map(|name| table[habit].get(name).copied().unwrap_or(0.0));
    Habits::NAMES.iter().map(row).collect()
});

/// A build for fitting takes the file that `SEASWEEP_HABITS` names, so that a sea can be flown
/// with habits that were fitted without it.
fn fitted_text() -> String {
    #[cfg(feature = "fitting")]
    if let Some(file) = std::env::var_os("SEASWEEP_HABITS") {
        return std::fs::read_to_string(file).expect("SEASWEEP_HABITS names a file of habits");
    }
    include_str!("habits.toml").into()
}

enum HabitKind {
    Positive,
    Share,
}

impl HabitKind {
    fn value(self, level: f64) -> f64 {
        match self {
            Self::Positive => level.exp(),
            Self::Share => 1.0 / (1.0 + (-level).exp()),
        }
    }
}

macro_rules! habits {
    ($($(#[$doc:meta])* $name:ident: $scale:ident,)+) => {
        pub(super) struct Habits {
            $($(#[$doc])* pub $name: f64,)+
        }

        impl Habits {
            pub(super) const NAMES: &[&str] = &[$(stringify!($name)),+];

            /// From each one's logarithm or log odds, in the order of [`Self::NAMES`].
            pub(super) fn at_levels(levels: impl IntoIterator<Item = f64>) -> Self {
                let mut levels = levels.into_iter();
                Self { $($name: HabitKind::$scale.value(levels.next().unwrap_or_default()),)+ }
            }
        }
    };
}

habits! {
    /// How often, an hour, a ship that lies still gets under way.
    start_rate: Positive,
    /// How many departures that rate is worth beside those seen at the place; what the ship's own
    /// count for beside others'; and how far they tell only of their own time of day.
    start_prior: Positive,
    start_others: Positive,
    start_hour_share: Share,
    /// The spread of one that stays; a share of them drift, with a wider one.
    still_km: Positive,
    drift_share: Share,
    drift_km: Positive,
    /// How often, an hour, a ship on its own stops, goes on again, or turns.
    stop_rate: Positive,
    resume_rate: Positive,
    turn_rate: Positive,
    /// The standard deviation of such a turn in radians, unless it is one that turns back.
    turn_size: Positive,
    turn_back_share: Share,
    /// In radians: of the first course, and of its wandering in an hour.
    course_error: Positive,
    wander: Positive,
    /// How much the way made good of late counts beside the report.
    made_good_share: Share,
    /// The standard deviation of the logarithm of its speed.
    speed_error: Positive,
    /// Its speed tends to this one by one share, and to its own usual one by another.
    cruise_kmh: Positive,
    cruise_share: Share,
    usual_share: Share,
    /// How near an earlier ship's track must be in place, course and the logarithm of speed.
    lane_km: Positive,
    lane_angle: Positive,
    lane_speed: Positive,
    /// The odds of following one just like its own: at the first step, at each later one, and on
    /// getting under way.
    lane_first: Positive,
    lane_starting: Positive,
    lane_later: Positive,
    /// Factors on those for a track sailed the other way, its own, and that of another trade.
    lane_reversed: Positive,
    lane_own: Positive,
    lane_other_trade: Positive,
    /// The factor for going back the way that it came today.
    lane_home: Positive,
    /// Factors for an earlier day's track, and for its own of such a day; and the power of the
    /// number of days that divides the first.
    lane_earlier: Positive,
    lane_own_earlier: Positive,
    lane_dilution: Share,
    /// How often, an hour, it leaves a track that it follows.
    lane_leave_rate: Positive,
    /// The share of its distance from the track that it closes at each step, and how far it
    /// takes that ship's speed.
    lane_pull: Share,
    lane_pace_share: Share,
    /// How far ahead it looks for land, and how far off it likes to pass.
    look_ahead_km: Positive,
    shore_margin_km: Positive,
    /// The odds that it is bound for that land, and their growth with the turn that would clear it.
    port_odds: Positive,
    port_odds_growth: Positive,
    /// A factor on them where no heading is clear so far ahead, as in a winding channel.
    port_odds_narrow: Positive,
    /// What each km sailed adds to its spread, alone and on a track, and what an hour adds.
    spread_alone: Positive,
    spread_in_lane: Positive,
    spread_km: Positive,
    /// What each km that it might have sailed adds once it meets land, which may hide a channel.
    spread_ashore: Positive,
}

impl Habits {
    pub(super) fn of(traits: &[f64; TRAITS.len()]) -> Self {
        let level = |row: &[f64; TRAITS.len()]| row.iter().zip(traits).map(|(a, b)| a * b).sum();
        Self::at_levels(FITTED.iter().map(level))
    }
}
