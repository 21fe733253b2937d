//! Differential equations of any order, and systems, term by term.

use crate::error::{check, Result};
use crate::ffi::{int, without_unwinding};
use crate::{sys, Complex, End, Ode, Problem};
use std::os::raw::c_void;
use std::sync::Arc;

pub(crate) type Analytic<'a> = Box<dyn Fn(Complex) -> Complex + Send + Sync + 'a>;

/// A number times a term of the parameters times a derivative of an unknown.
///
/// ```
/// use meptt::{Derivative, End, Ode, Options};
/// let mut beam = Ode::new(1)?; // y⁗ − λ y = 0, clamped
/// beam.set_interval(0, 0.0, 1.0)?;
/// beam.add_term(0, 0, Derivative::order(4))?;
/// beam.add_term(0, 0, Derivative::order(0).with_term(0).times(-1.0))?;
/// for (k, end) in [End::Lower, End::Lower, End::Upper, End::Upper].into_iter().enumerate() {
///     beam.add_to_condition(0, k, end, Derivative::order(k as u8 % 2))?;
/// }
/// let modes = beam.solve(&Options::new().count(1))?;
/// let k = modes.solution().pairs()[0].value[0].re.powf(0.25);
/// assert!((k.cos() * k.cosh() - 1.0).abs() < 1e-9);
/// # Ok::<(), meptt::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Derivative {
    order: u8,
    unknown: usize,
    term: Option<usize>,
    factor: Complex,
}

impl Derivative {
    /// Of unknown 0, without parameters.
    pub fn order(order: u8) -> Self {
        Self {
            order,
            unknown: 0,
            term: None,
            factor: Complex::new(1.0, 0.0),
        }
    }

    /// Of another unknown.
    pub fn of(self, unknown: usize) -> Self {
        Self { unknown, ..self }
    }

    /// Times λⱼ, or for j ≥ m that term of [`Ode::set_terms`].
    pub fn with_term(self, j: usize) -> Self {
        let term = Some(j);
        Self { term, ..self }
    }

    /// With this number in place of 1.
    pub fn times(self, factor: impl Into<Complex>) -> Self {
        let factor = factor.into();
        Self { factor, ..self }
    }

    fn j(self) -> i64 {
        self.term.map_or(sys::MEPTT_A.into(), int)
    }
}

impl<'a> Ode<'a> {
    /// Adds to a row of equation `i`, whose sum is 0. The rows take the place of p, q, r and the sⱼ.
    pub fn add_term(&mut self, i: usize, row: usize, part: Derivative) -> Result<()> {
        self.add(i, row, part, None)
    }

    /// The same times a function of t, which is complex only on a rotated end.
    pub fn add_varying_term(
        &mut self,
        i: usize,
        row: usize,
        part: Derivative,
        function: impl Fn(Complex) -> Complex + Send + Sync + 'a,
    ) -> Result<()> {
        self.add(i, row, part, Some(Arc::new(Box::new(function))))
    }

    fn add(
        &mut self,
        i: usize,
        row: usize,
        part: Derivative,
        function: Option<Arc<Analytic<'a>>>,
    ) -> Result<()> {
        let data = function.as_ref().map_or(std::ptr::null(), Arc::as_ptr);
        let callback: sys::meptt_batch_coefficient_callback = Some(relay);
        check(unsafe {
            sys::meptt_ode_add_term(
                self.handle.get_mut(),
                int(i),
                int(row),
                int(part.unknown),
                part.order.into(),
                part.j(),
                part.factor.re,
                part.factor.im,
                callback.filter(|_| function.is_some()),
                data as *mut c_void,
            )
        })?;
        self.varying.extend(function);
        Ok(())
    }

    /// Adds to a condition, whose sum is 0. Equation `i` then loses its default Dirichlet ends.
    pub fn add_to_condition(
        &mut self,
        i: usize,
        condition: usize,
        end: End,
        part: Derivative,
    ) -> Result<()> {
        check(unsafe {
            sys::meptt_ode_add_to_condition(
                self.handle.get_mut(),
                int(i),
                int(condition),
                end.code(),
                int(part.unknown),
                part.order.into(),
                part.j(),
                part.factor.re,
                part.factor.im,
            )
        })
    }

    /// Copies the terms j ≥ m of a problem with m parameters. Its matrices do not matter.
    pub fn set_terms(&mut self, problem: &Problem) -> Result<()> {
        check(unsafe { sys::meptt_ode_set_terms(self.handle.get_mut(), problem.handle.get()) })
    }

    /// Makes y and its derivatives at the upper end `multiplier` times those at the lower.
    pub fn set_bloch(&mut self, i: usize, multiplier: impl Into<Complex>) -> Result<()> {
        let Complex { re, im } = multiplier.into();
        check(unsafe { sys::meptt_ode_set_bloch(self.handle.get_mut(), int(i), re, im) })
    }

    /// Turns the infinite ends of equation `i` into the complex plane, beyond `radius`.
    pub fn set_rotation(&mut self, i: usize, angle: f64, radius: f64) -> Result<()> {
        check(unsafe { sys::meptt_ode_set_rotation(self.handle.get_mut(), int(i), angle, radius) })
    }
}

unsafe extern "C" fn relay(
    t_re: *const f64,
    t_im: *const f64,
    count: i64,
    data: *mut c_void,
    re: *mut f64,
    im: *mut f64,
) {
    // SAFETY: `data` points to a function of the `Ode` that the running solver has borrowed, and
    // the four arrays have `count` entries.
    let function = &*(data as *const Analytic<'_>);
    for k in 0..count as usize {
        let t = Complex::new(*t_re.add(k), *t_im.add(k));
        let value = without_unwinding(Complex::new(f64::NAN, 0.0), || function(t));
        *re.add(k) = value.re;
        *im.add(k) = value.im;
    }
}
