//! The flags that steer the search, and the progress bar and Ctrl-C handling around it.

use std::io::IsTerminal;
use std::path::PathBuf;
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};
use seasweep::input::{ReadOptions, parse_duration, read_route};
use seasweep::{Effort, Error, Monitor, Position, Result, Search};

use super::{console, one_of};

const INTERRUPTED_EXIT_STATUS: i32 = 130;

#[derive(clap::Args)]
#[command(next_help_heading = "Search")]
pub struct SearchFlags {
    /// A route to start from
    #[arg(long, value_name = "ROUTE")]
    pub initial: Option<PathBuf>,
    /// Where the angular method takes bearings from [default: the ships' centroid]
    #[arg(long, value_name = "POSITION", allow_hyphen_values = true)]
    origin: Option<Position>,
    /// The most rounds of newton, centroid and global-newton [default: 8]
    #[arg(long, value_name = "COUNT")]
    rounds: Option<u16>,
    /// Seeds the search; the same seed gives the same route [default: 0]
    #[arg(long, value_name = "NUMBER")]
    seed: Option<u64>,
    /// How many steps to take [default: normal]
    #[arg(long, value_parser = one_of::<Effort>(Effort::WORDS))]
    effort: Option<Effort>,
    /// Search by the clock instead, such as 30s; the route may then differ from run to run
    #[arg(long, value_name = "DURATION", conflicts_with = "effort", value_parser = parse_duration)]
    time_limit: Option<Duration>,
}

impl SearchFlags {
    pub fn search(&self, options: &ReadOptions) -> Result<Search> {
        if self.time_limit.is_some_and(|limit| limit.is_zero() || limit > Duration::from_hours(240))
        {
            return Err(Error::Usage("--time-limit must be above 0s and at most 240h".into()));
        }
        let mut search = Search::default();
        search.initial = self.initial.as_ref().map(|path| read_route(path, options)).transpose()?;
        search.origin = self.origin;
        search.rounds = self.rounds.map_or(search.rounds, usize::from);
        search.seed = self.seed.unwrap_or(search.seed);
        search.effort = self.effort.unwrap_or(search.effort);
        search.time_limit = self.time_limit;
        Ok(search)
    }
}

/// Runs a search with a progress bar on a terminal. Ctrl-C stops it, and a second one quits.
pub fn watched<T>(monitor: &Monitor, quiet: bool, search: impl FnOnce() -> T) -> T {
    let stopper = monitor.clone();
    // Without a handler, Ctrl-C still quits, and no file is half written.
    let _ = ctrlc::set_handler(move || {
        if stopper.is_stopped() {
            std::process::exit(INTERRUPTED_EXIT_STATUS);
        }
        stopper.stop();
        console::remark("\nStopping with the best route so far; press Ctrl-C again to quit.\n");
    });
    if quiet || !std::io::stderr().is_terminal() {
        return search();
    }
    let (finished, waiting) = channel::<()>();
    std::thread::scope(|scope| {
        scope.spawn(move || {
            let style = ProgressStyle::with_template("Searching {bar:40} {percent}%");
            let bar = ProgressBar::new(1000)
                .with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()));
            while waiting.recv_timeout(Duration::from_millis(100)) == Err(RecvTimeoutError::Timeout)
            {
                bar.set_position((monitor.progress() * 1000.0) as u64);
            }
            bar.finish_and_clear();
        });
        let outcome = search();
        drop(finished);
        outcome
    })
}
