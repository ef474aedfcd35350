//! Writes fields as GRIB edition 1 (WMO manual 306), for generated winds.

use seasweep::Timestamp;

pub const EASTWARD_WIND: u8 = 33;
pub const NORTHWARD_WIND: u8 = 34;

/// Evenly spaced degrees: the first, the step, and how many.
pub type Degrees = (f64, f64, u16);

/// One message: `value(lat, lon)` of a parameter, to a hundredth, at a pressure and a time.
pub fn message(
    parameter: u8,
    hectopascals: u16,
    time: Timestamp,
    [lats, lons]: [Degrees; 2],
    value: impl Fn(f64, f64) -> f64,
) -> Vec<u8> {
    let along = |(first, step, count): Degrees| {
        (0..count).map(move |index| first + step * f64::from(index))
    };
    let time = jiff::tz::TimeZone::UTC.to_datetime(time);
    let [high, low] = hectopascals.to_be_bytes();
    let [year, month, day, hour] =
        [(time.year() - 2000) as i8, time.month(), time.day(), time.hour()].map(i8::cast_unsigned);
    let product = [
        2, 255, 255, 255, 0x80, parameter, 100, high, low, year, month, day, hour, 0, 1, 0, 0, 0,
        0, 0, 0, 21, 0, 0, 2,
    ];

    let thousandths = |degrees: f64| {
        let [_, high, middle, low] = ((degrees.abs() * 1e3).round() as u32).to_be_bytes();
        [high | if degrees < 0.0 { 0x80 } else { 0 }, middle, low]
    };
    let last = |axis: Degrees| thousandths(along(axis).next_back().unwrap_or(axis.0) % 360.0);
    let scanning = if lats.1 > 0.0 { 0x40 } else { 0 };
    let grid = [
        &[0, 255, 0][..],
        &lons.2.to_be_bytes(),
        &lats.2.to_be_bytes(),
        &thousandths(lats.0),
        &thousandths(lons.0),
        &[0x80],
        &last(lats),
        &last(lons),
        &thousandths(lons.1.abs())[1..],
        &thousandths(lats.1.abs())[1..],
        &[scanning, 0, 0, 0, 0],
    ];

    // Sixteen bits each, above a reference of -32768 in IBM's floating point.
    let mut data = vec![8, 0, 0, 0xc4, 0x80, 0, 0, 16];
    for (lat, lon) in along(lats).flat_map(|lat| along(lons).map(move |lon| (lat, lon))) {
        data.extend(((100.0 * value(lat, lon) + 32768.0).round() as u16).to_be_bytes());
    }
    data.push(0);
    let length = |bytes: usize| (bytes as u32).to_be_bytes()[1..].to_vec();
    let body = [&product[..], &grid.concat(), &data]
        .map(|section| [length(section.len() + 3), section.to_vec()].concat())
        .concat();
    [&b"GRIB"[..], &length(body.len() + 12), &[1], &body, b"7777"].concat()
}
