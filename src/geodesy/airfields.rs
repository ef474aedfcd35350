//! Airfields by ICAO code. `scripts/make-airfields` writes the list, which begins with its licence.

use memchr::memmem::find;

use super::Position;

const LIST: &str = include_str!("airfields.txt");
const CODE_LENGTH: usize = 4;

/// `code` is four capitals.
pub(crate) fn position_of(code: &str) -> Option<Position> {
    let line =
        LIST[find(LIST.as_bytes(), format!("\n{code} ").as_bytes())? + 1..].lines().next()?;
    let mut numbers = line.split(' ').skip(1).map(|number| number.parse().ok());
    Position::new(numbers.next()??, numbers.next()??).ok()
}

/// The airfield at just this position. So a route read from any format knows its airfields again.
pub(crate) fn code_at(position: Position) -> Option<&'static str> {
    let numbers = format!(" {:.5} {:.5}\n", position.lat(), position.lon());
    let end = find(LIST.as_bytes(), numbers.as_bytes())?;
    let code = LIST.get(end.checked_sub(CODE_LENGTH)?..end)?;
    (position_of(code)? == position.as_written()).then_some(code)
}
