//! The wind from a GRIB file of edition 1 or 2.

mod catalogue;
mod fault;
mod field;
mod grid;
mod meaning;
mod second_order;
mod sections;
mod unpacking;
mod values;

use std::path::Path;
use std::sync::Arc;

use jiff::Timestamp;

use self::catalogue::{Levels, WindPair, catalogue};
use super::reading::label_of;
use super::record::fault;
use super::text::listed;
use crate::failure::Fallible;
use crate::flight::{GridAxis, GridWindow, WindGrid, WindKind, WindPatch};
use crate::message::message;
use crate::{Distance, Failure, FailureCode, Result, Setting, Warning, WarningCode, Wind};

const FARTHEST_LEVEL_FT: f64 = 2000.0;
/// Above any wind on record, so a larger value is damage or a mark for none.
const STRONGEST_M_S: f32 = 200.0;

/// The wind at one time: that of each level, with its share.
type LevelShares = Vec<(WindPair, f32)>;

/// Reads the wind at `altitude` from a GRIB file on a regular grid of latitude and longitude. It is
/// linear between the levels on either side, with pressures placed by the standard atmosphere. The
/// file may be packed, or be an archive of several.
///
/// ```
/// let wind = seasweep::input::read_wind("data/sortie-wind.grb", Some("1000ft".parse()?))?;
/// assert_eq!(wind.to_string(), "data/sortie-wind.grb");
/// # Ok::<(), seasweep::Error>(())
/// ```
///
/// # Errors
/// [`Error::Input`](crate::Error::Input) if the file cannot be read, has no wind, or has several
/// levels and there is no `altitude`.
pub fn read_wind(path: impl AsRef<Path>, altitude: Option<Distance>) -> Result<Wind> {
    try_read_wind(path, altitude, Setting::Altitude).map_err(Failure::into_error)
}

/// `given_by` is the setting that the altitude is from.
pub(crate) fn try_read_wind(
    path: impl AsRef<Path>,
    altitude: Option<Distance>,
    given_by: Setting,
) -> Fallible<Wind> {
    let label = label_of(path.as_ref());
    let bytes = unpacking::unpacked(path.as_ref(), &label)?;
    let fields = catalogue(&bytes, &label)?;
    let levels = chosen_levels(&fields, altitude, &label)?;
    let shares_at = |time: &Timestamp| {
        let of_level =
            |&(feet, share): &(i32, f32)| Some((fields[&feet].get(time)?.clone(), share));
        Some((*time, levels.iter().map(of_level).collect::<Option<LevelShares>>()?))
    };
    let (times, shares): (Vec<_>, Vec<_>) =
        fields[&levels[0].0].keys().filter_map(shares_at).unzip();
    let pairs = || shares.iter().flatten().map(|(pair, _)| pair);
    let axes = shared_axes(pairs(), &label)?;
    let doubt = pairs().find_map(|pair| pair.doubt.clone());

    let (is_held, name) = (times.len() == 1, label.clone());
    let decode =
        move |index: usize, windows: &[GridWindow]| decoded(&shares[index], windows, &name);
    let mut grid = WindGrid::new(label.clone(), axes, times, Box::new(decode));
    grid.warnings
        .extend(doubt.map(|doubt| Warning::new(WarningCode::WindAssumed, doubt).in_file(&label)));
    let heights: Vec<String> = levels.iter().map(|(feet, _)| format!("{feet} ft")).collect();
    grid.level =
        format!("{} {}", if levels.len() == 1 { "at" } else { "between" }, heights.join(" and "));
    let off_ft = |&(feet, _): &(i32, f32)| {
        altitude.map_or(0.0, |altitude| (altitude.feet() - f64::from(feet)).abs())
    };
    let nearest = levels.iter().min_by(|a, b| off_ft(a).total_cmp(&off_ft(b)));
    grid.warnings.extend(nearest.filter(|level| off_ft(level) > FARTHEST_LEVEL_FT).map(|level| {
        let sentence = message!(
            "its nearest level, at {} ft, is {:.0} ft from {}; the wind there may differ",
            level.0,
            off_ft(level),
            given_by
        );
        Warning::new(WarningCode::WindLevelFar, sentence).with("level_ft", level.0).in_file(&label)
    }));
    grid.warnings.extend(is_held.then(|| {
        Warning::new(
            WarningCode::WindHeld,
            "it has the wind for one time only, which is held throughout the flight",
        )
        .in_file(&label)
    }));
    Ok(Wind(WindKind::Forecast(Arc::new(grid))))
}

