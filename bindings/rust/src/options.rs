//! What to look for, and how.

use crate::error::{check, Result};
use crate::ffi::{c_string, int, ints, read_real, string, without_unwinding, Handle, Parts};
use crate::{sys, Complex, Scalar, Solution};
use std::ops::ControlFlow;
use std::os::raw::c_void;
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;
use std::{fmt, ptr};

/// How to solve.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// The fastest method that can vouch for its answer.
    Auto,
    /// Tensor-train sweeps with a neighbour search.
    Tt,
    /// The sweeps as the paper prints them.
    TtPaper,
    /// The search by multi-index, for definite problems.
    Index,
    /// All eigenvalues of a small problem.
    Dense,
    /// Shift-and-invert Krylov iteration, for two parameters.
    Krylov,
    /// A count of the values near the target, from the problem with one parameter fixed.
    Slices,
    /// Every eigenvalue, by following one path for each.
    Paths,
    /// The zeros of the determinant in a rectangle, for terms of any kind.
    Contour,
}

/// The value of an option.
#[derive(Clone, Debug, PartialEq)]
pub enum OptionValue {
    /// An integer, which a real option accepts too.
    Int(i64),
    /// A real number.
    Real(f64),
    /// A string.
    String(String),
}

impl From<i64> for OptionValue {
    fn from(value: i64) -> Self {
        Self::Int(value)
    }
}

impl From<f64> for OptionValue {
    fn from(value: f64) -> Self {
        Self::Real(value)
    }
}

impl From<&str> for OptionValue {
    fn from(value: &str) -> Self {
        Self::String(value.into())
    }
}

/// A row of the library's table of options.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct OptionEntry {
    /// The name for [`Options::set`].
    pub name: String,
    /// The default, which also shows the type.
    pub default: OptionValue,
    /// The valid values.
    pub range: String,
    /// The meaning.
    pub description: String,
}

/// How far a solve has come.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Progress {
    /// The steps made.
    pub step: usize,
    /// The pairs found, wanted or not.
    pub found: usize,
    /// The time since the start.
    pub seconds: f64,
}

#[derive(Clone, Debug)]
enum Setting {
    Named(String, OptionValue),
    Interval(f64, f64),
    Region([f64; 4]),
    All,
    MultiIndex(Vec<i64>),
    TargetTuple(Parts),
}

type Callback<'a> = Arc<Mutex<dyn FnMut(Progress) -> ControlFlow<()> + Send + 'a>>;

/// A builder of options. The solver that gets them reports a bad name or value. Of `target`,
/// `target_tuple`, `interval`, `region`, `all` and `multi_index`, the latest holds.
///
/// ```
/// use meptt::{OptionValue, Options};
/// let options = Options::new().count(20).target(200.0).set("block_size", 8);
/// assert_eq!(options.get("count")?, OptionValue::Int(20));
/// # Ok::<(), meptt::Error>(())
/// ```
#[derive(Clone, Default)]
#[must_use]
pub struct Options<'a> {
    settings: Vec<Setting>,
    warm_start: Option<&'a Solution>,
    progress: Option<Callback<'a>>,
}

impl<'a> Options<'a> {
    /// The defaults: the 10 pairs whose last parameter is nearest to 0.
    pub fn new() -> Self {
        Self::default()
    }

    /// Any option of [`Options::list`].
    pub fn set(self, name: &str, value: impl Into<OptionValue>) -> Self {
        self.with(Setting::Named(name.into(), value.into()))
    }

    /// The number of pairs wanted.
    pub fn count(self, count: usize) -> Self {
        self.set("count", int(count))
    }

    /// Asks for the pairs whose selected parameter is nearest to this.
    pub fn target(self, target: impl Into<Complex>) -> Self {
        let Complex { re, im } = target.into();
        self.set("target", re).set("target_imag", im)
    }

    /// Asks for the pairs nearest to a whole tuple.
    pub fn target_tuple<T: Scalar>(self, tuple: &[T]) -> Self {
        self.with(Setting::TargetTuple(Parts::new(tuple)))
    }

    /// Asks for all pairs whose selected parameter is real and lies in `lower..=upper`.
    pub fn interval(self, lower: f64, upper: f64) -> Self {
        self.with(Setting::Interval(lower, upper))
    }

    /// Asks for all pairs whose selected parameter lies in this closed rectangle.
    pub fn region(self, re_min: f64, re_max: f64, im_min: f64, im_max: f64) -> Self {
        self.with(Setting::Region([re_min, re_max, im_min, im_max]))
    }

    /// Asks for every finite eigenvalue.
    pub fn all(self) -> Self {
        self.with(Setting::All)
    }

    /// Asks for the one pair with this multi-index. The problem must be definite.
    pub fn multi_index(self, indices: &[usize]) -> Self {
        self.with(Setting::MultiIndex(ints(indices)))
    }

    /// Selects a parameter other than the last.
    pub fn parameter(self, j: usize) -> Self {
        self.set("parameter", int(j))
    }

    /// Chooses the method.
    pub fn method(self, method: Method) -> Self {
        let name = match method {
            Method::Auto => "auto",
            Method::Tt => "tt",
            Method::TtPaper => "tt-paper",
            Method::Index => "index",
            Method::Dense => "dense",
            Method::Krylov => "krylov",
            Method::Slices => "slices",
            Method::Paths => "paths",
            Method::Contour => "contour",
        };
        self.set("method", name)
    }

    /// Tries to prove that each pair's error estimate encloses exactly one eigenvalue.
    pub fn certify(self) -> Self {
        self.set("certify", 1)
    }

