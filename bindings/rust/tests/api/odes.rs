use crate::assert_near;
use meptt::{gallery, Coefficient::*, *};
use std::f64::consts::PI;
use std::panic::{catch_unwind, AssertUnwindSafe};

/// The rectangle (0, π) × (0, π/2) with y′ = 0 on top: λ = k² and μ = k² + l² for odd l.
fn rectangle(minus_one: &f64) -> Result<Ode<'_>> {
    let mut ode = Ode::new(2)?;
    ode.set_interval(0, 0.0, PI)?;
    ode.set_coefficient(0, S(0), |_| *minus_one)?;
    ode.set_interval(1, 0.0, PI / 2.0)?;
    ode.set_coefficient(1, S(0), |_| 1.0)?;
    ode.set_coefficient(1, S(1), |_| *minus_one)?;
    ode.set_condition(1, End::Upper, Condition::Neumann)?;
    Ok(ode)
}

#[test]
fn modes_of_a_rectangle() -> Result<()> {
    let modes = rectangle(&-1.0)?.solve(&Options::new().count(2))?;
    assert_near(&modes.solution().pairs()[1].value, &[4.0, 5.0]);
    assert!(modes.is_resolved(1)?);
    assert_eq!(modes.zeros(1)?, [1, 0]);
    let y = modes.evaluate(1, 0, 0, &[0.3])?[0].re;
    assert_near(
        &modes.evaluate(1, 0, 1, &[0.3])?,
        &[2.0 * y / 0.6_f64.tan()],
    );
    let one = rectangle(&-1.0)?.solve(&Options::new().multi_index(&[2, 1]))?;
    assert_near(&one.solution().pairs()[0].value, &[9.0, 18.0]);
    assert_eq!(one.solution().pairs()[0].multi_index, Some(vec![2, 1]));
    Ok(())
}

#[test]
fn hydrogen_on_a_half_line() -> Result<()> {
    let mut ode = Ode::new(1)?;
    ode.set_half_line(0, 0.0, 2.0)?;
    ode.set_condition(0, End::Lower, Condition::Bounded)?;
    for (which, constant, slope) in [
        (P, 0.0, 1.0),
        (Q, 2.0, 0.0),
        (R, 2.0, 0.0),
        (S(0), 0.0, -2.0),
    ] {
        ode.set_coefficient(0, which, move |t| constant + slope * t)?;
    }
    let modes = ode.solve(&Options::new().count(1).target(-1.0))?;
    assert_near(&modes.solution().pairs()[0].value, &[-0.5]);
    Ok(())
}

#[test]
fn ready_made_problems() -> Result<()> {
    let lowest = Options::new().count(1).target(-2.0);
    let ion = gallery::h2plus(2.0, 0)?.solve(&lowest)?;
    assert_near(&ion.solution().pairs()[0].value[1..], &[-1.1026342145]);
    let random = gallery::random_family(2, 4, 3)?.solve(&lowest)?;
    assert_near(&random.pairs()[0].value[1..], &[1.0]);
    let mut ode = gallery::four_point()?;
    ode.set_points(0, 6)?;
    assert_eq!(ode.discretize(8)?.sizes(), [4, 6, 6]);
    assert_eq!(gallery::baer()?.interval(1)?, (1.0, 3.0));
    Ok(())
}

#[test]
fn a_coefficient_panics() -> Result<()> {
    let mut ode = rectangle(&-1.0)?;
    ode.set_coefficient(0, R, |_| panic!("mine"))?;
    let outcome = catch_unwind(AssertUnwindSafe(|| ode.solve(&Options::new())));
    assert_eq!(outcome.unwrap_err().downcast_ref(), Some(&"mine"));
    Ok(())
}

