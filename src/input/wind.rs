//! The wind from a GRIB file of edition 1 or 2.

use std::collections::BTreeMap;
use std::panic::AssertUnwindSafe;
use std::path::Path;
use std::sync::Arc;

use grib_reader::{GribFile, GridDefinition, LatLonGrid, Message as GribField};
use jiff::Timestamp;
use jiff::civil::DateTime;
use jiff::tz::TimeZone;

use super::limits;
use super::reading::{label_of, unreadable};
use super::record::fault;
use super::text::listed;
use crate::failure::Fallible;
use crate::flight::{GridAxis, WindFrame, WindGrid, WindKind};
use crate::message::message;
use crate::{Distance, Failure, FailureCode, Result, Setting, Warning, WarningCode, Wind};

const FARTHEST_LEVEL_FT: f64 = 2000.0;
/// A global grid at a tenth of a degree has 6.5 million.
const MOST_POINTS: usize = 30_000_000;
/// Above any wind on record, so a larger value is damage or a mark for none.
const STRONGEST_M_S: f32 = 200.0;

/// For each height in feet and each time, the indices of the fields that hold u and v.
type WindFields = BTreeMap<i32, BTreeMap<Timestamp, [Option<usize>; 2]>>;

/// Reads the wind at `altitude` from a GRIB file on a regular grid of latitude and longitude. It is
/// linear between the levels on either side, with pressures placed by the standard atmosphere.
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
    let bytes = std::fs::File::open(path)
        .and_then(limits::read_document)
        .map_err(|cause| unreadable(&label, &cause))?;
    let file = GribFile::builder().max_decoded_points(MOST_POINTS).from_bytes(bytes).map_err(|cause| {
        fault(FailureCode::DamagedFile, &label, message!("it cannot be read as GRIB ({cause}); unpack it or download it again, or give a \
             steady {}", Setting::Wind.with("270/25kt")))
    })?;
    let fields = wind_fields(&file, &label)?;
    let levels = chosen_levels(&fields, altitude, &label)?;
    let is_whole =
        |time: &&Timestamp| levels.iter().all(|(feet, _)| fields[feet].contains_key(time));
    let times: Vec<Timestamp> = fields[&levels[0].0].keys().filter(is_whole).copied().collect();
    let parts_at = |time: &Timestamp| {
        let of_level = |&(feet, share): &(i32, f32)| {
            fields[&feet][time]
                .into_iter()
                .flatten()
                .zip(0..)
                .map(move |(field, axis)| (field, axis, share))
        };
        levels.iter().flat_map(of_level).collect::<Vec<(usize, usize, f32)>>()
    };
    let parts: Vec<_> = times.iter().map(parts_at).collect();
    let axes = shared_axes(&file, parts.iter().flatten().map(|part| part.0), &label)?;

    let (is_held, file, name) = (times.len() == 1, AssertUnwindSafe(file), label.clone());
    let decode =
        move |index: usize| decoded(&file, &parts[index], axes[0].count * axes[1].count, &name);
    let mut grid = WindGrid::new(label.clone(), axes, times, Box::new(decode));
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

fn wind_fields(file: &GribFile, label: &str) -> Fallible<WindFields> {
    let (mut fields, mut others) = (WindFields::new(), Vec::new());
    for field in file.messages() {
        let Some(((axis, feet), time)) =
            axis_of(&field).zip(height_ft(&field)).zip(valid_time(&field))
        else {
            others.push(field.parameter_name().to_owned());
            continue;
        };
        if fields.entry(feet).or_default().entry(time).or_default()[axis]
            .replace(field.index())
            .is_some()
        {
            return Err(fault(
                FailureCode::AmbiguousInput,
                label,
                format!("it has two winds at {feet} ft for {time}; keep one run of one model"),
            ));
        }
    }
    fields.values_mut().for_each(|times| times.retain(|_, pair| pair.iter().all(Option::is_some)));
    fields.retain(|_, times| !times.is_empty());
    if fields.is_empty() {
        others.sort();
        others.dedup();
        let beside =
            if others.is_empty() { String::new() } else { format!(", only {}", listed(others)) };
        return Err(fault(
            FailureCode::NothingRead,
            label,
            format!(
                "it has no wind{beside}; download it with both UGRD and VGRD, at a height or a pressure"
            ),
        ));
    }
    Ok(fields)
}

/// 0 for the eastward wind, and 1 for the northward.
fn axis_of(field: &GribField) -> Option<usize> {
    const ECMWF_TABLE: u8 = 128;
    let parameter = field.parameter();
    match (parameter.discipline, parameter.category, parameter.table_version, parameter.number) {
        (Some(0), Some(2), _, number @ (2 | 3)) => Some(usize::from(number - 2)),
        (None, _, Some(ECMWF_TABLE), number @ (131 | 132 | 165 | 166)) => {
            Some(usize::from(number % 2 == 0))
        }
        (None, _, Some(..ECMWF_TABLE), number @ (33 | 34)) => Some(usize::from(number - 33)),
        _ => None,
    }
}

