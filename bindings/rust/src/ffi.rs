//! Ownership of C objects, and the way of arrays, strings and panics across the boundary.
//!
//! The unsafe calls of this crate rest on the same facts: a [`Handle`] is alive while it is
//! borrowed, the library copies its input, and each array goes with its true length, which the
//! library checks. A comment marks each place that needs more.

use crate::error::{check, Error, Result};
use crate::{Complex, Scalar, Status};
use std::any::Any;
use std::cell::RefCell;
use std::ffi::{CStr, CString};
use std::os::raw::c_char;
use std::panic::{catch_unwind, resume_unwind, AssertUnwindSafe};
use std::{fmt, ptr};

/// The only owner of a C object.
pub struct Handle<T> {
    pointer: *mut T,
    destroy: unsafe extern "C" fn(*mut T),
}

// SAFETY: no object of the library is tied to a thread.
unsafe impl<T> Send for Handle<T> {}
// SAFETY: threads may share an object through const pointers, and `get_mut` needs sole access.
unsafe impl<T> Sync for Handle<T> {}

impl<T> Handle<T> {
    /// Calls a constructor or a solver, and resumes a panic of its callbacks.
    pub fn with_status(
        destroy: unsafe extern "C" fn(*mut T),
        construct: impl FnOnce(*mut *mut T) -> i32,
    ) -> Result<(Self, Status)> {
        let mut handle = Self {
            pointer: ptr::null_mut(),
            destroy,
        };
        let status = construct(&mut handle.pointer);
        if let Some(payload) = PANIC.with(RefCell::take) {
            resume_unwind(payload);
        }
        check(status)?;
        Ok((handle, Status::from_code(status)))
    }

    pub fn new(
        destroy: unsafe extern "C" fn(*mut T),
        construct: impl FnOnce(*mut *mut T) -> i32,
    ) -> Result<Self> {
        Ok(Self::with_status(destroy, construct)?.0)
    }

    pub fn get(&self) -> *const T {
        self.pointer
    }

    pub fn get_mut(&mut self) -> *mut T {
        self.pointer
    }
}

impl<T> Drop for Handle<T> {
    fn drop(&mut self) {
        // SAFETY: nothing else owns the object, and destroying null does nothing.
        unsafe { (self.destroy)(self.pointer) }
    }
}

impl<T> fmt::Debug for Handle<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.pointer.fmt(f)
    }
}

thread_local! {
    /// A callback's panic, until the library has returned. Callbacks run on the calling thread.
    static PANIC: RefCell<Option<Box<dyn Any + Send>>> = RefCell::default();
}

/// Runs a callback. After a panic, the library gets `give_up` instead, now and from then on.
pub fn without_unwinding<T: Copy>(give_up: T, callback: impl FnOnce() -> T) -> T {
    if PANIC.with(|panic| panic.borrow().is_some()) {
        return give_up;
    }
    catch_unwind(AssertUnwindSafe(callback)).unwrap_or_else(|payload| {
        PANIC.with(|panic| panic.replace(Some(payload)));
        give_up
    })
}

/// # Safety
/// `pointer` points to a C string.
pub unsafe fn string(pointer: *const c_char) -> String {
    CStr::from_ptr(pointer).to_string_lossy().into_owned()
}

pub fn c_string(text: &str) -> Result<CString> {
    CString::new(text).map_err(|_| Error::argument(format!("{text:?} contains a NUL")))
}

/// Saturates, so that a huge index is refused instead of wrapping around to a valid one.
pub fn int(value: usize) -> i64 {
    i64::try_from(value).unwrap_or(i64::MAX)
}

pub fn ints(values: &[usize]) -> Vec<i64> {
    values.iter().map(|&value| int(value)).collect()
}

/// Numbers as separate real and imaginary parts. Absent parts are null.
#[derive(Clone, Debug, Default)]
pub struct Parts {
    re: Vec<f64>,
    im: Vec<f64>,
}

impl Parts {
    pub fn new<T: Scalar>(values: &[T]) -> Self {
        Self::joined(&[values])
    }

    /// Several arrays, one after another.
    pub fn joined<T: Scalar>(arrays: &[impl AsRef<[T]>]) -> Self {
        let values = || {
            arrays
                .iter()
                .flat_map(|array| array.as_ref())
                .map(|&x| x.into())
        };
        Self {
            re: values().map(|z: Complex| z.re).collect(),
            im: values().filter(|_| T::COMPLEX).map(|z| z.im).collect(),
        }
    }

    pub fn re(&self) -> *const f64 {
        pointer_or_null(&self.re)
    }

    pub fn im(&self) -> *const f64 {
        pointer_or_null(&self.im)
    }

    pub fn length(&self) -> i64 {
        int(self.re.len())
    }
}

fn pointer_or_null(values: &[f64]) -> *const f64 {
    if values.is_empty() {
        ptr::null()
    } else {
        values.as_ptr()
    }
}

pub fn read_real(getter: impl FnOnce(*mut f64) -> i32) -> Result<f64> {
    let mut value = 0.0;
    check(getter(&mut value))?;
    Ok(value)
}

pub fn read_array<T: Clone + Default>(
    length: usize,
    getter: impl FnOnce(*mut T, i64) -> i32,
) -> Result<Vec<T>> {
    let mut values = vec![T::default(); length];
    check(getter(values.as_mut_ptr(), int(length)))?;
    Ok(values)
}

pub fn read_sizes(length: usize, getter: impl FnOnce(*mut i64, i64) -> i32) -> Result<Vec<usize>> {
    Ok(read_array(length, getter)?
        .into_iter()
        .map(|n| n as usize)
        .collect())
}

pub fn read_complex(
    length: usize,
    getter: impl FnOnce(*mut f64, *mut f64, i64) -> i32,
) -> Result<Vec<Complex>> {
    let mut im = vec![0.0; length];
    let re = read_array(length, |re, length| getter(re, im.as_mut_ptr(), length))?;
    Ok(re
        .into_iter()
        .zip(im)
        .map(|(re, im)| Complex::new(re, im))
        .collect())
}
