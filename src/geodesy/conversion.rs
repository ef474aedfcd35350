//! PROJ's conversion of one system to WGS 84, on settings that no environment variable changes.
//!
//! The `proj` crate is not used here: it leaks a context for each definition that fails, and cannot
//! overrule `PROJ_ONLY_BEST_DEFAULT`.

use std::ffi::{CStr, CString, c_char, c_uint};
use std::io::Write;
use std::ptr::{NonNull, null, null_mut};

use geo::Coord;
use proj_sys::{PJ, PJ_CONTEXT, PJ_COORD, PJ_DIRECTION, PJ_XYZT};
use tempfile::NamedTempFile;

use super::runtime::Guarded;

unsafe extern "C" {
    fn pj_get_embedded_proj_db(size: *mut c_uint) -> *const u8;
}

#[derive(Debug)]
pub(super) enum Refusal {
    Unknown,
    NoDatabase,
}

/// To be made, used and dropped as a [`Guarded`].
pub(super) struct Conversion {
    context: NonNull<PJ_CONTEXT>,
    /// All that was made in the context, to be destroyed before it.
    objects: Vec<NonNull<PJ>>,
    operation: Option<NonNull<PJ>>,
    database_copy: Option<NamedTempFile>,
    /// The system, as PROJJSON.
    pub description: String,
}

// SAFETY: PROJ's objects and their context may move between threads if only one uses them at a
// time, and `Guarded` lets them be reached only under its lock.
unsafe impl Send for Guarded<Conversion> {}
// SAFETY: as above.
unsafe impl Sync for Guarded<Conversion> {}

impl Conversion {
    pub(super) fn new(definition: &str) -> Result<Self, Refusal> {
        let definition = CString::new(definition).map_err(|_| Refusal::Unknown)?;
        // SAFETY: it takes no arguments.
        let context = NonNull::new(unsafe { proj_sys::proj_context_create() });
        let (objects, operation, database_copy, description) = Default::default();
        let context = context.ok_or(Refusal::NoDatabase)?;
        let mut made = Self { context, objects, operation, database_copy, description };
        made.open_database().ok_or(Refusal::NoDatabase)?;
        let context = context.as_ptr();
        // SAFETY: the context is live, the strings end in NUL and the list in null, and `keep` lets
        // no null object through. PROJ owns the JSON, which is copied at once.
        unsafe {
            proj_sys::proj_context_set_enable_network(context, 0);
            let source = made.keep(proj_sys::proj_create(context, definition.as_ptr()));
            let source = source.ok_or(Refusal::Unknown)?.as_ptr();
            made.description = text(proj_sys::proj_as_projjson(context, source, null()))
                .ok_or(Refusal::Unknown)?;
            let target = made.keep(proj_sys::proj_create(context, c"EPSG:4326".as_ptr()));
            let target = target.ok_or(Refusal::NoDatabase)?.as_ptr();
            let options = [c"ONLY_BEST=NO".as_ptr(), null()];
            let in_own_order = made.keep(proj_sys::proj_create_crs_to_crs_from_pj(
                context,
                source,
                target,
                null_mut(),
                options.as_ptr(),
            ));
            made.operation = in_own_order.and_then(|operation| {
                made.keep(proj_sys::proj_normalize_for_visualization(context, operation.as_ptr()))
            });
        }
        Ok(made)
    }

    fn keep(&mut self, object: *mut PJ) -> Option<NonNull<PJ>> {
        NonNull::new(object).inspect(|&object| self.objects.push(object))
    }

    /// PROJ attaches the databases of `PROJ_AUX_DB` unless it is given others, and can attach none to
    /// its embedded one. So in such a shell it gets a copy of that on disk, and an empty other.
    fn open_database(&mut self) -> Option<()> {
        let (mut path, mut others) = (c"__embedded_proj_db__".to_owned(), [null(); 2]);
        if std::env::var_os("PROJ_AUX_DB").is_some() {
            let mut size = 0;
            // SAFETY: it returns a static array, and sets `size` to its length.
            let embedded = unsafe {
                let start = pj_get_embedded_proj_db(&raw mut size);
                std::slice::from_raw_parts(start, size as usize)
            };
            let copy = self.database_copy.insert(NamedTempFile::new().ok()?);
            copy.write_all(embedded).ok()?;
            (path, others[0]) = (CString::new(copy.path().to_str()?).ok()?, c":memory:".as_ptr());
        }
        // SAFETY: PROJ copies the strings, and the list ends in null.
        let opened = unsafe {
            let context = self.context.as_ptr();
            proj_sys::proj_context_set_database_path(
                context,
                path.as_ptr(),
                others.as_ptr(),
                null(),
            )
        };
        (opened != 0).then_some(())
    }

    pub(super) fn reaches_wgs84(&self) -> bool {
        self.operation.is_some()
    }

    /// Longitude and latitude, which are infinite where PROJ fails.
    pub(super) fn convert(&self, point: Coord) -> Option<Coord> {
        self.transform(proj_sys::PJ_DIRECTION_PJ_FWD, point)
    }

    /// The system's own coordinates, which are infinite where PROJ fails.
    pub(super) fn convert_back(&self, degrees: Coord) -> Option<Coord> {
        self.transform(proj_sys::PJ_DIRECTION_PJ_INV, degrees)
    }

    fn transform(&self, direction: PJ_DIRECTION, point: Coord) -> Option<Coord> {
        let operation = self.operation?.as_ptr();
        let xyzt = PJ_XYZT { x: point.x, y: point.y, z: 0.0, t: f64::INFINITY };
        // SAFETY: the operation is live, and every member of the union is four numbers or fewer.
        let result = unsafe {
            proj_sys::proj_errno_reset(operation);
            proj_sys::proj_trans(operation, direction, PJ_COORD { xyzt }).xy
        };
        Some(Coord { x: result.x, y: result.y })
    }

    /// The name of the operation that the last point went through.
    pub(super) fn last_operation(&self) -> Option<String> {
        // SAFETY: the operation is live, and owns the text.
        unsafe { text(proj_sys::proj_pj_info(self.operation?.as_ptr()).description) }
    }
}

/// # Safety
/// `pointer` must be null, or point to a string that ends in NUL.
unsafe fn text(pointer: *const c_char) -> Option<String> {
    // SAFETY: as the caller promises.
    (!pointer.is_null()).then(|| unsafe { CStr::from_ptr(pointer) }.to_string_lossy().into_owned())
}

impl Drop for Conversion {
    fn drop(&mut self) {
        // SAFETY: each is destroyed once, and the context last. Cleaning up closes the database.
        unsafe {
            for object in self.objects.drain(..).rev() {
                proj_sys::proj_destroy(object.as_ptr());
            }
            proj_sys::proj_context_destroy(self.context.as_ptr());
            proj_sys::proj_cleanup();
        }
    }
}
