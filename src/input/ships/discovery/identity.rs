//! Finds the column that tells one vessel from another, by whether its rows join up into tracks.

use std::collections::HashSet;

use super::fixes::{SampledFix, grouped};
use super::survey::Survey;
use super::times::has_unread_times;
use crate::geodesy::nearby::step_between;
use crate::input::fields::Field;
use crate::input::ships::ais;
use crate::input::ships::sample::share;
use crate::input::ships::vocabulary::is_type_word;
use crate::message::message;
use crate::{Setting, Warning, WarningCode};

const VESSEL: &str = "vessel ship boat craft hull schiff fartøy navire buque";
const VESSELS_NUMBER: &str = "imo mmsi ssvid callsign ircs cfr uvi";
const ID: &str = "id uuid guid key no nr num number code ref reg hash ident name navn nom nombre";
const PART_OF_A_TRACK: &str = "trip voyage seg segment haul leg";
const CLASS: &str = "type class flag country gear length width beam draught draft tonn port dest \
                     source status group fleet zone area sector region observer sensor station scene";
/// Few ships are faster, and rows of different ships soon imply more.
const FAST_KMH: f64 = 90.0;
/// Sightings days apart in one sector join up too, but at less than this.
const UNDER_WAY_KMH: f64 = 2.0;
const SLACK_KM: f64 = 2.0;

/// What a column's name suggests.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Hint {
    /// Of something that vessels share, though it may be an id all the same.
    Shared,
    None,
    Id,
    Vessel,
}

/// How the rows that share a value follow one another.
#[derive(Debug, Default)]
struct Steps {
    groups: usize,
    rows: usize,
    /// From one row to a later one that a ship could reach.
    sailed: usize,
    /// To one that it could not, or that has another name.
    impossible: usize,
    /// Of those, to one of the same time.
    at_once: usize,
    /// Of the steps that were sailed.
    km: f64,
    hours: f64,
    impossible_km: f64,
}

impl Steps {
    fn of(survey: &Survey, fixes: &[SampledFix], column: Option<usize>) -> Self {
        let groups = grouped(survey, fixes, column);
        let mut steps = Self { groups: groups.len(), ..Self::default() };
        let name =
            |fix: &SampledFix| Some(fix.row.value(survey.column_of(Field::Name)?)?.to_owned());
        steps.rows = groups.iter().map(Vec::len).sum();
        for [from, to] in groups.iter().flat_map(|group| group.array_windows()) {
            let (step, hours) =
                (step_between(from.position, to.position), (to.seconds - from.seconds) / 3600.0);
            let km = step.x.hypot(step.y);
            if km > SLACK_KM + FAST_KMH * hours
                || name(from).zip(name(to)).is_some_and(|(a, b)| a != b)
            {
                steps.impossible += 1;
                steps.impossible_km += km;
                steps.at_once += usize::from(hours == 0.0);
            } else if hours > 0.0 {
                steps.sailed += 1;
                (steps.km, steps.hours) = (steps.km + km, steps.hours + hours);
            }
        }
        steps
    }

    fn join_up(&self) -> bool {
        self.sailed > 0 && 10 * self.impossible <= self.sailed
    }

    /// Given time enough, any rows join up. A vessel's lie closer than rows taken at random.
    fn set_apart_from(&self, all: &Self) -> bool {
        self.groups > 1 && self.mean_km() < 0.8 * all.mean_km()
    }

    fn repeat_often(&self) -> bool {
        self.groups > 1 && 3 * self.sailed >= self.rows
    }

    fn mean_km(&self) -> f64 {
        (self.km + self.impossible_km) / (self.sailed + self.impossible) as f64
    }

    fn kmh(&self) -> f64 {
        self.km / self.hours
    }
}

fn hint(survey: &Survey, column: usize) -> Hint {
    let (name, is_named) =
        (&survey.columns.names()[column], |stems| survey.is_named(column, stems));
    let is_id = is_named(ID) || name.to_lowercase().ends_with("id");
    match () {
        () if is_named(CLASS) => Hint::Shared,
        // A list may call many ships "trawler", so a name proves less than a number.
        () if survey.column_of(Field::Name) == Some(column) => {
            let are_types = share(&survey.sample.values(column), |name| is_type_word(name)) > 0.8;
            if are_types { Hint::Shared } else { Hint::Id }
        }
        () if is_named(PART_OF_A_TRACK) => Hint::None,
        () if is_named(VESSELS_NUMBER) || is_named(VESSEL) && is_id => Hint::Vessel,
        () if VESSEL.split(' ').any(|word| word == name.to_lowercase()) => Hint::Vessel,
        () => {
            if is_id {
                Hint::Id
            } else {
                Hint::None
            }
        }
    }
}

