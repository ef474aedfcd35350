//! A hidden folder in which one run's files wait. It is named for what it writes, so two runs take turns
//! at its lock, and the next clears away whatever a killed one left.

use std::fs::{self, File};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use same_file::Handle;

use super::syncing::sync_folders;

const LOCK: &str = "lock";
const NEW: &str = "new";
const OLD: &str = "old";
/// Of a name, so that the hidden one is not too long for a folder to hold.
const MOST_LETTERS: usize = 50;

pub(super) struct Staging {
    /// Where the files are to go.
    root: PathBuf,
    area: PathBuf,
    /// Of the files, below the root.
    names: Vec<PathBuf>,
    lock: Option<Handle>,
    /// Held only for its lock, which another run into this folder may be using.
    beside: Option<Box<Self>>,
}

impl Staging {
    /// For files among others, of which this is the first by name.
    pub(super) fn inside(root: &Path, first: &Path) -> io::Result<Self> {
        let area = root.join(hidden(first));
        let staging = Self {
            root: root.to_owned(),
            lock: Some(locked(&area)?),
            area,
            names: Vec::new(),
            beside: None,
        };
        staging.clear();
        fs::create_dir(staging.new_files()).map(|()| staging)
    }

    /// For a folder that is itself the output.
    pub(super) fn for_folder(root: &Path) -> io::Result<Self> {
        let beside = root.parent().and_then(|parent| Self::inside(parent, root).ok());
        #[cfg(any(target_os = "linux", target_os = "macos"))]
        let beside = match beside {
            Some(mut staging) if super::exchange::can_stand_in(&staging.new_files(), root) => {
                root.clone_into(&mut staging.root);
                return Ok(staging);
            }
            other => other,
        };
        let mut staging = Self::inside(root, root)?;
        staging.beside = beside.map(Box::new);
        Ok(staging)
    }

    fn new_files(&self) -> PathBuf {
        self.area.join(NEW)
    }

    pub(super) fn add(
        &mut self,
        name: &Path,
        write: impl FnOnce(&mut File) -> io::Result<()>,
    ) -> io::Result<()> {
        let path = self.new_files().join(name);
        fs::create_dir_all(path.parent().unwrap_or(&self.area))?;
        let mut file = File::create_new(path)?;
        write(&mut file)?;
        self.names.push(name.to_owned());
        // Some network drives cannot.
        file.sync_all().or_else(|cause| {
            if matches!(cause.kind(), ErrorKind::Unsupported | ErrorKind::InvalidInput) {
                Ok(())
            } else {
                Err(cause)
            }
        })
    }

    pub(super) fn commit(self) -> io::Result<()> {
        #[cfg(any(target_os = "linux", target_os = "macos"))]
        if !self.area.starts_with(&self.root)
            && super::exchange::exchanged(&self.root, &self.new_files(), &self.names).is_ok()
        {
            return Ok(());
        }
        let mut done = Vec::new();
        let outcome = self
            .moves()
            .into_iter()
            .try_for_each(|[from, to]| fs::rename(&from, &to).map(|()| done.push([from, to])));
        if outcome.is_err() {
            done.iter().rev().for_each(|[from, to]| _ = fs::rename(to, from));
        }
        sync_folders(&self.root, &self.names);
        outcome
    }

    /// A file alone takes its forerunner's place. Of several, all the old ones are first taken out.
    fn moves(&self) -> Vec<[PathBuf; 2]> {
        let is_alone = self.names.len() == 1;
        _ = fs::create_dir(self.area.join(OLD));
        let old = self
            .names
            .iter()
            .map(|name| self.root.join(name))
            .filter(|path| !is_alone && path.is_file());
        let out = old
            .enumerate()
            .map(|(index, path)| [path, self.area.join(OLD).join(index.to_string())]);
        out.chain(self.names.iter().map(|name| [self.new_files().join(name), self.root.join(name)]))
            .collect()
    }

    fn clear(&self) {
        for part in [NEW, OLD] {
            _ = fs::remove_dir_all(self.area.join(part));
        }
    }
}

impl Drop for Staging {
    fn drop(&mut self) {
        self.clear();
        _ = fs::remove_file(self.area.join(LOCK));
        self.lock = None;
        // This fails if another run has its lock there by now.
        _ = fs::remove_dir(&self.area);
    }
}

fn hidden(path: &Path) -> String {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    format!(".{}.seasweep", name.chars().take(MOST_LETTERS).collect::<String>())
}

/// Waits its turn. Whoever had it last removes the lock's file, so that is checked to be the one at its path.
fn locked(area: &Path) -> io::Result<Handle> {
    let path = area.join(LOCK);
    loop {
        let mut builder = fs::DirBuilder::new();
        #[cfg(unix)]
        std::os::unix::fs::DirBuilderExt::mode(&mut builder, 0o700);
        match builder.create(area) {
            Err(cause) if cause.kind() != ErrorKind::AlreadyExists => return Err(cause),
            Err(_) if area.symlink_metadata().is_ok_and(|found| !found.is_dir()) => {
                return Err(io::Error::other(format!("{} is in the way", area.display())));
            }
            _ => {}
        }
        let file = match File::options().create(true).write(true).truncate(false).open(&path) {
            Err(cause) if cause.kind() == ErrorKind::NotFound => continue,
            opened => opened?,
        };
        // Some network drives have no locks.
        _ = file.lock();
        let lock = Handle::from_file(file)?;
        if Handle::from_path(&path).is_ok_and(|current| current == lock) {
            return Ok(lock);
        }
    }
}