/// One level or two, each with its share.
fn chosen_levels(
    fields: &Levels,
    altitude: Option<Distance>,
    label: &str,
) -> Fallible<Vec<(i32, f32)>> {
    if altitude.is_none() && fields.len() > 1 {
        let heights = listed(fields.keys().map(|feet| format!("{feet} ft"))).replace('"', "");
        return Err(fault(
            FailureCode::AmbiguousInput,
            label,
            message!(
                "it has wind at several levels ({heights}); say which with {}",
                Setting::Altitude
            ),
        ));
    }
    let wanted = altitude.map_or(0, |altitude| altitude.feet().round() as i32);
    let [below, above] = [fields.range(..=wanted).next_back(), fields.range(wanted..).next()]
        .map(|level| level.map(|(&feet, _)| feet));
    Ok(match below.zip(above).filter(|(below, above)| below < above) {
        Some((below, above)) => {
            let share = ((f64::from(wanted) - f64::from(below))
                / (f64::from(above) - f64::from(below))) as f32;
            vec![(below, 1.0 - share), (above, share)]
        }
        None => below.or(above).map(|feet| (feet, 1.0)).into_iter().collect(),
    })
}

/// Latitudes and longitudes, in the order that the fields hold them.
fn shared_axes<'a>(
    pairs: impl Iterator<Item = &'a WindPair>,
    label: &str,
) -> Fallible<[GridAxis; 2]> {
    let mut grids = Vec::new();
    for pair in pairs {
        if let Some(why) = &pair.ambiguity {
            return Err(fault(FailureCode::AmbiguousInput, label, why.clone()));
        }
        for field in &pair.fields {
            grids.push(field.grid.clone().map_err(|why| why.failure(label, field.number))?.axes);
        }
    }
    grids.dedup();
    let why = match grids[..] {
        [axes] => return Ok(axes),
        [] => "its levels have no time in common; download them for the same hours",
        _ => "its winds are on several grids; keep one model's",
    };
    Err(fault(FailureCode::WrongContent, label, why))
}

/// One field is held whole at a time, and only the windows are kept.
fn decoded(shares: &LevelShares, windows: &[GridWindow], label: &str) -> Fallible<Vec<WindPatch>> {
    let mut sums: Vec<WindPatch> =
        windows.iter().map(|window| vec![[0.0; 2]; window.cells().count()]).collect();
    for (pair, share) in shares {
        let [first, second] = pair
            .fields
            .each_ref()
            .map(|field| field.values_in(windows).map_err(|why| why.failure(label, field.number)));
        for (sum, (first, second)) in sums.iter_mut().flatten().zip(first?.into_iter().zip(second?))
        {
            let m_s = if pair.is_speed_and_direction {
                components(first, second)
            } else {
                [first, second]
            };
            for (sum, m_s) in sum.iter_mut().zip(m_s) {
                *sum += if m_s.abs() <= STRONGEST_M_S { 3.6 * share * m_s } else { f32::NAN };
            }
        }
    }
    Ok(sums)
}

/// East and north. A calm may have no direction.
fn components(m_s: f32, from_deg: f32) -> [f32; 2] {
    match from_deg {
        _ if m_s == 0.0 => [0.0; 2],
        -360.0..=361.0 if m_s <= STRONGEST_M_S => {
            <[f32; 2]>::from(from_deg.to_radians().sin_cos()).map(|part| -m_s * part)
        }
        _ => [f32::NAN; 2],
    }
}
