//! Changes every file in a folder in one step, by swapping the folder with a copy.
//!
//! The copy stands in only while the folder itself is brought up to date, so whoever has the folder open
//! still has it afterwards. Whenever the run is killed, the folder's path holds one whole set.

use std::fs;
use std::io::{self, ErrorKind};
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};

use rustix::fs::{CWD, RenameFlags, listxattr, renameat_with};

use super::syncing::{sync_folder, sync_folders};

/// A folder with more is no mere output.
const MOST_OTHER_FILES: usize = 1000;
const SET_GROUP: u32 = 0o2000;

/// Whether files made in the empty `copy` will be as if made in `folder`, and can be moved there.
pub(super) fn can_stand_in(copy: &Path, folder: &Path) -> bool {
    let (Ok(own), Ok(other)) = (copy.metadata(), folder.metadata()) else { return false };
    let identity = |it: &fs::Metadata| (it.dev(), it.uid(), it.gid(), it.mode() & SET_GROUP);
    let has_access_list = |folder: &Path| {
        let mut names = [0_u8; 1024];
        listxattr(folder, &mut names[..])
            .is_ok_and(|length| memchr::memmem::find(&names[..length], b"acl").is_some())
    };
    // A rename across mounts is refused before its file is looked for.
    let is_one_mount = fs::rename(copy.join("none"), folder.join("none"))
        .is_err_and(|cause| cause.kind() == ErrorKind::NotFound);
    identity(&own) == identity(&other)
        && is_one_mount
        && !has_access_list(folder)
        && !has_access_list(copy)
        && std::env::current_dir().is_ok_and(|current| !current.starts_with(folder))
        && fs::set_permissions(copy, other.permissions()).is_ok()
}

/// `copy` holds the new files, by these `names`. If it fails, the folder is untouched.
pub(super) fn exchanged(folder: &Path, copy: &Path, names: &[PathBuf]) -> io::Result<()> {
    let swap = || renameat_with(CWD, folder, CWD, copy, RenameFlags::EXCHANGE);
    let others = other_files(names, folder)?;
    others.iter().try_for_each(|name| fs::hard_link(folder.join(name), copy.join(name)))?;
    sync_folders(copy, names);
    swap()?;
    let renew = |name: &PathBuf| {
        _ = fs::remove_file(copy.join(name));
        fs::hard_link(folder.join(name), copy.join(name))
    };
    if names.iter().try_for_each(renew).is_ok() {
        sync_folders(copy, names);
        _ = swap();
    }
    // What someone else saved meanwhile may be in the one that is about to go.
    let strays = other_files(names, copy)
        .unwrap_or_default()
        .into_iter()
        .filter(|name| !others.contains(name));
    strays.for_each(|name| _ = fs::hard_link(copy.join(&name), folder.join(&name)));
    sync_folder(folder.parent().unwrap_or(folder));
    Ok(())
}

/// The files below `top` that are not the run's. It fails at a folder that the run has no file in.
fn other_files(names: &[PathBuf], top: &Path) -> io::Result<Vec<PathBuf>> {
    let (mut others, mut folders) = (Vec::new(), vec![PathBuf::new()]);
    while let Some(folder) = folders.pop() {
        for entry in top.join(&folder).read_dir()? {
            let entry = entry?;
            let (name, is_folder) = (folder.join(entry.file_name()), entry.file_type()?.is_dir());
            match names.iter().any(|own| own.starts_with(&name)) {
                true if is_folder => folders.push(name),
                true => {}
                false if is_folder || others.len() == MOST_OTHER_FILES => {
                    return Err(ErrorKind::Unsupported.into());
                }
                false => others.push(name),
            }
        }
    }
    Ok(others)
}
