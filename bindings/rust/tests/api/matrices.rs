use crate::{assert_near, known_problem, A0, A1, TUPLES};
use meptt::*;
use std::ops::ControlFlow;
use std::panic::catch_unwind;

/// Asserts Σ_c entry(r, c) x_c = value x_r for every r.
fn assert_eigenvector(entry: impl Fn(usize, usize) -> f64, value: Complex, x: &[Complex]) {
    let norm: f64 = x.iter().map(|z| z.re * z.re + z.im * z.im).sum();
    assert!((norm - 1.0).abs() < 1e-12);
    for (r, z) in x.iter().enumerate() {
        let re = x.iter().enumerate().map(|(c, z)| entry(r, c) * z.re).sum();
        let im = x.iter().enumerate().map(|(c, z)| entry(r, c) * z.im).sum();
        let scaled = Complex::new(
            value.re * z.re - value.im * z.im,
            value.re * z.im + value.im * z.re,
        );
        assert_near(&[Complex::new(re, im)], &[scaled]);
    }
}

#[test]
fn values_and_vectors() -> Result<()> {
    let solution = known_problem()?.solve(&Options::new().count(6).target(-100.0))?;
    assert_eq!((solution.status(), solution.pairs().len()), (Status::Ok, 6));
    assert_ne!(solution.completeness(), Completeness::Searched);
    assert!(solution.statistics()?["pairs_found"] >= 6.0);
    for (pair, [lambda, mu]) in solution.pairs().iter().zip(TUPLES) {
        assert_near(&pair.value, &[lambda, mu]);
        assert!(pair.is_real && pair.backward_error < 1e-13 && pair.error_estimate[1] < 1e-9);
        assert_eigenvector(|r, c| A0[3 * r + c], (lambda + mu).into(), &pair.right[0]);
        assert_eigenvector(|r, c| A1[2 * r + c], (lambda - mu).into(), &pair.right[1]);
        assert_eigenvector(|r, c| A0[3 * c + r], (lambda + mu).into(), &pair.left[0]);
    }
    Ok(())
}

#[test]
fn complex_pair() -> Result<()> {
    let turn = [0.0, -4.0, 1.0, 0.0];
    let mut problem = known_problem()?;
    problem.set_a(1, Matrix::row_major(&turn))?;
    let solution = problem.solve(&Options::new().count(1).target(Complex::new(0.0, 1.0)))?;
    let pair = &solution.pairs()[0];
    assert!(!pair.is_real);
    assert_near(
        &pair.value,
        &[Complex::new(0.5, -1.0), Complex::new(0.5, 1.0)],
    );
    assert_eigenvector(
        |r, c| turn[2 * r + c],
        Complex::new(0.0, -2.0),
        &pair.right[1],
    );
    Ok(())
}

#[test]
fn kinds_of_input() -> Result<()> {
    let mut problem = known_problem()?;
    problem.set_a(
        1,
        Matrix::row_major_strided(&[1.0, 2.0, f64::NAN, 3.0, 4.0], 3),
    )?;
    assert_near(&problem.a(1)?, &[1.0, 3.0, 2.0, 4.0]);
    let values = [1.0, 2.0, 3.0, 4.0].map(|x| Complex::new(x, -x));
    problem.set_a(1, Matrix::column_major(&values))?;
    assert_near(&problem.a(1)?, &values);
    problem.set_b(1, 1, Matrix::csc(&[0, 2, 4], &[1, 0, 0, 1], &values))?;
    assert_near(
        &problem.b(1, 1)?,
        &[values[1], values[0], values[2], values[3]],
    );
    problem.set_b(1, 0, Matrix::zero())?;
    assert_near(&problem.b(1, 0)?, &[0.0; 4]);
    Ok(())
}

