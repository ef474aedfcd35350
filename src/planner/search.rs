//! How to look for a route.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU32, Ordering};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

use crate::choice::choices;
use crate::units::typed_duration;
use crate::{Position, Route, Setting};

choices! {
    /// A way to choose waypoints. All but `Auto` are from Komiya and Mori (1999).
    ///
    /// ```
    /// # let ships = seasweep::input::read_ships(&["data/ring.geojson"], &Default::default())?.ships;
    /// let mut search = seasweep::Search::default();
    /// search.method = "centroid".parse()?;
    /// assert_eq!(seasweep::plan(&ships, &Default::default(), &search)?.method, "centroid");
    /// # Ok::<(), seasweep::Error>(())
    /// ```
    Method {
        /// The most expected ships under every limit at once.
        #[default]
        Auto = "auto",
        /// Newton steps for each waypoint, over the ships nearest to its two legs.
        Newton = "newton",
        /// Each waypoint moves to the centroid of the ships nearest to its two legs.
        Centroid = "centroid",
        /// The centroids of equal groups of ships, by bearing from an origin.
        Angular = "angular",
        /// The centroids of equal groups on each side of the ships' regression line.
        SplitAngular = "split-angular",
        /// Newton steps with every ship counted on every leg. It bunches waypoints.
        GlobalNewton = "global-newton",
    }
}

choices! {
    /// How much work [`Method::Auto`] does. Work is counted, not timed.
    ///
    /// ```
    /// assert_eq!("thorough".parse(), Ok(seasweep::Effort::Thorough));
    /// ```
    Effort {
        /// A fifth of `Normal`.
        Quick = "quick",
        /// About a second on two cores.
        #[default]
        Normal = "normal",
        /// Ten times `Normal`.
        Thorough = "thorough",
    }
}

/// Search settings. Start from [`Search::default`] and set what applies.
///
/// Unless `time_limit` is set or the search is stopped, the same ships, sortie and settings give
/// the same route on any number of threads.
///
/// ```
/// # let ships = seasweep::input::read_ships(&["data/ring.geojson"], &Default::default())?.ships;
/// let mut search = seasweep::Search::default();
/// (search.effort, search.seed) = (seasweep::Effort::Quick, 7);
/// let route = || seasweep::plan(&ships, &Default::default(), &search).map(|plan| plan.waypoints);
/// assert_eq!(route()?, route()?);
/// # Ok::<(), seasweep::Error>(())
/// ```
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Search {
    /// The method.
    pub method: Method,
    /// A route to start from.
    pub initial: Option<Route>,
    /// Where [`Method::Angular`] takes bearings from; the ships' centroid if not given.
    pub origin: Option<Position>,
    /// The most rounds of the paper's iterative methods; 8 by default.
    pub rounds: usize,
    /// Seeds the random choices of [`Method::Auto`].
    pub seed: u64,
    /// How much work to do.
    pub effort: Effort,
    /// Search by the clock for this long, in place of `effort`.
    pub time_limit: Option<Duration>,
    /// Keep a clone of this to watch or stop the search from another thread.
    pub monitor: Monitor,
    /// Whether it is one of the many within a larger search, and so never works longer than its effort.
    pub(crate) is_a_step: bool,
    /// Routes for the flights after the first to start from.
    pub(crate) later_initials: Vec<Route>,
}

impl Default for Search {
    fn default() -> Self {
        Self {
            method: Method::default(),
            initial: None,
            origin: None,
            rounds: 8,
            seed: 0,
            effort: Effort::default(),
            time_limit: None,
            monitor: Monitor::default(),
            is_a_step: false,
            later_initials: Vec::new(),
        }
    }
}

impl Search {
    /// The flags that bear on the chosen method.
    pub(super) fn settings(&self) -> Vec<(String, String)> {
        let auto = self.method == Method::Auto;
        let values = [
            (Setting::Method, Some(self.method.to_string())),
            (Setting::Origin, self.origin.map(|origin| origin.to_string())),
            (Setting::Rounds, Some(self.rounds.to_string())),
            (Setting::Seed, auto.then(|| self.seed.to_string())),
            (Setting::Effort, (auto && self.time_limit.is_none()).then(|| self.effort.to_string())),
            (Setting::TimeLimit, self.time_limit.filter(|_| auto).map(typed_duration)),
        ];
        values
            .into_iter()
            .filter_map(|(setting, value)| Some(setting.recorded_as(value?)))
            .collect()
    }

    /// These settings for search number `index` of `count`, which share the progress and the
    /// time limit.
    pub(crate) fn part(&self, index: usize, count: usize) -> Self {
        self.parts(index, 1, count)
    }

