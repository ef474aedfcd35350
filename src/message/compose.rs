//! `message!`, which is `format!` for a [`Message`].

use std::cell::RefCell;
use std::fmt::{self, Display, Formatter};

use super::part::Message;
use crate::settings::Setting;

/// As `format!`, but a positional argument may also be a [`Setting`] or another [`Message`].
macro_rules! message {
    ($format:literal $(, $argument:expr)* $(,)?) => {{
        let composer = $crate::message::Composer::default();
        composer.write(format_args!($format $(, composer.argument(&$argument))*))
    }};
}

pub(crate) use message;

/// The formatter writes text here, and arguments that are more than text add themselves in turn.
#[derive(Default)]
pub(crate) struct Composer(RefCell<Message>);

impl Composer {
    pub(crate) fn argument<'a>(&'a self, value: &'a impl Argument) -> impl Display + 'a {
        fmt::from_fn(move |formatter| value.add_to(self, formatter))
    }

    pub(crate) fn write(mut self: &Self, arguments: fmt::Arguments<'_>) -> Message {
        // Writing to memory cannot fail.
        let _ = fmt::write(&mut self, arguments);
        self.0.take()
    }
}

impl fmt::Write for &Composer {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.0.borrow_mut().push_text(text);
        Ok(())
    }
}

pub(crate) trait Argument {
    fn add_to(&self, composer: &Composer, formatter: &mut Formatter<'_>) -> fmt::Result;
}

impl<T: Display> Argument for T {
    fn add_to(&self, _: &Composer, formatter: &mut Formatter<'_>) -> fmt::Result {
        self.fmt(formatter)
    }
}

impl Argument for Message {
    fn add_to(&self, composer: &Composer, _: &mut Formatter<'_>) -> fmt::Result {
        composer.0.borrow_mut().append(self);
        Ok(())
    }
}

impl Argument for &Message {
    fn add_to(&self, composer: &Composer, formatter: &mut Formatter<'_>) -> fmt::Result {
        Message::add_to(self, composer, formatter)
    }
}

impl Argument for Setting {
    fn add_to(&self, composer: &Composer, formatter: &mut Formatter<'_>) -> fmt::Result {
        Message::from(*self).add_to(composer, formatter)
    }
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    #[test]
    fn settings_stay_parts_through_nesting_and_text_stays_text() {
        let (name, knots) = ("--range {}", 12.345);
        let remedy = message!("give {} or {}", Setting::Speed.with("150kt"), Setting::Output);
        let whole = message!("{name} makes {knots:.1} kt ({:>3}); {}.", 7, remedy);

        assert_eq!(whole.sentence(), "--range {} makes 12.3 kt (  7); give --speed 150kt or -o.");
        let parts = json!([
            "--range {} makes 12.3 kt (  7); give ",
            { "setting": "speed", "value": "150kt" },
            " or ",
            { "setting": "output", "value": null },
            "."
        ]);
        assert_eq!(json!(whole), parts);
    }
}