#[test]
fn questions() -> Result<()> {
    let problem = known_problem()?;
    assert_eq!(problem.solve(&Options::new())?.status(), Status::FewerFound);
    let inside = problem.solve(&Options::new().interval(-1.5, 0.75).method(Method::Dense))?;
    assert_eq!(
        (inside.pairs().len(), inside.method().as_str()),
        (3, "dense")
    );
    let one = Options::new().count(1);
    let guess = [vec![1.0, 0.01, 0.0], vec![1.0, 1.01]];
    for (solution, k) in [
        (problem.solve(&one.clone().target_tuple(&[5.9, 0.0]))?, 4),
        (
            problem.solve(&one.clone().parameter(0).warm_start(&inside))?,
            2,
        ),
        (problem.refine(Guess::Value(&[4.4, 2.6]), &one)?, 5),
        (problem.refine(Guess::Vectors(&guess), &one)?, 0),
    ] {
        assert_near(&solution.pairs()[0].value, &TUPLES[k]);
    }
    Ok(())
}

#[test]
fn progress_stops_and_panics() -> Result<()> {
    let problem = known_problem()?;
    let mut calls = 0;
    let solution = problem.solve(&Options::new().progress(|_| {
        calls += 1;
        ControlFlow::Break(())
    }))?;
    assert_eq!((calls, solution.status()), (1, Status::Stopped));
    let outcome = catch_unwind(|| problem.solve(&Options::new().progress(|_| panic!("mine"))));
    assert_eq!(outcome.unwrap_err().downcast_ref(), Some(&"mine"));
    assert_eq!(problem.solve(&Options::new())?.pairs().len(), 6);
    Ok(())
}

#[test]
fn threads_share_a_problem() -> Result<()> {
    let (problem, options) = (known_problem()?, Options::new());
    let alone = problem.solve(&options)?;
    std::thread::scope(|scope| {
        for _ in 0..4 {
            scope.spawn(|| assert_eq!(problem.solve(&options).unwrap().pairs(), alone.pairs()));
        }
    });
    Ok(())
}

#[test]
fn errors() -> Result<()> {
    let mut problem = known_problem()?;
    for (outcome, part) in [
        (
            problem.solve(&Options::new().set("cuont", 3)).map(drop),
            "count",
        ),
        (
            Problem::new(&[2])?.solve(&Options::new()).map(drop),
            "missing",
        ),
        (
            problem.set_a(0, Matrix::row_major(&A1)),
            "has 4 entries, but needs 9",
        ),
        (
            problem.set_a(1, Matrix::row_major_strided(&A1, 3)),
            "too few",
        ),
        (
            problem.set_a(1, Matrix::csr(&[0, 1, 9], &[0], &[1.0])),
            "needs 9",
        ),
        (
            problem.set_b(1, usize::MAX, Matrix::row_major(&A1)),
            "out of range",
        ),
    ] {
        let error = outcome.unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Argument);
        assert!(error.message().contains(part), "{error}");
    }
    Ok(())
}

#[test]
fn table_of_options() -> Result<()> {
    let list = Options::list()?;
    assert_eq!(
        (list[0].name.as_str(), &list[0].default),
        ("count", &OptionValue::Int(10))
    );
    assert_eq!(
        Options::new().method(Method::TtPaper).get("method")?,
        "tt-paper".into()
    );
    assert_eq!(version(), env!("CARGO_PKG_VERSION"));
    Ok(())
}

#[test]
fn shares_of_paths_merge_into_a_proved_result() -> Result<()> {
    let problem = known_problem()?;
    let options = Options::new().count(6).target(-100.0).certify();
    assert_eq!(problem.path_count()?, 6);
    let mut ends = problem.follow_paths(0..2, &options)?;
    ends.extend(problem.follow_paths(2..6, &options)?);
    let merged = problem.merge_paths(&ends, &options)?;
    assert_eq!(merged.completeness(), Completeness::Exhaustive);
    assert_eq!(merged.statistics()?["refinements"], 0.0);
    assert_eq!((merged.pairs().len(), merged.warning()), (6, None));
    for (pair, tuple) in merged.pairs().iter().zip(TUPLES) {
        assert_near(&pair.value, &tuple);
        assert!(pair.is_certified);
    }
    let error = problem.follow_paths(4..usize::MAX, &options).unwrap_err();
    assert!(error.message().contains("does not lie"), "{error}");
    assert!(problem.merge_paths(&ends[2..], &options).is_err());
    Ok(())
}
