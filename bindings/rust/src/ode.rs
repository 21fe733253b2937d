//! Separated differential equations.

use crate::error::{check, Result};
use crate::ffi::{int, without_unwinding, Handle};
use crate::ode_terms::Analytic;
use crate::{sys, Complex, Modes, Options, Problem};
use std::collections::HashMap;
use std::fmt;
use std::os::raw::c_void;
use std::sync::Arc;

/// A coefficient of p y″ + q y′ + r y = Σⱼ λⱼ sⱼ y.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Coefficient {
    /// p, which is 1 by default. The others are 0.
    P,
    /// q
    Q,
    /// r
    R,
    /// sⱼ
    S(usize),
}

/// An end of an interval.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum End {
    /// The left one.
    Lower,
    /// The right one.
    Upper,
}

impl End {
    pub(crate) fn code(self) -> i32 {
        match self {
            End::Lower => sys::MEPTT_LOWER_END,
            End::Upper => sys::MEPTT_UPPER_END,
        }
    }
}

/// The condition at an end.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Condition {
    /// y = 0, the default.
    Dirichlet,
    /// y′ = 0
    Neumann,
    /// `Robin(α, β)` is α y + β y′ = 0.
    Robin(f64, f64),
    /// A singular end: p = 0 there, or another coefficient is infinite.
    Bounded,
    /// y and y′ are the same at both ends. Set it at both.
    Periodic,
}

type Function<'a> = Box<dyn Fn(f64) -> Complex + Send + Sync + 'a>;

/// m equations p y″ + q y′ + r y = Σⱼ λⱼ sⱼ y, each on its own interval; or any linear equations,
/// by [`Derivative`](crate::Derivative)s.
///
/// ```
/// use meptt::{Coefficient, Ode, Options};
/// let mut string = Ode::new(1)?;
/// string.set_interval(0, 0.0, std::f64::consts::PI)?;
/// string.set_coefficient(0, Coefficient::S(0), |_| -1.0)?;
/// let modes = string.solve(&Options::new().count(3))?;
/// assert!((modes.solution().pairs()[2].value[0].re - 9.0).abs() < 1e-9);
/// # Ok::<(), meptt::Error>(())
/// ```
pub struct Ode<'a> {
    pub(crate) handle: Handle<sys::meptt_ode>,
    /// The handle points to these. Unlike a `Box`, an `Arc` may move while such a pointer exists.
    functions: HashMap<(usize, i64), Arc<Function<'a>>>,
    pub(crate) varying: Vec<Arc<Analytic<'a>>>,
}

impl<'a> Ode<'a> {
    /// m equations y″ = 0. Each needs an interval or a half-line before a solve.
    pub fn new(m: usize) -> Result<Self> {
        Self::create(|out| unsafe { sys::meptt_ode_create(int(m), out) })
    }

    pub(crate) fn create(construct: impl FnOnce(*mut *mut sys::meptt_ode) -> i32) -> Result<Self> {
        Ok(Self {
            handle: Handle::new(sys::meptt_ode_destroy, construct)?,
            functions: HashMap::new(),
            varying: Vec::new(),
        })
    }

    /// m
    pub fn parameters(&self) -> usize {
        unsafe { sys::meptt_ode_parameters(self.handle.get()) as usize }
    }

    /// Puts equation `i` on an interval. Either end may be infinite, and y decays there.
    pub fn set_interval(&mut self, i: usize, lower: f64, upper: f64) -> Result<()> {
        check(unsafe { sys::meptt_ode_set_interval(self.handle.get_mut(), int(i), lower, upper) })
    }

    /// Puts equation `i` on the half-line from `lower`, where y decays over about `scale`.
    pub fn set_half_line(&mut self, i: usize, lower: f64, scale: f64) -> Result<()> {
        check(unsafe { sys::meptt_ode_set_half_line(self.handle.get_mut(), int(i), lower, scale) })
    }

    /// The lower and the upper end of equation `i`.
    pub fn interval(&self, i: usize) -> Result<(f64, f64)> {
        let (mut lower, mut upper) = (0.0, 0.0);
        check(unsafe {
            sys::meptt_ode_get_interval(self.handle.get(), int(i), &mut lower, &mut upper)
        })?;
        Ok((lower, upper))
    }

