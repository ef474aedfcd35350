//! The flags that describe the flight and its limits.

use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, FromArgMatches};
use seasweep::input::{ReadOptions, parse_duration, parse_time, read_zones};
use seasweep::{Distance, Error, Position, Result, Sortie, Speed, Timestamp};

#[derive(clap::Args, Clone)]
#[command(next_help_heading = "Flight")]
pub struct FlightFlags {
    /// Where the route starts and ends, latitude first: 35.45,139.45 or 3527N13927E
    #[arg(long, value_name = "POSITION", allow_hyphen_values = true)]
    base: Option<Position>,
    /// The base's waypoint name [default: BASE]
    #[arg(long, value_name = "NAME")]
    base_name: Option<String>,
    /// The longest route allowed, reserves already taken off, such as 600nm
    #[arg(long, value_name = "DISTANCE", allow_hyphen_values = true)]
    range: Option<Distance>,
    /// The longest flight allowed, such as 5h30m; needs --speed
    #[arg(long, value_name = "DURATION", conflicts_with = "range", value_parser = parse_duration, allow_hyphen_values = true)]
    endurance: Option<Duration>,
    /// The aircraft's speed over the ground, such as 150kt
    #[arg(long, allow_hyphen_values = true)]
    speed: Option<Speed>,
    /// Departure, such as 2022-01-03T02:00Z; sets the ships moving, and needs --speed
    #[arg(long, value_name = "TIME", value_parser = parse_time)]
    pub depart: Option<Timestamp>,
    /// The height to write in flight plans and drone missions, such as 1500ft
    #[arg(long, value_name = "HEIGHT", allow_hyphen_values = true)]
    pub altitude: Option<Distance>,
    /// The most waypoints, the base counted once [default: 20 when planning]
    #[arg(long, value_name = "COUNT")]
    waypoints: Option<usize>,
    /// The shortest leg allowed [default: a quarter of the sweep width, for auto]
    #[arg(long, value_name = "DISTANCE", allow_hyphen_values = true)]
    min_leg: Option<Distance>,
    /// Polygons that no leg may enter (repeatable)
    #[arg(long, value_name = "FILE")]
    pub avoid: Vec<PathBuf>,
    /// The distance to keep from them [default: 0km]
    #[arg(long, value_name = "DISTANCE", allow_hyphen_values = true)]
    clearance: Option<Distance>,
}

impl FlightFlags {
    /// The sortie, still without its zones.
    pub fn sortie(&self) -> Sortie {
        let mut sortie = Sortie::default();
        sortie.base = self.base;
        sortie.base_name.clone_from(&self.base_name);
        sortie.range = self.range;
        sortie.endurance = self.endurance;
        sortie.speed = self.speed;
        sortie.depart = self.depart;
        sortie.altitude = self.altitude;
        sortie.max_waypoints = self.waypoints;
        sortie.min_leg = self.min_leg;
        sortie.clearance = self.clearance.unwrap_or_default();
        sortie
    }

    pub fn read_zones_into(&self, sortie: &mut Sortie, options: &ReadOptions) -> Result<()> {
        for path in &self.avoid {
            sortie.avoid.extend(read_zones(path, options)?);
        }
        Ok(())
    }

    /// These flags, with what they leave unsaid taken from the settings that a route file records.
    /// Its zone files are not opened: a file should not choose which others are read. Its base
    /// name is not applied, since the waypoint may have been renamed since.
    pub fn or_recorded(&self, settings: &[(String, String)]) -> Result<Self> {
        let command = Self::augment_args(clap::Command::new("recorded")).no_binary_name(true);
        let known = |flag: &str| {
            flag != "avoid" && command.get_arguments().any(|arg| arg.get_long() == Some(flag))
        };
        let args: Vec<String> = settings
            .iter()
            .filter(|(flag, _)| known(flag))
            .map(|(flag, value)| format!("--{flag}={value}"))
            .collect();
        // The library may record both a range and an endurance.
        let command = command
            .mut_arg("endurance", |arg| arg.conflicts_with(clap::builder::Resettable::Reset));
        let recorded = command
            .try_get_matches_from(args)
            .and_then(|matches| Self::from_arg_matches(&matches))
            .map_err(|cause| {
                let cause = cause.to_string();
                let cause = cause.trim_start_matches("error: ").lines().next().unwrap_or_default();
                Error::Input(format!(
                    "the route file's recorded settings are damaged: {cause}; mend or remove them"
                ))
            })?;
        let fuel = if self.range.is_some() || self.endurance.is_some() { self } else { &recorded };
        Ok(Self {
            base: self.base.or(recorded.base),
            range: fuel.range,
            endurance: fuel.endurance,
            speed: self.speed.or(recorded.speed),
            depart: self.depart.or(recorded.depart),
            altitude: self.altitude.or(recorded.altitude),
            waypoints: self.waypoints.or(recorded.waypoints),
            min_leg: self.min_leg.or(recorded.min_leg),
            clearance: self.clearance.or(recorded.clearance),
            ..self.clone()
        })
    }
}
