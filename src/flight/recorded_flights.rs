//! The settings of several flights in one list: those that they share, then each one's own as
//! `flight` = `2:speed=120kt`.

/// A flag without its dashes, and its value.
pub(crate) type Setting = (String, String);

pub(crate) fn joined_settings(flights: &[&[Setting]]) -> Vec<Setting> {
    fn values<'a>(settings: &'a [Setting], key: &'a str) -> impl Iterator<Item = &'a Setting> {
        settings.iter().filter(move |(own, _)| own == key)
    }
    let Some(first) = flights.first() else { return Vec::new() };
    let is_shared =
        |key: &str| flights.iter().all(|other| values(other, key).eq(values(first, key)));
    let mut all: Vec<Setting> = first.iter().filter(|(key, _)| is_shared(key)).cloned().collect();
    all.push(("aircraft".into(), flights.len().to_string()));
    for (number, settings) in (1..).zip(flights) {
        let own = settings.iter().filter(|(key, _)| !is_shared(key));
        all.extend(own.map(|(key, value)| ("flight".into(), format!("{number}:{key}={value}"))));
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
pub(crate) fn settings_of_flight(joined: &[Setting], number: usize) -> Vec<Setting> {
    let own = |(key, value): &Setting| match (key.as_str(), flight_setting(value)) {
        ("aircraft", _) => None,
        ("flight", Some((of, key, value))) => (of == number).then(|| (key.into(), value.into())),
        _ => Some((key.clone(), value.clone())),
    };
    joined.iter().filter_map(own).collect()
}