    /// Sets a coefficient of equation `i`. A panic of its function ends the solve, and is resumed
    /// once the library has returned.
    pub fn set_coefficient(
        &mut self,
        i: usize,
        which: Coefficient,
        function: impl Fn(f64) -> f64 + Send + Sync + 'a,
    ) -> Result<()> {
        self.set_complex_coefficient(i, which, move |t| Complex::new(function(t), 0.0))
    }

    /// The same for a complex function.
    pub fn set_complex_coefficient(
        &mut self,
        i: usize,
        which: Coefficient,
        function: impl Fn(f64) -> Complex + Send + Sync + 'a,
    ) -> Result<()> {
        let j = match which {
            Coefficient::P => sys::MEPTT_P.into(),
            Coefficient::Q => sys::MEPTT_Q.into(),
            Coefficient::R => sys::MEPTT_R.into(),
            Coefficient::S(j) => int(j),
        };
        let function: Arc<Function<'a>> = Arc::new(Box::new(function));
        let data = Arc::as_ptr(&function) as *mut c_void;
        check(unsafe {
            sys::meptt_ode_set_coefficient_complex(
                self.handle.get_mut(),
                int(i),
                j,
                Some(relay),
                data,
            )
        })?;
        self.functions.insert((i, j), function);
        Ok(())
    }

    /// If true, equation `i` is (p y′)′ + q y′ + r y = …, and p y′ is continuous.
    pub fn set_flux_form(&mut self, i: usize, flux_form: bool) -> Result<()> {
        check(unsafe {
            sys::meptt_ode_set_flux_form(self.handle.get_mut(), int(i), flux_form.into())
        })
    }

    /// Names the points at which a coefficient of equation `i` may jump or have a narrow feature.
    pub fn set_breakpoints(&mut self, i: usize, t: &[f64]) -> Result<()> {
        check(unsafe {
            sys::meptt_ode_set_breakpoints(self.handle.get_mut(), int(i), t.as_ptr(), int(t.len()))
        })
    }

    /// Sets the condition at one end of equation `i`.
    pub fn set_condition(&mut self, i: usize, end: End, condition: Condition) -> Result<()> {
        let end = end.code();
        let (kind, alpha, beta) = match condition {
            Condition::Dirichlet => (sys::MEPTT_DIRICHLET, 0.0, 0.0),
            Condition::Neumann => (sys::MEPTT_NEUMANN, 0.0, 0.0),
            Condition::Robin(alpha, beta) => (sys::MEPTT_ROBIN, alpha, beta),
            Condition::Bounded => (sys::MEPTT_BOUNDED, 0.0, 0.0),
            Condition::Periodic => (sys::MEPTT_PERIODIC, 0.0, 0.0),
        };
        check(unsafe {
            sys::meptt_ode_set_condition(self.handle.get_mut(), int(i), end, kind, alpha, beta)
        })
    }

    /// Fixes the number of Chebyshev points of equation `i`; 0 leaves it to the library.
    pub fn set_points(&mut self, i: usize, n: usize) -> Result<()> {
        check(unsafe { sys::meptt_ode_set_points(self.handle.get_mut(), int(i), int(n)) })
    }

    /// The collocation matrices, on `n` points for each equation that has no number of its own.
    pub fn discretize(&self, n: usize) -> Result<Problem> {
        Problem::create(|out| unsafe { sys::meptt_ode_discretize(self.handle.get(), int(n), out) })
    }

    /// Answers the question in `options`.
    pub fn solve(&self, options: &Options<'_>) -> Result<Modes> {
        let options = options.open()?;
        Modes::create(|out| unsafe { sys::meptt_ode_solve(self.handle.get(), options.get(), out) })
    }
}

impl fmt::Debug for Ode<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Ode")
            .field("parameters", &self.parameters())
            .finish_non_exhaustive()
    }
}

unsafe extern "C" fn relay(t: f64, data: *mut c_void, re: *mut f64, im: *mut f64) {
    // SAFETY: `data` points to a function of the `Ode` that the running solver has borrowed.
    let function = &*(data as *const Function<'_>);
    let value = without_unwinding(Complex::new(f64::NAN, 0.0), || function(t));
    *re = value.re;
    *im = value.im;
}
