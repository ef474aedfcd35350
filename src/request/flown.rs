//! The track that is already searched. An earlier plan is only flown up to where it is given up.

use std::path::Path;

use jiff::SignedDuration;

use crate::Phase;
use crate::failure::Fallible;
use crate::geodesy::geodesic::{densify, distance_km};
use crate::input::{FlownLine, ReadOptions, read_flown};
use crate::message::{Message, message};
use crate::settings::Group;
use crate::{
    Distance, Flight, Position, SearchedTrack, Sensor, Setting, Settings, Timestamp, Warning,
    WarningCode,
};

/// A route is an aircraft's own only if it has come this near to where that is.
const OFF_PLAN: Distance = Distance::from_nm(30.0);
/// In telling where on which route it is, a minute late counts as this far off.
const LATE_KM_PER_MINUTE: f64 = 0.5;
const ON_ROUTE: Distance = Distance::from_nm(2.0);
const OTHER_DAY: SignedDuration = SignedDuration::from_hours(24);

/// A line, and the file that it is from.
type FiledLine = (String, FlownLine);

#[derive(Debug, Clone, Default)]
pub(super) struct FlownFiles {
    pub tracks: Vec<SearchedTrack>,
    pub assumptions: Vec<String>,
    pub warnings: Vec<Warning>,
}

impl FlownFiles {
    pub(super) fn read(
        paths: &[impl AsRef<Path>],
        options: &ReadOptions,
        flights: &[&Flight],
        are_of_earlier_days: bool,
    ) -> Fallible<Self> {
        let (mut all, mut lines) = (Self::default(), Vec::<FiledLine>::new());
        for path in paths.iter().map(AsRef::as_ref) {
            let (read, warnings) = read_flown(path, options)?;
            all.warnings.extend(warnings);
            lines.extend(read.into_iter().map(|line| (path.display().to_string(), line)));
        }
        for index in 0..lines.len() {
            // An earlier diversion gave up a route too.
            let line = &lines[index].1;
            let began = line
                .times
                .as_ref()
                .map(|times| times[0])
                .filter(|_| recorded(line, Setting::From).is_some());
            if let Some((from, time)) = began.map(|time| (line.points[0], time)) {
                all.give_up(&mut lines, from, time);
            }
        }
        for (from, now) in
            flights.iter().filter_map(|flight| Some((flight.ends.from?, flight.depart)))
        {
            let is_near = |at: &Position| distance_km(*at, from) <= ON_ROUTE.km();
            let ends_here = |line: &FlownLine| {
                line.points.last().is_some_and(is_near)
                    && !now.is_some_and(|now| goes_on(line, now))
            };
            let is_own_found = lines.iter().any(|(_, line)| ends_here(line))
                || now.is_some_and(|now| all.give_up(&mut lines, from, now));
            let passes = |line: &FlownLine| {
                line.points.array_windows().any(|&[a, b]| densify(a, b, 1.0).iter().any(is_near))
            };
            let may_be_own = |(_, line): &&FiledLine| {
                now.filter(|_| line.times.is_some())
                    .map_or_else(|| passes(line), |now| goes_on(line, now))
            };
            all.warnings.extend(lines.iter().find(may_be_own).filter(|_| !is_own_found).map(|(file, _)| {
                doubt(file, message!("all of it counts as searched, though none of it is known to end at {}; if it is \
                 this aircraft's, give only the part that was flown, or its GPS track", Setting::From)).remedied_by(Setting::Flown)
            }));
        }
        let first = flights.iter().filter_map(|flight| flight.depart).min();
        for (file, line) in &lines {
            let times = line
                .times
                .as_ref()
                .zip(first)
                .map(|(times, first)| (times[times.len() - 1], first));
            let far = times.filter(|(ends, first)| match are_of_earlier_days {
                true => ends.duration_since(*first) > OTHER_DAY,
                false => ends.duration_since(*first).abs() > OTHER_DAY,
            });
            all.warnings.extend(far.map(|(ends, _)| doubt(file, message!("it ends at {ends}, over a day from {}, and still counts as searched; check both dates", Setting::Depart))));
        }
        for (_, line) in lines {
            let sensor = recorded_sensor(&line)
                .unwrap_or_else(|| flights[0].aircraft.sensor.within_horizon(flights[0].altitude));

            let legs: Vec<usize> = (0..line.points.len().saturating_sub(1)).collect();
            let searches = |leg: &usize| line.phases.get(*leg) != Some(&Phase::Transit);
            for run in
                legs.chunk_by(|a, b| searches(a) == searches(b)).filter(|run| searches(&run[0]))
            {
                let span = run[0]..run[0] + run.len() + 1;
                let points = line.points[span.clone()].iter().copied();
                all.tracks.push(match &line.times {
                    Some(times) => SearchedTrack::timed(
                        &points.zip(times[span].iter().copied()).collect::<Vec<_>>(),
                        sensor,
                    )?,
                    None => SearchedTrack::through(points, sensor),
                });
            }
        }
        Ok(all)
    }

