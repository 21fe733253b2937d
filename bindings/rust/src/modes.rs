//! Eigenfunctions.

use crate::error::{counted, Result};
use crate::ffi::{int, read_complex, Handle};
use crate::{sys, Complex, Solution, Status};

/// The modes of an [`Ode`](crate::Ode). Mode k belongs to pair k of the solution.
#[derive(Debug)]
pub struct Modes {
    handle: Handle<sys::meptt_modes>,
    solution: Solution,
}

/// An eigenfunction as plain arrays. It is 0 outside the edges.
#[derive(Clone, Debug, PartialEq)]
pub struct Series {
    /// Ascending, and one more than the pieces.
    pub edges: Vec<f64>,
    /// For each piece, the coefficients of T₀(x), T₁(x), …, where x runs from −1 to 1.
    pub pieces: Vec<Vec<Complex>>,
}

impl Modes {
    pub(crate) fn create(
        construct: impl FnOnce(*mut *mut sys::meptt_modes) -> i32,
    ) -> Result<Self> {
        let (handle, status) = Handle::with_status(sys::meptt_modes_destroy, construct)?;
        let solution = Solution::create(Some(status), |out| unsafe {
            sys::meptt_modes_result(handle.get(), out)
        })?;
        Ok(Self { handle, solution })
    }

    /// The pairs, with the eigenfunctions at the Chebyshev points as their vectors.
    pub fn solution(&self) -> &Solution {
        &self.solution
    }

    /// The number of Chebyshev points of each equation.
    pub fn points(&self) -> Vec<usize> {
        (0..self.solution.parameters())
            .map(|i| unsafe { sys::meptt_modes_points(self.handle.get(), int(i)) } as usize)
            .collect()
    }

    /// The number of unknowns of equation `i`.
    pub fn unknowns(&self, i: usize) -> Result<usize> {
        counted(unsafe { sys::meptt_modes_unknowns(self.handle.get(), int(i)) })
    }

    /// The same modes, whose factor `i` is that unknown of a system in place of the first.
    pub fn select_unknown(&self, i: usize, unknown: usize) -> Result<Self> {
        let status = match self.solution.status() {
            Status::Ok => sys::MEPTT_OK,
            Status::FewerFound => sys::MEPTT_FEWER_FOUND,
            Status::Stopped => sys::MEPTT_STOPPED,
        };
        Self::create(|out| {
            let modes = self.handle.get();
            match unsafe { sys::meptt_modes_select_unknown(modes, int(i), int(unknown), out) } {
                sys::MEPTT_OK => status,
                failure => failure,
            }
        })
    }

    /// Whether the grids resolve pair `k`. If not, it may be no mode of the equations.
    pub fn is_resolved(&self, k: usize) -> Result<bool> {
        Ok(
            counted(unsafe { sys::meptt_modes_is_resolved(self.handle.get(), int(k)) }.into())?
                == 1,
        )
    }

    /// The selected parameter at which a continuous spectrum begins, if a count found one.
    pub fn continuum(&self) -> Option<f64> {
        let mut edge = 0.0;
        let found = unsafe { sys::meptt_modes_continuum(self.handle.get(), &mut edge) };
        Some(edge).filter(|_| found == 1)
    }

    /// The function that [`evaluate`](Self::evaluate) gives, as Chebyshev series on pieces.
    pub fn series(&self, k: usize, i: usize, derivative: u8) -> Result<Series> {
        let (modes, order) = (self.handle.get(), derivative.into());
        let pieces =
            counted(unsafe { sys::meptt_modes_series_pieces(modes, int(k), int(i), order) })?;
        let terms = sys::MEPTT_SERIES_TERMS as usize;
        let mut edges = vec![0.0; pieces + 1];
        let all = read_complex(terms * pieces, |re, im, _| unsafe {
            sys::meptt_modes_series(
                modes,
                int(k),
                int(i),
                order,
                edges.as_mut_ptr(),
                re,
                im,
                int(pieces),
            )
        })?;
        let pieces = all.chunks(terms).map(<[Complex]>::to_vec).collect();
        Ok(Series { edges, pieces })
    }

    /// The sign changes of each factor of the real mode `k`.
    pub fn zeros(&self, k: usize) -> Result<Vec<usize>> {
        (0..self.solution.parameters())
            .map(|i| counted(unsafe { sys::meptt_modes_zeros(self.handle.get(), int(k), int(i)) }))
            .collect()
    }

    /// Factor `i` of mode `k` at the points `t`, or its derivative of order 1 or 2.
    pub fn evaluate(&self, k: usize, i: usize, derivative: u8, t: &[f64]) -> Result<Vec<Complex>> {
        read_complex(t.len(), |re, im, count| unsafe {
            sys::meptt_modes_evaluate(
                self.handle.get(),
                int(k),
                int(i),
                derivative.into(),
                t.as_ptr(),
                re,
                im,
                count,
            )
        })
    }
}
