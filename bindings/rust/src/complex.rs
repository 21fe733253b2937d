//! The numbers that cross the boundary.

use std::fmt;

/// A complex number, laid out as in C. It only carries values; it has no arithmetic.
#[repr(C)]
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Complex {
    /// The real part.
    pub re: f64,
    /// The imaginary part.
    pub im: f64,
}

impl Complex {
    /// re + i im
    pub const fn new(re: f64, im: f64) -> Self {
        Self { re, im }
    }
}

impl From<f64> for Complex {
    fn from(re: f64) -> Self {
        Self::new(re, 0.0)
    }
}

impl fmt::Display for Complex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.re.fmt(f)?;
        if self.im == 0.0 {
            return Ok(());
        }
        f.write_str(if self.im < 0.0 { "-" } else { "+" })?;
        self.im.abs().fmt(f)?;
        f.write_str("i")
    }
}

mod sealed {
    /// Unsafe code relies on a scalar being one `f64`, or two if it is complex.
    pub trait Sealed {
        const COMPLEX: bool;
    }
    impl Sealed for f64 {
        const COMPLEX: bool = false;
    }
    impl Sealed for super::Complex {
        const COMPLEX: bool = true;
    }
}

/// `f64` or [`Complex`].
pub trait Scalar: Copy + Into<Complex> + sealed::Sealed {}
impl Scalar for f64 {}
impl Scalar for Complex {}
