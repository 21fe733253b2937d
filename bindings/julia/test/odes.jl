# The rectangle (0, π) × (0, π/2) with y' = 0 on top: λ = k² and μ = k² + l² for odd l.
rectangle(s) = ODE(Equation((0, π); s=(s, 0)), Equation((0, π / 2); s=(1, -1), upper=:neumann))

@testset "modes of a rectangle" begin
    sign = -1
    modes = solve(rectangle(t -> sign); count=2)
    @test modes.values ≈ [1 4; 2 5] atol = 1e-9
    @test all(modes.resolved) && zero_counts(modes, 2) == [1, 0]
    t = [0.3, 1.1]
    @test eigenfunction(modes, 2, 1; derivative=1)(t) ./ eigenfunction(modes, 2, 1).(t) ≈ 2cot.(2t)
    @test solve(rectangle(-1); count=1, points=(20, 24), warm_start=modes).points == [20, 24]
    one = solve(rectangle(-1); multi_index=(2, 1))
    @test one.values ≈ [9, 18] && vec(one.multi_indices) == [2, 1] && one.completeness == :counted
end

@testset "other ends" begin
    hydrogen = Equation(HalfLine(0, 2); p=t -> t, q=2, r=2, s=(t -> -2t,), lower=:bounded)
    @test solve(ODE(hydrogen); count=1, target=-1).values[1] ≈ -0.5
    # exp(t) has y - y' = 0 everywhere.
    robin = Equation((0, 1); s=[1], lower=Robin(1, -1), upper=Robin(1, -1))
    @test solve(ODE([robin]); count=1, target=2).values[1] ≈ 1
end

@testset "equations as typed" begin
    well = solve(Equation((-Inf, Inf); r=t -> 6sech(t)^2, s=t -> -1); interval=(-Inf, Inf))
    @test vec(well.values) ≈ [-4, -1] && well.continuum == 0 && well.completeness == :counted
    ring = solve(Equation((0, 2π); r=t -> t < 0 ? 0 : im, s=-1, lower=:periodic, upper=:periodic); count=3)
    @test vec(ring.values) ≈ [0, 1, 1] .- im && ring.continuum === nothing
    # Both layers take the same time to cross, so tan(√λ)² = 1/2.
    layers = Equation((0, 3); p=t -> t < 1 ? 1 : 4, s=-1, upper=:neumann, flux_form=true, breakpoints=[1])
    @test tan(√solve(layers; count=1).values[1])^2 ≈ 0.5
end

@testset "modes are a list" begin
    modes = solve(rectangle(-1); count=3)
    @test [mode.value[2] for mode in modes] ≈ [2, 5, 10]
    @test modes[2].multi_index == [1, 0] && modes[end].resolved && length(modes[2:end]) == 2
    @test modes[2](0.3, 1.1) ≈ sin(0.6) * sin(1.1)
    @test modes[1].eigenfunctions[1]([0.5, 1]) ≈ sin.([0.5, 1])
    @test_throws BoundsError modes[4]
    @test_throws DimensionMismatch modes[1](0.3)
    lowest = first(modes)
    close(modes)
    @test modes[1].value ≈ [1, 2]
    @test_throws ArgumentError lowest(0.3, 1.1)
end

@testset "a short list of modes warns" begin
    well = Equation((-Inf, Inf); r=t -> 6sech(t)^2, s=-1)
    @test length(@test_logs (:warn, r"Fewer") solve(well; count=3, target=-Inf)) == 2
    @test length(@test_logs solve(well; all=true)) == 2
    @test_logs (:warn, r"not resolved") solve(Equation((0, π); s=-1); count=6, points=8)
end

