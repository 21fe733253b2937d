//! The safe API against closed forms.

mod matrices;
mod odes;
mod polynomials;
mod scans;
mod terms;
mod trains;

use meptt::{Complex, Matrix, Problem, Result};

// A₀ x = (λ + μ) x and A₁ y = (λ − μ) y. A₀ has the eigenvalues 1, 3 and 7, and A₁ has 2 and 5, so
// each tuple is ((a + b)/2, (a − b)/2).
const A0: [f64; 9] = [1.0, 2.0, 4.0, 0.0, 3.0, 5.0, 0.0, 0.0, 7.0];
const A1: [f64; 4] = [4.0, 1.0, 2.0, 3.0];
/// By ascending μ.
const TUPLES: [[f64; 2]; 6] = [
    [3.0, -2.0],
    [4.0, -1.0],
    [1.5, -0.5],
    [2.5, 0.5],
    [6.0, 1.0],
    [4.5, 2.5],
];

fn known_problem() -> Result<Problem> {
    let mut problem = Problem::new(&[3, 2])?;
    problem.set_a(0, Matrix::row_major(&A0))?;
    problem.set_a(1, Matrix::row_major(&A1))?;
    for (j, sign) in [1.0, -1.0].into_iter().enumerate() {
        problem.set_b(0, j, Matrix::csr(&[0, 1, 2, 3], &[0, 1, 2], &[1.0; 3]))?;
        problem.set_b(1, j, Matrix::column_major(&[sign, 0.0, 0.0, sign]))?;
    }
    Ok(problem)
}

#[track_caller]
fn assert_near(found: &[Complex], expected: &[impl Into<Complex> + Copy]) {
    assert_eq!(found.len(), expected.len());
    for (x, &y) in found.iter().zip(expected) {
        let y: Complex = y.into();
        assert!((x.re - y.re).hypot(x.im - y.im) < 1e-9, "{x} is not {y}");
    }
}
