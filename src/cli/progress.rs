//! The progress bar, and Ctrl-C, round a search.

use std::io::IsTerminal;
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};
use seasweep::Monitor;

use super::console;

const INTERRUPTED_EXIT_STATUS: i32 = 130;

/// Runs a search with a progress bar on a terminal. Ctrl-C stops it, and a second one quits.
pub fn watched<T>(monitor: &Monitor, quiet: bool, search: impl FnOnce() -> T) -> T {
    let stopper = monitor.clone();
    // Without a handler, Ctrl-C still quits, and no file is half written.
    let _ = ctrlc::set_handler(move || {
        if stopper.is_stopped() {
            std::process::exit(INTERRUPTED_EXIT_STATUS);
        }
        stopper.stop();
        console::eprint("\nStopping with the best route so far; press Ctrl-C again to quit.\n");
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
