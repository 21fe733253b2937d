# The 20 lowest modes of the ellipsoid with semi-axes 1, 1.5 and 2, from its separated equations.
using MEPTT, Printf

x, y, z = 1, 1.5, 2
c = (z^2 - x^2) / (z^2 - y^2)
equation(domain; upper=:bounded) =
    Equation(domain; p=t -> t * (t - 1) * (t - c), q=t -> (3t^2 - 2(1 + c) * t + c) / 2,
             s=(-1, t -> -t, t -> -t^2), lower=:bounded, upper=upper)
ode = ODE(equation((c, z^2 / (z^2 - y^2)); upper=:dirichlet), equation((1, c)), equation((0, 1)))

modes = solve(ode; count=20)
println("# the tuple and the frequency of ", modes)
for λ in eachcol(modes.values)
    @printf("%16.10f %16.10f %16.10f %13.9f\n", λ[1], λ[2], λ[3], 2sqrt(λ[3] / (z^2 - y^2)))
end
