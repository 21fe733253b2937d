@testset "terms" begin
    one = fill(1.0, 1, 1)
    omega = 0.5671432904097838 # z = exp(-z)
    for term in (ExpTerm(-1), λ -> exp(-λ[1]))
        result = solve([0 * one], [[one, -one]]; terms=[term], region=(-1, 1, -1, 1))
        @test result.values[:] ≈ [omega] && result.completeness == :counted
    end
    @test solve([0 * one], [[one, -one]]; terms=[ExpTerm(-1)], target=Inf, count=1).values[1] ≈ omega

    # 3 = z + 2 / z, and 6 = z + sqrt(z) on either sheet
    quotient = solve([3one], [[one, one]]; terms=[RationalTerm([2], [0, 1])], all=true)
    @test sort(real(quotient.values[:])) ≈ [1, 2] && quotient.completeness == :exhaustive
    for (cut, root) in ((π, 4), (3π, 9))
        problem = Problem([6one], [[one, one]]; terms=[PowerTerm([0, 1], 0.5, cut)])
        @test solve(problem; region=(-20, 20, -5, 5)).values[:] ≈ [root]
    end

    # λ = exp(-λ) and μ = λ²
    pair = solve([0 * one, 0 * one], [[one, 0, -one, 0], [0, one, 0, -one]];
                 terms=[ExpTerm(-1; parameter=1), (2, 0)], parameter=1, count=1)
    @test pair.values[:] ≈ [omega, omega^2]

    found = scan(t -> Problem([t * one], [[0, one]]; terms=[λ -> λ[1]^3]), 1:60; interval=(0.5, 5))
    @test found.branches[1].values[:] ≈ cbrt.(1:60)

    failure = try
        solve([one], [[one, one]]; terms=[λ -> error("no value")], region=(-1, 1, -1, 1))
    catch e
        e
    end
    @test occursin("terms[1]", failure.message) && occursin("no value", failure.message)
    @test_throws InterruptException solve([one], [[one, one]]; terms=[λ -> throw(InterruptException())])
    @test_throws ArgumentError Problem([one], [[one, one]]; terms=[ExpTerm(1; parameter=2)])
    @test_throws ArgumentError Problem([one], [[one, one]]; terms=["exp"])
end

@testset "the function of a term lives as long as its problem" begin
    is_freed = Ref(false)
    @noinline function cubic_problem()::Problem
        factor = finalizer(_ -> is_freed[] = true, Ref(1.0))
        problem = Problem([fill(8, 1, 1)], [[0, I]]; terms=[λ -> factor[] * λ[1]^3])
        return Problem(problem.handle) # without the list of terms, which holds the function too
    end
    problem = cubic_problem()
    GC.gc()
    @test !is_freed[] && solve(problem; interval=(1, 3)).values[:] ≈ [2]

    # λ exp(λ) is no named term. It is 1 for the lowest mode.
    t, y, λ = symbols()
    calls = Ref(0)
    collecting_one(_) = ((calls[] += 1) == 1 && GC.gc(); 1)
    equation = Equation((0, π), -y'' ~ λ * exp(λ) * collecting_one * y)
    @test solve(equation; region=(0.4, 0.7, -0.1, 0.1)).values[:] ≈ [0.5671432904097838]
end
