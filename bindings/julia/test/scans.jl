@testset "scans" begin
    lines(t) = Problem([[t 0; 0 -t]], [[I]])
    t = range(-1, 1; length=30)
    found = scan(lines, t; count=2, target=-5, threads=2)
    @test found.status == :ok
    @test [branch.values[1, :] for branch in found.branches] ≈ [t, -t]
    @test found.branches[1].pairs[[1, end]] == [1, 2]
    @test all(result -> result.completeness != :searched, found.results)

    failing = scan(t -> t == 2 ? error("no model") : lines(t), 1:3; count=2)
    @test failing.status == :fewer_found
    @test failing.results[2] == ErrorException("no model")
    @test failing.branches[1].points == [1, 3]
    @test_throws ErrorException scan(t -> error("no model"), 1:3)
    @test_throws ArgumentError scan(identity, 1:3)

    stopped = scan(lines, 1:5; count=2, progress=(step, found, seconds) -> step == 2)
    @test [result.status for result in stopped.results] == [:ok, :ok, :stopped, :stopped, :stopped]

    strings = scan(width -> ODE(Equation((0, width); s=[-1])), 1:3; count=2)
    @test strings.branches[2].values[1, :] ≈ (2π ./ (1:3)) .^ 2
end

@testset "slopes, events and derivatives" begin
    roots(t) = Problem([[0 1; t 0]], [[I]])
    found = scan(roots, [-1.0, -0.3, 0.25, 1.0]; all=true, events=true)
    @test all(branch -> branch.slopes ≈ 0.5 ./ branch.values, found.branches)
    @test [(event.kind, event.branches) for event in found.events] == [(:merge, [1, 2])]
    @test abs(found.events[1].at) < 1e-14 && scan(roots, 1:2).branches[1].slopes === nothing
    buffer = IOBuffer()
    serialize(buffer, found)
    copied = deserialize(seekstart(buffer))
    @test copied.events[1].at == found.events[1].at && copied.branches[1].slopes == found.branches[1].slopes

    # λ³ = t. Each problem has a function of its own, and is garbage as soon as the next one is made.
    function cubic(t::Float64)::Problem
        GC.gc(false)
        return Problem([fill(t, 1, 1)], [[0, I]]; terms=[λ -> λ[1]^3])
    end
    @test scan(cubic, [1, 8]; interval=(0.5, 3), slopes=true).branches[1].slopes ≈ [1/3 1/12]

    mixed = Problem([[2 im; 0 3im]], [[I]])
    @test solve(mixed; all=true).has_real_value == [true, false]
    result = solve(mixed; all=true, real_only=true)
    @test MEPTT.derivative(result, [[5 0; 0 0]], [[I]]) ≈ [5 - 2]
end