/// Whether the layer holds tracks, under an id that it had or now has.
pub(super) fn find(survey: &mut Survey, fixes: &[SampledFix], is_whole: bool) -> bool {
    if let Some(column) = survey.column_of(Field::Id) {
        let has_times =
            |group: &Vec<&SampledFix>| group.iter().any(|fix| fix.seconds != group[0].seconds);
        if grouped(survey, fixes, Some(column)).iter().any(has_times) {
            return true;
        }
    }
    if survey.columns.mapping().settles(Field::Id) {
        return false;
    }
    let columns = survey.unknown_columns().into_iter().chain(survey.column_of(Field::Name));
    let hinted: Vec<_> = columns.map(|column| (column, hint(survey, column))).collect();
    if fixes.is_empty() {
        warn_of_repeats_without_times(survey, &hinted);
        return false;
    }
    let judged =
        hinted.iter().map(|&(column, hint)| (column, hint, Steps::of(survey, fixes, Some(column))));
    let (shared, judged): (Vec<_>, Vec<_>) = judged
        .filter(|(_, hint, steps)| *hint > Hint::None || steps.rows * 2 > fixes.len())
        .partition(|(_, hint, _)| *hint == Hint::Shared);
    let all = Steps::of(survey, fixes, None);
    if let Some((column, hint, steps)) = likeliest(&judged) {
        let sets_apart = steps.set_apart_from(&all);
        let is_sure = match hint {
            Hint::Vessel => true,
            Hint::Id => sets_apart && 5 * steps.sailed >= steps.rows,
            Hint::None | Hint::Shared => sets_apart && steps.sailed >= 2 * steps.groups,
        };
        if is_sure {
            merge(survey, *column, *hint, steps);
            return true;
        } else if *hint > Hint::None || steps.repeat_often() && (sets_apart || steps.rows >= 9) {
            suggest(survey, *column);
            return false;
        }
    }
    let of_vessels = || judged.iter().filter(|(_, hint, _)| *hint == Hint::Vessel);
    if let Some((column, ..)) =
        of_vessels().find(|(.., steps)| steps.sailed + steps.impossible > steps.at_once)
    {
        suggest(survey, *column);
    } else if let Some((column, ..)) = likeliest(&shared).filter(|(.., steps)| {
        steps.repeat_often() && steps.set_apart_from(&all) && steps.kmh() > UNDER_WAY_KMH
    }) {
        suggest(survey, *column);
    } else if let Some((column, ..)) =
        of_vessels().find(|(.., steps)| !is_whole && steps.groups == steps.rows)
    {
        // The sample may end before any vessel reports again.
        survey.columns.assign(Field::Id, survey.column_of(Field::Id).or(Some(*column)));
    } else if all.join_up() && all.sailed >= 3 {
        let sentence = message!(
            "its rows follow one another as one ship's track does, but each was counted as a \
             ship; if it is a track, give {}",
            Setting::OneShip
        );
        survey.warnings.push((None, Warning::new(WarningCode::RowsMayBeTracks, sentence)));
    }
    false
}

/// Of the best named, the one with the fewest values, since a trip's number also joins up. One that
/// lumps vessels together shows by the speeds that it implies.
fn likeliest(judged: &[(usize, Hint, Steps)]) -> Option<&(usize, Hint, Steps)> {
    let joined = || judged.iter().filter(|(.., steps)| steps.join_up());
    let most_sailed = joined().map(|(.., steps)| steps.sailed).max()?;
    let telling = joined().filter(|(.., steps)| 2 * steps.sailed >= most_sailed);
    let slowest_kmh = telling.map(|(.., steps)| steps.kmh()).fold(f64::INFINITY, f64::min);
    let smooth = joined()
        .filter(|(_, hint, steps)| *hint == Hint::Vessel || steps.kmh() <= 1.5 * slowest_kmh + 2.0);
    smooth.min_by_key(|(_, hint, steps)| std::cmp::Reverse((*hint, steps.sailed)))
}

fn merge(survey: &mut Survey, column: usize, hint: Hint, steps: &Steps) {
    survey.columns.assign(Field::Id, Some(column));
    if hint != Hint::Vessel {
        let sentence = message!(
            "rows with the same {} follow one another as tracks do, and were merged ({} into \
             {}); {} merges on another column, and {} on none",
            survey.name(column),
            steps.rows,
            steps.groups,
            Setting::Field.with("id=COLUMN"),
            Setting::Field.with("id=")
        );
        survey.warn(WarningCode::ColumnGuessed, column, sentence);
    }
}

fn suggest(survey: &mut Survey, column: usize) {
    let sentence = message!(
        "column {} repeats at different times, but each row was counted as a ship; if the rows \
         of one value are one vessel, give {}",
        survey.name(column),
        Setting::Field.with(format!("id={}", survey.name(column)))
    );
    survey.warn(WarningCode::RowsMayBeTracks, column, sentence);
}

fn warn_of_repeats_without_times(survey: &mut Survey, hinted: &[(usize, Hint)]) {
    let repeats = |&column: &usize| {
        let values = survey.sample.rows().filter_map(|row| row.value(column));
        let name = &survey.columns.names()[column];
        let values: Vec<_> = values.filter(|id| !ais::is_no_id(name, id)).collect();
        5 * values.iter().collect::<HashSet<_>>().len() <= 4 * values.len() && !values.is_empty()
    };
    let least = if has_unread_times(survey) { Hint::Id } else { Hint::Vessel };
    let of_vessels = hinted.iter().filter(|(_, hint)| *hint >= least).map(|&(column, _)| column);
    let Some(column) = survey.column_of(Field::Id).into_iter().chain(of_vessels).find(repeats)
    else {
        return;
    };
    if !survey.columns.has(Field::Time) && !survey.columns.mapping().settles(Field::Time) {
        let sentence = message!(
            "column {} repeats and no time was read, so each row was counted as a ship; if they \
             are reports, name a column of their dates with times with {}",
            survey.name(column),
            Setting::Field.with("time=COLUMN")
        );
        survey.warn(WarningCode::NoTimes, column, sentence);
    }
}