@testset "modes survive serialize" begin
    function round_trip(value)
        buffer = IOBuffer()
        serialize(buffer, value)
        return deserialize(seekstart(buffer))
    end
    t = [0.0, 0.01, 0.7, 3.0, 25.0]
    hydrogen = Equation((0, Inf); r=t -> 2 / t, s=-1)
    grid = Equation(HalfLine(0, 5); r=t -> 2 / t, s=-1, points=80)
    for equation in (hydrogen, grid)
        modes = round_trip(round_trip(solve(equation; count=2, target=-2)))
        @test vec(modes.values) ≈ [-1, -0.25] && zero_counts(modes, 2) == [1]
        slope = eigenfunction(modes, 1, 1; derivative=1)
        @test eigenfunction(modes, 1, 1)(t) ≈ slope(0) * t .* exp.(-t)
        @test eigenfunction(modes, 1, 1; derivative=2)(t) ≈ slope(0) * (t .- 2) .* exp.(-t) rtol = 1e-7
        @test size(chebyshev_series(modes, 1, 1).coefficients, 1) == 24
    end
    # Version 0.1.0 under Julia 1.5 wrote these bytes for the two lowest modes of y'' = -λ y on (0, π).
    released = deserialize(IOBuffer(hex2bytes(filter(!isspace, read(joinpath(@__DIR__, "released_modes.hex"), String)))))
    @test vec(released.values) ≈ [1, 4] rtol = 1e-2
    @test round_trip(released).points == [8] && released.multiplicities == [1, 1]
    @test_throws ArgumentError eigenfunction(released, 1, 1)
    @test released[2].value == released.values[:, 2]
end

@testset "gallery" begin
    @test solve(Gallery.h2plus(2); count=1, target=-2).values[2] ≈ -1.1026342145 atol = 1e-9
    @test 2sqrt(solve(Gallery.mathieu(2, 1); count=1).values[2] / 3) ≈ 1.88857793 atol = 1e-8
    ν = 0.29658439
    @test solve(Gallery.lame(π / 2); count=1).values[2] ≈ ν * (ν + 1) atol = 1e-7
    @test solve(Gallery.random_family(2, 4; seed=3); count=1).values[2] ≈ 1
    @test all(issymmetric, MEPTT.matrices(Gallery.coupled_family(2, 3))[1])
    @test MEPTT.interval(Gallery.baer(), 2) == (1, 3)
    @test discretize(Gallery.four_point(), 8).sizes == [6, 6, 6]
end

@testset "errors of equations" begin
    @test_throws DomainError solve(rectangle(t -> sqrt(-1 - t)))
    @test_throws MEPTTError ODE(Equation((1, 0); s=[1]))
    @test_throws DimensionMismatch ODE(Equation((0, 1); s=[1, 2]))
    @test_throws ArgumentError ODE(Equation((0, 1); s=[1], lower=:free))
end

@testset "equations written with symbols" begin
    t, y, λ = symbols()
    beam = Equation((0, 1), y'''' ~ λ * y; conditions=[y(0), y'(0), y(1), y'(1)])
    k = solve(beam; count=2).values .^ 0.25
    @test cos.(k) .* cosh.(k) ≈ [1 1] atol = 1e-8
    wave = Bloch(cis(0.6π))
    @test vec(solve(Equation((0, 2π); s=-1, lower=wave, upper=wave); count=2).values) ≈ [0.3, 0.7] .^ 2
    # The upper end absorbs: tan(λ) = 2i.
    duct = Equation((0, 1), y'' + λ^2 * y; conditions=[y(0), y'(1) ~ -0.5im * λ * y(1)])
    @test tan(solve(duct; count=1, target=1).values[1]) ≈ 2im
    outgoing = Equation((0, 1), y'' + λ * y; conditions=[y(0), y'(1) ~ -0.5im * sqrt(λ) * y(1)])
    @test tan(√solve(outgoing; count=1, target=20).values[1]) ≈ 2im
    # A parabolic barrier has the resonances -i, -3i, ...
    barrier = Equation((-Inf, Inf), -y'' - t^2 * y ~ λ * y; rotation=π / 4)
    @test vec(solve(barrier; count=2).values) ≈ [-im, -3im]
    @test_throws ArgumentError y * y
    @test_throws ArgumentError ODE(Equation((0, 1), y'' ~ λ * y; conditions=[y(0), y(0.5)]))
    @test_throws MEPTTError solve(Equation((0, 1), y'' ~ λ * y; conditions=[y(0)]))

    t, u, v, λ = symbols(unknowns=2)
    modes = solve(Equation((0, π), [v' ~ λ * u, -u' ~ λ * v]; conditions=[u(0), u(π)]); count=1, target=2.1)
    @test modes.values[1] ≈ 2 && unknown_counts(modes) == [2]
    @test eigenfunction(select_unknown(modes, 1, 2), 1, 1)(0.3) / eigenfunction(modes, 1, 1)(0.3) ≈ -cot(0.6)
end
