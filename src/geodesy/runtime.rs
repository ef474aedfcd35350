//! Keeps PROJ safe to call: from one thread at a time, and with no files but its own.

use std::ffi::{c_char, c_int, c_void};
use std::mem::ManuallyDrop;
use std::ptr::null_mut;
use std::sync::{Mutex, Once, PoisonError};

use proj::Proj;

// PROJ calls these to find the user's folders, but proj-sys does not link them.
#[cfg(windows)]
#[link(name = "shell32")]
#[link(name = "ole32")]
unsafe extern "C" {}

/// Dropping an object clears caches that every other one shares, so all use is serialised.
fn exclusively<T>(work: impl FnOnce() -> T) -> T {
    static LOCK: Mutex<()> = Mutex::new(());
    let _guard = LOCK.lock().unwrap_or_else(PoisonError::into_inner);
    work()
}

/// `PROJ_DATA`, `PROJ_LIB` or the working folder may hold another version's files, which ours
/// cannot read, so PROJ gets an empty search path. Its own messages are dropped, because every
/// failure comes back as an error of ours.
fn configure_once() {
    extern "C" fn ignore(_: *mut c_void, _: c_int, _: *const c_char) {}
    static ONCE: Once = Once::new();
    ONCE.call_once(|| {
        let (paths, default_context) = ([c"/nonexistent/seasweep".as_ptr()], null_mut());
        // SAFETY: a null context means the default one, which new contexts copy. PROJ copies the
        // NUL-terminated string, and the caller holds the lock.
        unsafe {
            proj_sys::proj_log_func(default_context, null_mut(), Some(ignore));
            proj_sys::proj_context_set_search_paths(default_context, 1, paths.as_ptr());
        }
    });
}

/// A PROJ object that is made, used and dropped under the process-wide lock.
pub(super) struct Guarded<T>(ManuallyDrop<T>);

// SAFETY: a PROJ object and its context may move between threads if only one uses them at a
// time, and the object is reachable only through `with`, which holds the lock.
unsafe impl Send for Guarded<Proj> {}
// SAFETY: as above.
unsafe impl Sync for Guarded<Proj> {}

impl<T> Guarded<T> {
    /// `make` must not create or use another `Guarded`: the lock is not re-entrant.
    pub(super) fn new<E>(make: impl FnOnce() -> Result<T, E>) -> Result<Self, E> {
        exclusively(|| {
            configure_once();
            make().map(|object| Self(ManuallyDrop::new(object)))
        })
    }

    pub(super) fn with<R>(&self, work: impl FnOnce(&T) -> R) -> R {
        exclusively(|| work(&self.0))
    }
}

impl<T> Drop for Guarded<T> {
    fn drop(&mut self) {
        // SAFETY: this is the only place that drops the object, and `self` is not used again.
        exclusively(|| unsafe { ManuallyDrop::drop(&mut self.0) });
    }
}
