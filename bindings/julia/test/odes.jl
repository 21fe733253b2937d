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
