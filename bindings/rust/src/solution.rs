//! The pairs that a solve found.

use crate::error::{check, Result};
use crate::ffi::{read_array, read_complex, read_real, read_sizes, string, Handle};
use crate::{sys, Complex, Problem};
use std::collections::BTreeMap;
use std::os::raw::c_char;
use std::ptr;

/// How a solve ended. The pairs are valid in every case.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Status {
    /// With all that was asked for.
    Ok,
    /// With fewer pairs than were asked for.
    FewerFound,
    /// At a limit, or because the callback said so.
    Stopped,
}

impl Status {
    pub(crate) fn from_code(code: i32) -> Self {
        match code {
            sys::MEPTT_OK => Self::Ok,
            sys::MEPTT_FEWER_FOUND => Self::FewerFound,
            _ => Self::Stopped,
        }
    }
}

/// Whether a pair may be missing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Completeness {
    /// No claim.
    Searched,
    /// An independent count shows that no wanted eigenvalue is missing.
    Counted,
    /// Every eigenvalue, finite or infinite, is accounted for.
    Exhaustive,
}

/// Which vectors of a pair.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    /// Wᵢ(λ) x = 0
    Right,
    /// yᴴ Wᵢ(λ) = 0
    Left,
}

/// A tuple with its vectors.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Eigenpair {
    /// The tuple.
    pub value: Vec<Complex>,
    /// The unit right vector of each equation.
    pub right: Vec<Vec<Complex>>,
    /// The unit left vector of each equation.
    pub left: Vec<Vec<Complex>>,
    /// Whether all imaginary parts are exactly 0.
    pub is_real: bool,
    /// Whether every parameter is real within its error.
    pub has_real_value: bool,
    /// The largest relative residual of an equation.
    pub backward_error: f64,
    /// An estimate of the absolute error of each parameter.
    pub error_estimate: Vec<f64>,
    /// Whether the option "certify" has proved that exactly one eigenvalue lies within those errors.
    pub is_certified: bool,
    /// The algebraic multiplicity of the tuple.
    pub multiplicity: usize,
    /// From the index method. For differential equations, the zeros of each factor.
    pub multi_index: Option<Vec<usize>>,
}

/// The outcome of a solve. It outlives its problem and options.
#[derive(Debug)]
pub struct Solution {
    pub(crate) handle: Handle<sys::meptt_result>,
    status: Status,
    pairs: Vec<Eigenpair>,
}

impl Solution {
    /// `status` replaces the constructor's own.
    pub(crate) fn create(
        status: Option<Status>,
        construct: impl FnOnce(*mut *mut sys::meptt_result) -> i32,
    ) -> Result<Self> {
        let (handle, own) = Handle::with_status(sys::meptt_result_destroy, construct)?;
        let pairs = unsafe { read_pairs(handle.get()) }?;
        Ok(Self {
            handle,
            status: status.unwrap_or(own),
            pairs,
        })
    }

    /// The pairs, nearest first.
    pub fn pairs(&self) -> &[Eigenpair] {
        &self.pairs
    }

    /// How the solve ended.
    pub fn status(&self) -> Status {
        self.status
    }

    /// Whether a pair may be missing.
    pub fn completeness(&self) -> Completeness {
        match unsafe { sys::meptt_result_completeness(self.handle.get()) } {
            sys::MEPTT_COUNTED => Completeness::Counted,
            sys::MEPTT_EXHAUSTIVE => Completeness::Exhaustive,
            _ => Completeness::Searched,
        }
    }

    /// Whether the problem was seen to have curves of solutions.
    pub fn is_singular(&self) -> bool {
        unsafe { sys::meptt_result_is_singular(self.handle.get()) == 1 }
    }

    /// The method that ran.
    pub fn method(&self) -> String {
        unsafe { string(sys::meptt_result_method(self.handle.get())) }
    }

    /// Why that method ran, and the evidence for the completeness.
    pub fn reason(&self) -> String {
        unsafe { string(sys::meptt_result_reason(self.handle.get())) }
    }

    /// If "auto" has ended with a search and no claim: what share of the wanted values the list is
    /// likely to hold, and what a complete one would cost. Or how else the list may mislead.
    pub fn warning(&self) -> Option<String> {
        Some(unsafe { string(sys::meptt_result_warning(self.handle.get())) })
            .filter(|text| !text.is_empty())
    }