#[test]
fn equations_as_typed() -> Result<()> {
    let lowest = Options::new().count(1);
    let first = |modes: &Modes| modes.solution().pairs()[0].value[0];
    let mut ode = Ode::new(1)?;
    ode.set_coefficient(0, S(0), |_| -1.0)?;
    ode.set_interval(0, f64::NEG_INFINITY, f64::INFINITY)?;
    ode.set_coefficient(0, R, |t| 2.0 / t.cosh().powi(2))?;
    let modes = ode.solve(&lowest)?;
    assert!((first(&modes).re + 1.0).abs() < 1e-10);
    assert_eq!(modes.continuum(), Some(0.0));
    let series = modes.series(0, 0, 0)?;
    let peak = modes.evaluate(0, 0, 0, &[0.0])?[0].re;
    for (piece, edge) in series.pieces.iter().zip(&series.edges[1..]) {
        let value: f64 = piece.iter().map(|term| term.re).sum();
        assert!((value - peak / edge.cosh()).abs() < 1e-9);
    }

    ode.set_interval(0, 0.0, 3.0)?;
    ode.set_complex_coefficient(0, R, |_| Complex::new(0.0, 1.0))?;
    ode.set_condition(0, End::Lower, Condition::Periodic)?;
    ode.set_condition(0, End::Upper, Condition::Periodic)?;
    assert!((first(&ode.solve(&lowest)?).im + 1.0).abs() < 1e-10);

    // Both layers take the same time to cross, so tan(sqrt(lambda))^2 = 1/2.
    ode.set_coefficient(0, R, |_| 0.0)?;
    ode.set_coefficient(0, P, |t| if t < 1.0 { 1.0 } else { 4.0 })?;
    ode.set_condition(0, End::Lower, Condition::Dirichlet)?;
    ode.set_condition(0, End::Upper, Condition::Neumann)?;
    ode.set_flux_form(0, true)?;
    ode.set_breakpoints(0, &[1.0])?;
    let modes = ode.solve(&lowest)?;
    assert!((first(&modes).re.sqrt().tan().powi(2) - 0.5).abs() < 1e-10);
    assert_eq!(modes.continuum(), None);
    assert!(ode.set_breakpoints(0, &[f64::NAN]).is_err());
    Ok(())
}

#[test]
fn bloch_waves_systems_and_rotation() -> meptt::Result<()> {
    use meptt::{Coefficient, Complex, Derivative, End, Ode, Options, Problem};
    let first = |ode: &Ode<'_>, target| -> meptt::Result<_> {
        let modes = ode.solve(&Options::new().count(1).target(target))?;
        Ok((modes.solution().pairs()[0].value[0], modes))
    };
    let mut ring = Ode::new(1)?;
    ring.set_interval(0, 0.0, 1.0)?;
    ring.set_coefficient(0, Coefficient::S(0), |_| -1.0)?;
    ring.set_bloch(0, Complex::new(0.5f64.cos(), 0.5f64.sin()))?;
    assert!((first(&ring, 0.0)?.0.re - 0.25).abs() < 1e-10);

    // u′ + λ² v = 0 = v′ − u has u = sin(λ t) and v = −cos(λ t) / λ.
    let mut terms = Problem::new(&[1])?;
    let square = terms.add_monomial(&[2])?;
    let mut system = Ode::new(1)?;
    system.set_terms(&terms)?;
    system.set_interval(0, 0.0, std::f64::consts::PI)?;
    system.add_term(0, 0, Derivative::order(1))?;
    system.add_term(0, 0, Derivative::order(0).of(1).with_term(square))?;
    system.add_term(0, 1, Derivative::order(1).of(1))?;
    system.add_term(0, 1, Derivative::order(0).times(-1.0))?;
    system.add_to_condition(0, 0, End::Lower, Derivative::order(0))?;
    system.add_to_condition(0, 1, End::Upper, Derivative::order(0))?;
    let (value, modes) = first(&system, 2.1)?;
    assert!((value.re - 2.0).abs() < 1e-10 && modes.unknowns(0)? == 2);
    let v = modes.select_unknown(0, 1)?.evaluate(0, 0, 0, &[0.0])?;
    assert!((v[0].re + 0.5).abs() < 1e-8);

    // y″ + t² y + λ y = 0 has the resonance −i.
    let mut barrier = Ode::new(1)?;
    barrier.set_interval(0, f64::NEG_INFINITY, f64::INFINITY)?;
    barrier.set_rotation(0, 0.7, 0.0)?;
    barrier.add_term(0, 0, Derivative::order(2))?;
    barrier.add_term(0, 0, Derivative::order(0).with_term(0))?;
    let square = |t: Complex| Complex::new(t.re * t.re - t.im * t.im, 2.0 * t.re * t.im);
    barrier.add_varying_term(0, 0, Derivative::order(0), square)?;
    assert!((first(&barrier, 0.0)?.0.im + 1.0).abs() < 1e-10);
    Ok(())
}
