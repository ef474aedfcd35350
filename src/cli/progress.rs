//! Shows a search's progress, to a person or to a program, and lets either stop it.

use std::io::IsTerminal;
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};
use seasweep::{Monitor, Settings};

use super::console;

const INTERRUPTED_EXIT_STATUS: i32 = 130;
const STEPS: u64 = 100;

/// Runs a search with a progress bar on a terminal, or with the lines that `--progress` asks for.
pub fn watched<T>(monitor: &Monitor, settings: &Settings, search: impl FnOnce() -> T) -> T {
    stop_at_interrupt(monitor.clone());
    if settings.progress {
        stop_at_request(monitor.clone());
        let print = |step| console::eprint(&format!("progress {step}\n"));
        return followed(monitor, print, search);
    }
    if settings.quiet || !std::io::stderr().is_terminal() {
        return search();
    }
    let style = ProgressStyle::with_template("Searching {bar:40} {percent}%");
    let bar =
        ProgressBar::new(STEPS).with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()));
    let outcome = followed(monitor, |step| bar.set_position(step), search);
    bar.finish_and_clear();
    outcome
}

/// Calls `show` at the start, and whenever the search has gone a step further.
fn followed<T>(monitor: &Monitor, show: impl Fn(u64) + Send, search: impl FnOnce() -> T) -> T {
    let (finished, waiting) = channel::<()>();
    show(0);
    std::thread::scope(|scope| {
        scope.spawn(move || {
            let mut shown = 0;
            while waiting.recv_timeout(Duration::from_millis(100)) == Err(RecvTimeoutError::Timeout)
            {
                let step = (monitor.progress() * STEPS as f64) as u64;
                if step > shown {
                    shown = step;
                    show(step);
                }
            }
        });
        let outcome = search();
        drop(finished);
        outcome
    })
}

/// Ctrl-C stops the search, and a second one quits.
fn stop_at_interrupt(monitor: Monitor) {
    // Without a handler, Ctrl-C still quits, and no file is half written.
    let _ = ctrlc::set_handler(move || {
        if monitor.is_stopped() {
            std::process::exit(INTERRUPTED_EXIT_STATUS);
        }
        monitor.stop();
        console::eprint("\nStopping with the best route so far; press Ctrl-C again to quit.\n");
    });
}

/// On Windows, a program with no console cannot send Ctrl-C.
fn stop_at_request(monitor: Monitor) {
    std::thread::spawn(move || {
        if std::io::stdin().lines().map_while(Result::ok).any(|line| line.trim() == "stop") {
            monitor.stop();
        }
    });
}
