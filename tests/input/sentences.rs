//! Writes AIS sentences.

/// From each field's value and width in bits.
pub fn payload(fields: &[(i64, usize)]) -> String {
    let bits = fields.iter().flat_map(|&(value, width)| {
        (0..width).rev().map(move |bit| (value >> bit.min(63) & 1) as u8)
    });
    let character = |six: &[u8]| {
        let value = (0..6).fold(0, |sum, index| 2 * sum + six.get(index).unwrap_or(&0));
        char::from(value + if value < 40 { 48 } else { 56 })
    };
    bits.collect::<Vec<_>>().chunks(6).map(character).collect()
}

/// Message 1, from a ship under way.
pub fn position_report(mmsi: i64, (lat, lon): (f64, f64), knots: f64, course: f64) -> String {
    let [lat, lon] = [lat, lon].map(|degrees| (degrees * 600_000.0).round() as i64);
    let [speed, course] = [knots, course].map(|value| (value * 10.0).round() as i64);
    payload(&[
        (1, 6),
        (0, 2),
        (mmsi, 30),
        (0, 12),
        (speed, 10),
        (0, 1),
        (lon, 28),
        (lat, 27),
        (course, 12),
        (0, 40),
    ])
}

pub fn with_checksum(body: &str) -> String {
    format!("{body}*{:02X}", body.bytes().fold(0, |sum, byte| sum ^ byte))
}

pub fn sentence(payload: &str) -> String {
    format!("!{}", with_checksum(&format!("AIVDM,1,1,,A,{payload},0")))
}
