//! The terms of a problem that are not monomials.

use crate::error::{check, Result};
use crate::ffi::{int, without_unwinding, Parts};
use crate::{sys, Complex, Problem, Scalar};
use std::fmt;
use std::os::raw::c_void;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::Arc;

type OfTuple = dyn Fn(&[Complex]) -> Complex + Send + Sync;

/// A problem's handle points to it.
pub struct Function(Box<OfTuple>);

// A problem stays whole if its function panics.
impl UnwindSafe for Function {}
impl RefUnwindSafe for Function {}

impl fmt::Debug for Function {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Function")
    }
}

/// Each of these gives every equation the further term f(z) Bᵢⱼ xᵢ, and returns its j. z is the
/// parameter with the given index. Coefficients run from the constant term upward.
impl Problem {
    /// f(z) = exp(rate z). A delay τ has the rate −τ.
    pub fn add_exp(&mut self, parameter: usize, rate: impl Into<Complex>) -> Result<usize> {
        let rate = rate.into();
        self.add_term(|problem, j| unsafe {
            sys::meptt_problem_add_exp(problem, int(parameter), rate.re, rate.im, j)
        })
    }

    /// f(z) = p(z) / q(z). A root of q is never returned as an eigenvalue.
    pub fn add_rational<T: Scalar>(&mut self, parameter: usize, p: &[T], q: &[T]) -> Result<usize> {
        let (z, p, q) = (int(parameter), Parts::new(p), Parts::new(q));
        self.add_term(|problem, j| unsafe {
            sys::meptt_problem_add_rational(
                problem,
                z,
                p.re(),
                p.im(),
                p.length(),
                q.re(),
                q.im(),
                q.length(),
                j,
            )
        })
    }

    /// f(z) = p(z)^exponent, with cut − 2π < arg p(z) ≤ cut. The principal branch has the cut π.
    pub fn add_power<T: Scalar>(
        &mut self,
        parameter: usize,
        p: &[T],
        exponent: f64,
        cut: f64,
    ) -> Result<usize> {
        let (z, p) = (int(parameter), Parts::new(p));
        self.add_term(|problem, j| unsafe {
            sys::meptt_problem_add_power(problem, z, p.re(), p.im(), p.length(), exponent, cut, j)
        })
    }

    /// A function of the whole tuple, which must be analytic wherever a question reaches. Its panic
    /// ends the solve, and is resumed once the library has returned.
    pub fn add_function(
        &mut self,
        function: impl Fn(&[Complex]) -> Complex + Send + Sync + 'static,
    ) -> Result<usize> {
        let function = Arc::new(Function(Box::new(function)));
        let data = Arc::as_ptr(&function) as *mut c_void;
        let j = self.add_term(|problem, j| unsafe {
            sys::meptt_problem_add_function(problem, Some(relay), data, j)
        })?;
        self.functions.push(function);
        Ok(j)
    }

    fn add_term(
        &mut self,
        add: impl FnOnce(*mut sys::meptt_problem, *mut i64) -> i32,
    ) -> Result<usize> {
        let mut j = 0;
        check(add(self.handle.get_mut(), &mut j))?;
        Ok(j as usize)
    }
}

unsafe extern "C" fn relay(
    value_re: *const f64,
    value_im: *const f64,
    m: i64,
    data: *mut c_void,
    re: *mut f64,
    im: *mut f64,
) {
    // SAFETY: `data` points to a function of the `Problem` that the running solver has borrowed,
    // and both arrays have m entries.
    let function = &*(data as *const Function);
    let entry = |j| Complex::new(*value_re.add(j), *value_im.add(j));
    let tuple: Vec<_> = (0..m as usize).map(entry).collect();
    let value = without_unwinding(Complex::new(f64::NAN, 0.0), || (function.0)(&tuple));
    *re = value.re;
    *im = value.im;
}
