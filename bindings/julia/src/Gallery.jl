"Ready-made problems."
module Gallery

using ..MEPTT: C, ODE, Problem, checked_ode, create

ode(construct::Function, arguments...)::ODE =
    checked_ode(_ -> create(construct, C.meptt_ode_destroy, arguments...))

"""
Helmholtz's equation in the ellipsoid with semi-axes `x < y < z`. `rho`, `sigma` and `tau`, each 0 or
1, choose the symmetry class. The frequency is `2 √(λ₃ / (z² - y²))`.
"""
ellipsoid(x::Real, y::Real, z::Real; rho::Integer=0, sigma::Integer=0, tau::Integer=0) =
    ode(C.meptt_gallery_ellipsoid, x, y, z, rho, sigma, tau)

"Baer's wave equations on (0, 1), (1, 3) and (3, 5)."
baer() = ode(C.meptt_gallery_baer)

"The elliptic membrane with semi-axes `a > b`, in one class. The frequency is `2 √(λ₂ / (a² - b²))`."
mathieu(a::Real, b::Real; odd_in_x::Bool=false, odd_in_y::Bool=false) =
    ode(C.meptt_gallery_mathieu, a, b, odd_in_x, odd_in_y)

"Lamé's equations for the charge at a plate's corner. The smallest `λ₂` is `ν (ν + 1)`."
lame(angle::Real) = ode(C.meptt_gallery_lame, angle)

"The four-point boundary value problem. Give it a whole tuple as the target."
four_point() = ode(C.meptt_gallery_four_point)

"The hydrogen molecular ion. `λ₂` is the electronic energy in hartree, which lies above -2."
h2plus(distance::Real; azimuthal::Integer=0) = ode(C.meptt_gallery_h2plus, distance, azimuthal)

"The paper's random family: `m` equations of order `n`, whose smallest last parameter is 1."
random_family(m::Integer, n::Integer; seed::Integer=0) =
    Problem(create(C.meptt_gallery_random, C.meptt_problem_destroy, m, n, seed))

"Symmetric and definite, with matrices that do not commute."
coupled_family(m::Integer, n::Integer; seed::Integer=0) =
    Problem(create(C.meptt_gallery_coupled, C.meptt_problem_destroy, m, n, seed))

end
