//! Tensor trains.

use crate::error::{counted, require_length, Result};
use crate::ffi::{int, ints, read_complex, read_real, read_sizes, Handle, Parts};
use crate::{sys, Complex, Scalar, Side, Solution};

/// A tensor train, which never changes. In every array, the first index runs fastest.
///
/// ```
/// let x = meptt::Train::rank_one(&[vec![1.0, 2.0], vec![3.0, 4.0, 5.0]])?;
/// assert_eq!(x.add(&x)?.round(1e-12, None)?.ranks(), [1, 1, 1]);
/// assert_eq!(x.entry(&[1, 2])?.re, 10.0);
/// # Ok::<(), meptt::Error>(())
/// ```
#[derive(Debug)]
pub struct Train {
    pub(crate) handle: Handle<sys::meptt_train>,
    sizes: Vec<usize>,
    ranks: Vec<usize>,
}

impl Train {
    pub(crate) fn create(
        construct: impl FnOnce(*mut *mut sys::meptt_train) -> i32,
    ) -> Result<Self> {
        let handle = Handle::new(sys::meptt_train_destroy, construct)?;
        let d = unsafe { sys::meptt_train_modes(handle.get()) } as usize;
        Ok(Self {
            sizes: read_sizes(d, |out, n| unsafe {
                sys::meptt_train_sizes(handle.get(), out, n)
            })?,
            ranks: read_sizes(d + 1, |out, n| unsafe {
                sys::meptt_train_ranks(handle.get(), out, n)
            })?,
            handle,
        })
    }

    /// Core k is `ranks[k]` × `sizes[k]` × `ranks[k + 1]`.
    pub fn from_cores<T: Scalar>(
        sizes: &[usize],
        ranks: &[usize],
        cores: &[impl AsRef<[T]>],
    ) -> Result<Self> {
        let all = join_cores(sizes, ranks, cores, 1)?;
        Self::create(|out| unsafe {
            sys::meptt_train_from_cores(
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

    /// Within `tolerance` of a full array, relative to its norm.
    pub fn from_full<T: Scalar>(sizes: &[usize], values: &[T], tolerance: f64) -> Result<Self> {
        require_length("the array", values.len(), product(sizes))?;
        let all = Parts::new(values);
        Self::create(|out| unsafe {
            sys::meptt_train_from_full(
                int(sizes.len()),
                ints(sizes).as_ptr(),
                all.re(),
                all.im(),
                all.length(),
                tolerance,
                out,
            )
        })
    }

    /// The outer product of some vectors.
    pub fn rank_one<T: Scalar>(factors: &[impl AsRef<[T]>]) -> Result<Self> {
        let sizes: Vec<i64> = factors.iter().map(|x| int(x.as_ref().len())).collect();
        let all = Parts::joined(factors);
        Self::create(|out| unsafe {
            sys::meptt_train_rank_one(
                int(sizes.len()),
                sizes.as_ptr(),
                all.re(),
                all.im(),
                all.length(),
                out,
            )
        })
    }

    /// Real, with an expected squared norm of 1.
    pub fn random(sizes: &[usize], ranks: &[usize], seed: i64) -> Result<Self> {
        require_length("`ranks`", ranks.len(), sizes.len() + 1)?;
        Self::create(|out| unsafe {
            sys::meptt_train_random(
                int(sizes.len()),
                ints(sizes).as_ptr(),
                ints(ranks).as_ptr(),
                seed,
                out,
            )
        })
    }

    /// The rank-one train of the vectors of pair `k`.
    pub fn from_solution(solution: &Solution, k: usize, side: Side) -> Result<Self> {
        let side = match side {
            Side::Right => sys::MEPTT_RIGHT,
            Side::Left => sys::MEPTT_LEFT,
        };
        Self::create(|out| unsafe {
            sys::meptt_train_from_result(solution.handle.get(), int(k), side, out)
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
        unsafe { sys::meptt_train_is_real(self.handle.get()) == 1 }
    }

    /// The cores, as [`Train::from_cores`] takes them.
    pub fn cores(&self) -> Result<Vec<Vec<Complex>>> {
        let core = |k: usize| {
            read_complex(
                self.ranks[k] * self.sizes[k] * self.ranks[k + 1],
                |re, im, n| unsafe { sys::meptt_train_core(self.handle.get(), int(k), re, im, n) },
            )
        };
        (0..self.sizes.len()).map(core).collect()
    }

    /// One entry.
    pub fn entry(&self, indices: &[usize]) -> Result<Complex> {
        require_length("`indices`", indices.len(), self.sizes.len())?;
        Ok(read_complex(1, |re, im, _| unsafe {
            sys::meptt_train_entry(
                self.handle.get(),
                ints(indices).as_ptr(),
                int(indices.len()),
                re,
                im,
            )
        })?[0])
    }

    /// The full array.
    pub fn to_full(&self) -> Result<Vec<Complex>> {
        let length = counted(unsafe { sys::meptt_train_full_length(self.handle.get()) })?;
        read_complex(length, |re, im, n| unsafe {
            sys::meptt_train_full(self.handle.get(), re, im, n)
        })
    }

    /// The sum. The inner ranks add up.
    pub fn add(&self, other: &Self) -> Result<Self> {
        Self::create(|out| unsafe {
            sys::meptt_train_add(self.handle.get(), other.handle.get(), out)
        })
    }

    /// A multiple.
    pub fn scale(&self, factor: impl Into<Complex>) -> Result<Self> {
        let Complex { re, im } = factor.into();
        Self::create(|out| unsafe { sys::meptt_train_scale(self.handle.get(), re, im, out) })
    }

    /// selfᴴ other
    pub fn dot(&self, other: &Self) -> Result<Complex> {
        Ok(read_complex(1, |re, im, _| unsafe {
            sys::meptt_train_dot(self.handle.get(), other.handle.get(), re, im)
        })?[0])
    }

    /// The 2-norm.
    pub fn norm(&self) -> Result<f64> {
        read_real(|out| unsafe { sys::meptt_train_norm(self.handle.get(), out) })
    }

    /// The same array, with left-orthonormal cores before `centre` and right-orthonormal ones after.
    pub fn orthogonalize(&self, centre: usize) -> Result<Self> {
        Self::create(|out| unsafe {
            sys::meptt_train_orthogonalize(self.handle.get(), int(centre), out)
        })
    }

    /// Lower ranks, within a relative `tolerance` unless `max_rank` forbids.
    pub fn round(&self, tolerance: f64, max_rank: Option<usize>) -> Result<Self> {
        Self::create(|out| unsafe {
            sys::meptt_train_round(self.handle.get(), tolerance, max_rank.map_or(0, int), out)
        })
    }
}

pub(crate) fn product(factors: &[usize]) -> usize {
    factors.iter().fold(1, |all, &n| all.saturating_mul(n))
}

/// Checks the lengths of cores that have `legs` indices of their mode's size.
pub(crate) fn join_cores<T: Scalar>(
    sizes: &[usize],
    ranks: &[usize],
    cores: &[impl AsRef<[T]>],
    legs: u32,
) -> Result<Parts> {
    require_length("`ranks`", ranks.len(), sizes.len() + 1)?;
    require_length("`cores`", cores.len(), sizes.len())?;
    for (k, core) in cores.iter().enumerate() {
        let length = product(&[ranks[k], sizes[k].saturating_pow(legs), ranks[k + 1]]);
        require_length(&format!("core {k}"), core.as_ref().len(), length)?;
    }
    Ok(Parts::joined(cores))
}
