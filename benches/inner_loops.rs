//! On one thread: a round of each of the paper's methods, and the search's vector kernel beside
//! the scalar formula.
//!
//! ```text
//! cargo bench --features bench-internals --bench inner_loops
//! ```

#[path = "../examples/scenarios/mod.rs"]
#[expect(dead_code, reason = "only the ring is timed")]
mod scenarios;

use std::hint::black_box;
use std::time::{Duration, Instant};

use seasweep::bench_internals::{with_kernels, with_rounds};

/// The median time of a call in microseconds, over half a second of calls.
fn microseconds<T>(work: &mut dyn FnMut() -> T) -> f64 {
    let (began, mut times) = (Instant::now(), Vec::new());
    while times.len() < 9 || began.elapsed() < Duration::from_millis(500) {
        let start = Instant::now();
        black_box(work());
        times.push(start.elapsed());
    }
    times.sort();
    times[times.len() / 2].as_secs_f64() * 1e6
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    rayon::ThreadPoolBuilder::new().num_threads(1).use_current_thread().build_global()?;
    let ships = scenarios::Layout::Ring.ships(162, 0);
    println!("| One round, 162 ships, 52 waypoints | µs |\n|---|--:|");
    with_rounds(&ships, 52, |method, round| println!("| {method} | {:.0} |", microseconds(round)))?;
    with_kernels(&ships, |vector, scalar| {
        println!("\n| Kernel, 161 legs | µs | Weight sighted |\n|---|--:|--:|");
        println!("| vector | {:.0} | {:.4} |", microseconds(vector), vector());
        println!("| scalar | {:.0} | {:.4} |", microseconds(scalar), scalar());
    })?;
    Ok(())
}
