//! Where a programme goes: its page, and each day's routes under that day's date.

use std::path::PathBuf;

use jiff::civil::Date;
use jiff::{SignedDuration, Timestamp};

use super::{Destinations, FOLDER_STEM};
use crate::failure::Fallible;
use crate::merging::add_new;
use crate::message::message;
use crate::output::atomic::{save_together, try_check_writable};
use crate::output::programme_tables::date;
use crate::output::views::PlanViews;
use crate::output::{Format, Written, programme_page};
use crate::{Failure, FailureCode, Programme, Setting, Warning, WarningCode};

const PAGE: &str = "programme.html";

impl Destinations {
    /// Checks that a programme of so many days from `first` can be written.
    pub(crate) fn try_check_days(&self, first: Option<Timestamp>, days: usize) -> Fallible<()> {
        if let Some(format) = self.stdout.filter(|&format| format != Format::Briefing) {
            let sentence = message!(
                "each day has its own {format} file, so they cannot go to standard output; use {}",
                Setting::Output.with(format!("{FOLDER_STEM}.{}", format.extension()))
            );
            return Err(Failure::new(FailureCode::UnsuitedOutput, sentence));
        }
        let mut pages = self.pages().filter(|page| page.parent().is_some_and(|it| it.is_dir()));
        pages.try_for_each(|page| try_check_writable(&page, &self.inputs))?;
        let later = |day| first?.checked_add(SignedDuration::from_hours(24 * day)).ok();
        let mut dates = (0..days as i64).filter_map(later).map(|at| at.strftime("%F").to_string());
        dates.try_for_each(|date| self.of_day(&date).check_paths(true, 1))
    }

    pub(crate) fn try_write_programme(
        &self,
        programme: &Programme,
    ) -> Fallible<(Written, Vec<u8>)> {
        let named = self.named.iter().filter(|(format, _)| *format == Format::Briefing).count();
        let page = |(index, path)| Ok((path, programme_page::render(programme, index >= named)?));
        let mut unsaved: Vec<_> = self.pages().enumerate().map(page).collect::<Fallible<_>>()?;
        let printed = self.stdout.map(|_| programme_page::render(programme, false)).transpose()?;
        let files = unsaved.iter().map(|(path, _)| path.clone()).collect();
        let (mut all, mut notes) = (Written { files, ..Written::default() }, Vec::new());
        for (index, day) in programme.days.iter().enumerate() {
            let (files, written, _) =
                self.of_day(&date(day)).unsaved(Vec::new(), &PlanViews::of(day)?)?;
            all.warn(written.warning_details().into_iter().map(|it| it.of_day(&date(day))));
            // Every day lacks the same formats.
            add_new(&mut notes, written.remarks().into_iter().filter(|_| index == 0));
            all.files.extend(written.files);
            unsaved.extend(files);
        }
        save_together(&unsaved, &self.folders)?;
        all.remark(notes);
        all.warn(self.stale_day(programme));
        Ok((all, printed.unwrap_or_default()))
    }

    /// A crew could take a day of an earlier programme for one of this.
    fn stale_day(&self, programme: &Programme) -> Option<Warning> {
        let entries = self.folders.iter().flat_map(|folder| folder.read_dir()).flatten().flatten();
        let last = date(programme.days.last()?);
        let is_later_day = |name: &str| name.parse::<Date>().is_ok() && name > last.as_str();
        let stale = entries.filter(|entry| entry.file_name().to_str().is_some_and(is_later_day));
        let folder = stale.map(|entry| entry.path().display().to_string()).min()?;
        let sentence =
            format!("{folder} is left from an earlier run, and is no day of this programme");
        Some(Warning::new(WarningCode::StaleFile, sentence).about(&folder))
    }

    /// Those that are named, then each folder's.
    fn pages(&self) -> impl Iterator<Item = PathBuf> {
        let named = self.named.iter().filter(|(format, _)| *format == Format::Briefing);
        named
            .map(|(_, path)| path.clone())
            .chain(self.folders.iter().map(|folder| folder.join(PAGE)))
    }

    fn of_day(&self, date: &str) -> Self {
        let routes = self.named.iter().filter(|(format, _)| *format != Format::Briefing);
        Self {
            stdout: None,
            named: routes
                .map(|(format, path)| (*format, format.path_of_flight(path, date)))
                .collect(),
            folders: self.folders.iter().map(|folder| folder.join(date)).collect(),
            ..self.clone()
        }
    }
}
