# A₁ x = (λ + μ) x and A₂ y = (λ - μ) y, so each tuple is ((a + b)/2, (a - b)/2) for eigenvalues a, b.
A = [[1 2 4; 0 3 5; 0 0 7], [4 1; 2 3]]
B = [[I, I], [I, -I]]
tuples = reduce(hcat, sort(vec([[a + b, a - b] / 2 for a in (1, 3, 7), b in (2, 5)]); by=last))
lowest(A, B) = solve(A, B; count=6, target=-100)

function thrown(f::Function)
    try
        f()
    catch exception
        return exception
    end
end

@testset "values and vectors" begin
    result = lowest(A, B)
    @test result.values ≈ tuples atol = 1e-12
    @test eltype(result.values) == Float64 && result.status == :ok && length(result) == 6
    @test result.completeness != :searched && result.statistics[:pairs_found] >= 6
    @test maximum(result.backward_errors) < 1e-13 && maximum(result.error_estimates) < 1e-9
    for k in 1:6, i in 1:2
        W = A[i] - sum(result.values[:, k] .* B[i])
        x, y = result.vectors[i][:, k], result.left_vectors[i][:, k]
        @test norm(x) ≈ norm(y) ≈ 1
        @test norm(W * x) < 1e-12 && norm(y' * W) < 1e-12
    end
end

@testset "kinds of input" begin
    padded = zeros(6, 4)
    padded[1:2:5, 2:4] = A[1]
    for A1 in (view(padded, 1:2:5, 2:4), Matrix(A[1]')', sparse(A[1]), sparse(A[1]')', Float32.(A[1]),
               SparseMatrixCSC{ComplexF64,Int32}(sparse(A[1])), UpperTriangular(A[1]))
        @test MEPTT.matrices(Problem([A1, A[2]], B))[1] == A
    end
    grid = fill!(Matrix{Any}(undef, 2, 2), I)
    grid[1, 1], grid[2, 2] = Diagonal([1, 1, 1]), -I
    @test lowest(A, grid).values ≈ tuples atol = 1e-12
    @test solve(im * A, B; count=6, target=-100im).values ≈ im * tuples atol = 1e-12
    @test solve((A[1], A[2]), ((I, 0), (0, I)); count=1, target=(7, 2)).values ≈ [7, 2]
end

@testset "a complex pair" begin
    turn = [0 -4; 1 0]
    result = solve([A[1], turn], B; count=1, target=im)
    @test result.values ≈ [0.5 - im, 0.5 + im]
    @test turn * result.vectors[2] ≈ -2im * result.vectors[2]
end

@testset "questions" begin
    problem = Problem(A, B)
    @test solve(problem).status == :fewer_found
    @test solve(problem; interval=(-1.5, 0.75)).values ≈ tuples[:, 2:4]
    @test size(solve(problem; interval=(50, 60)).values) == (2, 0)
    @test solve(problem; count=1, target=[5.9, 0]).values ≈ tuples[:, 5]
    first = solve(problem; count=1, parameter=1, method=:dense)
    @test first.values ≈ tuples[:, 3] && first.method == "dense"
    moved = solve([A[1], A[2] + 0.1I], B; count=1, parameter=1, warm_start=first)
    @test moved.values ≈ tuples[:, 3] + [0.05, -0.05]
    @test refine(problem; value=(4.4, 2.6)).values ≈ tuples[:, 6]
    @test refine(A, B; vectors=([1, 0.01, 0], [1, 1.01])).values ≈ tuples[:, 1]
end

@testset "progress" begin
    calls = 0
    result = solve(A, B; progress=(step, found, seconds) -> (GC.gc(); calls += 1; true))
    @test calls == 1 && result.status == :stopped
    @test solve(A, B; count=1, progress=(_...) -> nothing).status == :ok
    @test_throws DomainError solve(A, B; progress=(_...) -> sqrt(-1))
end

@testset "errors" begin
    failure = thrown(() -> solve(A, B; cuont=3))
    @test failure isa MEPTTError && failure.kind == :argument && occursin("count", failure.message)
    @test occursin(r"A\[2\].*NaN", sprint(showerror, thrown(() -> Problem([A[1], NaN * A[2]], B))))
    @test_throws DimensionMismatch Problem(A, [[A[2], I], [I, I]])
    @test_throws DimensionMismatch Problem(A, [I, I])
    @test_throws ArgumentError solve(A, B; parameter=0)
    @test_throws ArgumentError solve(A, B; target=1, interval=(0, 1))
    @test occursin("A[2] has a NaN in row 1, column 1;", thrown(() -> Problem([A[1], NaN * A[2]], B)).message)
    @test occursin("'count'", thrown(() -> solve(A, B; nev=3)).message)
    @test occursin("'target'", thrown(() -> solve(A, B; sigma=3)).message)
    @test_logs (:warn, r"Fewer") solve(A, B; count=1000)
    @test MEPTT.options()[1].name == :count && MEPTT.version() >= v"0.1"
end

@testset "memory" begin
    problem = Problem(A, B)
    result = solve(problem; count=2)
    foreach(close, (problem, problem, result))
    @test length(result) == 2
    @test_throws ArgumentError solve(problem)
    @test_throws ArgumentError solve(A, B; warm_start=result)

    # Together these are 1.2 GB of C memory.
    large = rand(500, 500)
    before = Sys.maxrss()
    for _ in 1:100
        Problem([large, large], [[large, large], [large, large]])
    end
    @test Sys.maxrss() < before + 500e6
end

@testset "shares of paths, proofs and the warning" begin
    problem = Problem(A, B)
    @test MEPTT.path_count(problem) == 6
    ends = hcat(MEPTT.follow_paths(problem, 1:2), MEPTT.follow_paths(problem, 3:6))
    @test sortslices(real(ends); dims=2, by=last) ≈ tuples
    ends[:, 2] .= NaN
    result = MEPTT.merge_paths(problem, ends; count=6, target=-100, certify=true)
    @test result.values ≈ tuples && result.completeness == :exhaustive
    buffer = IOBuffer()
    serialize(buffer, result)
    @test deserialize(seekstart(buffer)).certified == trues(6)
    @test !any(lowest(A, B).certified)
    @test_throws BoundsError MEPTT.follow_paths(problem, 5:7)
    @test_throws DimensionMismatch MEPTT.merge_paths(problem, ends[:, 2:6])

    rng = MersenneTwister(0)
    draw() = [randn(rng, 6, 6) for _ in 1:6]
    @test_logs (:warn, r"complete answer") solve(draw(), [draw() for _ in 1:6]; count=3, contour_count=0)
end
