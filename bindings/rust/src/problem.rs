//! Matrix problems and their solvers.

use crate::error::{check, counted, require_length, Result};
use crate::ffi::{int, ints, read_complex, Handle, Parts};
use crate::terms::Function;
use crate::{sys, Complex, Matrix, Options, Scalar, Solution};
use std::ops::Range;
use std::sync::Arc;

/// Aᵢ xᵢ = Σⱼ λⱼ Bᵢⱼ xᵢ. Every matrix must be set before a solve. Threads may solve one problem at once.
#[derive(Debug)]
pub struct Problem {
    pub(crate) handle: Handle<sys::meptt_problem>,
    sizes: Vec<usize>,
    /// The handle points to these.
    pub(crate) functions: Vec<Arc<Function>>,
}

/// What is known of a pair that is to be refined.
#[derive(Clone, Copy, Debug)]
pub enum Guess<'a, T: Scalar = f64> {
    /// The tuple.
    Value(&'a [T]),
    /// The right vector of each equation.
    Vectors(&'a [Vec<T>]),
    /// The tuple and the right vectors.
    Both(&'a [T], &'a [Vec<T>]),
}

impl Problem {
    /// A problem with one equation, and one parameter, for each of these orders.
    pub fn new(sizes: &[usize]) -> Result<Self> {
        Self::create(|out| unsafe {
            sys::meptt_problem_create(int(sizes.len()), ints(sizes).as_ptr(), out)
        })
    }

    /// One equation with `m` parameters, whose matrices have `columns + m - 1` rows.
    pub fn rectangular(m: usize, columns: usize) -> Result<Self> {
        Self::create(|out| unsafe {
            sys::meptt_problem_create_rectangular(int(m), int(columns), out)
        })
    }

    pub(crate) fn create(
        construct: impl FnOnce(*mut *mut sys::meptt_problem) -> i32,
    ) -> Result<Self> {
        let handle = Handle::new(sys::meptt_problem_destroy, construct)?;
        let sizes = (0..unsafe { sys::meptt_problem_equations(handle.get()) })
            .map(|i| unsafe { sys::meptt_problem_size(handle.get(), i) } as usize)
            .collect();
        Ok(Self {
            handle,
            sizes,
            functions: Vec::new(),
        })
    }

    /// The number of parameters, m.
    pub fn parameters(&self) -> usize {
        unsafe { sys::meptt_problem_parameters(self.handle.get()) as usize }
    }

    /// Gives every equation a further term, the product of these m powers of the parameters times
    /// Bᵢⱼ, and returns its j. From then on, a Bᵢⱼ that is never set is zero.
    pub fn add_monomial(&mut self, exponents: &[usize]) -> Result<usize> {
        require_length("the list of exponents", exponents.len(), self.parameters())?;
        let mut j = 0;
        check(unsafe {
            sys::meptt_problem_add_monomial(self.handle.get_mut(), ints(exponents).as_ptr(), &mut j)
        })?;
        Ok(j as usize)
    }

    /// The number of columns of each equation.
    pub fn sizes(&self) -> &[usize] {
        &self.sizes
    }

    /// Copies Aᵢ in.
    pub fn set_a<T: Scalar>(&mut self, i: usize, matrix: Matrix<'_, T>) -> Result<()> {
        let shape = self.shape(i)?;
        unsafe { matrix.send(self.handle.get_mut(), int(i), sys::MEPTT_A.into(), shape) }
    }

    /// Copies Bᵢⱼ in.
    pub fn set_b<T: Scalar>(&mut self, i: usize, j: usize, matrix: Matrix<'_, T>) -> Result<()> {
        let shape = self.shape(i)?;
        unsafe { matrix.send(self.handle.get_mut(), int(i), int(j), shape) }
    }

    /// Aᵢ in full, column after column.
    pub fn a(&self, i: usize) -> Result<Vec<Complex>> {
        self.matrix(i, sys::MEPTT_A.into())
    }

    /// Bᵢⱼ in full, column after column.
    pub fn b(&self, i: usize, j: usize) -> Result<Vec<Complex>> {
        self.matrix(i, int(j))
    }

    /// Answers the question in `options`.
    pub fn solve(&self, options: &Options<'_>) -> Result<Solution> {
        let options = options.open()?;
        Solution::create(None, |out| unsafe {
            sys::meptt_solve(self.handle.get(), options.get(), out)
        })
    }

    /// The number of paths that the method "paths" follows.
    pub fn path_count(&self) -> Result<usize> {
        counted(unsafe { sys::meptt_path_count(self.handle.get()) })
    }

    /// The tuples at which these paths end, one after another. All shares need the same seed. A
    /// tuple is NaN if the path needs more work, or was not reached before a stop.
    pub fn follow_paths(&self, paths: Range<usize>, options: &Options<'_>) -> Result<Vec<Complex>> {
        // The library refuses a range beyond the last path, so that needs no room.
        let room = if paths.end <= self.path_count()? {
            paths.len()
        } else {
            0
        };
        let (first, count) = (int(paths.start), int(paths.len()));
        let options = options.open()?;
        read_complex(room * self.parameters(), |re, im, length| unsafe {
            sys::meptt_follow_paths(
                self.handle.get(),
                options.get(),
                first,
                count,
                re,
                im,
                length,
            )
        })
    }

    /// Solves from the ends of all paths, in their order. Each end is checked. A path whose end is
    /// NaN, wrong or a repeat is followed again.
    pub fn merge_paths(&self, ends: &[Complex], options: &Options<'_>) -> Result<Solution> {
        let (ends, options) = (Parts::new(ends), options.open()?);
        Solution::create(None, |out| unsafe {
            let problem = self.handle.get();
            sys::meptt_merge_paths(
                problem,
                options.get(),
                ends.re(),
                ends.im(),
                ends.length(),
                out,
            )
        })
    }

    /// Refines a guess into one pair, by tensor Rayleigh quotient iteration.
    pub fn refine<T: Scalar>(
        &self,
        guess: Guess<'_, T>,
        options: &Options<'_>,
    ) -> Result<Solution> {
        let (mut value, mut vectors) = (Parts::default(), Parts::default());
        if let Guess::Value(tuple) | Guess::Both(tuple, _) = guess {
            require_length("the tuple", tuple.len(), self.parameters())?;
            value = Parts::new(tuple);
        }
        if let Guess::Vectors(list) | Guess::Both(_, list) = guess {
            require_length("the list of vectors", list.len(), self.sizes.len())?;
            for (i, vector) in list.iter().enumerate() {
                require_length(&format!("vector {i}"), vector.len(), self.sizes[i])?;
            }
            vectors = Parts::joined(list);
        }
        let options = options.open()?;
        Solution::create(None, |out| unsafe {
            sys::meptt_refine(
                self.handle.get(),
                options.get(),
                value.re(),
                value.im(),
                value.length(),
                vectors.re(),
                vectors.im(),
                vectors.length(),
                out,
            )
        })
    }

    /// Rows and columns.
    fn shape(&self, i: usize) -> Result<(usize, usize)> {
        let n = counted(unsafe { sys::meptt_problem_size(self.handle.get(), int(i)) })?;
        Ok((n + self.parameters() - self.sizes.len(), n))
    }

    fn matrix(&self, i: usize, j: i64) -> Result<Vec<Complex>> {
        let (rows, columns) = self.shape(i)?;
        // SAFETY: both arrays have that many rows and columns.
        read_complex(rows.saturating_mul(columns), |re, im, _| unsafe {
            sys::meptt_problem_get_matrix(
                self.handle.get(),
                int(i),
                j,
                sys::MEPTT_COL_MAJOR,
                re,
                im,
                int(rows),
            )
        })
    }
}
