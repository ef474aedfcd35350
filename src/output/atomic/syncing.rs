//! Makes new names in folders outlast a power cut. Windows cannot, and need not.

use std::collections::BTreeSet;
use std::fs::File;
use std::path::{Path, PathBuf};

/// `top`, and those below it that the named files are in.
pub(super) fn sync_folders(top: &Path, names: &[PathBuf]) {
    let folders: BTreeSet<_> = names.iter().flat_map(|name| name.ancestors().skip(1)).collect();
    folders.iter().rev().for_each(|folder| sync_folder(&top.join(folder)));
}

pub(super) fn sync_folder(folder: &Path) {
    _ = File::open(folder).and_then(|folder| folder.sync_all());
}