/// `None` for a level that is no height, such as the tropopause.
fn height_ft(field: &GribField) -> Option<i32> {
    let of_pressure =
        |hectopascals: f64| 44_330.8 * (1.0 - (hectopascals / 1013.25).powf(0.190_263));
    let metres = match (field.grib1_product_definition(), field.product_definition()) {
        (Some(product), _) => match (product.level_type, f64::from(product.level_value)) {
            (100, hectopascals) => of_pressure(hectopascals),
            (103 | 105, metres) => metres,
            // ECMWF files its 10 m wind under the surface.
            (1, _) => 10.0,
            _ => return None,
        },
        (_, product) => {
            let product = product.filter(|product| {
                product.second_surface().is_none_or(|other| other.surface_type == 255)
            })?;
            match product
                .first_surface()
                .map(|level| (level.surface_type, level.scaled_value_f64()))?
            {
                (100, pascals) => of_pressure(pascals? / 100.0),
                (102 | 103, metres) => metres?,
                (1, _) => 10.0,
                _ => return None,
            }
        }
    };
    metres.is_finite().then(|| Distance::from_km(metres / 1e3).feet().round() as i32)
}

fn valid_time(field: &GribField) -> Option<Timestamp> {
    let time = field.valid_time()?;
    let [month, day, hour, minute, second] =
        [time.month, time.day, time.hour, time.minute, time.second].map(u8::cast_signed);
    TimeZone::UTC
        .to_timestamp(
            DateTime::new(time.year.cast_signed(), month, day, hour, minute, second, 0).ok()?,
        )
        .ok()
}

/// One level or two, each with its share.
fn chosen_levels(
    fields: &WindFields,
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
fn shared_axes(
    file: &GribFile,
    fields: impl Iterator<Item = usize>,
    label: &str,
) -> Fallible<[GridAxis; 2]> {
    let mut grids: Vec<GridDefinition> = fields
        .filter_map(|index| Some(file.message(index).ok()?.grid_definition().clone()))
        .collect();
    grids.dedup();
    let why = match &grids[..] {
        [GridDefinition::LatLon(grid)] => match axes(grid) {
            Some(axes) => return Ok(axes),
            None => {
                "its grid is damaged, under two points across, or over 30 million in all; download another area"
            }
        },
        [] => "its levels have no time in common; download them for the same hours",
        [_] => {
            "its grid is not a regular one of latitude and longitude; download one that is, such as GFS's"
        }
        _ => "its winds are on several grids; keep one model's",
    };
    Err(fault(FailureCode::WrongContent, label, why))
}

/// From the corners, since edition 1 rounds the step to a thousandth of a degree.
fn axes(grid: &LatLonGrid) -> Option<[GridAxis; 2]> {
    const WESTWARD: u8 = 0x80;
    let [lat, last_lat, lon, last_lon] =
        [grid.lat_first, grid.lat_last, grid.lon_first, grid.lon_last]
            .map(|millionths| f64::from(millionths) / 1e6);
    let way = if grid.scanning_mode & WESTWARD == 0 { 1.0 } else { -1.0 };
    let width = 360.0 - (way * (lon - last_lon)).rem_euclid(360.0);
    let axis = |first: f64, span: f64, count: u32| {
        (count > 1 && span != 0.0).then(|| GridAxis {
            first,
            step: span / f64::from(count - 1),
            count: count as usize,
        })
    };
    let is_sound = lat.abs().max(last_lat.abs()) <= 90.0
        && u64::from(grid.ni) * u64::from(grid.nj) <= MOST_POINTS as u64;
    Some([axis(lat, last_lat - lat, grid.nj)?, axis(lon, way * width, grid.ni)?])
        .filter(|_| is_sound)
}

/// The sum of `parts`: each a field, the axis that it is along, and its share.
fn decoded(
    file: &GribFile,
    parts: &[(usize, usize, f32)],
    points: usize,
    label: &str,
) -> Fallible<WindFrame> {
    let (mut frame, mut values) = (vec![[0.0; 2]; points], vec![0.0f32; points]);
    for &(index, axis, share) in parts {
        file.message(index).and_then(|field| field.decode_into(&mut values)).map_err(|cause| {
            fault(
                FailureCode::DamagedFile,
                label,
                format!("field {} cannot be decoded ({cause}); download it again", index + 1),
            )
        })?;
        for (cell, &m_s) in frame.iter_mut().zip(&values) {
            cell[axis] += if m_s.abs() <= STRONGEST_M_S { 3.6 * share * m_s } else { f32::NAN };
        }
    }
    Ok(frame)
}
