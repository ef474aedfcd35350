//! The data behind the public lists of sentences.

use std::collections::VecDeque;

use super::code::WarningCode;
use super::record::Warning;
use crate::ignored_by_eq::IgnoredByEq;
use crate::message::Message;

/// In step with a result's `warnings`, its `violations`, and its `notes` or `assumptions`.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub(crate) struct Details {
    pub warnings: Behind<Warning>,
    pub violations: Behind<Warning>,
    pub remarks: Behind<Message>,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Behind<T>(IgnoredByEq<Vec<T>>);

impl<T> Default for Behind<T> {
    fn default() -> Self {
        Self(IgnoredByEq(Vec::new()))
    }
}

impl<T: Said> Behind<T> {
    pub(crate) fn add(&mut self, list: &mut Vec<String>, items: impl IntoIterator<Item = T>) {
        for item in items {
            list.push(item.said());
            self.0.0.push(item);
        }
    }

    pub(crate) fn add_first(&mut self, list: &mut Vec<String>, items: Vec<T>) {
        list.splice(..0, items.iter().map(T::said));
        self.0.0.splice(..0, items);
    }

    /// Programs may edit the public list, and their edits rule: what they took out stays out, and
    /// what they put in has no data. Nothing else looks at a sentence.
    pub(crate) fn of(&self, list: &[String]) -> Vec<T> {
        let mut left: VecDeque<&T> = self.0.0.iter().collect();
        let item = |sentence: &String| {
            let index = left.iter().position(|item| item.said() == *sentence);
            index.and_then(|index| left.remove(index)).map_or_else(|| T::bare(sentence), T::clone)
        };
        list.iter().map(item).collect()
    }
}

pub(crate) trait Said: Clone {
    fn said(&self) -> String;
    fn bare(sentence: &str) -> Self;
}

impl Said for Warning {
    fn said(&self) -> String {
        self.message().to_owned()
    }

    fn bare(sentence: &str) -> Self {
        Self::new(WarningCode::Other, sentence)
    }
}

impl Said for Message {
    fn said(&self) -> String {
        self.sentence()
    }

    fn bare(sentence: &str) -> Self {
        sentence.into()
    }
}

/// Gives a type with the fields `warnings` and `details` its way to add and to list warnings, and
/// likewise for the field of its notes or assumptions, if that is named.
macro_rules! detailed_warnings {
    ($type:ty $(, $remarks:ident)?) => {
        impl $type {
            /// Each of `warnings`, with its code and figures. [`Warning`](crate::Warning) has an
            /// example.
            pub fn warning_details(&self) -> Vec<$crate::Warning> {
                self.details.warnings.of(&self.warnings)
            }

            pub(crate) fn warn(&mut self, warnings: impl IntoIterator<Item = $crate::Warning>) {
                self.details.warnings.add(&mut self.warnings, warnings);
            }

            $(pub(crate) fn remarks(&self) -> Vec<$crate::message::Message> {
                self.details.remarks.of(&self.$remarks)
            }

            pub(crate) fn remark(
                &mut self,
                remarks: impl IntoIterator<Item: Into<$crate::message::Message>>,
            ) {
                self.details.remarks.add(&mut self.$remarks, remarks.into_iter().map(Into::into));
            })?
        }
    };
}

pub(crate) use detailed_warnings;
