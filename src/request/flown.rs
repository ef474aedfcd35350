//! The track that is already searched. An earlier plan is only flown up to where it is given up.

use std::path::Path;

use super::settings::Settings;
use crate::geodesy::geodesic::{course_deg, densify, destination, distance_km};
use crate::input::{FlownLine, ReadOptions, read_flown};
use crate::{
    Distance, Position, Result, SearchedTrack, Sensor, Sortie, Timestamp, Warning, WarningCode,
};

const OF_THE_SENSOR: [&str; 6] =
    ["sensor", "sensor-range", "sweep-width", "visibility", "target", "sweep-factor"];
/// A route is an aircraft's own if it would have put it this near to where it is.
const OFF_PLAN: Distance = Distance::from_nm(30.0);
const ON_ROUTE: Distance = Distance::from_nm(2.0);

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
        sorties: &[Sortie],
    ) -> Result<Self> {
        let mut lines: Vec<(String, FlownLine)> = Vec::new();
        for path in paths.iter().map(AsRef::as_ref) {
            lines.extend(
                read_flown(path, options)?
                    .into_iter()
                    .map(|line| (path.display().to_string(), line)),
            );
        }
        let mut all = Self::default();
        for sortie in sorties {
            sortie.from.into_iter().for_each(|from| all.give_up(&mut lines, from, sortie.depart));
        }
        for (_, line) in lines {
            let sensor = recorded_sensor(&line).unwrap_or(sorties[0].sensor);
            all.tracks.push(match line.times {
                Some(times) => SearchedTrack::timed(
                    &line.points.into_iter().zip(times).collect::<Vec<_>>(),
                    sensor,
                )?,
                None => SearchedTrack::through(line.points, sensor),
            });
        }
        Ok(all)
    }

    /// Cuts short the line that an aircraft at `from` has been following, unless one ends there.
    fn give_up(
        &mut self,
        lines: &mut [(String, FlownLine)],
        from: Position,
        now: Option<Timestamp>,
    ) {
        let places = lines.iter().enumerate().filter_map(|(index, (_, line))| {
            let (flown, at) = place_at(line, now?)?;
            Some((distance_km(at, from), index, flown, at))
        });
        let own = places.filter(|&(km, ..)| km <= OFF_PLAN.km()).min_by(|a, b| a.0.total_cmp(&b.0));
        if let Some(((_, index, flown, at), now)) = own.zip(now) {
            let (file, FlownLine { points, times, .. }) = &mut lines[index];
            points.splice(flown.., [at]);
            times.iter_mut().for_each(|times| drop(times.splice(flown.., [now])));
            self.assumptions.push(format!(
                "The route in {file} that leads to --from counts as flown only up to {now}."
            ));
            return;
        }
        let is_near = |&at: &Position| distance_km(at, from) <= ON_ROUTE.km();
        let passes = |line: &FlownLine| {
            line.points.array_windows().any(|&[a, b]| densify(a, b, 1.0).iter().any(is_near))
        };
        if !lines.iter().any(|(_, line)| line.points.last().is_some_and(is_near)) {
            self.warnings.extend(lines.iter().find(|(_, line)| passes(line)).map(|(file, _)| {
                let sentence = "all of it counts as searched, though it goes on past --from; give only the part \
                                that was flown, or a route with times and --depart";
                Warning::new(WarningCode::NotYetFlown, sentence).in_file(file)
            }));
        }
    }
}

/// How many of its points are passed before a time that it spans, and where it then is.
fn place_at(line: &FlownLine, time: Timestamp) -> Option<(usize, Position)> {
    let times = line.times.as_ref()?;
    let next = times.partition_point(|&reached| reached <= time);
    let ([left, reached], [from, to]) = (
        [times[next.checked_sub(1)?], *times.get(next)?],
        [line.points[next - 1], line.points[next]],
    );
    let share = time.duration_since(left).div_duration_f64(reached.duration_since(left));
    Some((next, destination(from, course_deg(from, to), share * distance_km(from, to))))
}

fn recorded_sensor(line: &FlownLine) -> Option<Sensor> {
    let mut settings = Settings::default();
    for (flag, value) in
        line.settings.iter().filter(|(flag, _)| OF_THE_SENSOR.contains(&flag.as_str()))
    {
        settings.set(flag, value).ok()?;
    }
    settings.sensor().ok().filter(|_| settings != Settings::default())
}