    /// The same for one search that takes the place of `many`, from number `index` on.
    pub(super) fn parts(&self, index: usize, many: usize, count: usize) -> Self {
        let span = self.monitor.span * many as f64 / count as f64;
        let start = self.monitor.start + self.monitor.span * index as f64 / count as f64;
        Self {
            monitor: Monitor { shared: Arc::clone(&self.monitor.shared), start, span },
            time_limit: self.time_limit.map(|limit| limit.mul_f64(many as f64 / count as f64)),
            ..self.clone()
        }
    }

    /// The same for searches that all begin with this share of the whole already `done`.
    pub(super) fn last_part(&self, index: usize, count: usize, done: f64) -> Self {
        let mut part = self.part(index, count);
        part.monitor.start += done * part.monitor.span * (count - 1 - index) as f64;
        part
    }
}

/// A handle on a running search. Clones refer to the same search.
///
/// ```
/// # let ships = seasweep::input::read_ships(&["data/ring.geojson"], &Default::default())?.ships;
/// let mut search = seasweep::Search::default();
/// search.time_limit = Some(std::time::Duration::from_hours(1));
/// let monitor = search.monitor.clone();
/// std::thread::spawn(move || {
///     std::thread::sleep(std::time::Duration::from_millis(200));
///     println!("Stopping at {:.0}%", 100.0 * monitor.progress());
///     monitor.stop();
/// });
///
/// let best_so_far = seasweep::plan(&ships, &Default::default(), &search)?;
/// assert!(search.monitor.is_stopped() && best_so_far.violations.is_empty());
/// # Ok::<(), seasweep::Error>(())
/// ```
#[derive(Debug, Clone)]
pub struct Monitor {
    shared: Arc<Shared>,
    /// The part of the whole job that this handle reports on.
    start: f64,
    span: f64,
}

#[derive(Debug, Default)]
struct Shared {
    stopped: AtomicBool,
    thousandths: AtomicU32,
}

impl Default for Monitor {
    fn default() -> Self {
        Self { shared: Arc::default(), start: 0.0, span: 1.0 }
    }
}

impl Monitor {
    /// Asks the search to end now, with the best route so far. So will any later search with this
    /// monitor, until it is [`reset`](Self::reset).
    pub fn stop(&self) {
        self.shared.stopped.store(true, Ordering::Relaxed);
    }

    /// Clears a stop and the progress, so that a [`Search`] can be used again.
    ///
    /// ```
    /// let search = seasweep::Search::default();
    /// search.monitor.stop();
    /// search.monitor.reset();
    /// assert!(!search.monitor.is_stopped());
    /// ```
    pub fn reset(&self) {
        self.shared.stopped.store(false, Ordering::Relaxed);
        self.shared.thousandths.store(0, Ordering::Relaxed);
    }

    /// Whether [`stop`](Self::stop) has been called since any [`reset`](Self::reset).
    pub fn is_stopped(&self) -> bool {
        self.shared.stopped.load(Ordering::Relaxed)
    }

    /// The share of the search that is done, from 0 to 1.
    pub fn progress(&self) -> f64 {
        f64::from(self.shared.thousandths.load(Ordering::Relaxed)) / 1000.0
    }

    /// Runs `search`. `show` is given the percentage done at the start, and from another thread
    /// whenever that has risen.
    ///
    /// ```
    /// let (monitor, shown) = (seasweep::Monitor::default(), std::sync::Mutex::new(Vec::new()));
    /// assert_eq!(monitor.follow(|percent| shown.lock().unwrap().push(percent), || "done"), "done");
    /// assert_eq!(*shown.lock().unwrap(), [0]);
    /// ```
    pub fn follow<T>(&self, show: impl Fn(u8) + Send, search: impl FnOnce() -> T) -> T {
        let (finished, waiting) = channel::<()>();
        show(0);
        std::thread::scope(|scope| {
            scope.spawn(move || {
                let mut shown = 0;
                while waiting.recv_timeout(Duration::from_millis(100))
                    == Err(RecvTimeoutError::Timeout)
                {
                    let percent = (100.0 * self.progress()) as u8;
                    if percent > shown {
                        shown = percent;
                        show(percent);
                    }
                }
            });
            let outcome = search();
            drop(finished);
            outcome
        })
    }

    pub(super) fn report(&self, share: f64) {
        let done = self.start + self.span * share.clamp(0.0, 1.0);
        self.shared.thousandths.store((done * 1000.0).round() as u32, Ordering::Relaxed);
    }
}
