//! Ready-made problems.

use crate::ffi::int;
use crate::{sys, Ode, Problem, Result};

/// Helmholtz's equation in the ellipsoid with semi-axes x < y < z, in the symmetry class
/// `[rho, sigma, tau]`. The frequency is 2 √(λ₂ / (z² − y²)).
pub fn ellipsoid<'a>(x: f64, y: f64, z: f64, class: [bool; 3]) -> Result<Ode<'a>> {
    let [rho, sigma, tau] = class.map(i32::from);
    Ode::create(|out| unsafe { sys::meptt_gallery_ellipsoid(x, y, z, rho, sigma, tau, out) })
}

/// Baer's wave equations on (0, 1), (1, 3) and (3, 5).
pub fn baer<'a>() -> Result<Ode<'a>> {
    Ode::create(|out| unsafe { sys::meptt_gallery_baer(out) })
}

/// The elliptic membrane with semi-axes a > b, in one class. The frequency is 2 √(λ₁ / (a² − b²)).
pub fn mathieu<'a>(a: f64, b: f64, odd_in_x: bool, odd_in_y: bool) -> Result<Ode<'a>> {
    Ode::create(|out| unsafe {
        sys::meptt_gallery_mathieu(a, b, odd_in_x.into(), odd_in_y.into(), out)
    })
}

/// Lamé's equations for the charge at a plate's corner. The smallest λ₁ is ν (ν + 1).
pub fn lame<'a>(angle: f64) -> Result<Ode<'a>> {
    Ode::create(|out| unsafe { sys::meptt_gallery_lame(angle, out) })
}

/// The four-point boundary value problem. Give it a target tuple.
pub fn four_point<'a>() -> Result<Ode<'a>> {
    Ode::create(|out| unsafe { sys::meptt_gallery_four_point(out) })
}

/// The hydrogen molecular ion. λ₁ is the electronic energy in hartree, which lies above −2.
pub fn h2plus<'a>(distance: f64, azimuthal: usize) -> Result<Ode<'a>> {
    Ode::create(|out| unsafe { sys::meptt_gallery_h2plus(distance, int(azimuthal), out) })
}

/// The paper's random family: m equations of order n, whose smallest last parameter is 1.
pub fn random_family(m: usize, n: usize, seed: i64) -> Result<Problem> {
    Problem::create(|out| unsafe { sys::meptt_gallery_random(int(m), int(n), seed, out) })
}

/// Symmetric and definite, with matrices that do not commute.
pub fn coupled_family(m: usize, n: usize, seed: i64) -> Result<Problem> {
    Problem::create(|out| unsafe { sys::meptt_gallery_coupled(int(m), int(n), seed, out) })
}