    /// Cuts short the route that an aircraft at `from` has been following, if there is one.
    fn give_up(&mut self, lines: &mut [FiledLine], from: Position, now: Timestamp) -> bool {
        let under_way = lines.iter().enumerate().filter(|(_, (_, line))| goes_on(line, now));
        let places = under_way.flat_map(|(index, (_, line))| {
            places_before(line, now).map(move |place| (index, place))
        });
        let misfit = |&(_, at, time): &(usize, Position, Timestamp)| {
            distance_km(at, from)
                + LATE_KM_PER_MINUTE * now.duration_since(time).as_secs_f64() / 60.0
        };
        let near = places.filter(|(_, (_, at, _))| distance_km(*at, from) <= OFF_PLAN.km());
        let Some((index, (passed, at, time))) =
            near.min_by(|a, b| misfit(&a.1).total_cmp(&misfit(&b.1)))
        else {
            return false;
        };
        let (file, line) = &mut lines[index];
        line.points.splice(passed.., [at]);
        line.times.iter_mut().for_each(|times| drop(times.splice(passed.., [time])));
        let name = recorded(line, Setting::Name)
            .map_or("The route".to_owned(), |name| format!("Route {name}"));
        self.assumptions.push(format!("{name} in {file} counts as flown only as far as its point for {}; any other counts whole.", time.strftime("%RZ")));
        true
    }
}

fn doubt(file: &str, sentence: Message) -> Warning {
    Warning::new(WarningCode::FlownDoubtful, sentence).in_file(file)
}

fn recorded(line: &FlownLine, wanted: Setting) -> Option<&str> {
    line.settings.iter().find(|(key, _)| key == wanted.key()).map(|(_, value)| value.as_str())
}

/// Whether its times run on past `now` by more than a clock may be off.
fn goes_on(line: &FlownLine, now: Timestamp) -> bool {
    let landing = line.times.as_ref().and_then(|times| times.last());
    landing.is_some_and(|landing| landing.duration_since(now) > SignedDuration::from_mins(2))
}

/// Places close together along it up to `now`, each after the number of points passed, and with its time.
fn places_before(
    line: &FlownLine,
    now: Timestamp,
) -> impl Iterator<Item = (usize, Position, Timestamp)> {
    let legs =
        line.points.array_windows().zip(line.times.as_deref().unwrap_or_default().array_windows());
    let begun = legs.take_while(move |(_, [left, _])| *left < now);
    let places = (1..).zip(begun).flat_map(|(passed, (&[from, to], &[left, reached]))| {
        let steps = densify(from, to, 0.25);
        let step = reached.duration_since(left).div_f64((steps.len() - 1).max(1) as f64);
        steps
            .into_iter()
            .zip(0..)
            .filter_map(move |(at, count)| Some((passed, at, left.checked_add(step * count).ok()?)))
    });
    places.filter(move |&(_, _, time)| time.duration_since(now) < SignedDuration::from_secs(1))
}

fn recorded_sensor(line: &FlownLine) -> Option<Sensor> {
    let mut settings = Settings::default();
    let is_of_sensor = |key: &str| {
        Setting::named(key).is_some_and(|setting| setting.declared().group == Group::Sensor)
    };
    for (key, value) in line.settings.iter().filter(|(key, _)| is_of_sensor(key)) {
        settings.set(key, value).ok()?;
    }
    settings.sensor().ok().filter(|_| settings != Settings::default())
}
