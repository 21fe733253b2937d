//! Multiparameter eigenvalue problems: tuples λ and nonzero xᵢ with Aᵢ xᵢ = Σⱼ λⱼ Bᵢⱼ xᵢ.
//!
//! Indices start at 0.
//!
//! ```
//! use meptt::{Matrix, Options, Problem};
//!
//! // A₀ x = (λ + μ) x and A₁ y = (λ − μ) y
//! let mut problem = Problem::new(&[2, 2])?;
//! problem.set_a(0, Matrix::row_major(&[1.0, 2.0, 0.0, 3.0]))?;
//! problem.set_a(1, Matrix::row_major(&[4.0, 1.0, 2.0, 3.0]))?;
//! for (i, j, c) in [(0, 0, 1.0), (0, 1, 1.0), (1, 0, 1.0), (1, 1, -1.0)] {
//!     problem.set_b(i, j, Matrix::row_major(&[c, 0.0, 0.0, c]))?;
//! }
//! let solution = problem.solve(&Options::new().count(1).target(-3.0))?;
//! assert!((solution.pairs()[0].value[1].re + 2.0).abs() < 1e-12);
//! # Ok::<(), meptt::Error>(())
//! ```
#![warn(missing_docs)]

mod complex;
mod error;
mod ffi;
pub mod gallery;
mod matrix;
mod modes;
mod ode;
mod ode_terms;
mod operator;
mod options;
mod problem;
mod scan;
mod solution;
#[rustfmt::skip]
pub mod sys;
mod terms;
mod train;

pub use complex::{Complex, Scalar};
pub use error::{Error, ErrorKind, Result};
pub use matrix::Matrix;
pub use modes::{Modes, Series};
pub use ode::{Coefficient, Condition, End, Ode};
pub use ode_terms::Derivative;
pub use operator::{Operator, Spectrum};
pub use options::{Method, OptionEntry, OptionValue, Options, Progress};
pub use problem::{Guess, Problem};
pub use scan::{BranchPoint, Event, EventKind, Scan};
pub use solution::{Completeness, Eigenpair, Side, Solution, Status};
pub use train::Train;

/// The version of the library, as "major.minor.patch".
pub fn version() -> String {
    // SAFETY: the library returns a static string.
    unsafe { ffi::string(sys::meptt_version()) }
}
