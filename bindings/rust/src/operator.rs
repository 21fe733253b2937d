//! Operators on trains, and the lowest eigenpairs of symmetric ones.

use crate::error::{counted, require_length, Result};
use crate::ffi::{int, ints, read_complex, read_real, read_sizes, Handle, Parts};
use crate::solution::read_statistics;
use crate::train::{join_cores, product};
use crate::{sys, Complex, Options, Problem, Scalar, Status, Train};
use std::collections::BTreeMap;

/// A square matrix in tensor-train form, which never changes. In every array, the first index runs
/// fastest, so matrices are column-major.
#[derive(Debug)]
pub struct Operator {
    handle: Handle<sys::meptt_operator>,
    sizes: Vec<usize>,
    ranks: Vec<usize>,
}

/// The lowest eigenpairs of an operator.
#[derive(Debug)]
#[non_exhaustive]
pub struct Spectrum {
    /// In ascending order.
    pub values: Vec<f64>,
    /// Of unit norm.
    pub vectors: Vec<Train>,
    /// The norm of each pair's residual in the whole space.
    pub residuals: Vec<f64>,
    /// `Stopped` if a limit or the callback came before the tolerance.
    pub status: Status,
    /// Counters and times by name.
    pub statistics: BTreeMap<String, f64>,
}

impl Operator {
    fn create(construct: impl FnOnce(*mut *mut sys::meptt_operator) -> i32) -> Result<Self> {
        let handle = Handle::new(sys::meptt_operator_destroy, construct)?;
        let d = unsafe { sys::meptt_operator_modes(handle.get()) } as usize;
        Ok(Self {
            sizes: read_sizes(d, |out, n| unsafe {
                sys::meptt_operator_sizes(handle.get(), out, n)
            })?,
            ranks: read_sizes(d + 1, |out, n| unsafe {
                sys::meptt_operator_ranks(handle.get(), out, n)
            })?,
            handle,
        })
    }

    /// Core k is `ranks[k]` × `sizes[k]` × `sizes[k]` × `ranks[k + 1]`.
    pub fn from_cores<T: Scalar>(
        sizes: &[usize],
        ranks: &[usize],
        cores: &[impl AsRef<[T]>],
    ) -> Result<Self> {
        let all = join_cores(sizes, ranks, cores, 2)?;
        Self::create(|out| unsafe {
            sys::meptt_operator_from_cores(
                int(sizes.len()),
                ints(sizes).as_ptr(),
                ints(ranks).as_ptr(),
                all.re(),
                all.im(),
                all.length(),
                out,
            )
        })
    }

    /// A sum of Kronecker products. Matrix k of each term acts on mode k.
    pub fn from_kronecker<T: Scalar, M: AsRef<[T]>>(
        sizes: &[usize],
        terms: &[impl AsRef<[M]>],
    ) -> Result<Self> {
        let mut matrices = Vec::new();
        for (t, term) in terms.iter().map(AsRef::as_ref).enumerate() {
            require_length(&format!("term {t}"), term.len(), sizes.len())?;
            for (k, matrix) in term.iter().map(AsRef::as_ref).enumerate() {
                require_length(
                    &format!("matrix {k} of term {t}"),
                    matrix.len(),
                    product(&[sizes[k]; 2]),
                )?;
                matrices.push(matrix);
            }
        }
        let all = Parts::joined(&matrices);
        Self::create(|out| unsafe {
            sys::meptt_operator_from_kronecker(
                int(sizes.len()),
                ints(sizes).as_ptr(),
                int(terms.len()),
                all.re(),
                all.im(),
                all.length(),
                out,
            )
        })
    }

    /// The operator determinant Δₗ for l = 0..=m. An eigenvector has Δⱼ₊₁ x = λⱼ Δ₀ x.
    pub fn delta(problem: &Problem, l: usize) -> Result<Self> {
        Self::create(|out| unsafe { sys::meptt_operator_delta(problem.handle.get(), int(l), out) })
    }

    /// x yᴴ
    pub fn outer(x: &Train, y: &Train) -> Result<Self> {
        Self::create(|out| unsafe {
            sys::meptt_operator_outer(x.handle.get(), y.handle.get(), out)
        })
    }

    /// The size of each mode.
    pub fn sizes(&self) -> &[usize] {
        &self.sizes
    }

    /// One more than there are modes; the first and the last are 1.
    pub fn ranks(&self) -> &[usize] {
        &self.ranks
    }

    /// Whether the cores are real.
    pub fn is_real(&self) -> bool {
        unsafe { sys::meptt_operator_is_real(self.handle.get()) == 1 }
    }

    /// The full matrix.
    pub fn to_full(&self) -> Result<Vec<Complex>> {
        let length = counted(unsafe { sys::meptt_operator_full_length(self.handle.get()) })?;
        read_complex(length, |re, im, n| unsafe {
            sys::meptt_operator_full(self.handle.get(), re, im, n)
        })
    }

    /// The sum. The inner ranks add up.
    pub fn add(&self, other: &Self) -> Result<Self> {
        Self::create(|out| unsafe {
            sys::meptt_operator_add(self.handle.get(), other.handle.get(), out)
        })
    }

    /// A multiple.
    pub fn scale(&self, factor: impl Into<Complex>) -> Result<Self> {
        let Complex { re, im } = factor.into();
        Self::create(|out| unsafe { sys::meptt_operator_scale(self.handle.get(), re, im, out) })
    }

    /// Lower ranks, within a relative `tolerance` in the Frobenius norm unless `max_rank` forbids.
    pub fn round(&self, tolerance: f64, max_rank: Option<usize>) -> Result<Self> {
        Self::create(|out| unsafe {
            sys::meptt_operator_round(self.handle.get(), tolerance, max_rank.map_or(0, int), out)
        })
    }

    /// The conjugate transpose.
    pub fn adjoint(&self) -> Result<Self> {
        Self::create(|out| unsafe { sys::meptt_operator_adjoint(self.handle.get(), out) })
    }

    /// The product with a train. The ranks multiply.
    pub fn apply(&self, x: &Train) -> Result<Train> {
        Train::create(|out| unsafe {
            sys::meptt_operator_apply(self.handle.get(), x.handle.get(), out)
        })
    }

    /// The `count` smallest eigenpairs of a symmetric or Hermitian operator.
    pub fn eigenpairs(&self, options: &Options<'_>) -> Result<Spectrum> {
        let options = options.open()?;
        let (handle, status) = Handle::with_status(sys::meptt_spectrum_destroy, |out| unsafe {
            sys::meptt_operator_eigenpairs(self.handle.get(), options.get(), out)
        })?;
        let spectrum = handle.get();
        let pairs = || 0..unsafe { sys::meptt_spectrum_count(spectrum) };
        let value =
            |k| read_real(|out| unsafe { sys::meptt_spectrum_eigenvalue(spectrum, k, out) });
        let vector =
            |k| Train::create(|out| unsafe { sys::meptt_spectrum_eigenvector(spectrum, k, out) });
        let residual =
            |k| read_real(|out| unsafe { sys::meptt_spectrum_residual(spectrum, k, out) });
        Ok(Spectrum {
            values: pairs().map(value).collect::<Result<_>>()?,
            vectors: pairs().map(vector).collect::<Result<_>>()?,
            residuals: pairs().map(residual).collect::<Result<_>>()?,
            status,
            statistics: read_statistics(|name, out| unsafe {
                sys::meptt_spectrum_statistic(spectrum, name, out)
            })?,
        })
    }
}