    /// Asks only about the tuples whose parameters are all real within their errors.
    pub fn real_only(self) -> Self {
        self.set("real_only", 1)
    }

    /// Gives the branches of a scan their slopes. Its closure is then also called between the values.
    pub fn slopes(self) -> Self {
        self.set("slopes", 1)
    }

    /// Does that too, and locates the events of the scan.
    pub fn events(self) -> Self {
        self.set("events", 1)
    }

    /// The relative accuracy of the tuples.
    pub fn tolerance(self, tolerance: f64) -> Self {
        self.set("tolerance", tolerance)
    }

    /// The random seed.
    pub fn seed(self, seed: i64) -> Self {
        self.set("seed", seed)
    }

    /// The number of threads; 0 means the cores that the process may use.
    pub fn threads(self, threads: usize) -> Self {
        self.set("threads", int(threads))
    }

    /// After this time, the pairs found so far are returned.
    pub fn time_limit(self, limit: Duration) -> Self {
        self.set("time_limit", limit.as_secs_f64())
    }

    /// Starts from the pairs of a nearby problem.
    pub fn warm_start(self, earlier: &'a Solution) -> Self {
        Self {
            warm_start: Some(earlier),
            ..self
        }
    }

    /// Calls a closure after each step. `Break` stops the solve. So does a panic, which is resumed
    /// once the library has returned.
    pub fn progress(self, callback: impl FnMut(Progress) -> ControlFlow<()> + Send + 'a) -> Self {
        Self {
            progress: Some(Arc::new(Mutex::new(callback))),
            ..self
        }
    }

    /// The value of an option.
    pub fn get(&self, name: &str) -> Result<OptionValue> {
        let (handle, name) = (self.open()?, c_string(name)?);
        let (options, name) = (handle.get(), name.as_ptr());
        let (mut integer, mut text) = (0, ptr::null());
        unsafe {
            if sys::meptt_options_get_int(options, name, &mut integer) >= 0 {
                Ok(integer.into())
            } else if sys::meptt_options_get_string(options, name, &mut text) >= 0 {
                Ok(OptionValue::String(string(text)))
            } else {
                read_real(|out| sys::meptt_options_get_real(options, name, out)).map(Into::into)
            }
        }
    }

    /// The library's table of options.
    pub fn list() -> Result<Vec<OptionEntry>> {
        let describe = |index| unsafe {
            let (mut name, mut range, mut description) = (ptr::null(), ptr::null(), ptr::null());
            check(sys::meptt_option_describe(
                index,
                &mut name,
                ptr::null_mut(),
                ptr::null_mut(),
                &mut range,
                &mut description,
            ))?;
            Ok(OptionEntry {
                default: Options::new().get(&string(name))?,
                name: string(name),
                range: string(range),
                description: string(description),
            })
        };
        (0..unsafe { sys::meptt_option_count() })
            .map(describe)
            .collect()
    }

    fn with(mut self, setting: Setting) -> Self {
        self.settings.push(setting);
        self
    }

    /// The C options for one call. They point into `self`, so no solver may get them after it moves.
    pub(crate) fn open(&self) -> Result<Handle<sys::meptt_options>> {
        let mut handle = Handle::new(sys::meptt_options_destroy, |out| unsafe {
            sys::meptt_options_create(out)
        })?;
        let options = handle.get_mut();
        for setting in &self.settings {
            unsafe { setting.send(options)? };
        }
        if let Some(earlier) = self.warm_start {
            check(unsafe { sys::meptt_options_set_warm_start(options, earlier.handle.get()) })?;
        }
        if let Some(callback) = &self.progress {
            let data = callback as *const Callback<'a> as *mut c_void;
            check(unsafe { sys::meptt_options_set_progress(options, Some(relay), data) })?;
        }
        Ok(handle)
    }
}

impl fmt::Debug for Options<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Options")
            .field("settings", &self.settings)
            .finish_non_exhaustive()
    }
}

impl Setting {
    unsafe fn send(&self, options: *mut sys::meptt_options) -> Result<()> {
        check(match self {
            Self::Named(name, value) => {
                let name = c_string(name)?;
                match value {
                    OptionValue::Int(n) => sys::meptt_options_set_int(options, name.as_ptr(), *n),
                    OptionValue::Real(x) => sys::meptt_options_set_real(options, name.as_ptr(), *x),
                    OptionValue::String(text) => {
                        let text = c_string(text)?;
                        sys::meptt_options_set_string(options, name.as_ptr(), text.as_ptr())
                    }
                }
            }
            Self::Interval(lower, upper) => {
                sys::meptt_options_set_interval(options, *lower, *upper)
            }
            Self::Region([re_min, re_max, im_min, im_max]) => {
                sys::meptt_options_set_region(options, *re_min, *re_max, *im_min, *im_max)
            }
            Self::All => sys::meptt_options_set_all(options),
            Self::MultiIndex(indices) => {
                sys::meptt_options_set_multi_index(options, indices.as_ptr(), int(indices.len()))
            }
            Self::TargetTuple(tuple) => {
                sys::meptt_options_set_target_tuple(options, tuple.re(), tuple.im(), tuple.length())
            }
        })
    }
}

unsafe extern "C" fn relay(step: i64, found: i64, seconds: f64, data: *mut c_void) -> i32 {
    // SAFETY: `data` points into options that the running solver has borrowed.
    let callback = &*(data as *const Callback<'_>);
    without_unwinding(1, || {
        let mut callback = callback.lock().unwrap_or_else(PoisonError::into_inner);
        let progress = Progress {
            step: step as usize,
            found: found as usize,
            seconds,
        };
        callback(progress).is_break().into()
    })
}
