use crate::assert_near;
use meptt::*;
use std::f64::consts::PI;
use std::panic::catch_unwind;

/// The eigenvalues t and −t.
fn lines(t: f64) -> Result<Problem> {
    let mut problem = Problem::new(&[2])?;
    problem.set_a(0, Matrix::row_major(&[t, 0.0, 0.0, -t]))?;
    problem.set_b(0, 0, Matrix::row_major(&[1.0, 0.0, 0.0, 1.0]))?;
    Ok(problem)
}

fn values_on(branch: &[BranchPoint]) -> Vec<Complex> {
    branch.iter().map(|place| place.value[0]).collect()
}

#[test]
fn branches_cross() -> Result<()> {
    let t: Vec<f64> = (0..30).map(|k| f64::from(k) - 14.5).collect();
    let scan = Scan::problems(&t, &Options::new().count(2).target(-20.0), lines)?;
    assert_eq!((scan.status(), scan.branches().len()), (Status::Ok, 2));
    assert_near(&values_on(&scan.branches()[0]), &t);
    assert_eq!(scan.branches()[0][29].pair, 1);
    Ok(())
}

#[test]
fn a_point_fails_alone_and_a_panic_ends_the_scan() -> Result<()> {
    let scan = Scan::problems(&[1.0, f64::MAX, 3.0], &Options::new().count(2), |t| {
        lines(2.0 * t)
    })?;
    assert_eq!(scan.status(), Status::FewerFound);
    let failure = scan.solutions()[1].as_ref().unwrap_err();
    assert!(failure.message().contains("infinity"));
    assert_eq!(scan.branches()[0][1].point, 2);
    let panics = || Scan::problems(&[1.0], &Options::new(), |_| panic!("no model")).is_ok();
    assert!(catch_unwind(panics).is_err());
    Ok(())
}

#[test]
fn odes_scan_too() -> Result<()> {
    let scan = Scan::odes(&[1.0, 2.0], &Options::new().count(2), |weight| {
        let mut ode = Ode::new(1)?;
        ode.set_interval(0, 0.0, PI)?;
        ode.set_coefficient(0, Coefficient::S(0), move |_| -weight)?;
        Ok(ode)
    })?;
    assert_near(&values_on(&scan.branches()[1]), &[4.0, 2.0]);
    Ok(())
}

#[test]
fn slopes_events_and_derivatives() -> Result<()> {
    let scan = Scan::problems(
        &[-1.0, 0.5, 2.0],
        &Options::new().count(2).target(-9.0).events(),
        |t| lines(t * t - 2.0),
    )?;
    assert_near(scan.branches()[0][2].slope.as_ref().unwrap(), &[4.0]);
    let kinds: Vec<_> = scan.events().iter().map(|event| event.kind).collect();
    assert_eq!(
        kinds,
        [
            EventKind::Extremum,
            EventKind::Extremum,
            EventKind::ZeroReal
        ]
    );
    assert!((scan.events()[2].at - 2f64.sqrt()).abs() < 1e-14);
    assert_eq!(
        (&scan.events()[2].branches[..], scan.warning()),
        (&[0, 1][..], None)
    );

    let solution = lines(3.0)?.solve(&Options::new().count(1).target(2.0).real_only())?;
    assert!(solution.pairs()[0].has_real_value);
    assert_near(&solution.derivative(&lines(5.0)?)?[0], &[5.0 - 3.0]);
    Ok(())
}
