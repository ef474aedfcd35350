//! The settings of several flights in one list: those that they share, then each one's own as
//! `flight` = `2:speed=120kt`.

use crate::Setting;

/// Files of ships are recorded under this key, which is no setting's.
pub(crate) const SHIPS_KEY: &str = "ships";

/// A setting's key, and its value.
pub(crate) type RecordedSetting = (String, String);

pub(crate) fn joined_settings(flights: &[&[RecordedSetting]]) -> Vec<RecordedSetting> {
    fn values<'a>(
        settings: &'a [RecordedSetting],
        key: &'a str,
    ) -> impl Iterator<Item = &'a RecordedSetting> {
        settings.iter().filter(move |(own, _)| own == key)
    }
    let Some(first) = flights.first() else { return Vec::new() };
    let is_shared =
        |key: &str| flights.iter().all(|other| values(other, key).eq(values(first, key)));
    let mut all: Vec<RecordedSetting> =
        first.iter().filter(|(key, _)| is_shared(key)).cloned().collect();
    all.push(Setting::Aircraft.recorded_as(flights.len()));
    for (number, settings) in (1..).zip(flights) {
        let own = settings.iter().filter(|(key, _)| !is_shared(key));
        all.extend(
            own.map(|(key, value)| Setting::Flight.recorded_as(format!("{number}:{key}={value}"))),
        );
    }
    all
}

/// The flight's number, the key and the value.
pub(crate) fn flight_setting(text: &str) -> Option<(usize, &str, &str)> {
    let (number, (key, value)) =
        text.split_once(':').and_then(|(number, rest)| Some((number, rest.split_once('=')?)))?;
    Some((number.trim().parse().ok()?, key.trim(), value))
}

/// Those of a joined list that the flight of this number was planned with.
pub(crate) fn settings_of_flight(
    joined: &[RecordedSetting],
    number: usize,
) -> Vec<RecordedSetting> {
    let own = |(key, value): &RecordedSetting| match (Setting::named(key), flight_setting(value)) {
        (Some(Setting::Aircraft), _) => None,
        (Some(Setting::Flight), Some((of, key, value))) => {
            (of == number).then(|| (key.into(), value.into()))
        }
        _ => Some((key.clone(), value.clone())),
    };
    joined.iter().filter_map(own).collect()
}
