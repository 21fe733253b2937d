//! The smallest eigenvalue of this pencil is 1.

use meptt::{Matrix, Options, Problem};

fn main() -> meptt::Result<()> {
    let mut problem = Problem::new(&[2])?;
    problem.set_a(0, Matrix::row_major(&[4.0, 1.0, 2.0, 3.0]))?;
    problem.set_b(0, 0, Matrix::row_major(&[2.0, 0.0, 0.0, 2.0]))?;
    let solution = problem.solve(&Options::new())?;
    assert!((solution.pairs()[0].value[0].re - 1.0).abs() < 1e-12);
    Ok(())
}
