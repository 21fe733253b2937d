use crate::{assert_near, known_problem, A1, TUPLES};
use meptt::*;

const FULL: [f64; 6] = [1.0, 2.0, 3.0, 5.0, 7.0, 11.0];

#[test]
fn trains() -> Result<()> {
    let x = Train::from_full(&[2, 3], &FULL, 0.0)?;
    assert_near(
        &[x.entry(&[1, 1])?, x.norm()?.into()],
        &[5.0, 209_f64.sqrt()],
    );
    let y = x
        .add(&x.scale(Complex::new(0.0, 1.0))?)?
        .round(1e-12, None)?;
    assert_eq!((y.ranks(), y.is_real()), (&[1, 2, 1][..], false));
    assert_near(&[y.dot(&x)?], &[Complex::new(209.0, -209.0)]);
    let again = Train::from_cores(y.sizes(), y.ranks(), &y.orthogonalize(1)?.cores()?)?;
    assert_near(&again.to_full()?, &FULL.map(|x| Complex::new(x, x)));
    assert!(x.add(&Train::random(&[3, 2], &[1, 2, 1], 0)?).is_err());
    assert!(Train::from_cores(&[2], &[1], &[FULL]).is_err());
    Ok(())
}

#[test]
fn operators() -> Result<()> {
    let a = Operator::from_cores(&[2], &[1, 1], &[A1])?;
    assert_near(
        &a.add(&a.adjoint()?.scale(-1.0)?)?.to_full()?,
        &[0.0, -1.0, 1.0, 0.0],
    );
    let (x, y) = (
        Train::rank_one(&[[1.0, 2.0]])?,
        Train::rank_one(&[[3.0, 4.0]])?,
    );
    assert_near(&Operator::outer(&x, &y)?.to_full()?, &[3.0, 6.0, 4.0, 8.0]);
    assert_eq!(
        a.eigenpairs(&Options::new()).unwrap_err().kind(),
        ErrorKind::Unsuitable
    );

    let problem = known_problem()?;
    let solution = problem.solve(&Options::new().count(1).target(-100.0))?;
    let x = Train::from_solution(&solution, 0, Side::Right)?;
    let shift = Operator::delta(&problem, 0)?.scale(-TUPLES[0][1])?;
    let pencil = Operator::delta(&problem, 2)?
        .add(&shift)?
        .round(1e-14, None)?;
    assert!(pencil.apply(&x)?.norm()? < 1e-12);
    Ok(())
}

#[test]
fn eigenpairs_of_a_kronecker_sum() -> Result<()> {
    // The two matrices have the eigenvalues 1, 3 and 4, 8.
    let (s, t, one) = (
        [2.0, -1.0, -1.0, 2.0],
        [6.0, 2.0, 2.0, 6.0],
        [1.0, 0.0, 0.0, 1.0],
    );
    let a = Operator::from_kronecker(&[2, 2], &[[s, one], [one, t]])?;
    let spectrum = a.eigenpairs(&Options::new().count(2))?;
    assert_near(
        &[spectrum.values[0].into(), spectrum.values[1].into()],
        &[5.0, 7.0],
    );
    let x = &spectrum.vectors[1];
    assert!(a.apply(x)?.add(&x.scale(-7.0)?)?.norm()? < 1e-9);
    Ok(())
}