    /// d(tuple)/dt for each pair, when the matrices of the solved problem move at these rates. A
    /// matrix that `rates` lacks is zero. The copies of a multiple tuple get the slopes of its
    /// branches, and a defective tuple gets NaN.
    pub fn derivative(&self, rates: &Problem) -> Result<Vec<Vec<Complex>>> {
        let count = self.pairs.len();
        let all = read_complex(count * self.parameters(), |re, im, length| unsafe {
            sys::meptt_result_derivative(self.handle.get(), rates.handle.get(), re, im, length)
        })?;
        Ok((0..count).map(|k| share(&all, k, count)).collect())
    }

    /// Counters and times by name, such as "refinements" and "seconds".
    pub fn statistics(&self) -> Result<BTreeMap<String, f64>> {
        read_statistics(|name, out| unsafe {
            sys::meptt_result_statistic(self.handle.get(), name, out)
        })
    }

    /// The ranks of the sweeps' operator before rounding; zeros if no sweep ran.
    pub fn exact_ranks(&self) -> Result<Vec<usize>> {
        self.ranks(0)
    }

    /// The ranks of the sweeps' operator after rounding; zeros if no sweep ran.
    pub fn rounded_ranks(&self) -> Result<Vec<usize>> {
        self.ranks(1)
    }

    pub(crate) fn parameters(&self) -> usize {
        unsafe { sys::meptt_result_parameters(self.handle.get()) as usize }
    }

    fn ranks(&self, rounded: i32) -> Result<Vec<usize>> {
        read_sizes(self.parameters() + 1, |out, length| unsafe {
            sys::meptt_result_operator_ranks(self.handle.get(), rounded, out, length)
        })
    }
}

unsafe fn read_pairs(result: *const sys::meptt_result) -> Result<Vec<Eigenpair>> {
    let count = sys::meptt_result_count(result) as usize;
    let m = sys::meptt_result_parameters(result) as usize;
    let equations = sys::meptt_result_equations(result);
    let vectors = |side, extra_rows: usize| {
        let of_equation = |i| {
            let n = sys::meptt_result_size(result, i) as usize + extra_rows;
            read_complex(count * n, |re, im, length| {
                sys::meptt_result_eigenvectors(result, i, side, re, im, length)
            })
        };
        (0..equations).map(of_equation).collect::<Result<Vec<_>>>()
    };
    type Getter<T> = unsafe extern "C" fn(*const sys::meptt_result, *mut T, i64) -> i32;
    let reals = |n, get: Getter<f64>| read_array(count * n, |out, length| get(result, out, length));
    let sizes = |n, get: Getter<i64>| read_sizes(count * n, |out, length| get(result, out, length));

    let values = read_complex(count * m, |re, im, length| {
        sys::meptt_result_eigenvalues(result, re, im, length)
    })?;
    let right = vectors(sys::MEPTT_RIGHT, 0)?;
    let left = vectors(sys::MEPTT_LEFT, m - equations as usize)?;
    let real_flags = sizes(1, sys::meptt_result_real_flags)?;
    let real_value_flags = sizes(1, sys::meptt_result_real_value_flags)?;
    let certified_flags = sizes(1, sys::meptt_result_certified_flags)?;
    let backward_errors = reals(1, sys::meptt_result_backward_errors)?;
    let error_estimates = reals(m, sys::meptt_result_error_estimates)?;
    let multiplicities = sizes(1, sys::meptt_result_multiplicities)?;
    let multi_indices = (sys::meptt_result_has_multi_indices(result) == 1)
        .then(|| sizes(m, sys::meptt_result_multi_indices))
        .transpose()?;
    let pair = |k| Eigenpair {
        value: share(&values, k, count),
        right: right.iter().map(|all| share(all, k, count)).collect(),
        left: left.iter().map(|all| share(all, k, count)).collect(),
        is_real: real_flags[k] == 1,
        has_real_value: real_value_flags[k] == 1,
        backward_error: backward_errors[k],
        error_estimate: share(&error_estimates, k, count),
        is_certified: certified_flags[k] == 1,
        multiplicity: multiplicities[k],
        multi_index: multi_indices.as_ref().map(|all| share(all, k, count)),
    };
    Ok((0..count).map(pair).collect())
}

/// Part `k` of `count` equal parts.
fn share<T: Clone>(all: &[T], k: usize, count: usize) -> Vec<T> {
    let n = all.len() / count;
    all[k * n..(k + 1) * n].to_vec()
}

pub(crate) fn read_statistics(
    getter: impl Fn(*const c_char, *mut f64) -> i32,
) -> Result<BTreeMap<String, f64>> {
    let entry = |index| unsafe {
        let mut name = ptr::null();
        check(sys::meptt_statistic_describe(
            index,
            &mut name,
            ptr::null_mut(),
        ))?;
        Ok((string(name), read_real(|out| getter(name, out))?))
    };
    (0..unsafe { sys::meptt_statistic_count() })
        .map(entry)
        .collect()
}
