use meptt::*;
use std::f64::consts::PI;

/// The roots of a = z + f(z) with real parts from -1 to 20, near the real axis.
fn roots(a: f64, add: impl FnOnce(&mut Problem) -> Result<usize>) -> Result<Vec<f64>> {
    let mut problem = Problem::new(&[1])?;
    let j = add(&mut problem)?;
    problem.set_a(0, Matrix::row_major(&[a]))?;
    problem.set_b(0, 0, Matrix::row_major(&[1.0]))?;
    problem.set_b(0, j, Matrix::row_major(&[1.0]))?;
    let solution = problem.solve(&Options::new().region(-1.0, 20.0, -1.0, 1.0))?;
    assert!(solution.completeness() != Completeness::Searched);
    let rounded = |pair: &Eigenpair| (pair.value[0].re * 1e9).round() / 1e9;
    Ok(solution.pairs().iter().map(rounded).collect())
}

#[test]
fn each_kind_of_term() -> Result<()> {
    assert_eq!(roots(0.0, |p| p.add_exp(0, 1.0))?, [-0.567143290]);
    assert_eq!(
        roots(3.0, |p| p.add_rational(0, &[2.0], &[0.0, 1.0]))?,
        [1.0, 2.0]
    );
    assert_eq!(roots(6.0, |p| p.add_power(0, &[0.0, 1.0], 0.5, PI))?, [4.0]);
    assert_eq!(
        roots(6.0, |p| p.add_power(0, &[0.0, 1.0], 0.5, 3.0 * PI))?,
        [9.0]
    );
    let square = |z: &[Complex]| {
        Complex::new(
            z[0].re * z[0].re - z[0].im * z[0].im,
            2.0 * z[0].re * z[0].im,
        )
    };
    assert_eq!(roots(6.0, |p| p.add_function(square))?, [2.0]);
    Ok(())
}

#[test]
fn failures_of_terms() {
    assert!(roots(1.0, |p| p.add_exp(1, 1.0)).is_err());
    let error = roots(1.0, |p| p.add_function(|_| Complex::new(f64::NAN, 0.0))).unwrap_err();
    assert!(error.to_string().contains("terms[0]"));
    let panic = std::panic::catch_unwind(|| roots(1.0, |p| p.add_function(|_| panic!("own"))));
    assert_eq!(panic.unwrap_err().downcast_ref(), Some(&"own"));
}
